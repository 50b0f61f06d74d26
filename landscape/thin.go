package landscape

import "math"

// A line may miss a sample by a share of the landscape's range, but by no more
// than a share of the sample's height above the lowest point. A domain may be
// far wider than the part that matters, and the second keeps that part true.
const (
	missOfRange  = 0.003
	missOfHeight = 0.02

	// An exponential would take thousands of points to follow outside these heights.
	negligibleHeight = 1e-6
	hopelessHeight   = 1e24
)

// A sample is a known point of a landscape.
type sample struct {
	Point
	corner bool // the line must go through it
}

// noise is how far rounding may move a level.
func noise(level float64) float64 { return float64(0x1p-47 * math.Abs(level)) }

func (e extent) tolerance(level float64) float64 {
	miss := float64(missOfRange * (e.high - e.low))
	if height := level - e.low; height < hopelessHeight {
		miss = min(miss, float64(missOfHeight*max(height, negligibleHeight)))
	}
	return miss + noise(level)
}

// thin appends as few of the samples as draw them all within tolerance. Each
// line goes on for as long as its slope suits every sample that it has passed.
func thin(line []Point, samples []sample) []Point {
	scale := extent{samples[0].Level, samples[0].Level}
	for _, s := range samples {
		scale = extent{min(scale.low, s.Level), max(scale.high, s.Level)}
	}
	anchor := samples[0].Point
	line = append(line, anchor)
	flattest, steepest := math.Inf(-1), math.Inf(1)
	for k := 1; k < len(samples); k++ {
		s := samples[k]
		if slope := slopeOf(anchor, s.Point); slope < flattest || slope > steepest || scale.dwarfs(anchor, samples[k-1]) {
			anchor, flattest, steepest = samples[k-1].Point, math.Inf(-1), math.Inf(1)
			line = append(line, anchor)
		}
		miss, run := noise(s.Level), float64(s.Value-anchor.Value)
		if !s.corner {
			miss = scale.tolerance(s.Level)
		}
		flattest, steepest = max(flattest, (s.Level-miss-anchor.Level)/run), min(steepest, (s.Level+miss-anchor.Level)/run)
	}
	if len(samples) > 1 {
		line = append(line, samples[len(samples)-1].Point)
	}
	return line
}

// dwarfs reports whether an anchor is so high that its rounding could hide a bend at a sample.
func (e extent) dwarfs(anchor Point, s sample) bool {
	return noise(anchor.Level) > 1024*e.tolerance(s.Level) && s.Level > e.low
}

func slopeOf(a, b Point) float64 { return (b.Level - a.Level) / float64(b.Value-a.Value) }

// between reads the line through two points. It starts from the lower, where digits matter most.
func between(a, b Point, v int64) float64 {
	if b.Level < a.Level {
		a, b = b, a
	}
	if v == b.Value {
		return b.Level
	}
	return min(b.Level, a.Level+float64(slopeOf(a, b)*float64(v-a.Value)))
}
