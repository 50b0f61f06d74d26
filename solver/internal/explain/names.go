package explain

import (
	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

func name(id string) string           { return words.Safe(id) }
func (s *shop) task(t int) string     { return name(s.plan.Tasks[t].ID) }
func (s *shop) job(j int) string      { return name(s.plan.Jobs[j].ID) }
func (s *shop) resource(r int) string { return name(s.plan.Resources[r].ID) }

// tasks names a few tasks, or the first and last of many.
func (s *shop) tasks(tasks []int) string {
	if len(tasks) > 3 {
		return words.Count(len(tasks), "task") + " (" + s.task(tasks[0]) + " to " + s.task(tasks[len(tasks)-1]) + ")"
	}
	var names []string
	for _, t := range tasks {
		names = append(names, s.task(t))
	}
	return words.List(names, "and")
}

// amount writes a length where a bare number would read as a count.
func (s *shop) amount(length plan.Time) string {
	if s.clock.Timed() {
		return s.clock.Length(length)
	}
	return words.Count(length, "unit")
}

func (s *shop) offset(lag plan.Time) string {
	if lag < 0 {
		return s.clock.Length(-lag) + " before"
	}
	return s.clock.Length(lag) + " after"
}

func verb(end bool) string {
	if end {
		return "end"
	}
	return "start"
}
