package chart

import (
	"cmp"
	"slices"

	"example.com/swale/landscape"
)

// A domain this narrow is shown whole: it fits, and may be one of modes or amounts.
const fewValues = 100

// Focus returns a view of what matters in some landscapes: where they are lowest
// and where they level off, and some given values, with room round them. A domain
// often reaches far beyond, and showing it all would squeeze that into one column.
func Focus(landscapes []*landscape.Landscape, values ...int64) landscape.Interval {
	if len(landscapes) == 0 {
		return landscape.Interval{}
	}
	whole, given := landscapes[0].Domain(), len(values)
	values = slices.Clone(values)
	for _, l := range landscapes {
		whole = landscape.Interval{Min: min(whole.Min, l.Domain().Min), Max: max(whole.Max, l.Domain().Max)}
		values = append(values, landmarks(l, given > 0)...)
	}
	if len(landscapes) == 1 && given > 0 {
		// The no-worse window is shown whole, unless a flat side takes it far away.
		window, span := landscapes[0].NoWorse(values[0]), slices.Max(values)-slices.Min(values)
		for _, end := range []int64{window.Min, window.Max} {
			if max(end-values[0], values[0]-end)/12 <= span {
				values = append(values, end)
			}
		}
	}
	if len(values) == 0 {
		return whole
	}
	from, to := slices.Min(values), slices.Max(values)
	if whole = (landscape.Interval{Min: min(whole.Min, from), Max: max(whole.Max, to)}); whole.Max-whole.Min <= fewValues {
		return whole
	}
	margin := (to - from) / 3
	if before := from - max(whole.Min, 0); given == 0 || margin == 0 {
		// With no schedule to give a scale, the time that it takes to get there is one.
		margin = max(margin, before)
	} else {
		margin = max(margin, before/16)
	}
	if margin <= 0 {
		if margin = max(from, -from); margin == 0 || given == 0 {
			return whole
		}
	}
	margin = max(margin, 4)
	return landscape.Interval{Min: from - min(margin, from-whole.Min), Max: to + min(margin, whole.Max-to)}
}

// landmarks returns the ends of a landscape's lowest dips, and where it stops rising.
func landmarks(l *landscape.Landscape, scheduled bool) (values []int64) {
	// A curve of prices has a dip on every day, up to the horizon.
	const mostDips = 6
	bottom, _ := l.Lowest()
	points := Curve("", l).Points
	var found []landscape.Point
	last := len(points) - 1
	for k, p := range points {
		before, after := points[max(0, k-1)].Level, points[min(last, k+1)].Level
		dip := p.Level <= min(before, after) && p.Level < max(before, after)
		levelsOff := k == last-1 && p.Level == after && p.Level > before
		// A cost that falls all the way is lowest at the horizon, which says nothing of the schedule.
		atHorizon := scheduled && k == last && p.Value == bottom.Min && p.Value-points[0].Value > fewValues
		if (dip || levelsOff) && !atHorizon {
			found = append(found, p)
		}
	}
	if len(found) > mostDips || len(l.Gaps()) > 0 {
		slices.SortStableFunc(found, func(a, b landscape.Point) int { return cmp.Compare(a.Level, b.Level) })
		found = found[:min(len(found), 2)]
	}
	for _, p := range found {
		values = append(values, p.Value)
	}
	return values
}
