package insertion

import (
	"example.com/swale/solver/internal/model"
)

// A network is a shop's starts and ends, and the least times between them. Those that always lie
// the same time apart are one event, so a job that may not wait has a single one.
type network struct {
	tasks  []task // then one for each machine, which stands before its first task and after its last
	events []event
	// forward says that no delay goes back in time, meets a deadline, or passes from one job to another but by a machine.
	forward bool
}

// A point is a start or an end: so long after an event.
type point struct {
	event  int32
	offset int64
}

type task struct {
	start, end point
	work       int64
	machine    int32 // its place in tasks, or None
	// The task that a link has start after its end, or None, and the bounds on the wait between them.
	follower            int32
	leastWait, mostWait int64
	prev, next          int32 // on the machine; None while it is lifted
}

type event struct {
	after, before  []arc
	starts, ends   []int32 // of tasks on machines
	soonest, limit int64   // by the tasks' own limits
	reach          int64   // its furthest offset
}

type arc struct {
	other int32
	lag   int64
}

// newNetwork leaves out the maximum lags and lengths that no schedule within a ceiling could pass.
func newNetwork(m *model.Model, ceiling int64) *network {
	points, events := joinPoints(m)
	n := &network{tasks: make([]task, len(m.Tasks)+len(m.Resources)), events: make([]event, events), forward: true}
	for e := range n.events {
		n.events[e] = event{soonest: -model.Never, limit: model.Never, reach: -model.Never}
	}
	for t := range int32(len(m.Tasks)) {
		from, mode := &m.Tasks[t], &m.Tasks[t].Modes[0]
		start, end := points[2*t], points[2*t+1]
		n.tasks[t] = task{start: start, end: end, work: mode.MinWork, follower: model.None, machine: model.None, prev: model.None, next: model.None}
		n.forward = n.forward && len(mode.Uses) > 0 && mode.MinWork > 0 && min(from.StartMax, from.EndMax) >= ceiling
		n.confine(start, from.StartMin, from.StartMax)
		n.confine(end, from.EndMin, from.EndMax)
		n.connect(start, end, mode.MinWork, mode.MaxWork, ceiling)
		if len(mode.Uses) > 0 && mode.MinWork > 0 {
			n.tasks[t].machine = int32(len(m.Tasks)) + mode.Uses[0].Resource
			n.forward = n.forward && start.offset == 0 && end.offset >= 0
			n.events[start.event].starts = append(n.events[start.event].starts, t)
			n.events[end.event].ends = append(n.events[end.event].ends, t)
		}
	}
	for _, link := range m.Links {
		job := m.Tasks[link.From].Job
		if link.FromEnd && !link.ToEnd && link.To == link.From+1 {
			n.tasks[link.From].lead(link)
		}
		n.forward = n.forward && job != model.None && job == m.Tasks[link.To].Job
		n.connect(points[pointOf(link.From, link.FromEnd)], points[pointOf(link.To, link.ToEnd)], link.Min, link.Max, ceiling)
	}
	return n
}

func (t *task) lead(link model.Link) {
	if t.follower == model.None {
		t.follower, t.leastWait, t.mostWait = link.To, link.Min, link.Max
	}
	t.leastWait, t.mostWait = max(t.leastWait, link.Min), min(t.mostWait, link.Max)
}

func pointOf(t int32, end bool) int32 {
	if end {
		return 2*t + 1
	}
	return 2 * t
}

// joinPoints returns each task's start and end, and the number of events.
func joinPoints(m *model.Model) (points []point, events int32) {
	ties := make([][]arc, 2*len(m.Tasks))
	tie := func(from, to int32, least, most int64) {
		if least == most {
			ties[from], ties[to] = append(ties[from], arc{to, least}), append(ties[to], arc{from, -least})
		}
	}
	for t := range int32(len(m.Tasks)) {
		tie(2*t, 2*t+1, m.Tasks[t].Modes[0].MinWork, m.Tasks[t].Modes[0].MaxWork)
	}
	for _, link := range m.Links {
		tie(pointOf(link.From, link.FromEnd), pointOf(link.To, link.ToEnd), link.Min, link.Max)
	}
	points = make([]point, len(ties))
	seen := make([]bool, len(ties))
	for first := range int32(len(ties)) {
		if seen[first] {
			continue
		}
		points[first], seen[first] = point{event: events}, true
		for open := []int32{first}; len(open) > 0; open = open[1:] {
			for _, a := range ties[open[0]] {
				if !seen[a.other] {
					points[a.other], seen[a.other] = point{events, points[open[0]].offset + a.lag}, true
					open = append(open, a.other)
				}
			}
		}
		events++
	}
	return points, events
}

func (n *network) confine(p point, least, most int64) {
	e := &n.events[p.event]
	e.soonest, e.limit, e.reach = max(e.soonest, least-p.offset), min(e.limit, most-p.offset), max(e.reach, p.offset)
}

// connect adds the arcs of a lag. One within an event holds in the schedule that the search starts from, and so always.
func (n *network) connect(from, to point, least, most, ceiling int64) {
	add := func(from, to point, lag int64) {
		if from.event == to.event || lag < -ceiling {
			return
		}
		lag += from.offset - to.offset
		n.forward = n.forward && lag >= 0
		n.events[from.event].after = append(n.events[from.event].after, arc{to.event, lag})
		n.events[to.event].before = append(n.events[to.event].before, arc{from.event, lag})
	}
	add(from, to, least)
	add(to, from, -most)
}

// put places a task on its machine, behind another or behind the machine itself.
func (n *network) put(t, prev int32) {
	next := n.tasks[prev].next
	n.tasks[t].prev, n.tasks[t].next = prev, next
	n.tasks[prev].next, n.tasks[next].prev = t, t
}

func (n *network) lift(t int32) {
	own := &n.tasks[t]
	n.tasks[own.prev].next, n.tasks[own.next].prev = own.next, own.prev
	own.prev, own.next = model.None, model.None
}
