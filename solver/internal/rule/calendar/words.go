package calendar

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's calendars. Each resource that closes is one part.
type Words struct{}

// NewWords returns the words for a plan, and whether it needs them.
func NewWords(ix *plan.Index) (Words, bool) {
	return Words{}, slices.ContainsFunc(ix.Plan.Resources, func(r plan.Resource) bool { return Closes(&r) })
}

// Parts keeps the calendars that some task may meet.
func (Words) Parts(c *tell.Conflict) {
	c.Only(tell.Calendars, len(c.Users), func(r int) bool { return len(c.Users[r]) > 0 && Closes(&c.Index.Plan.Resources[r]) })
}

// binding returns the kept calendars, and those that tasks pause over: they are part of how long those take.
func binding(c *tell.Conflict) (resources []int) {
	for r, users := range c.Users {
		if c.Kept[tell.Calendars][r] || Closes(&c.Index.Plan.Resources[r]) && pauses(c, users) {
			resources = append(resources, r)
		}
	}
	return resources
}

func pauses(c *tell.Conflict, tasks []int) bool {
	return slices.ContainsFunc(tasks, func(t int) bool { return c.Index.Plan.Tasks[t].Pause })
}

// Loosen opens all other resources for good.
func (Words) Loosen(c *tell.Conflict, loose *plan.Plan) {
	closing := binding(c)
	for i := range loose.Resources {
		if _, closes := slices.BinarySearch(closing, c.Index.Resource(loose.Resources[i].ID)); !closes {
			loose.Resources[i].Closed, loose.Resources[i].Shifts = nil, nil
		}
	}
}

// SayHours writes one line for the resources that have the same hours, whoever uses them.
func SayHours(w *tell.Writer) {
	all := w.Index.Plan.Resources
	for _, group := range tell.Grouped(w.Positions(tell.Calendars), func(r int) string { return fmt.Sprint(all[r].Shifts, all[r].Closed) }) {
		names := tell.Some(group, "resource", func(r int) string { return words.Safe(all[r].ID) })
		w.Say("%s%s %s", tell.When(len(group) > 1, "each of "), words.List(names, "and"), hoursOf(w, &all[group[0]], nil))
	}
}

// Say writes one line for the resources that have the same users and the same hours.
func (Words) Say(w *tell.Writer) {
	all, users := w.Index.Plan.Resources, w.Users
	alike := func(r int) string {
		return fmt.Sprint(users[r], all[r].Shifts, all[r].Closed, w.Kept[tell.Capacities][r], w.MayAvoid(users[r], &all[r]))
	}
	for _, group := range tell.Grouped(binding(w.Conflict), alike) {
		r, tasks := &all[group[0]], users[group[0]]
		names := tell.Some(group, "resource", func(r int) string { return words.Safe(all[r].ID) })
		hours := hoursOf(w, r, tasks)
		if w.Kept[tell.Capacities][group[0]] {
			w.Say("%s%s %s", tell.When(len(group) > 1, "each of "), words.List(names, "and"), hours)
			continue
		}
		conjunction, pronoun := "and", "it"
		if w.MayAvoid(tasks, r) {
			conjunction = "or"
		}
		if len(group) > 1 {
			pronoun = "each"
		}
		w.Say("%s %s%s, and %s %s", w.Need(tasks, r), words.List(names, conjunction), tell.When(!pauses(w.Conflict, tasks), " without a break"), pronoun, hours)
	}
}

func hoursOf(w *tell.Writer, r *plan.Resource, users []int) string {
	var parts []string
	if len(r.Shifts) > 0 {
		parts = append(parts, "works only "+words.List(tell.Some(r.Shifts, "shift", words.Shift), "and"))
	}
	if len(r.Closed) > 0 {
		parts = append(parts, "is closed "+words.List(tell.Some(closedNear(w, r, users), "time", func(s plan.Span) string { return w.Clock.Span(s) }), "and"))
	}
	return words.List(parts, "and")
}

// closedNear returns a resource's closed times. Of a long list, those nearest to the conflict's pins and deadlines come first.
func closedNear(w *tell.Writer, r *plan.Resource, users []int) []plan.Span {
	const mostInstants = 12
	var instants []plan.Time
	for _, i := range w.Positions(tell.Pins) {
		if window := cmp.Or(w.Index.Plan.Pins[i].Start, w.Index.Plan.Pins[i].End); window != nil {
			instants = append(instants, window.Min, window.Max)
		}
	}
	for _, t := range users {
		if w.Kept[tell.TaskDeadlines][t] {
			instants = append(instants, *w.Index.Plan.Tasks[t].Deadline)
		}
	}
	distance := func(span plan.Span) plan.Time {
		nearest := plan.MaxTime
		for _, at := range instants[:min(len(instants), mostInstants)] {
			nearest = min(nearest, max(0, span.From-at, at-span.To))
		}
		return nearest
	}
	closed := slices.Clone(r.Closed)
	if len(closed) > tell.MostNames {
		slices.SortStableFunc(closed, func(a, b plan.Span) int { return cmp.Compare(distance(a), distance(b)) })
	}
	return closed
}
