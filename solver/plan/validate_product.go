package plan

const negativeInProduct = `can be negative, and combine = "product" needs terms that never are`

// product checks that no term can be negative at a value that its variable's
// own bounds allow. The plan must be valid otherwise.
func (v *validator) product() {
	each(v, "job", v.Plan.Jobs, func(j *Job) {
		flow, due := valueOr(j.Flow, 0), valueOr(j.Due, 0)
		curve := Cost{Points: []Point{{X: due, Y: flow * float64(due)}}, Slopes: [2]float64{flow, flow}}
		if j.Due != nil {
			curve.Slopes = [2]float64{flow - j.Early, flow + j.LateWeight()}
		}
		v.id = j.ID
		if valueOr(j.Skip, 0) < 0 || curve.dipsBelowZero(v.reach(OnEnd, v.tasksOf[v.position])) {
			v.fail("", "its cost "+negativeInProduct)
		}
	})
	each(v, "task", v.Plan.Tasks, func(t *Task) {
		for k, mode := range t.Modes {
			v.id, v.item = t.ID, k
			if valueOr(mode.Cost, 0) < 0 {
				v.fail("mode", "its cost "+negativeInProduct)
			}
		}
	})
	each(v, "cost", v.Plan.Costs, func(c *Cost) {
		if c.dipsBelowZero(Range{-endless, endless}) && c.dipsBelowZero(v.domain(c)) {
			v.fail("", "it "+negativeInProduct)
		}
	})
}

func (c *Cost) dipsBelowZero(within Range) bool {
	curve, _ := c.curve()
	return within.Min <= within.Max && curve.negativeIn(within)
}
