package outline

import "example.com/swale/solver/internal/model"

// setFloor adds up the least that each price can be, each on its own.
func (o *Outline) setFloor() {
	var corners []int64
	var tasks []int32
	for p := range o.Prices {
		price := &o.Prices[p]
		tasks = o.TasksOf(tasks[:0], price.Of)
		lo, hi := o.rangeOf(price, tasks[0])
		corners = price.Curve.Corners(corners[:0], lo, max(lo, hi))
		lowest := price.At(lo)
		for _, x := range corners {
			lowest = min(lowest, price.At(x))
		}
		if o.Optional(tasks[0]) {
			lowest = min(lowest, price.Sign*price.Skip)
		}
		o.Floor += lowest
	}
}

// rangeOf returns about the values that a price's variable can take, given one of its tasks.
func (o *Outline) rangeOf(p *Price, t int32) (lo, hi int64) {
	own := &o.Of[t]
	switch p.Of.Kind {
	case model.TaskStart, model.JobStart:
		return own.Earliest, own.Latest - own.Shortest
	case model.TaskEnd, model.JobEnd:
		return own.Earliest + own.Shortest, own.Latest
	case model.TaskLength:
		return own.Shortest, o.longest(t)
	case model.Height:
		return 0, o.Resources[p.Of.Other].Capacity
	case model.ModeNumber:
		return 0, int64(len(o.Tasks[t].Modes)) - 1
	default:
		return 0, o.Horizon
	}
}

// Excess returns how far a cost lies above the floor, for each price.
// Far below Scale, it says that most tasks are about where they want to be.
func (o *Outline) Excess(cost float64) float64 {
	if !o.Additive || o.Makespan != 0 || len(o.Prices) == 0 {
		return model.Huge
	}
	return max(0, cost-o.Floor) / float64(len(o.Prices))
}
