package conflict

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

func (w *writer) resources() {
	for r, users := range w.kept.users(w.ix) {
		if w.kept.has[capacityRule][r] {
			w.sharing(&w.ix.Plan.Resources[r], users)
		}
		if w.kept.has[setupRule][r] {
			w.setups(r, users)
		}
	}
}

// mayAvoid reports whether one of some tasks has a mode without a resource.
func (w *writer) mayAvoid(tasks []int, r *plan.Resource) bool {
	for _, t := range tasks {
		for _, mode := range w.asPinned(t).Modes {
			if !slices.ContainsFunc(mode.Uses, func(use plan.Use) bool { return use.Resource == r.ID }) {
				return true
			}
		}
	}
	return false
}

// need writes that tasks need a resource, or that they may.
func (w *writer) need(tasks []int, r *plan.Resource) string {
	if w.mayAvoid(tasks, r) {
		return w.tasks(tasks) + " may need"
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
		w.say("%s %s%s%s", need, name, w.commonDeadline(users), when(len(users) > 2 && !w.mayAvoid(users, r), w.totalWork(users)))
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

func (w *writer) totalWork(tasks []int) string {
	return fmt.Sprintf(", for %s in all", w.workTime(w.workOf(tasks)))
}

// workTime writes worked time in hours, since a day of it is no day of the calendar.
func (w *writer) workTime(d plan.Time) string {
	if !w.clock.Timed() || w.clock.Step() > 3600 {
		return w.clock.Length(d)
	}
	hour := 3600 / w.clock.Step()
	if d < hour {
		return w.clock.Length(d)
	}
	return words.Int(d/hour) + "h" + when(d%hour > 0, w.clock.Length(d%hour))
}

func (w *writer) workOf(tasks []int) (total plan.Time) {
	for _, t := range tasks {
		total += durationOf(w.asPinned(t)).Min
	}
	return total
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
			families = append(families, family)
			if len(families) > mostNames {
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
