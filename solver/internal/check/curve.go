package check

import (
	"math"
	"sort"

	"example.com/swale/solver/plan"
)

// curveAt follows the plan format and not the model, so that a mistake in either shows.
func curveAt(cost *plan.Cost, x int64) float64 {
	if q := cost.Quadratic; q != nil {
		over := max(0, past(x, q.From))
		if q.Cap != nil {
			return min(*q.Cap, q.Weight*(over*over))
		}
		return q.Weight * (over * over)
	}
	if e := cost.Exponential; e != nil {
		return e.Scale * min(dearest, math.Exp(e.Rate*float64(x)))
	}
	next := sort.Search(len(cost.Points), func(i int) bool { return cost.Points[i].X > x })
	if next == 0 {
		return cost.Points[0].Y + float64(cost.Slopes[0]*past(x, cost.Points[0].X))
	}
	a := cost.Points[next-1]
	if next == len(cost.Points) {
		return a.Y + float64(cost.Slopes[1]*past(x, a.X))
	}
	b := cost.Points[next]
	return a.Y + (b.Y-a.Y)*past(x, a.X)/past(b.X, a.X)
}

// past returns x − from, even where that overflows a whole number.
func past(x, from int64) float64 {
	if (x < 0) == (from < 0) {
		return float64(x - from)
	}
	return float64(x) - float64(from)
}
