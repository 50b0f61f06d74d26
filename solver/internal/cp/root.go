package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// RootDomains returns the values that propagation leaves to each of the model's
// Vars while its tasks are present. When feasible is false there is no schedule.
func RootDomains(m *model.Model) (domains []plan.Range, feasible bool) {
	s, feasible := rootSpace(m)
	domains = make([]plan.Range, len(s.priced))
	for i, x := range s.priced {
		domains[i] = s.rangeOf(x)
	}
	return domains, feasible
}

// rootSpace propagates for a time in step with the plan's size.
func rootSpace(m *model.Model) (*space, bool) {
	s, open := newSpace(m)
	return s, open && s.propagate(s.stride()) != failed
}

// stride is the work of a few passes over the whole plan.
func (s *space) stride() int64 { return 500_000 + 150*int64(len(s.arcs)+len(s.watches)) }

// open puts every rule on the agenda and applies the limits of tasks and jobs.
func (b *builder) open() bool {
	b.chains = make([]chain, len(b.firstArc))
	b.moved, b.quick, b.slow = newQueue(len(b.firstArc)), newQueue(len(b.rules)), newQueue(len(b.rules))
	b.order = linkOrder(b.m)
	for id := range b.rules {
		b.schedule(int32(id))
	}
	// Lengths come first, so that one pass in link order carries them down every chain.
	for i := range b.tasks {
		t := &b.tasks[i]
		b.store.SetMin(t.length.variable(), shortestWork(&b.m.Tasks[i]))
	}
	b.wakeInOrder(b.order)
	for i := range b.tasks {
		t, from := &b.tasks[i], &b.m.Tasks[i]
		if !b.confine(t.start, from.StartMin, from.StartMax) || !b.confine(t.end, from.EndMin, from.EndMax) {
			return false
		}
	}
	for j := range b.m.Jobs {
		job, span := &b.m.Jobs[j], b.jobSpans[j]
		if !job.MayRun && !b.lower(b.presence[j], 0) ||
			span[0] != noView && !b.lower(span[0], job.StartMax) ||
			span[1] != noView && !b.raise(span[1], job.EndMin) {
			return false
		}
	}
	return true
}

// wakeInOrder queues earliest times forwards and latest times backwards, so that most arcs are crossed once.
func (s *space) wakeInOrder(order []int32) {
	for _, t := range order {
		s.moved.push(int32(s.tasks[t].start))
		s.moved.push(int32(s.tasks[t].end))
	}
	for _, t := range slices.Backward(order) {
		s.moved.push(int32(s.tasks[t].end.neg()))
		s.moved.push(int32(s.tasks[t].start.neg()))
	}
}

// linkOrder lists each task after those that it waits for, as far as cycles allow.
func linkOrder(m *model.Model) []int32 {
	type visit struct{ task, next int32 }
	order, seen := make([]int32, 0, len(m.Tasks)), make([]bool, len(m.Tasks))
	var path []visit
	enter := func(t int32) {
		if !seen[t] {
			seen[t], path = true, append(path, visit{task: t})
		}
	}
	for t := range m.Tasks {
		for enter(int32(t)); len(path) > 0; {
			top := &path[len(path)-1]
			in := m.Tasks[top.task].In
			if int(top.next) == len(in) {
				order, path = append(order, top.task), path[:len(path)-1]
				continue
			}
			link := &m.Links[in[top.next]]
			if top.next++; link.Min >= 0 {
				enter(link.From)
			}
		}
	}
	return order
}
