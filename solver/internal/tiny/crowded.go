package tiny

import "example.com/swale/solver/plan"

// Crowded is Plan with a due date on every job, all early, so that the jobs compete for their resources.
func Crowded(seed uint64) *plan.Plan {
	p := Plan(seed)
	p.Objective.Maximise = false
	for j := range p.Jobs {
		p.Jobs[j].Due, p.Jobs[j].Late = new(plan.Time(seed/2%4)), new(float64(1+j))
	}
	return p
}
