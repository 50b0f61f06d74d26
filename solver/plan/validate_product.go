package plan

import "sort"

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
		if v.id = j.ID; valueOr(j.Skip, 0) < 0 || curve.dipsBelowZero(v.reach(OnEnd, v.tasksOf[v.position])) {
			v.fail("", "its cost "+negativeInProduct)
		}
	})
	each(v, "task", v.Plan.Tasks, func(t *Task) {
		for k, mode := range t.Modes {
			if v.id, v.item = t.ID, k; valueOr(mode.Cost, 0) < 0 {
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
	const noise = 1e-9
	switch {
	case within.Min > within.Max:
		return false
	case c.Exponential != nil:
		return c.Exponential.Scale < 0
	case c.Quadratic != nil:
		return valueOr(c.Quadratic.Cap, 0) < 0 || c.Quadratic.Weight < 0 && within.Max > c.Quadratic.From
	}
	dips := c.lineAt(within.Min) < -noise || c.lineAt(within.Max) < -noise
	for _, point := range c.Points {
		for x := max(point.X-1, within.Min); point.Y < 0 && x <= min(point.X, within.Max); x++ {
			dips = dips || c.lineAt(x) < -noise
		}
	}
	return dips
}

func (c *Cost) lineAt(x int64) float64 {
	next := sort.Search(len(c.Points), func(i int) bool { return c.Points[i].X > x })
	from, slope := c.Points[max(0, next-1)], c.Slopes[min(next, 1)]
	if next > 0 && next < len(c.Points) {
		slope = (c.Points[next].Y - from.Y) / float64(c.Points[next].X-from.X)
	}
	return from.Y + float64(slope*float64(x-from.X))
}
