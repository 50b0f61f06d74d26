package landscape

import "slices"

// A value that one cut removes and the next keeps has its level between the
// two. So cuts are added until those gaps are small.
const (
	gapOfRange  = 0.006
	gapOfHeight = 0.06

	mostRefinedCuts   = 2048
	mostRefinedBounds = 4_000_000
)

// refine halves each gap between cuts that leaves some variable in too much doubt.
func (s *sampler) refine() {
	budget := min(mostRefinedCuts, mostRefinedBounds/max(1, len(s.domains)))
	for added := true; added; s.sort() {
		added = false
		extents := s.extents()
		for k := len(s.cuts) - 1; k > 0 && len(s.cuts) < budget; k-- {
			below, above := s.cuts[k-1], s.cuts[k]
			if mid := below.z + float64((above.z-below.z)/2); mid > below.z && mid < above.z && doubtful(below, above, extents) {
				s.cuts, added = append(s.cuts, s.cut(mid)), true
			}
		}
	}
}

// An extent is a range of levels that a landscape is known to cover.
type extent struct{ low, high float64 }

func (s *sampler) extents() []extent {
	extents := make([]extent, len(s.domains))
	for i := range extents {
		first, _ := slices.BinarySearchFunc(s.cuts, 0, func(r row, _ int) int { return before(r.bounds[i].empty()) })
		whole, _ := slices.BinarySearchFunc(s.cuts, 0, func(r row, _ int) int { return before(r.bounds[i] != s.domains[i]) })
		if extents[i] = (extent{s.floor, s.ceiling}); first < whole {
			extents[i] = extent{s.cuts[first].z, s.cuts[whole-1].z}
		}
	}
	return extents
}

func before(it bool) int {
	if it {
		return -1
	}
	return 1
}

func doubtful(below, above row, extents []extent) bool {
	gap := above.z - below.z
	for i, e := range extents {
		if below.bounds[i] == above.bounds[i] {
			continue
		}
		if gap > gapOfRange*(e.high-e.low) || !below.bounds[i].empty() && gap > gapOfHeight*(below.z-e.low) {
			return true
		}
	}
	return false
}

// interpolate turns a variable's bounds, as functions of z, on their side.
func (s *sampler) interpolate(samples []sample, i int) []sample {
	var right []sample
	reached, level := Interval{1, 0}, s.floor
	for _, r := range s.cuts {
		b := r.bounds[i]
		switch {
		case b.empty():
		case reached.empty():
			samples, reached = append(samples, sample{Point{b.Min, r.z}, true}), b
			if b.Max > b.Min {
				right = append(right, sample{Point{b.Max, r.z}, true})
			}
		default:
			samples = climb(samples, Point{reached.Min, level}, Point{min(reached.Min, b.Min), r.z}, -1)
			right = climb(right, Point{reached.Max, level}, Point{max(reached.Max, b.Max), r.z}, 1)
			reached = Interval{min(reached.Min, b.Min), max(reached.Max, b.Max)}
		}
		level = r.z
	}
	if reached.empty() {
		return append(samples, sample{Point{s.domains[i].Min, s.floor}, true})
	}
	slices.Reverse(samples)
	return append(samples, right...)
}

// climb adds the values that a bound gains from one cut to the next, spread evenly between their levels.
func climb(samples []sample, from, to Point, direction int64) []sample {
	gained := (to.Value - from.Value) * direction
	if gained == 0 {
		return samples
	}
	half := (to.Level - from.Level) / float64(2*gained)
	if gained > 1 {
		samples = append(samples, sample{Point: Point{from.Value + direction, from.Level + half}})
	}
	return append(samples, sample{Point: Point{to.Value, to.Level - half}})
}
