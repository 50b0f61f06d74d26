package explain

import (
	"slices"

	"example.com/swale/solver/plan"
)

// A shift pattern repeats weekly, so work that fits none of this many open windows fits none at all.
const mostWindows = 512

// A hold is a rule that keeps a task from starting before some instant, while all else stays.
type hold struct {
	kind     Kind
	ready    plan.Time
	by       int // the task behind it, or none
	resource int // or none
	link     *link
	pin      *plan.Pin
	setup    plan.Time // the open time that the resource needs after by
	why      string    // of a Rule
	queues   bool      // a Rule that waits for a member of a group
}

// holdsOn lists a task's holds, with those that explain most first. Mates in a batch are not among them.
func (s *shop) holdsOn(holds []hold, t int) []hold {
	holds = s.linkHolds(s.pinHolds(holds, t), t)
	holds = append(holds, s.releaseOf(t))
	for _, wait := range s.waits {
		if ready, why := wait.of(t); why != "" {
			holds = append(holds, hold{kind: Rule, ready: ready, by: none, resource: none, why: why, queues: wait.queues})
		}
	}
	for _, u := range s.uses[t] {
		if h, found := s.resourceHold(u); found {
			holds = append(holds, h)
		}
	}
	return holds
}

func (s *shop) pinHolds(holds []hold, t int) []hold {
	slot := s.slots[t]
	for _, pin := range slices.Concat(s.taskPins[t], s.jobPins[s.ix.JobOf(t)]) {
		h := hold{kind: Pin, by: none, resource: none, pin: pin}
		if pin.Start != nil {
			h.ready = pin.Start.Min
		}
		if pin.End != nil && (pin.Task != "" || slot.End == s.ends[s.ix.JobOf(t)]) {
			h.ready = max(h.ready, slot.Start-(slot.End-pin.End.Min))
		}
		if h.ready > 0 || pin.Start != nil && pin.Start.Max == 0 {
			holds = append(holds, h)
		}
	}
	return holds
}

func (s *shop) linkHolds(holds []hold, t int) []hold {
	if before := s.previous[t]; before != none {
		holds = append(holds, hold{kind: Link, ready: s.slots[before].End, by: before, resource: none})
	}
	for k := range s.links[t] {
		l := &s.links[t][k]
		fromEnd, toEnd := l.Type.Ends()
		lag := s.point(l.to, toEnd) - s.point(l.from, fromEnd)
		h := hold{kind: Link, ready: s.slots[t].Start - (lag - l.Min), by: l.from, resource: none, link: l}
		if l.from == t {
			h.ready, h.by = s.slots[t].Start-(*l.Max-lag), l.to
		}
		holds = append(holds, h)
	}
	return holds
}

func (s *shop) releaseOf(t int) hold {
	h := hold{kind: Release, ready: max(0, s.plan.Tasks[t].Release), by: none, resource: none}
	if j := s.ix.JobOf(t); j != none {
		h.ready = max(h.ready, s.plan.Jobs[j].Release)
	}
	placed := slices.ContainsFunc(s.taskPins[t], func(pin *plan.Pin) bool { return pin.Start != nil || pin.End != nil })
	if s.plan.Now > h.ready && !placed {
		h.kind, h.ready = Now, s.plan.Now
	}
	return h
}

func (s *shop) resourceHold(u use) (h hold, found bool) {
	resource, l, start := &s.plan.Resources[u.resource], s.lane(u.resource), s.slots[u.task].Start
	h = hold{kind: Busy, by: none, resource: u.resource}
	if resource.Kind == plan.Budget {
		return h, false
	}
	if resource.Kind != plan.Batch && resource.Limit() > 1 {
		h.ready, found = l.lastFull(start, resource.Limit()-u.amount)
		if ended := l.endedBy(h.ready); found && ended > 0 {
			h.by = l.byEnd[ended-1].task
		}
		return h, h.by != none
	}
	family := resource.Initial
	if ended := l.endedBy(start); ended > 0 {
		before := l.byEnd[ended-1]
		h.by, h.ready, family = before.task, before.end, &s.plan.Tasks[before.task].Family
	}
	if family != nil {
		h.setup = s.ix.Setup(u.resource, *family, s.plan.Tasks[u.task].Family)
	}
	if h.setup > 0 {
		h.ready = s.calendarOf(u).After(h.ready, h.setup, max(h.ready, start))
	}
	return h, h.by != none || h.setup > 0
}

// firstFit returns the earliest that closed times let a task start, from an instant on and no later than it does.
func (s *shop) firstFit(t int, from plan.Time) plan.Time {
	slot := s.slots[t]
	if from >= slot.Start {
		return slot.Start
	}
	open := s.calendarOf(s.uses[t]...)
	if open == nil {
		return from
	}
	work := open.Worked(slot.Start, slot.End)
	for range mostWindows {
		from = open.After(from, 1, slot.Start+1) - 1
		if from >= slot.Start || s.plan.Tasks[t].Pause || open.Worked(from, from+work) == work {
			return min(from, slot.Start)
		}
		from = open.FirstClosed(from, from+work)
		if from >= slot.Start {
			break
		}
	}
	return slot.Start
}

// binding keeps the holds that are the last to let a task go. If the task could
// start sooner all the same, it keeps none, and says how soon.
func (s *shop) binding(holds []hold, t int) (kept []hold, soonest plan.Time) {
	start := s.slots[t].Start
	var ready plan.Time
	for k := range holds {
		holds[k].ready = min(holds[k].ready, start)
		ready = max(ready, holds[k].ready)
	}
	soonest = s.firstFit(t, ready)
	if soonest < start {
		return holds[:0], soonest
	}
	return slices.DeleteFunc(holds, func(h hold) bool { return h.ready < min(ready, start) }), start
}
