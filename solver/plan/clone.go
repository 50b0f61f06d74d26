package plan

import "slices"

// Clone returns a copy that shares nothing with p.
func (p *Plan) Clone() *Plan {
	c := *p
	c.Horizon, c.Objective.Makespan = copyOf(p.Horizon), copyOf(p.Objective.Makespan)
	c.Resources = cloneEach(p.Resources, func(r *Resource) {
		r.Capacity, r.Initial = copyOf(r.Capacity), copyOf(r.Initial)
		r.Closed, r.Shifts, r.Setups = slices.Clone(r.Closed), slices.Clone(r.Shifts), slices.Clone(r.Setups)
	})
	c.Jobs = cloneEach(p.Jobs, func(j *Job) {
		j.Deadline, j.Due = copyOf(j.Deadline), copyOf(j.Due)
		j.Late, j.Flow, j.Skip = copyOf(j.Late), copyOf(j.Flow), copyOf(j.Skip)
	})
	c.Tasks = cloneEach(p.Tasks, func(t *Task) {
		t.Deadline, t.After = copyOf(t.Deadline), slices.Clone(t.After)
		t.Modes = cloneEach(t.Modes, func(m *Mode) { m.Uses, m.Cost = slices.Clone(m.Uses), copyOf(m.Cost) })
	})
	c.Links = cloneEach(p.Links, func(l *Link) { l.Max = copyOf(l.Max) })
	c.Costs = cloneEach(p.Costs, (*Cost).detach)
	c.Pins = cloneEach(p.Pins, (*Pin).detach)
	return &c
}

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

func copyOf[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}
