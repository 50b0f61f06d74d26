package explain

import (
	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/internal/rule/calendar"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A shop is a schedule with all that holds its tasks.
type shop struct {
	*tell.Schedule
	rules    []tell.Holds
	closed   calendar.Waits
	ends     []plan.Time // by job
	taskPins map[int][]*plan.Pin
	jobPins  map[int][]*plan.Pin
}

func newShop(ix *plan.Index, schedule plan.Schedule) *shop {
	p := ix.Plan
	s := &shop{
		Schedule: tell.NewSchedule(ix, check.Slots(ix, schedule)), ends: make([]plan.Time, len(p.Jobs)),
		taskPins: map[int][]*plan.Pin{}, jobPins: map[int][]*plan.Pin{},
	}
	s.closed = calendar.WaitsIn(s.Schedule)
	for t, slot := range s.Slots {
		if j := ix.JobOf(t); slot != nil && j != none {
			s.ends[j] = max(s.ends[j], slot.End)
		}
	}
	for k := range p.Pins {
		if pin := &p.Pins[k]; pin.Task != "" {
			s.taskPins[ix.Task(pin.Task)] = append(s.taskPins[ix.Task(pin.Task)], pin)
		} else {
			s.jobPins[ix.Job(pin.Job)] = append(s.jobPins[ix.Job(pin.Job)], pin)
		}
	}
	for _, w := range rule.WordsOf(ix) {
		s.rules = append(s.rules, w.Holds(s.Schedule))
	}
	return s
}

func (s *shop) spanOf(t int) plan.Span { return plan.Span{From: s.Slots[t].Start, To: s.Slots[t].End} }

func name(id string) string      { return words.Safe(id) }
func (s *shop) job(j int) string { return name(s.Plan.Jobs[j].ID) }

// tasks names a few tasks, or the first and last of many.
func (s *shop) tasks(tasks []int) string {
	if len(tasks) > 3 {
		return words.Count(len(tasks), "task") + " (" + s.Task(tasks[0]) + " to " + s.Task(tasks[len(tasks)-1]) + ")"
	}
	var names []string
	for _, t := range tasks {
		names = append(names, s.Task(t))
	}
	return words.List(names, "and")
}

// amount writes a length where a bare number would read as a count.
func (s *shop) amount(length plan.Time) string {
	if s.Clock.Timed() {
		return s.Clock.Length(length)
	}
	return words.Count(length, "unit")
}
