package link

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Holds blames the task before in a job, each least lag that leads to a task, and each most that leads from it.
func (w Words) Holds(s *tell.Schedule) tell.Holds {
	previous, links := previousIn(s), make([][]stated, len(s.Slots))
	for _, l := range w.links {
		if l.from == l.to || s.Slots[l.from] == nil || s.Slots[l.to] == nil {
			continue
		}
		links[l.to] = append(links[l.to], l)
		if l.Max != nil {
			links[l.from] = append(links[l.from], l)
		}
	}
	return func(holds []tell.Hold, t int) []tell.Hold {
		if before := previous[t]; before != tell.None {
			holds = append(holds, tell.Hold{Ready: s.Slots[before].End, By: before, Resource: tell.None})
		}
		for _, l := range links[t] {
			holds = append(holds, l.hold(s, t))
		}
		return holds
	}
}

// previousIn returns, by task, the one before it in its job, or tell.None.
func previousIn(s *tell.Schedule) []int {
	previous := slices.Repeat([]int{tell.None}, len(s.Slots))
	var tasks []int
	for j := range s.Plan.Jobs {
		order := s.Plan.Jobs[j].Order
		tasks = slices.DeleteFunc(append(tasks[:0], s.Index.TasksOf(j)...), func(t int) bool {
			return s.Slots[t] == nil || order == plan.ByLinks || order == plan.AnyOrder && s.Slots[t].End <= s.Slots[t].Start
		})
		if order == plan.AnyOrder {
			slices.SortStableFunc(tasks, func(a, b int) int { return cmp.Compare(s.Slots[a].Start, s.Slots[b].Start) })
		}
		for k := 1; k < len(tasks); k++ {
			previous[tasks[k]] = tasks[k-1]
		}
	}
	return previous
}

func (l stated) hold(s *tell.Schedule, t int) tell.Hold {
	fromEnd, toEnd := l.Type.Ends()
	lag := tell.Point(s.Slots[l.to], toEnd) - tell.Point(s.Slots[l.from], fromEnd)
	h := tell.Hold{Ready: s.Slots[t].Start - (lag - l.Min), By: l.from, Resource: tell.None, Why: func() string { return l.why(s, t) }}
	if l.from == t {
		h.Ready, h.By = s.Slots[t].Start-(*l.Max-lag), l.to
	} else if l.Min == 0 && fromEnd && !toEnd {
		h.Why = nil
	}
	return h
}

func (l stated) why(s *tell.Schedule, t int) string {
	fromEnd, toEnd := l.Type.Ends()
	from, to := s.Task(l.from)+" "+verb(fromEnd)+"s", s.Task(l.to)
	offset := func(lag plan.Time) string {
		if lag < 0 {
			return s.Clock.Length(-lag) + " before"
		}
		return s.Clock.Length(lag) + " after"
	}
	switch {
	case l.from == t:
		return fmt.Sprintf("%s cannot start sooner, because %s must %s at most %s %s.", s.Task(t), to, verb(toEnd), offset(*l.Max), from)
	case l.Min == 0:
		return fmt.Sprintf("%s cannot %s before %s.", to, verb(toEnd), from)
	default:
		return fmt.Sprintf("%s cannot %s until %s %s.", to, verb(toEnd), offset(l.Min), from)
	}
}
