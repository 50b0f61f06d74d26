package away

import (
	"fmt"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's absences, each of which is one part.
type Words struct {
	ix    *plan.Index
	first []int // by resource, and one more: the number of its first part
}

// NewWords returns the words for a plan, and whether it needs them.
func NewWords(ix *plan.Index) (Words, bool) {
	w := Words{ix, make([]int, len(ix.Plan.Resources)+1)}
	for r := range ix.Plan.Resources {
		w.first[r+1] = w.first[r] + len(ix.Plan.Resources[r].Away)
	}
	return w, w.first[len(w.first)-1] > 0
}

// Parts keeps them all.
func (w Words) Parts(c *tell.Conflict) { c.Only(tell.Absences, w.first[len(w.first)-1], tell.Any) }

func (w Words) keptOf(r int, kept []bool) (absences []plan.Absence) {
	for i, a := range w.ix.Plan.Resources[r].Away {
		if kept[w.first[r]+i] {
			absences = append(absences, a)
		}
	}
	return absences
}

// Loosen leaves the kept absences of the resources that still have their capacity.
func (w Words) Loosen(c *tell.Conflict, loose *plan.Plan) {
	kept := c.Kept[tell.Absences]
	for i := range loose.Resources {
		resource := &loose.Resources[i]
		resource.Away = nil
		if r := w.ix.Resource(resource.ID); resource.Limit() == w.ix.Plan.Resources[r].Limit() {
			resource.Away = w.keptOf(r, kept)
		}
	}
}

// Say writes a line for each kept absence.
func (w Words) Say(out *tell.Writer) {
	kept := out.Kept[tell.Absences]
	for r := range w.ix.Plan.Resources {
		for _, a := range w.keptOf(r, kept) {
			out.Say("%s", w.absence(r, a, out.Clock))
		}
	}
}

func (w Words) absence(r int, a plan.Absence, clock words.Clock) string {
	resource, span := &w.ix.Plan.Resources[r], clock.Span(plan.Span{From: a.From, To: a.To})
	if resource.Limit() == 1 {
		return fmt.Sprintf("%s is away %s", words.Safe(resource.ID), span)
	}
	return fmt.Sprintf("%s has %s of its %s away %s", words.Safe(resource.ID), words.Int(a.Amount), words.Int(resource.Limit()), span)
}

// Holds blames the last absence before a task's start, if there was no room for the task as that ended.
func (w Words) Holds(s *tell.Schedule) tell.Holds {
	rule := make(Rule, len(s.Plan.Resources))
	for r := range rule {
		rule[r] = added(s.Plan.Resources[r].Away)
	}
	return func(holds []tell.Hold, t int) []tell.Hold {
		for _, u := range s.Uses[t] {
			before := rule.during(int32(u.Resource), 0, s.Slots[t].Start)
			if len(before) == 0 {
				continue
			}
			a := before[len(before)-1]
			if until := min(a.To, s.Slots[t].Start); s.Lane(u.Resource).InUse(until-1)+a.Amount+u.Amount > s.Plan.Resources[u.Resource].Limit() {
				holds = append(holds, tell.Until(until, func() string { return s.Task(t) + " waits because " + w.absence(u.Resource, a, s.Clock) + "." }))
			}
		}
		return holds
	}
}
