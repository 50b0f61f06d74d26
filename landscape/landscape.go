package landscape

import "slices"

// A Point is a value of a variable, with the landscape's level there.
type Point struct {
	Value int64
	Level float64
}

// A Cut is a sampled cut f(x) ≤ Z, with the bounds that it left to one variable.
type Cut struct {
	Z      float64
	Bounds Interval
}

// A Landscape is the function L of one variable. It never changes, so goroutines
// can share it. A value outside its domain reads as the nearest one inside.
// Methods that return no slice take O(log m) for m points, and allocate nothing.
type Landscape struct {
	line        []Point // with one valley
	first, last int     // the points at the ends of its bottom
	holes       []Point // with every dip; nil when that is the same
	gaps        []Interval
	cuts        []row
	variable    int
}

// Domain returns the values that the landscape covers.
func (l *Landscape) Domain() Interval {
	return Interval{l.line[0].Value, l.line[len(l.line)-1].Value}
}

// At returns L(v) in the linear form, which is the closer of the two.
func (l *Landscape) At(v int64) float64 { return read(l.line, v) }

// Points returns the corners of the linear form, by rising value.
func (l *Landscape) Points() []Point { return slices.Clone(l.line) }

// Step returns L(v) in the step form: the highest sampled cut that removed v.
// It is coarser than At, but always a lower bound on f with the variable at v.
func (l *Landscape) Step(v int64) float64 {
	v = l.Domain().clamp(v)
	removes, keeps := 0, len(l.cuts)
	for keeps-removes > 1 {
		if mid := (removes + keeps) / 2; l.cuts[mid].bounds[l.variable].holds(v) {
			keeps = mid
		} else {
			removes = mid
		}
	}
	return l.cuts[removes].z
}

// StepPoints returns the step form as the ends of each of its treads, by rising value.
func (l *Landscape) StepPoints() []Point {
	domain := l.Domain()
	values := []int64{domain.Min, domain.Max}
	for _, cut := range l.Cuts() {
		if b := cut.Bounds; !b.empty() {
			values = append(values, domain.clamp(b.Min-1), b.Min, b.Max, domain.clamp(b.Max+1))
		}
	}
	slices.Sort(values)
	var points []Point
	for _, v := range slices.Compact(values) {
		points = append(points, Point{v, l.Step(v)})
	}
	return points
}

// Cuts returns the sampled cuts by rising Z, from the floor to the first that left the whole domain.
func (l *Landscape) Cuts() []Cut {
	var cuts []Cut
	for _, r := range l.cuts {
		if cuts = append(cuts, Cut{r.z, r.bounds[l.variable]}); r.bounds[l.variable] == l.Domain() {
			break
		}
	}
	return cuts
}

// Lowest returns the values at the bottom of the landscape, and their level. That is
// the floor Z_L, unless f is lowest where the variable plays no part.
func (l *Landscape) Lowest() (values Interval, level float64) {
	return Interval{l.line[l.first].Value, l.line[l.last].Value}, l.line[l.first].Level
}

// Slopes returns L(v) − L(v−1) and L(v+1) − L(v). One that leaves the domain is 0.
func (l *Landscape) Slopes(v int64) (before, after float64) {
	v = l.Domain().clamp(v)
	k := locate(l.line, v)
	if k+1 < len(l.line) {
		after = slopeOf(l.line[k], l.line[k+1])
	}
	switch {
	case v > l.line[k].Value:
		before = after
	case k > 0:
		before = slopeOf(l.line[k-1], l.line[k])
	}
	return before, after
}

// Shifted returns the landscape of the variable plus a constant.
func (l *Landscape) Shifted(by int64) *Landscape {
	moved := &Landscape{line: l.Points(), holes: l.Holes(), first: l.first, last: l.last}
	for _, line := range [][]Point{moved.line, moved.holes} {
		for k := range line {
			line[k].Value += by
		}
	}
	for _, gap := range l.gaps {
		moved.gaps = append(moved.gaps, Interval{gap.Min + by, gap.Max + by})
	}
	for _, cut := range l.Cuts() {
		moved.cuts = append(moved.cuts, row{cut.Z, []Interval{{cut.Bounds.Min + by, cut.Bounds.Max + by}}})
	}
	return moved
}

func (l *Landscape) findBottom() {
	l.first, l.last = 0, 0
	for k, p := range l.line {
		switch lowest := l.line[l.first].Level; {
		case p.Level < lowest:
			l.first, l.last = k, k
		case p.Level == lowest:
			l.last = k
		}
	}
}

// locate returns the last point at or before v, or else the first.
func locate(line []Point, v int64) int {
	lo, hi := 0, len(line)
	for hi-lo > 1 {
		if mid := int(uint(lo+hi) >> 1); line[mid].Value <= v {
			lo = mid
		} else {
			hi = mid
		}
	}
	return lo
}

func read(line []Point, v int64) float64 {
	k := locate(line, v)
	if v <= line[k].Value || k == len(line)-1 {
		return line[k].Level
	}
	return between(line[k], line[k+1], v)
}

// reach returns the value farthest from a point, towards a higher one, that is within a level.
func reach(low, high Point, level float64) int64 {
	run, step := high.Value-low.Value, int64(1)
	if run < 0 {
		run, step = -run, -1
	}
	within := func(far int64) bool { return between(low, high, low.Value+far*step) <= level }
	guess := min(run-1, int64((level-low.Level)/(high.Level-low.Level)*float64(run)))
	good, bad := int64(0), run
	if within(guess) {
		if good = guess; !within(guess + 1) {
			bad = guess + 1
		}
	}
	for bad-good > 1 {
		if mid := good + (bad-good)/2; within(mid) {
			good = mid
		} else {
			bad = mid
		}
	}
	return low.Value + good*step
}
