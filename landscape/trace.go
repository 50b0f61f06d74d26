package landscape

import (
	"math"
	"slices"
)

// A tracer draws the landscapes of a Leveller. It starts from the corners and
// the sampled bounds, each at its true level, and adds values where a straight line misses.
type tracer struct {
	*sampler
	f Leveller

	variable        int
	corners, bounds []int64
	levels          []float64
	scale           extent
	samples         []sample
}

func (t *tracer) trace(samples []sample, variable int) []sample {
	domain := t.domains[variable]
	t.variable, t.bounds, t.levels = variable, t.bounds[:0], t.levels[:0]
	t.corners = slices.Compact(append(t.f.Corners(append(t.corners[:0], domain.Min), variable), domain.Max))
	for _, v := range t.corners {
		t.levels = append(t.levels, t.at(v).Level)
	}
	t.scale = extent{slices.Min(t.levels), slices.Max(t.levels)}
	t.samples = samples
	for k, v := range t.corners {
		corner := Point{v, t.levels[k]}
		if k > 0 {
			t.stretch(Point{t.corners[k-1], t.levels[k-1]}, corner)
		}
		t.samples = append(t.samples, sample{corner, true})
	}
	return t.samples
}

func (t *tracer) at(v int64) Point { return Point{v, max(t.floor, t.f.Level(t.variable, v))} }

// stretch adds the samples between two corners. One that is straight needs none.
func (t *tracer) stretch(from, to Point) {
	if t.straight(from, to) {
		return
	}
	if len(t.bounds) == 0 {
		t.collectBounds()
	}
	first, _ := slices.BinarySearch(t.bounds, from.Value+1)
	for _, v := range t.bounds[first:] {
		if v >= to.Value {
			break
		}
		bound := t.at(v)
		t.halve(from, bound)
		t.samples, from = append(t.samples, sample{Point: bound}), bound
	}
	t.halve(from, to)
}

func (t *tracer) straight(from, to Point) bool {
	third := (to.Value - from.Value + 1) / 3
	for _, v := range [2]int64{from.Value + third, to.Value - third} {
		if third > 0 && math.Abs(t.at(v).Level-between(from, to, v)) > noise(max(math.Abs(from.Level), math.Abs(to.Level))) {
			return false
		}
	}
	return true
}

func (t *tracer) collectBounds() {
	for _, r := range slices.Backward(t.cuts) {
		if b := r.bounds[t.variable]; !b.empty() {
			t.bounds = append(t.bounds, b.Min)
		}
	}
	for _, r := range t.cuts {
		if b := r.bounds[t.variable]; !b.empty() {
			t.bounds = append(t.bounds, b.Max)
		}
	}
	slices.Sort(t.bounds)
	t.bounds = slices.Compact(t.bounds)
}

// halve relies on the curve bending one way: then the two lines through the
// middle miss it by no more than the single line missed the middle.
func (t *tracer) halve(from, to Point) {
	if to.Value-from.Value < 2 {
		return
	}
	mid := t.at(from.Value + (to.Value-from.Value)/2)
	misses := math.Abs(mid.Level-between(from, to, mid.Value)) > t.scale.tolerance(mid.Level)
	if misses {
		t.halve(from, mid)
	}
	t.samples = append(t.samples, sample{Point: mid})
	if misses {
		t.halve(mid, to)
	}
}
