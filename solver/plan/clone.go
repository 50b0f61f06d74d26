package plan

import "slices"

// Clone returns a copy that shares nothing with p.
func (p *Plan) Clone() *Plan {
	c := *p
	c.Horizon, c.Objective.Makespan = copyOf(p.Horizon), copyOf(p.Objective.Makespan)
	c.Resources = cloneEach(p.Resources, func(r *Resource) {
		r.Capacity, r.Initial = copyOf(r.Capacity), copyOf(r.Initial)
		r.Closed, r.Shifts, r.Away = slices.Clone(r.Closed), slices.Clone(r.Shifts), slices.Clone(r.Away)
		r.Setups, r.Labels = cloneEach(r.Setups, func(s *Setup) { s.Uses = copyList(s.Uses) }), copyList(r.Labels)
	})
	c.Jobs = cloneEach(p.Jobs, func(j *Job) {
		j.Deadline, j.Due, j.Labels = copyOf(j.Deadline), copyOf(j.Due), copyList(j.Labels)
		j.Late, j.Flow, j.Skip = copyOf(j.Late), copyOf(j.Flow), copyOf(j.Skip)
	})
	c.Tasks = cloneEach(p.Tasks, func(t *Task) {
		t.Deadline, t.After = copyOf(t.Deadline), slices.Clone(t.After)
		t.Takes, t.Gives, t.Labels = slices.Clone(t.Takes), slices.Clone(t.Gives), copyList(t.Labels)
		t.Modes = cloneEach(t.Modes, func(m *Mode) { m.Uses, m.Cost = slices.Clone(m.Uses), copyOf(m.Cost) })
	})
	c.Links = cloneEach(p.Links, func(l *Link) { l.Max = copyOf(l.Max) })
	c.Costs = cloneEach(p.Costs, (*Cost).detach)
	c.Pins = cloneEach(p.Pins, (*Pin).detach)
	c.Groups = cloneEach(p.Groups, func(g *Group) { g.Members = slices.Clone(g.Members) })
	c.Same = cloneEach(p.Same, func(s *Same) { s.Tasks = slices.Clone(s.Tasks) })
	c.Stocks = cloneEach(p.Stocks, func(s *Stock) { s.Receipts, s.Capacity = slices.Clone(s.Receipts), copyOf(s.Capacity) })
	c.Goals = cloneEach(p.Goals, (*Goal).detach)
	return &c
}

func (g *Goal) detach() { g.Where = copyList(g.Where) }

func (pin *Pin) detach() {
	pin.Start, pin.End, pin.Present = copyOf(pin.Start), copyOf(pin.End), copyOf(pin.Present)
}

func cloneEach[T any](items []T, detach func(*T)) []T {
	items = slices.Clone(items)
	for i := range items {
		detach(&items[i])
	}
	return items
}

func copyList[S ~[]T, T any](list *S) *S {
	if list == nil {
		return nil
	}
	return new(slices.Clone(*list))
}

func copyOf[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}
