package calendar

import (
	"fmt"

	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Holds has none: closed times put a task off from whatever else holds it, which Waits tells.
func (Words) Holds(*tell.Schedule) tell.Holds {
	return func(holds []tell.Hold, _ int) []tell.Hold { return holds }
}

// Waits tells of the time that the tasks of a schedule lose to closed times.
type Waits struct {
	s   *tell.Schedule
	set *Set
}

// WaitsIn returns those of a schedule.
func WaitsIn(s *tell.Schedule) Waits { return Waits{s, NewSet(s.Plan)} }

// Of returns when all the resources of a task are open.
func (w Waits) Of(t int) *Calendar {
	resources := make([]int, 0, 8)
	for _, u := range w.s.Uses[t] {
		resources = append(resources, u.Resource)
	}
	return w.set.Of(resources...)
}

func (w Waits) work(t int) plan.Time { return w.Of(t).Between(w.s.Slots[t].Start, w.s.Slots[t].End) }

// Paused returns how long a task stands still.
func (w Waits) Paused(t int) plan.Time { return w.s.Slots[t].End - w.s.Slots[t].Start - w.work(t) }

// FirstFit returns the earliest that closed times let a task start, from an instant on and no later than it does.
func (w Waits) FirstFit(t int, from plan.Time) plan.Time {
	if from < w.s.Slots[t].Start {
		from, _ = w.Of(t).Earliest(from, w.work(t), w.s.Plan.Tasks[t].Pause)
	}
	return min(from, w.s.Slots[t].Start)
}

// Closure blames the resource that is closed for longest during a gap before a task.
func (w Waits) Closure(t int, gap plan.Span) (resource int, text string) {
	s, open := w.s, gap.To-gap.From+1
	for _, u := range s.Uses[t] {
		if own := w.set.Of(u.Resource); own != nil && own.Between(gap.From, gap.To) < open {
			resource, open = u.Resource, own.Between(gap.From, gap.To)
		}
	}
	switch task, closed, span := s.Task(t), s.Resource(resource), s.Clock.Span(gap); {
	case open == 0:
		return resource, fmt.Sprintf("%s waits while %s is closed, %s.", task, closed, span)
	case w.Of(t).Between(gap.From, gap.To) == 0:
		return resource, fmt.Sprintf("%s waits until %s and its other resources are all open, %s.", task, closed, span)
	default:
		return resource, fmt.Sprintf("%s takes %s and cannot pause, so it does not fit before %s closes. It waits %s.", task, s.Clock.Length(w.work(t)), closed, span)
	}
}
