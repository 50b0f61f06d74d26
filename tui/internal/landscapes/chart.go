package landscapes

import (
	"cmp"
	"slices"

	"example.com/swale/internal/chart"
	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/solver"
)

// level reads a landscape in the form that is drawn.
func (p *picture) level(q *Quantity, value int64) float64 {
	if q.Variable != nil {
		return q.Variable.Landscape.AtWithHoles(value)
	}
	return p.sense() * p.survey.Board.Objective
}

func (p *picture) chart() chart.Chart {
	q, drawn := p.Quantity(), p.drawn()
	c := chart.Chart{Width: p.width, Height: p.height, View: p.view, Cursor: p.cursor, Axis: p.axis(q)}
	for i := range drawn {
		p.addCurve(&c, &drawn[i])
	}
	if q.Variable != nil {
		p.addForms(&c, q)
	}
	if points := p.whatIfPoints(q); len(points) > 0 {
		c.Dots = append(c.Dots, chart.Dots{Kind: chart.WhatIf, Points: points})
		c.Top = p.ceiling(q)
	}
	c.Legend = p.Details || len(c.Series) > 1
	return c
}

// ceiling keeps a few dear what-if points from pressing the landscape flat.
func (p *picture) ceiling(q *Quantity) *float64 {
	if q.Variable == nil || p.Details || len(p.survey.Beside) > 0 {
		return nil
	}
	_, low := q.Variable.Landscape.Lowest()
	top := low + 3*(max(p.level(q, p.view.Min), p.level(q, p.view.Max), p.level(q, q.Value))-low)
	points := p.whatIfPoints(q)
	slices.SortFunc(points, func(a, b landscape.Point) int { return cmp.Compare(a.Level, b.Level) })
	if top <= low {
		return nil
	}
	top = max(top, points[len(points)*2/3].Level)
	return &top
}

func (p *picture) addCurve(c *chart.Chart, q *Quantity) {
	series := chart.Series{Name: words.Safe(q.Name)}
	if q.Variable == nil {
		level := p.level(q, q.Value)
		series.Name, series.Points = "cost now", []landscape.Point{{Value: p.view.Min, Level: level}, {Value: p.view.Max, Level: level}}
	} else if series.Points = q.Variable.Landscape.Holes(); series.Points == nil {
		series.Points = q.Variable.Landscape.Points()
	}
	if q.Present {
		point := landscape.Point{Value: q.Value, Level: p.level(q, q.Value)}
		c.Marks = append(c.Marks, chart.Mark{Kind: chart.Current, Point: point, Series: len(c.Series)})
	}
	c.Series = append(c.Series, series)
}

func (p *picture) addForms(c *chart.Chart, q *Quantity) {
	l := q.Variable.Landscape
	if bottom, level := l.Lowest(); !q.Variable.Flat {
		if nearest := max(min(q.Value, bottom.Max), bottom.Min); nearest != q.Value || !q.Present {
			lowest := chart.Mark{Kind: chart.Lowest, Point: landscape.Point{Value: nearest, Level: level}}
			c.Marks = slices.Insert(c.Marks, 0, lowest)
		}
	}
	if q.Present {
		c.Window = new(l.NoWorse(q.Value))
	}
	if p.Steps {
		c.Series = append(c.Series, chart.Series{Name: "step form", Points: l.StepPoints()})
	}
	if p.Details {
		c.Dots = append(c.Dots, chart.Samples(l))
		if l.Holes() != nil {
			c.Series = append(c.Series, chart.Series{Name: "without holes", Points: l.Points()})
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
