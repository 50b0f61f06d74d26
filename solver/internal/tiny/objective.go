package tiny

import "example.com/swale/solver/plan"

func (m maker) addObjective() {
	m.Objective = plan.Objective{Maximise: m.oneIn(4), Combine: oneOf(m, plan.Sum, plan.Sum, plan.Sum, plan.Max, plan.Min, plan.Product)}
	if m.oneIn(3) {
		m.Objective.Makespan = new(oneOf(m, 1, 2, 0.5))
	}
	for range m.rng.Intn(4) {
		if cost, ok := m.subject(); ok {
			m.addCurve(&cost)
			m.Costs = append(m.Costs, cost)
		}
	}
}

func (m maker) subject() (plan.Cost, bool) {
	task := m.task()
	switch on := oneOf(m, plan.OnStart, plan.OnEnd, plan.OnLength, plan.OnHeight, plan.OnLag); {
	case on == plan.OnLag:
		cost := plan.Cost{On: on, From: task.ID, To: m.task().ID, Type: m.linkType()}
		return cost, cost.From != cost.To
	case on == plan.OnHeight:
		if uses := task.Modes[0].Uses; len(uses) > 0 {
			return plan.Cost{On: on, Task: task.ID, Resource: oneOf(m, uses...).Resource}, true
		}
		return plan.Cost{}, false
	case task.Job != "" && m.oneIn(2):
		return plan.Cost{On: on, Job: task.Job}, true
	default:
		return plan.Cost{On: on, Task: task.ID}, true
	}
}

// addCurve keeps the terms of a product from being negative.
func (m maker) addCurve(cost *plan.Cost) {
	signed := m.Objective.Combine != plan.Product && m.oneIn(2)
	switch m.rng.Intn(5) {
	case 0:
		cost.Quadratic = &plan.Quadratic{From: m.rng.Between(0, 3), Weight: oneOf(m, 1, 0.5)}
		if m.oneIn(2) {
			cost.Quadratic.Cap = new(float64(m.rng.Between(1, 9)))
		}
	case 1:
		cost.Exponential = &plan.Exponential{Scale: float64(m.rng.Between(1, 9)), Rate: oneOf(m, -0.2, 0.1)}
		if signed {
			cost.Exponential.Scale *= -1
		}
	default:
		x := m.rng.Between(0, 3)
		for i := range 1 + m.rng.Intn(4) {
			cost.Points = append(cost.Points, plan.Point{X: x, Y: float64(m.rng.Intn(9))})
			x += m.rng.Between(int64(i%2), 3)
		}
		cost.Slopes = [2]float64{-float64(m.rng.Intn(3)), float64(m.rng.Intn(3))}
		if signed {
			cost.Slopes[m.rng.Intn(2)] *= -1
		}
	}
}
