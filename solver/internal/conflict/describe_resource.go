package conflict

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

func (w *writer) resources() {
	for r, users := range w.kept.users(w.ix) {
		resource := &w.ix.Plan.Resources[r]
		shared := w.kept.has[capacityRule][r]
		if shared {
			w.sharing(resource, users)
		}
		if w.kept.has[setupRule][r] {
			w.setups(r, users)
		}
		if w.kept.has[calendarRule][r] {
			w.calendar(resource, users, shared)
		}
	}
}

// need writes that tasks need a resource, or may if they have modes that do not.
func (w *writer) need(tasks []int, r *plan.Resource) string {
	for _, t := range tasks {
		for _, mode := range w.asPinned(t).Modes {
			if !slices.ContainsFunc(mode.Uses, func(use plan.Use) bool { return use.Resource == r.ID }) {
				return w.tasks(tasks) + " may need"
			}
		}
	}
	switch len(tasks) {
	case 1:
		return w.tasks(tasks) + " needs"
	case 2:
		return w.tasks(tasks) + " both need"
	default:
		return w.tasks(tasks) + " all need"
	}
}

func (w *writer) sharing(r *plan.Resource, users []int) {
	need, name := w.need(users, r), words.Safe(r.ID)
	takesMore := func(t int) bool { return amountOf(&w.ix.Plan.Tasks[t], r.ID).Min > 1 }
	if r.Limit() == 1 && r.Kind != plan.Budget && !slices.ContainsFunc(users, takesMore) {
		w.say("%s %s%s", need, name, w.commonDeadline(users))
		return
	}
	amounts := words.List(some(users, "amount", func(t int) string {
		amount := amountOf(&w.ix.Plan.Tasks[t], r.ID)
		return words.Int(amount.Min) + when(amount.Max > amount.Min, " or more")
	}), "and")
	switch capacity := words.Int(r.Limit()); r.Kind {
	case plan.Budget:
		w.say("%s %s: %s, of the %s that there is in all", need, name, amounts, capacity)
	case plan.Batch:
		w.say("%s %s%s: %s, of the %s that it holds in a batch of one family and length", need, name, w.commonDeadline(users), amounts, capacity)
	default:
		w.say("%s %s%s: %s, of the %s that it has at a time", need, name, w.commonDeadline(users), amounts, capacity)
	}
}

// commonDeadline writes " before 06:00" if all the tasks have that deadline in the conflict.
func (w *writer) commonDeadline(tasks []int) string {
	deadline := func(t int) *plan.Time { return when(w.kept.has[taskDeadline][t], w.ix.Plan.Tasks[t].Deadline) }
	if slices.ContainsFunc(tasks, func(t int) bool { return deadline(t) == nil || *deadline(t) != *deadline(tasks[0]) }) {
		return ""
	}
	for _, t := range tasks {
		w.timed[t] = true
	}
	return " before " + w.clock.Instant(*deadline(tasks[0]))
}

func (w *writer) setups(r int, users []int) {
	resource := &w.ix.Plan.Resources[r]
	var families, times []string
	for _, t := range users {
		if family := w.ix.Plan.Tasks[t].Family; !slices.Contains(families, family) {
			if families = append(families, family); len(families) > mostNames {
				break
			}
		}
	}
	add := func(from, to string) {
		if time := w.ix.Setup(r, from, to); time > 0 {
			times = append(times, fmt.Sprintf("%s from %s to %s", w.clock.Length(time), familyName(from), familyName(to)))
		}
	}
	for _, to := range families {
		for _, from := range families {
			add(from, to)
		}
		if resource.Initial != nil && !slices.Contains(families, *resource.Initial) {
			add(*resource.Initial, to)
		}
	}
	line := words.Safe(resource.ID)
	if resource.Initial != nil {
		line += " starts set up for " + familyName(*resource.Initial) + ", and"
	}
	if len(families) > mostNames || len(times) == 0 {
		w.say("%s needs time to change over", line)
		return
	}
	w.say("%s takes %s", line, words.List(some(times, "setup", func(text string) string { return text }), "and"))
}

func familyName(family string) string {
	if family == "" {
		return "no family"
	}
	return words.Safe(family)
}

func (w *writer) calendar(r *plan.Resource, users []int, introduced bool) {
	var parts []string
	if len(r.Shifts) > 0 {
		parts = append(parts, "works only "+words.List(some(r.Shifts, "shift", words.Shift), "and"))
	}
	if len(r.Closed) > 0 {
		parts = append(parts, "is closed "+words.List(some(w.closedNear(r, users), "time", w.clock.Span), "and"))
	}
	subject := words.Safe(r.ID)
	if !introduced {
		subject = fmt.Sprintf("%s %s%s, and it", w.need(users, r), subject, when(!anyPauses(w.ix, users), " without a break"))
	}
	w.say("%s %s", subject, words.List(parts, "and"))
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
