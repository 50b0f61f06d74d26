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
	Curves          []string // the points of a polyline for each unbroken part
	Own             string   // those of the plain landscape, beside a priced one
	X, Y            string   // of the schedule's value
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
func sketches(r *report.Report, schedule plan.Schedule, all *solver.Landscapes, prices *solver.Prices) (drawn []sketch, more string) {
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
		drawn = append(drawn, s.sketch(r, prices))
	}
	return drawn, more
}

func (s standing) sketch(r *report.Report, prices *solver.Prices) sketch {
	if prices != nil && s.isInstant() {
		if priced := prices.Of(s.Variable); priced.Priced {
			return s.pricedSketch(r, prices, priced)
		}
	}
	l := s.Landscape
	bottom, _ := l.Lowest()
	view := chart.Focus([]*landscape.Landscape{l}, s.value)
	out := s.draw(r, view, s.gain, chart.Change("", l, bottom.Min))
	out.Now, out.Best = s.captions(r)
	return out
}

// pricedSketch shows both curves as the change from the schedule.
func (s standing) pricedSketch(r *report.Report, prices *solver.Prices, priced *solver.Variable) sketch {
	l := priced.Landscape
	ownBest := chart.Nearest(l, chart.Cheapest(s.Landscape, s.value))
	out := s.draw(r, chart.FocusPriced(l, s.value, ownBest), 0, chart.Change("", l, s.value), chart.Change("", s.Landscape, s.value))
	out.Now, out.Best = s.captions(r)
	if ownBest != s.value {
		out.Best = prices.TellShift(priced, s.value, ownBest)
	}
	return out
}

// draw plots a curve, perhaps its own cost beside it, and the schedule's value at a level.
func (s standing) draw(r *report.Report, view landscape.Interval, level float64, series ...chart.Series) sketch {
	view.Max = max(view.Max, view.Min+1)
	low, high := min(0, level), level
	parts := make([][][]landscape.Point, len(series))
	for i := range series {
		parts[i] = series[i].Within(view)
		for _, p := range slices.Concat(parts[i]...) {
			low, high = min(low, p.Level), max(high, p.Level)
		}
	}
	x := func(value int64) string {
		return fmt.Sprintf("%.1f", plotLeft+plotWidth*float64(value-view.Min)/float64(view.Max-view.Min))
	}
	y := func(level float64) string {
		return fmt.Sprintf("%.1f", plotTop+plotHeight*(1-(level-low)/cmp.Or(high-low, 1)))
	}
	polyline := func(points []landscape.Point) string {
		curve := make([]string, len(points))
		for i, p := range points {
			curve[i] = x(p.Value) + "," + y(p.Level)
		}
		return strings.Join(slices.Compact(curve), " ")
	}
	out := sketch{Name: s.Name, X: x(s.value), Y: y(level), High: "+" + brief(high), Low: "0"}
	if brief(-low) != "0" {
		out.Low = "−" + brief(-low)
	}
	for _, part := range parts[0] {
		out.Curves = append(out.Curves, polyline(part))
	}
	if len(parts) > 1 {
		out.Own = polyline(slices.Concat(parts[1]...))
	}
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
