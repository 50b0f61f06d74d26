package conflict

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// calendars writes one line for the resources that have the same users and the same hours.
func (w *writer) calendars() {
	all, users := w.ix.Plan.Resources, w.kept.users(w.ix)
	alike := func(r int) string {
		return fmt.Sprint(users[r], all[r].Shifts, all[r].Closed, w.kept.has[capacityRule][r], w.mayAvoid(users[r], &all[r]))
	}
	for _, group := range grouped(w.kept.positions(calendarRule), alike) {
		r, tasks := &all[group[0]], users[group[0]]
		names := some(group, "resource", func(r int) string { return words.Safe(all[r].ID) })
		hours := w.hours(r, tasks)
		if w.kept.has[capacityRule][group[0]] {
			w.say("%s%s %s", when(len(group) > 1, "each of "), words.List(names, "and"), hours)
			continue
		}
		conjunction, pronoun := "and", "it"
		if w.mayAvoid(tasks, r) {
			conjunction = "or"
		}
		if len(group) > 1 {
			pronoun = "each"
		}
		w.say("%s %s%s, and %s %s", w.need(tasks, r), words.List(names, conjunction), when(!anyPauses(w.ix, tasks), " without a break"), pronoun, hours)
	}
}

func (w *writer) hours(r *plan.Resource, users []int) string {
	var parts []string
	if len(r.Shifts) > 0 {
		parts = append(parts, "works only "+words.List(some(r.Shifts, "shift", words.Shift), "and"))
	}
	if len(r.Closed) > 0 {
		parts = append(parts, "is closed "+words.List(some(w.closedNear(r, users), "time", func(s plan.Span) string { return w.clock.Span(s) }), "and"))
	}
	return words.List(parts, "and")
}

// closedNear returns a resource's closed times. Of a long list, those nearest to the conflict's pins and deadlines come first.
func (w *writer) closedNear(r *plan.Resource, users []int) []plan.Span {
	var instants []plan.Time
	for _, i := range w.kept.positions(pinRule) {
		if window := cmp.Or(w.ix.Plan.Pins[i].Start, w.ix.Plan.Pins[i].End); window != nil {
			instants = append(instants, window.Min, window.Max)
		}
	}
	for _, t := range users {
		if w.kept.has[taskDeadline][t] {
			instants = append(instants, *w.ix.Plan.Tasks[t].Deadline)
		}
	}
	distance := func(span plan.Span) plan.Time {
		nearest := plan.MaxTime
		for _, at := range instants[:min(len(instants), mostLines)] {
			nearest = min(nearest, max(0, span.From-at, at-span.To))
		}
		return nearest
	}
	closed := slices.Clone(r.Closed)
	if len(closed) > mostNames {
		slices.SortStableFunc(closed, func(a, b plan.Span) int { return cmp.Compare(distance(a), distance(b)) })
	}
	return closed
}
