package landscape

import "slices"

// Holes returns the landscape with all its dips, where bounds alone see a single
// valley: as z falls, cuts take the ridges between them out of the domain. It is
// nil when there is only one dip, and always for an Objective that is no Leveller.
func (l *Landscape) Holes() []Point { return slices.Clone(l.holes) }

// AtWithHoles is At on the line of Holes, where there is one. It is never below At.
func (l *Landscape) AtWithHoles(v int64) float64 {
	if l.holes == nil {
		return l.At(v)
	}
	return max(l.At(v), read(l.holes, v))
}

// Dips returns, in order, the stretches of values that AtWithHoles puts at z or below.
func (l *Landscape) Dips(z float64) []Interval {
	line := l.holes
	if line == nil {
		line = l.line
	}
	var dips []Interval
	for k, p := range line {
		switch wasUnder := k > 0 && line[k-1].Level <= z; {
		case p.Level > z && wasUnder:
			dips[len(dips)-1].Max = reach(line[k-1], p, z)
		case p.Level > z:
		case wasUnder:
			dips[len(dips)-1].Max = p.Value
		case k > 0:
			dips = append(dips, Interval{reach(p, line[k-1], z), p.Value})
		default:
			dips = append(dips, Interval{p.Value, p.Value})
		}
	}
	return dips
}

// hasDips reports whether the line does anything but fall to its bottom, stay, and rise.
func (l *Landscape) hasDips() bool {
	for k := 1; k < len(l.line); k++ {
		rise := l.line[k].Level - l.line[k-1].Level
		if rise > 0 && k <= l.last || rise < 0 && k > l.first {
			return true
		}
	}
	return false
}

// envelope appends the highest line with one valley that is nowhere above this one.
func (l *Landscape) envelope(valley []Point) []Point {
	valley = descent(valley, l.line[:l.first+1])
	right := slices.Clone(l.line[l.last:])
	slices.Reverse(right)
	right = descent(nil, right)
	slices.Reverse(right)
	return slices.Compact(append(valley, right...))
}

// descent appends a walk along the points that never climbs: it bridges each ridge on the level.
func descent(walk, points []Point) []Point {
	walk = append(walk, points[0])
	for k := 1; k < len(points); k++ {
		from, to, level := points[k-1], points[k], walk[len(walk)-1].Level
		if to.Level > level {
			continue
		}
		if from.Level > level {
			under := reach(to, from, level)
			over := under + 1
			if from.Value < to.Value {
				over = under - 1
			}
			walk = append(walk, Point{over, level}, Point{under, between(to, from, under)})
		}
		walk = append(walk, to)
	}
	return walk
}
