package landscapes

import (
	"cmp"
	"slices"

	"example.com/swale/internal/chart"
	"example.com/swale/landscape"
	"example.com/swale/solver"
)

// relative reports whether levels are drawn as the change from the schedule. Their floors differ, and so they share a scale.
func (p *picture) relative(q *Quantity) bool { return q.Present && !p.Details }

// level reads one of a quantity's landscapes as it is drawn.
func (p *picture) level(q *Quantity, l *landscape.Landscape, value int64) float64 {
	level := l.AtWithHoles(chart.Nearest(l, value))
	if p.relative(q) {
		level -= l.AtWithHoles(chart.Nearest(l, q.Value))
	}
	return level
}

func (p *picture) series(name string, q *Quantity, l *landscape.Landscape) chart.Series {
	if p.relative(q) {
		return chart.Change(name, l, q.Value)
	}
	return chart.Curve(name, l)
}

func (p *picture) chart() chart.Chart {
	q, drawn := p.Quantity(), p.drawn()
	c := chart.Chart{Width: p.width, Height: p.height, View: p.view, Cursor: p.cursor, Axis: p.axis(q), Legend: p.Details || len(drawn) > 1}
	for i := range drawn {
		p.addCurve(&c, &drawn[i])
	}
	if q.Priced != nil && q.Variable != nil && len(drawn) == 1 {
		own := p.series("own cost", q, q.Variable.Landscape)
		own.Faint, c.Series[0].Name = true, "priced"
		c.Series = append(c.Series, own)
	}
	if q.first() != nil {
		p.addForms(&c, q)
	}
	if points := p.whatIfPoints(q); len(points) > 0 {
		c.Dots = append(c.Dots, chart.Dots{Kind: chart.WhatIf, Points: points})
	}
	if p.relative(q) && len(drawn) == 1 {
		c.Top = p.ceiling(q)
	}
	return c
}

// wholePlan returns the level of a real schedule's objective.
func (p *picture) wholePlan(q *Quantity, objective float64) float64 {
	if p.relative(q) {
		objective -= p.survey.Board.Objective
	}
	return p.sense() * objective
}

func (p *picture) whatIfPoints(q *Quantity) (points []landscape.Point) {
	for _, found := range p.curve() {
		if found.Schedule != nil {
			points = append(points, landscape.Point{Value: found.End, Level: p.wholePlan(q, found.Objective)})
		}
	}
	return points
}

// ceiling keeps a steep side and dear schedules from pressing the rest flat.
func (p *picture) ceiling(q *Quantity) *float64 {
	l := q.first()
	if l == nil {
		return nil
	}
	const samples = 24
	c, levels := chart.Chart{Width: samples, Height: 1, View: p.view, Series: []chart.Series{{Gaps: l.Gaps()}}}, make([]float64, samples)
	for column := range levels {
		levels[column] = p.level(q, l, c.ValueAt(column))
	}
	slices.Sort(levels)
	top, gain := max(levels[samples*5/6], 1.2*p.level(q, l, q.ownBest()), 0), 0.0
	if q.Variable != nil {
		gain = -p.level(q, q.Variable.Landscape, q.ownBest())
	}
	top = max(top, min(levels[samples-1], gain))
	if points := p.whatIfPoints(q); len(points) > 0 {
		slices.SortFunc(points, func(a, b landscape.Point) int { return cmp.Compare(a.Level, b.Level) })
		top = max(top, min(points[len(points)*2/3].Level, 2*(top+gain)))
	}
	if top <= 0 {
		return nil
	}
	return &top
}

func (p *picture) addCurve(c *chart.Chart, q *Quantity) {
	now := landscape.Point{Value: q.Value, Level: p.wholePlan(q, p.survey.Board.Objective)}
	series := chart.Series{Name: "cost now", Points: []landscape.Point{{Value: p.view.Min, Level: now.Level}, {Value: p.view.Max, Level: now.Level}}}
	if l := q.first(); l != nil {
		series, now.Level = p.series(q.Name, q, l), p.level(q, l, q.Value)
	}
	if q.Present {
		c.Marks = append(c.Marks, chart.Mark{Kind: chart.Current, Point: now, Series: len(c.Series)})
	}
	c.Series = append(c.Series, series)
}

func (p *picture) addForms(c *chart.Chart, q *Quantity) {
	l := q.first()
	if best := chart.Cheapest(l, q.Value); !cmp.Or(q.Priced, q.Variable).Flat && (best != q.Value || !q.Present) {
		c.Marks = slices.Insert(c.Marks, 0, chart.Mark{Kind: chart.Lowest, Point: landscape.Point{Value: best, Level: p.level(q, l, best)}})
	}
	// A priced curve has ridges within its no-worse window, so that is left to the details.
	if q.Present && (q.Priced == nil || p.Details) {
		c.Window = new(l.NoWorse(q.Value))
	}
	if at := slices.IndexFunc(p.held, func(h solver.Hold) bool { return h.Variable == q.Name }); at >= 0 {
		c.Window, c.Held = new(landscape.Interval(p.held[at].Window)), true
	}
	if q.Variable == nil {
		return
	}
	plain := q.Variable.Landscape
	if p.Steps {
		steps, lowered := plain.StepPoints(), plain.AtWithHoles(q.Value)-p.level(q, plain, q.Value)
		for k := range steps {
			steps[k].Level -= lowered
		}
		c.Series, c.Legend = append(c.Series, chart.Series{Name: "step form", Points: steps}), true
	}
	if p.Details {
		c.Dots = append(c.Dots, chart.Samples(plain))
		if plain.Holes() != nil {
			c.Series = append(c.Series, chart.Series{Name: "without holes", Points: plain.Points()})
		}
	}
}

func (p *picture) axis(q *Quantity) chart.Axis {
	switch {
	case q.isInstant():
		return chart.Instants(p.survey.Board.Plan)
	case q.isLength():
		return chart.Lengths(p.survey.Board.Plan)
	case q.Kind == solver.PresenceVariable:
		return chart.Presences()
	default:
		return chart.Axis{}
	}
}
