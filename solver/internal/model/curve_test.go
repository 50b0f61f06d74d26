package model_test

import (
	"math"
	"slices"
	"testing"

	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

// priceOf is the plan format's definition of a curve.
func priceOf(cost *plan.Cost, x int64) float64 {
	if q := cost.Quadratic; q != nil {
		price := q.Weight * math.Pow(float64(max(0, x-q.From)), 2)
		if q.Cap != nil {
			return min(price, *q.Cap)
		}
		return price
	}
	if e := cost.Exponential; e != nil {
		return e.Scale * math.Exp(e.Rate*float64(x))
	}
	next := slices.IndexFunc(cost.Points, func(p plan.Point) bool { return p.X > x })
	switch last := cost.Points[len(cost.Points)-1]; next {
	case -1:
		return last.Y + cost.Slopes[1]*float64(x-last.X)
	case 0:
		return cost.Points[0].Y + cost.Slopes[0]*float64(x-cost.Points[0].X)
	default:
		a, b := cost.Points[next-1], cost.Points[next]
		return a.Y + (b.Y-a.Y)*float64(x-a.X)/float64(b.X-a.X)
	}
}

func TestCurvesFollowTheirDefinitionAndTurnOnlyAtCorners(t *testing.T) {
	for seed := range uint64(500) {
		p := tiny.Plan(seed)
		_, m := modeltest.Build(t, p)
		for c := range p.Costs {
			curve := m.Terms[len(m.Terms)-len(p.Costs)+c].Curve
			lo, hi := int64(seed%9)-4, int64(seed%13)+4
			corners := curve.Corners(nil, lo, hi)
			if !slices.IsSorted(corners) || corners[0] != lo || corners[len(corners)-1] != hi {
				t.Fatalf("seed %d: corners %v from %d to %d", seed, corners, lo, hi)
			}
			for x := lo; x <= hi; x++ {
				if got, want := curve.At(x), priceOf(&p.Costs[c], x); math.Abs(got-want) > 1e-9 {
					t.Fatalf("seed %d: At(%d) = %v, want %v", seed, x, got, want)
				}
				if !slices.Contains(corners, x) && (curve.At(x)-curve.At(x-1))*(curve.At(x+1)-curve.At(x)) < 0 {
					t.Fatalf("seed %d: the curve turns at %d, which is none of %v", seed, x, corners)
				}
			}
		}
	}
}
