package build

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
)

// chooseRoute tries a job on each of its routes, and settles on the cheapest, or else the one that ends first.
func (d *Dispatcher) chooseRoute(group int32) {
	if int(group) >= len(d.Jobs) || d.Jobs[group].Routes == 0 {
		return
	}
	job := &d.Jobs[group]
	best, lowest, soonest := max(1, job.Route), math.Inf(1), model.Never
	for route := int32(1); job.Route == 0 && route <= job.Routes; route++ {
		d.routes[group] = route
		tasks := d.unplaced([]int32{group})
		if d.PlaceChain(tasks, d.floor, dispatchSteps) {
			end, _ := d.Value(model.Var{Kind: model.JobEnd, Of: group}, d.Solution)
			if cost := d.CostOfAll(tasks); cost < lowest || cost == lowest && end < soonest {
				best, lowest, soonest = route, cost, end
			}
		}
		for _, t := range slices.Backward(tasks) {
			d.Lift(t)
			d.floor[t] = Floor{}
		}
	}
	d.routes[group] = best
}
