package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// RootDomains returns the values that propagation leaves to each of the model's
// Vars while its tasks are present. When feasible is false there is no schedule.
func RootDomains(m *model.Model) (domains []plan.Range, feasible bool) {
	s, feasible := Root(m)
	domains = make([]plan.Range, len(s.priced))
	for i, x := range s.priced {
		domains[i] = s.rangeOf(x)
	}
	return domains, feasible
}

// Root returns a model's space after propagation for a time in step with its size, and false if that leaves no schedule.
func Root(m *model.Model) (*Space, bool) {
	s, open := newSpace(m)
	return s, open && s.Settle()
}

// Settle propagates for a time in step with the size of the space, and reports whether a schedule may be left.
func (s *Space) Settle() bool { return s.propagate(s.stride()) != failed }

// stride is the work of a few passes over the whole plan.
func (s *Space) stride() int64 { return 500_000 + 250*int64(len(s.arcs)+len(s.watches)) }

// open puts every rule on the agenda and applies the limits of tasks and jobs.
func (b *builder) open() bool {
	b.chains = make([]chain, len(b.firstArc))
	b.moved, b.quick, b.slow = newQueue(len(b.firstArc)), newQueue(len(b.rules)), newQueue(len(b.rules))
	b.order = b.Model.LinkOrder(func(l int32) bool { return b.Model.Links[l].Min >= 0 })
	for id := range b.rules {
		b.schedule(int32(id))
	}
	// Lengths come first, so that one pass in link order carries them down every chain.
	for i := range b.Tasks {
		t := &b.Tasks[i]
		b.store.SetMin(t.Length.variable(), b.Model.Tasks[i].Shortest())
	}
	b.wakeInOrder(b.order)
	for i := range b.Tasks {
		t, from := &b.Tasks[i], &b.Model.Tasks[i]
		if !b.Confine(t.Start, from.StartMin, from.StartMax) || !b.Confine(t.End, from.EndMin, from.EndMax) {
			return false
		}
	}
	for j := range b.Model.Jobs {
		job, span := &b.Model.Jobs[j], b.jobSpans[j]
		if !job.MayRun && !b.Lower(b.presence[j], 0) ||
			span[0] != NoView && !b.Lower(span[0], job.StartMax) ||
			span[1] != NoView && !b.Raise(span[1], job.EndMin) {
			return false
		}
	}
	return true
}

// wakeInOrder queues earliest times forwards and latest times backwards, so that most arcs are crossed once.
func (s *Space) wakeInOrder(order []int32) {
	for _, t := range order {
		s.moved.push(int32(s.Tasks[t].Start))
		s.moved.push(int32(s.Tasks[t].End))
	}
	for _, t := range slices.Backward(order) {
		s.moved.push(int32(s.Tasks[t].End.Neg()))
		s.moved.push(int32(s.Tasks[t].Start.Neg()))
	}
}

func (s *Space) rangeOf(x View) plan.Range { return plan.Range{Min: s.Min(x), Max: s.Max(x)} }
