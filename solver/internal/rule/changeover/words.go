package changeover

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/rule/calendar"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's crews. Each resource whose changeovers need one is a part.
type Words struct {
	ix     *plan.Index
	crewed []int
}

// NewWords returns the words for a plan, and whether it needs them.
func NewWords(ix *plan.Index) (Words, bool) {
	w := Words{ix: ix}
	for r := range ix.Plan.Resources {
		if len(crewOf(ix.Plan.Resources[r].Setups)) > 0 {
			w.crewed = append(w.crewed, r)
		}
	}
	return w, len(w.crewed) > 0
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

// Parts keeps them all.
func (w Words) Parts(c *tell.Conflict) { c.Only(tell.Crews, len(w.crewed), tell.Any) }

// Loosen leaves the crews of the kept resources, and adds those that no task of the copy uses.
// A crew whose capacity the copy has lifted binds nothing.
func (w Words) Loosen(c *tell.Conflict, loose *plan.Plan) {
	kept := c.Kept[tell.Crews]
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
func (w Words) Say(out *tell.Writer) {
	kept := out.Kept[tell.Crews]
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
		out.Say("%s", line)
	}
}

// Holds blames the crew of a changeover that ends later than its machine alone would allow.
func (w Words) Holds(s *tell.Schedule) tell.Holds {
	var schedule plan.Schedule
	for _, slot := range s.Slots {
		if slot != nil {
			schedule = append(schedule, *slot)
		}
	}
	delayed, calendars := map[int][]tell.Hold{}, calendar.NewSet(s.Plan)
	for _, done := range check.Changeovers(w.ix, schedule) {
		free := s.Lane(done.Resource).LastBy(done.Start).End
		if len(done.Setup.Uses.All()) > 0 && done.Start < done.End && calendars.Of(done.Resource).Between(free, done.End) > done.Setup.Time {
			delayed[done.Task] = append(delayed[done.Task], tell.Until(done.End, func() string {
				return fmt.Sprintf("%s waits for %s to change %s over, %s.", s.Task(done.Task),
					words.Few(crewOf([]plan.Setup{done.Setup})), s.Resource(done.Resource), s.Clock.Span(plan.Span{From: done.Start, To: done.End}))
			}))
		}
	}
	return func(holds []tell.Hold, t int) []tell.Hold { return append(holds, delayed[t]...) }
}
