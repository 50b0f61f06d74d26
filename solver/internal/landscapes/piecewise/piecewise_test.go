package piecewise

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

const reach = 45

func drawFunc(t *rapid.T, pieces int) (f Func) {
	from := rapid.Int64Range(-8, 3).Draw(t, "from")
	for range rapid.IntRange(0, pieces).Draw(t, "pieces") {
		to := from + rapid.Int64Range(0, 4).Draw(t, "width")
		slope := rapid.SampledFrom([]float64{0, 0, 1, -1, 0.3, -2.5}).Draw(t, "slope")
		f = append(f, Piece{from, to, float64(rapid.IntRange(-5, 5).Draw(t, "y")), slope})
		from = to + rapid.SampledFrom([]int64{1, 1, 1, 2, 5}).Draw(t, "gap")
	}
	return f
}

func agrees(t *rapid.T, name string, got Func, want func(x int64) float64) {
	for i, p := range got {
		if p.From > p.To || i > 0 && p.From <= got[i-1].To {
			t.Fatalf("%s has pieces out of order: %v", name, got)
		}
	}
	for x := int64(-2 * reach); x <= 2*reach; x++ {
		if y := want(x); got.At(x) != y && !(math.Abs(got.At(x)-y) < 1e-9) {
			t.Fatalf("%s is %v at %d, not %v: %v", name, got.At(x), x, y, got)
		}
	}
}

func TestEveryOperationAgreesWithItsDefinition(t *testing.T) {
	var convolver Convolver
	rapid.Check(t, func(t *rapid.T) {
		f, g := drawFunc(t, 6), drawFunc(t, 3)
		lo, hi := rapid.Int64Range(-10, 10).Draw(t, "lo"), rapid.Int64Range(-10, reach).Draw(t, "hi")
		within := func(x, lo int64, y float64) float64 {
			if x < lo || x > hi {
				return math.Inf(1)
			}
			return y
		}
		agrees(t, "Clip", Clip(nil, f, lo, hi), func(x int64) float64 { return within(x, lo, f.At(x)) })
		agrees(t, "Add", Add(nil, f, g, 2), func(x int64) float64 { return f.At(x) + 2*g.At(x) })
		agrees(t, "Min", Min(nil, f, g), func(x int64) float64 { return min(f.At(x), g.At(x)) })
		agrees(t, "AtLeast", AtLeast(nil, f, 0.5), func(x int64) float64 { return max(f.At(x), 0.5) })
		mirrored := slices.Clone(f)
		mirrored.Mirror()
		agrees(t, "Mirror", mirrored, func(x int64) float64 { return f.At(-x) })
		for _, delay := range []Func{g, Constant(lo, Far, 1), Constant(lo, lo+7, 0)} {
			agrees(t, "Convolve", convolver.Convolve(nil, f, delay, hi), func(x int64) float64 {
				least := math.Inf(1)
				for s := int64(-reach); s <= reach; s++ {
					least = min(least, f.At(s)+delay.At(x-s))
				}
				return within(x, -Far, least)
			})
		}
		if x, least := f.Best(lo, 0); len(f) > 0 && (f.At(x) != least || least != f.Lowest()) {
			t.Fatalf("Best gives %v at %d, where f is %v", least, x, f.At(x))
		}
	})
}
