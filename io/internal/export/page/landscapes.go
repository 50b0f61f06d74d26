package page

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/chart"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/export/gantt"
	"example.com/swale/io/internal/export/report"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// The plot of a sketch, within the 300 by 150 that the template gives it.
const (
	plotLeft, plotWidth = 50.0, 240.0
	plotTop, plotHeight = 10.0, 104.0
)

// A sketch is a small chart of one landscape.
type sketch struct {
	Name, Now, Best string
	Curve           string // the points of a polyline
	X, Y            string // of the schedule's value
	High, Low       string
	Ticks           []sketchTick
}

type sketchTick struct {
	X, Label string
	Y        int
}

// A standing is a variable at its value in the schedule.
type standing struct {
	*solver.Variable
	value int64
	gain  float64
}

// sketches draws the variables that stand highest above their lowest points.
func sketches(r *report.Report, schedule plan.Schedule, all *solver.Landscapes) (drawn []sketch, more string) {
	const most = 12
	var standings []standing
	for _, v := range all.Variables {
		if value, present := v.Value(schedule); present && !v.Flat {
			_, lowest := v.Landscape.Lowest()
			standings = append(standings, standing{v, value, v.Landscape.AtWithHoles(value) - lowest})
		}
	}
	slices.SortStableFunc(standings, func(a, b standing) int { return cmp.Compare(b.gain, a.gain) })
	if len(standings) > most {
		more = fmt.Sprintf("These are the %d of %s with most to gain.", most, words.Int(len(standings)))
	}
	for _, s := range standings[:min(len(standings), most)] {
		drawn = append(drawn, s.sketch(r))
	}
	return drawn, more
}

func (s standing) sketch(r *report.Report) sketch {
	l := s.Landscape
	view := chart.Focus([]*landscape.Landscape{l}, s.value)
	view.Max = max(view.Max, view.Min+1)
	points := within(l, view)
	_, low := l.Lowest()
	high := low
	for _, p := range points {
		high = max(high, p.Level)
	}
	x := func(value int64) string {
		return fmt.Sprintf("%.1f", plotLeft+plotWidth*float64(value-view.Min)/float64(view.Max-view.Min))
	}
	y := func(level float64) string {
		return fmt.Sprintf("%.1f", plotTop+plotHeight*(1-(level-low)/cmp.Or(high-low, 1)))
	}
	curve := make([]string, len(points))
	for i, p := range points {
		curve[i] = x(p.Value) + "," + y(p.Level)
	}
	out := sketch{
		Name: s.Name, Curve: strings.Join(curve, " "),
		X: x(s.value), Y: y(l.AtWithHoles(s.value)), High: "+" + brief(high-low), Low: "0",
	}
	out.Now, out.Best = s.captions(r)
	upper, lower := s.ticks(r.Plan, view)
	for row, ticks := range [][]gantt.Tick{upper, lower} {
		for _, tick := range ticks {
			if float64(view.Max-tick.At) >= 0.06*float64(view.Max-view.Min) {
				out.Ticks = append(out.Ticks, sketchTick{x(tick.At), tick.Label, 129 + 13*row})
			}
		}
	}
	return out
}

// brief writes a level in the few letters that fit beside a sketch.
func brief(level float64) string {
	switch {
	case level >= 1e6:
		return fmt.Sprintf("%.1e", level)
	case level >= 100:
		return words.Int(int64(level + 0.5))
	}
	return words.Number(level)
}

// within returns the corners of a landscape that lie in a view, with its two ends.
func within(l *landscape.Landscape, view landscape.Interval) []landscape.Point {
	corners := l.Holes()
	if corners == nil {
		corners = l.Points()
	}
	from, to := max(view.Min, l.Domain().Min), min(view.Max, l.Domain().Max)
	points := []landscape.Point{{Value: from, Level: l.AtWithHoles(from)}}
	for _, p := range corners {
		if p.Value > from && p.Value < to {
			points = append(points, p)
		}
	}
	return append(points, landscape.Point{Value: to, Level: l.AtWithHoles(to)})
}

func (s standing) isInstant() bool {
	return s.Kind == solver.StartVariable || s.Kind == solver.EndVariable || s.Kind == solver.MakespanVariable
}

func (s standing) isLength() bool {
	return s.Kind == solver.LengthVariable || s.Kind == solver.LagVariable
}

func (s standing) ticks(p *plan.Plan, view landscape.Interval) (upper, lower []gantt.Tick) {
	switch {
	case s.isLength():
		return gantt.Lengths(p, view.Min, view.Max, 4), nil
	case !s.isInstant():
		return gantt.Numbers(view.Min, view.Max, 5), nil
	}
	days, hours := gantt.Instants(p, view.Min, view.Max, plotWidth)
	if len(hours) == 0 {
		return days, nil
	}
	return hours, days
}

func (s standing) captions(r *report.Report) (now, best string) {
	write, note := words.Int[int64], ""
	switch {
	case s.isInstant():
		write = r.Clock.Instant
	case s.isLength():
		write = r.Clock.Length
	case s.Kind == solver.PresenceVariable:
		write = chart.Presences().Label
	}
	if !s.Exact {
		note = " (estimated)"
	}
	if bottom, _ := s.Landscape.Lowest(); words.Number(s.gain) != "0" && s.gain > 1e-9 {
		return "+" + words.Number(s.gain) + " at " + write(s.value), "best at " + write(min(max(s.value, bottom.Min), bottom.Max)) + note
	}
	return write(s.value), "as good as it can be" + note
}
