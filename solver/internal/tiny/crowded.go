package tiny

import "example.com/swale/solver/plan"

// Crowd makes every job of a plan due at one time, so that they compete for their resources.
func Crowd(p *plan.Plan, due plan.Time) {
	p.Objective.Maximise = false
	for j := range p.Jobs {
		p.Jobs[j].Due, p.Jobs[j].Late = &due, new(float64(1+j))
	}
}
