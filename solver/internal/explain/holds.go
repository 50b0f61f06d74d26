package explain

import (
	"fmt"
	"slices"

	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A hold has the kind of step that it makes.
type hold struct {
	tell.Hold
	kind Kind
}

// telling has the kinds of hold in order, from the one that explains most.
var telling = []Kind{Pin, Link, Release, Now, Rule, Busy}

// holdsOn lists a task's holds, with those that explain most first. Mates in a batch are not among them.
func (s *shop) holdsOn(holds []hold, t int) []hold {
	holds = append(s.pinHolds(holds, t), s.releaseOf(t))
	var ruled []tell.Hold
	for _, of := range s.rules {
		ruled = of(ruled, t)
	}
	for _, h := range ruled {
		switch {
		case h.Resource != none:
			holds = append(holds, hold{h, Busy})
		case h.By != none:
			holds = append(holds, hold{h, Link})
		default:
			holds = append(holds, hold{h, Rule})
		}
	}
	slices.SortStableFunc(holds, func(a, b hold) int { return slices.Index(telling, a.kind) - slices.Index(telling, b.kind) })
	return holds
}

func (s *shop) pinHolds(holds []hold, t int) []hold {
	slot := s.Slots[t]
	for _, pin := range slices.Concat(s.taskPins[t], s.jobPins[s.Index.JobOf(t)]) {
		h := hold{tell.Until(0, nil), Pin}
		if pin.Start != nil {
			h.Ready = pin.Start.Min
		}
		if pin.End != nil && (pin.Task != "" || slot.End == s.ends[s.Index.JobOf(t)]) {
			h.Ready = max(h.Ready, slot.Start-(slot.End-pin.End.Min))
		}
		if h.Ready > 0 || pin.Start != nil && pin.Start.Max == 0 {
			h.Why = func() string { return s.pinned(pin, min(h.Ready, slot.Start)) }
			holds = append(holds, h)
		}
	}
	return holds
}

func (s *shop) pinned(pin *plan.Pin, ready plan.Time) string {
	subject, what, window := name(pin.Task), "end", pin.End
	if pin.Task == "" {
		subject = "Job " + name(pin.Job)
	}
	if pin.Start != nil && (window == nil || pin.Start.Min >= ready) {
		what, window = "start", pin.Start
	}
	if window.Min == window.Max {
		return fmt.Sprintf("%s is pinned to %s at %s.", subject, what, s.Clock.Instant(window.Min))
	}
	return fmt.Sprintf("%s is pinned to %s no sooner than %s.", subject, what, s.Clock.Instant(window.Min))
}

func (s *shop) releaseOf(t int) hold {
	h := hold{tell.Until(max(0, s.Plan.Tasks[t].Release), nil), Release}
	if j := s.Index.JobOf(t); j != none {
		h.Ready = max(h.Ready, s.Plan.Jobs[j].Release)
	}
	placed := slices.ContainsFunc(s.taskPins[t], func(pin *plan.Pin) bool { return pin.Start != nil || pin.End != nil })
	if s.Plan.Now > h.Ready && !placed {
		h.kind, h.Ready = Now, s.Plan.Now
	}
	return h
}

// binding keeps the holds that are the last to let a task go. If the task could
// start sooner all the same, it keeps none, and says how soon.
func (s *shop) binding(holds []hold, t int) (kept []hold, soonest plan.Time) {
	start := s.Slots[t].Start
	var ready plan.Time
	for k := range holds {
		holds[k].Ready = min(holds[k].Ready, start)
		ready = max(ready, holds[k].Ready)
	}
	soonest = s.closed.FirstFit(t, ready)
	if soonest < start {
		return holds[:0], soonest
	}
	return slices.DeleteFunc(holds, func(h hold) bool { return h.Ready < min(ready, start) }), start
}
