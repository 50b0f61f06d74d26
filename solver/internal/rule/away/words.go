package away

import (
	"fmt"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/rule/capacity"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's absences, each of which is one part.
type Words struct {
	ix    *plan.Index
	first []int // by resource, and one more: the number of its first part
}

// NewWords returns the words for a plan.
func NewWords(ix *plan.Index) Words {
	w := Words{ix, make([]int, len(ix.Plan.Resources)+1)}
	for r := range ix.Plan.Resources {
		w.first[r+1] = w.first[r] + len(ix.Plan.Resources[r].Away)
	}
	return w
}

// Parts returns the number of absences.
func (w Words) Parts() int { return w.first[len(w.first)-1] }

func (w Words) keptOf(r int, kept []bool) (absences []plan.Absence) {
	for i, a := range w.ix.Plan.Resources[r].Away {
		if kept[w.first[r]+i] {
			absences = append(absences, a)
		}
	}
	return absences
}

// Loosen leaves the kept absences of the resources that still have their capacity.
func (w Words) Loosen(loose *plan.Plan, kept []bool) {
	for i := range loose.Resources {
		resource := &loose.Resources[i]
		resource.Away = nil
		if r := w.ix.Resource(resource.ID); resource.Limit() == w.ix.Plan.Resources[r].Limit() {
			resource.Away = w.keptOf(r, kept)
		}
	}
}

// Say writes a line for each kept absence.
func (w Words) Say(kept []bool, _ []int) (lines []string) {
	clock := words.ClockOf(w.ix.Plan)
	for r := range w.ix.Plan.Resources {
		for _, a := range w.keptOf(r, kept) {
			lines = append(lines, w.absence(r, a, clock))
		}
	}
	return lines
}

func (w Words) absence(r int, a plan.Absence, clock words.Clock) string {
	resource, span := &w.ix.Plan.Resources[r], clock.Span(plan.Span{From: a.From, To: a.To})
	if resource.Limit() == 1 {
		return fmt.Sprintf("%s is away %s", words.Safe(resource.ID), span)
	}
	return fmt.Sprintf("%s has %s of its %s away %s", words.Safe(resource.ID), words.Int(a.Amount), words.Int(resource.Limit()), span)
}

// Waits blames the last absence before a task's start, if there was no room for the task as that ended.
func (w Words) Waits(slots []*plan.Slot, clock words.Clock) func(int) (plan.Time, string) {
	rule, loads := make(Rule, len(w.ix.Plan.Resources)), make([]capacity.Profile, len(w.ix.Plan.Resources))
	for r := range rule {
		rule[r] = added(w.ix.Plan.Resources[r].Away)
		loads[r].Reset()
	}
	uses := make([][]plan.Use, len(slots))
	for t, slot := range slots {
		if slot == nil || slot.End <= slot.Start {
			continue
		}
		uses[t] = w.ix.UsesOf(t, slot)
		for _, use := range uses[t] {
			if r := w.ix.Resource(use.Resource); len(rule.during(int32(r), slot.Start, slot.End)) > 0 {
				loads[r].Add(slot.Start, slot.End, use.Amount.Min)
			}
		}
	}
	return func(t int) (ready plan.Time, why string) {
		for _, use := range uses[t] {
			r := w.ix.Resource(use.Resource)
			before := rule.during(int32(r), 0, slots[t].Start)
			if len(before) == 0 {
				continue
			}
			a := before[len(before)-1]
			until := min(a.To, slots[t].Start)
			if until > ready && loads[r].Peak(until-1, until)+a.Amount+use.Amount.Min > w.ix.Plan.Resources[r].Limit() {
				ready, why = until, fmt.Sprintf("%s waits because %s.", words.Safe(w.ix.Plan.Tasks[t].ID), w.absence(r, a, clock))
			}
		}
		return ready, why
	}
}
