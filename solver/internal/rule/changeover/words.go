package changeover

import (
	"fmt"
	"slices"
	"sort"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's crews. Each resource whose changeovers need one is a part.
type Words struct {
	ix     *plan.Index
	crewed []int
}

// NewWords returns the words for a plan.
func NewWords(ix *plan.Index) Words {
	w := Words{ix: ix}
	for r := range ix.Plan.Resources {
		if len(crewOf(ix.Plan.Resources[r].Setups)) > 0 {
			w.crewed = append(w.crewed, r)
		}
	}
	return w
}

// crewOf returns every resource that one of some setups needs.
func crewOf(setups []plan.Setup) (ids []string) {
	for _, setup := range setups {
		for _, use := range setup.Uses.All() {
			if !slices.Contains(ids, use.Resource) {
				ids = append(ids, use.Resource)
			}
		}
	}
	return ids
}

// Parts returns the number of resources whose changeovers need somebody.
func (w Words) Parts() int { return len(w.crewed) }

// Loosen leaves the crews of the kept resources, and adds those that no task of the copy uses.
// A crew whose capacity the copy has lifted binds nothing.
func (w Words) Loosen(loose *plan.Plan, kept []bool) {
	limits := map[string]int64{}
	for i := range loose.Resources {
		limits[loose.Resources[i].ID] = loose.Resources[i].Limit()
	}
	lifted := func(id string) bool {
		limit, there := limits[id]
		return there && limit != w.ix.Plan.Resources[w.ix.Resource(id)].Limit()
	}
	for i := range len(loose.Resources) {
		part, crew := slices.Index(w.crewed, w.ix.Resource(loose.Resources[i].ID)), crewOf(loose.Resources[i].Setups)
		if len(crew) > 0 && (!kept[part] || slices.ContainsFunc(crew, lifted)) {
			setups := slices.Clone(loose.Resources[i].Setups)
			for k := range setups {
				setups[k].Uses = nil
			}
			loose.Resources[i].Setups, crew = setups, nil
		}
		for _, id := range crew {
			if _, there := limits[id]; !there {
				member := w.ix.Plan.Resources[w.ix.Resource(id)]
				loose.Resources, limits[id] = append(loose.Resources, member), member.Limit()
			}
		}
	}
}

// Say writes who changes each kept resource over, and when they do not work.
func (w Words) Say(kept []bool, _ []int) (lines []string) {
	p := w.ix.Plan
	var crews []string
	machines := map[string][]string{}
	for part, r := range w.crewed {
		for _, id := range crewOf(p.Resources[r].Setups) {
			if kept[part] && machines[id] == nil {
				crews = append(crews, id)
			}
			if kept[part] {
				machines[id] = append(machines[id], p.Resources[r].ID)
			}
		}
	}
	for _, id := range crews {
		crew := &p.Resources[w.ix.Resource(id)]
		line := fmt.Sprintf("the changeovers of %s need %s, which has %s at a time", words.Few(machines[id]), words.Safe(id), words.Int(crew.Limit()))
		var shifts, closed []string
		for _, shift := range crew.Shifts {
			shifts = append(shifts, words.Shift(shift))
		}
		for _, span := range crew.Closed {
			closed = append(closed, words.ClockOf(p).Span(span))
		}
		if len(shifts) > 0 {
			line += ", works only " + words.Few(shifts)
		}
		if len(closed) > 0 {
			line += ", and is closed " + words.Few(closed)
		}
		lines = append(lines, line)
	}
	return lines
}

// Waits blames the crew of a changeover that ends later than its machine alone would allow.
func (w Words) Waits(slots []*plan.Slot, clock words.Clock) func(int) (plan.Time, string) {
	var schedule plan.Schedule
	ends := make([][]plan.Time, len(w.ix.Plan.Resources))
	for t, slot := range slots {
		if slot == nil {
			continue
		}
		schedule = append(schedule, *slot)
		for _, use := range w.ix.UsesOf(t, slot) {
			if r := w.ix.Resource(use.Resource); slot.Start < slot.End {
				ends[r] = append(ends[r], slot.End)
			}
		}
	}
	for _, own := range ends {
		slices.Sort(own)
	}
	delayed, calendars := map[int]check.Changeover{}, map[int]*check.Calendar{}
	for _, done := range check.Changeovers(w.ix, schedule) {
		if len(done.Setup.Uses.All()) == 0 || done.End < delayed[done.Task].End {
			continue
		}
		var free plan.Time
		if ended := sort.Search(len(ends[done.Resource]), func(i int) bool { return ends[done.Resource][i] > done.Start }); ended > 0 {
			free = ends[done.Resource][ended-1]
		}
		if calendars[done.Resource] == nil {
			calendars[done.Resource] = check.NewCalendar(w.ix, []int{done.Resource})
		}
		if done.Start < done.End && calendars[done.Resource].Worked(free, done.End) > done.Setup.Time {
			delayed[done.Task] = done
		}
	}
	return func(t int) (plan.Time, string) {
		done, waits := delayed[t]
		if !waits {
			return 0, ""
		}
		return done.End, fmt.Sprintf("%s waits for %s to change %s over, %s.", words.Safe(w.ix.Plan.Tasks[t].ID),
			words.Few(crewOf([]plan.Setup{done.Setup})), words.Safe(w.ix.Plan.Resources[done.Resource].ID), clock.Span(plan.Span{From: done.Start, To: done.End}))
	}
}
