package fines

import (
	"slices"

	"example.com/swale/solver/plan"
)

// Kinds returns the ways to loosen a plan, from the mildest: each is the last kind of limit that gives way.
func Kinds(p *plan.Plan) (kinds []Kind) {
	hasDeadline := p.Horizon != nil || slices.ContainsFunc(p.Jobs, func(j plan.Job) bool { return j.Deadline != nil }) ||
		slices.ContainsFunc(p.Tasks, func(t plan.Task) bool { return t.Deadline != nil })
	if hasDeadline {
		kinds = append(kinds, Horizon)
	}
	if slices.ContainsFunc(p.Pins, func(pin plan.Pin) bool { return pin.Start != nil || pin.End != nil }) {
		kinds = append(kinds, Pin)
	}
	if slices.ContainsFunc(p.Links, func(l plan.Link) bool { return l.Max != nil }) {
		kinds = append(kinds, MaxLag)
	}
	return kinds
}

// Plan returns a plan in which the limits up to some kind give way, at a fine of 1 for each unit of time.
// The fines are its Costs. Of the objective only lateness and skipping stay, scaled so that the steepest lateness costs guide.
func Plan(ix *plan.Index, upTo Kind, guide float64) *plan.Plan {
	p := new(*ix.Plan)
	p.Horizon, p.Objective, p.Goals, p.Costs = nil, plan.Objective{Makespan: new(0.0)}, nil, nil
	for _, l := range limitsOf(ix, upTo) {
		l.on.Points, l.on.Slopes = []plan.Point{{X: l.Most}}, [2]float64{0, 1}
		p.Costs = append(p.Costs, l.on)
	}
	p.Jobs = guidingJobs(ix.Plan, guide)
	p.Tasks = edited(p.Tasks, func(t *plan.Task) {
		t.Deadline = nil
		if t.HasTerm() {
			t.Modes = edited(t.Modes, func(m *plan.Mode) { m.Cost = nil })
		}
	})
	p.Resources = edited(p.Resources, func(r *plan.Resource) { r.Setups = edited(r.Setups, func(s *plan.Setup) { s.Cost = 0 }) })
	if upTo >= Pin {
		p.Pins = edited(p.Pins, func(pin *plan.Pin) { pin.Start, pin.End = onwards(pin.Start), onwards(pin.End) })
	}
	if upTo >= MaxLag {
		p.Links = edited(p.Links, func(l *plan.Link) { l.Max = nil })
	}
	return p
}

func guidingJobs(p *plan.Plan, guide float64) []plan.Job {
	var steepest float64
	for _, job := range p.Jobs {
		if job.Due != nil {
			steepest = max(steepest, job.LateWeight())
		}
	}
	if steepest > 0 {
		guide /= steepest
	}
	if p.Objective.Maximise {
		guide = 0
	}
	return edited(p.Jobs, func(j *plan.Job) {
		j.Deadline, j.Early, j.Flow = nil, 0, nil
		if j.Due != nil {
			j.Late = new(float64(guide * max(0, j.LateWeight())))
		}
		if j.Skip != nil {
			j.Skip = new(min(plan.MaxWeight, float64(guide*max(0, *j.Skip))))
		}
	})
}

func onwards(window *plan.Range) *plan.Range {
	if window == nil {
		return nil
	}
	return &plan.Range{Min: window.Min, Max: plan.MaxTime}
}

func edited[T any](items []T, edit func(*T)) []T {
	items = slices.Clone(items)
	for i := range items {
		edit(&items[i])
	}
	return items
}
