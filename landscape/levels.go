package landscape

import (
	"math"
	"slices"
)

const (
	// A line through given levels may lie under them by this share of their height above the lowest.
	underByShare = 0.005
	// drawnGaps is how many gaps on each side of the bottom show in the line of Holes.
	drawnGaps = 64
	// levelCuts is how many cuts such a landscape has, each half as high above the floor as the next.
	levelCuts = 24
)

// FromLevels returns the landscape of a variable whose levels are known, as where an objective has
// prices on its constraints. The points, at least one, rise by value and are read with straight lines between them.
// Each gap holds the values between two neighbouring points, which the variable cannot take.
//
// The landscape is nowhere above the levels. Holes follows them within 1% of their height
// above the lowest, and rises above all of them in the gaps near its bottom.
func FromLevels(points []Point, gaps []Interval) *Landscape {
	l := &Landscape{line: points, gaps: slices.Clone(gaps)}
	l.findBottom()
	scale := extent{points[l.first].Level, points[l.first].Level}
	for _, p := range points {
		scale.high = max(scale.high, p.Level)
	}
	near, _ := slices.BinarySearchFunc(gaps, points[l.last].Value, compareGap)
	wall := scale.high + (scale.high - scale.low) + 1
	l.line = nil
	for _, gap := range gaps[max(0, near-drawnGaps):min(len(gaps), near+drawnGaps)] {
		before := locate(points, gap.Min) + 1
		l.line = append(underLine(l.line, points[:before], scale.low), Point{gap.Min, wall}, Point{gap.Max, wall})
		points = points[before:]
	}
	l.line = slices.Compact(underLine(l.line, points, scale.low))
	l.findBottom()
	if l.hasDips() {
		l.holes, l.line = l.line, l.envelope(nil)
		l.findBottom()
	}
	l.cutAt(scale)
	return l
}

// cutAt makes the cuts that would have found the landscape.
func (l *Landscape) cutAt(scale extent) {
	l.cuts = []row{{scale.low, []Interval{l.Under(scale.low)}}}
	for halved := levelCuts - 1; halved >= 0 && scale.high > scale.low; halved-- {
		z := scale.low + math.Ldexp(scale.high-scale.low, -halved)
		if halved == 0 {
			z = scale.high
		}
		l.cuts = append(l.cuts, row{z, []Interval{l.Under(z)}})
	}
}

// underLine appends few of the points, each lowered until the line through them is nowhere above the rest.
func underLine(line, points []Point, floor float64) []Point {
	line = append(line, points[0])
	var draw func(from, to int)
	draw = func(from, to int) {
		over, worst := chordOver(points[from:to+1], floor)
		if worst > 0 {
			draw(from, from+worst)
			draw(from+worst, to)
			return
		}
		last := &line[len(line)-1]
		last.Level = max(floor, min(last.Level, points[from].Level-over))
		line = append(line, Point{points[to].Value, max(floor, points[to].Level-over)})
	}
	if len(points) > 1 {
		draw(0, len(points)-1)
	}
	return line
}

// chordOver returns how far the line from the first point to the last lies above the others.
// If it misses one by too much, it also returns a point at which to cut it.
func chordOver(points []Point, floor float64) (over float64, cut int) {
	first, last := points[0], points[len(points)-1]
	var worst float64
	for k := 1; k < len(points)-1; k++ {
		miss := between(first, last, points[k].Value) - points[k].Level
		height := min(first.Level, last.Level, points[k].Level) - floor
		if beyond := math.Abs(miss) - float64(underByShare*height) - noise(points[k].Level); beyond > worst {
			worst, cut = beyond, k
		}
		over = max(over, miss)
	}
	if cut > 0 && len(points) > 64 {
		cut = len(points) / 2 // or a long zigzag would lose one point a cut
	}
	return over, cut
}

// Gaps returns, in order, the values within the domain that the variable cannot take, such as the ends
// of a task on a closed day. Only a landscape from FromLevels has any.
func (l *Landscape) Gaps() []Interval { return slices.Clone(l.gaps) }

// Possible reports whether a value is in the domain and in no gap.
func (l *Landscape) Possible(v int64) bool {
	_, inGap := slices.BinarySearchFunc(l.gaps, v, compareGap)
	return !inGap && l.Domain().holds(v)
}

func compareGap(gap Interval, v int64) int {
	switch {
	case gap.Max < v:
		return -1
	case gap.Min > v:
		return 1
	default:
		return 0
	}
}
