package landscape

import (
	"testing"

	"pgregory.net/rapid"
)

func TestALandscapeFromLevelsFollowsThemFromBelow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		points := []Point{{0, 500}}
		var gaps []Interval
		lowest := 500.0
		for range rapid.IntRange(0, 90).Draw(t, "points") {
			last := points[len(points)-1]
			next := Point{last.Value + rapid.Int64Range(1, 4).Draw(t, "run"), last.Level + rapid.SampledFrom([]float64{0, 0.1, -0.1, 40, -30}).Draw(t, "rise")}
			if next.Value > last.Value+1 && rapid.IntRange(0, 5).Draw(t, "gap") == 0 {
				gaps = append(gaps, Interval{last.Value + 1, next.Value - 1})
			}
			points, lowest = append(points, next), min(lowest, next.Level)
		}
		l := FromLevels(points, gaps)
		inGap := map[int64]bool{}
		for _, gap := range gaps {
			for v := gap.Min; v <= gap.Max; v++ {
				inGap[v] = true
			}
		}
		for v := range points[len(points)-1].Value + 1 {
			level, got := read(points, v), l.AtWithHoles(v)
			switch {
			case l.Possible(v) == inGap[v]:
				t.Fatalf("Possible(%d) is %v", v, l.Possible(v))
			case inGap[v] && got <= level:
				t.Fatalf("the gap at %d does not show: %v", v, got)
			case inGap[v]:
			case got > level+1e-9 || got < level-0.011*(level-lowest)-1e-9:
				t.Fatalf("the level at %d is %v, not %v", v, got, level)
			case l.At(v) > got || l.Step(v) > level+1e-9 || l.At(v) < lowest:
				t.Fatalf("at %d the valley is %v and the step form %v, for a level of %v", v, l.At(v), l.Step(v), level)
			}
		}
	})
}
