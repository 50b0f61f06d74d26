package chart

import (
	"math"
	"slices"

	"example.com/swale/landscape"
)

// Change returns a landscape with all its dips and gaps, as the change from its level at one value.
// So curves whose floors differ share a scale.
func Change(name string, l *landscape.Landscape, from int64) Series {
	s := Curve(name, l)
	level := l.AtWithHoles(Nearest(l, from))
	for k := range s.Points {
		s.Points[k].Level -= level
	}
	return s
}

// Within returns the unbroken parts of a series that lie in a view.
func (s Series) Within(view landscape.Interval) (parts [][]landscape.Point) {
	from, last := max(view.Min, s.Points[0].Value), min(view.Max, s.Points[len(s.Points)-1].Value)
	at := func(v int64) landscape.Point { return landscape.Point{Value: v, Level: levelAt(s.Points, float64(v))} }
	for _, gap := range append(slices.Clip(s.Gaps), landscape.Interval{Min: last + 1, Max: last + 1}) {
		if to := min(last, gap.Min-1); from <= to {
			part := []landscape.Point{at(from)}
			for _, p := range s.Points {
				if p.Value > from && p.Value < to {
					part = append(part, p)
				}
			}
			parts = append(parts, append(part, at(to)))
		}
		from = max(from, gap.Max+1)
	}
	return parts
}

// Nearest returns the possible value that is closest to another, the earlier of two.
func Nearest(l *landscape.Landscape, v int64) int64 {
	v = max(l.Domain().Min, min(l.Domain().Max, v))
	if l.Possible(v) {
		return v
	}
	gaps := l.Gaps()
	gap := gaps[slices.IndexFunc(gaps, func(gap landscape.Interval) bool { return gap.Max >= v })]
	if v-gap.Min <= gap.Max-v {
		return gap.Min - 1
	}
	return gap.Max + 1
}

// Cheapest returns the value closest to another at which a landscape, with its dips, is as good as lowest.
func Cheapest(l *landscape.Landscape, near int64) int64 {
	_, level := l.Lowest()
	best, distance := near, int64(math.MaxInt64)
	for _, dip := range l.Dips(level + 1e-6*math.Abs(level) + 1e-9) {
		v := max(dip.Min, min(dip.Max, near))
		if d := max(v-near, near-v); d < distance {
			best, distance = v, d
		}
	}
	return best
}

// FocusPriced is Focus for a priced landscape, which has too many dips to show them all. The view holds some
// values, at least one, and the nearest bottom, with room round them. Where there are gaps, it shows one on each side.
func FocusPriced(l *landscape.Landscape, values ...int64) landscape.Interval {
	domain, best := l.Domain(), Cheapest(l, values[0])
	from, to := min(best, slices.Min(values)), max(best, slices.Max(values))
	margin := max((to-from)/2, 4)
	gaps := l.Gaps()
	if len(gaps) == 0 {
		// The time that it takes to get there at the earliest is a scale too.
		margin = max(margin, min(domain.Min, from)/2)
	}
	after, _ := slices.BinarySearchFunc(gaps, to, func(gap landscape.Interval, v int64) int { return int(min(1, max(-1, gap.Min-v))) })
	if near := gaps[max(0, after-2):min(len(gaps), after+2)]; len(near) > 1 {
		margin = max(margin, (near[len(near)-1].Min-near[0].Min)/int64(len(near)-1))
	}
	view := landscape.Interval{Min: max(domain.Min, from-margin), Max: min(domain.Max, to+margin)}
	for _, gap := range gaps { // A gap at an edge would show nothing.
		if gap.Min <= view.Min && view.Min <= gap.Max {
			view.Min = gap.Max + 1
		}
		if gap.Min <= view.Max && view.Max <= gap.Max {
			view.Max = gap.Min - 1
		}
	}
	return landscape.Interval{Min: min(from, view.Min), Max: max(to, view.Max)}
}
