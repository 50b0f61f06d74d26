package precedence

import "example.com/swale/solver/internal/model"

// setFloor adds up the least that each price can be, each on its own.
func (g *Graph) setFloor() {
	var corners []int64
	var tasks []int32
	for p := range g.Prices {
		price := &g.Prices[p]
		tasks = g.TasksOf(tasks[:0], price.Of)
		lo, hi := g.rangeOf(price, tasks[0])
		corners = price.Curve.Corners(corners[:0], lo, max(lo, hi))
		lowest := price.At(lo)
		for _, x := range corners {
			lowest = min(lowest, price.At(x))
		}
		if g.Optional(tasks[0]) || !price.OfJob && g.MayBeAbsent(tasks[0]) {
			lowest = min(lowest, price.Sign*price.Skip)
		}
		g.Floor += lowest
	}
}

// rangeOf returns about the values that a price's variable can take, given one of its tasks.
func (g *Graph) rangeOf(p *Price, t int32) (lo, hi int64) {
	own := &g.Of[t]
	switch p.Of.Kind {
	case model.TaskStart, model.JobStart:
		return own.Earliest, own.Latest - own.Shortest
	case model.TaskEnd, model.JobEnd:
		return own.Earliest + own.Shortest, own.Latest
	case model.TaskLength:
		return own.Shortest, g.longest(t)
	case model.Height:
		return 0, g.Resources[p.Of.Other].Capacity
	case model.ModeNumber:
		return 0, int64(len(g.Tasks[t].Modes)) - 1
	default:
		return 0, g.Horizon
	}
}

// Excess returns how far a cost lies above the floor, for each price.
// Far below Scale, it says that most tasks are about where they want to be.
func (g *Graph) Excess(cost float64) float64 {
	if !g.Additive || g.Makespan != 0 || len(g.Prices) == 0 {
		return model.Huge
	}
	return max(0, cost-g.Floor) / float64(len(g.Prices))
}

// Heat returns a temperature for annealing at some cost. It follows the cost of a typical
// delay, or less where most tasks are already about where they want to be.
func (g *Graph) Heat(cost float64) float64 {
	excess := min(2, g.Excess(cost)/g.Scale)
	return g.Scale * max(1e-3, min(2, excess*(1.3+excess)))
}

// Loose reports whether, at some cost, most tasks are about where they want to
// be. Distant ones then hardly affect each other, and small windows do best.
func (g *Graph) Loose(cost float64) bool { return g.Excess(cost) < 0.3*g.Scale }
