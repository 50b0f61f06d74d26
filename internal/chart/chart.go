// Package chart draws landscapes on a terminal, at an exact width and height. asciigraph draws
// the curves and their upright axis. It has no marks, dates or cursor, so those are added to its picture.
package chart

import (
	"math"
	"slices"

	"example.com/swale/landscape"
)

// A Chart is one or many curves over a variable. Only Width, Height and Series are needed.
type Chart struct {
	Width, Height int // in cells, with axes and legend
	Series        []Series
	// View is the values that it shows. The zero value shows all: see Focus for a better choice.
	View landscape.Interval
	// Top, when above the lowest level shown, cuts off what is higher.
	Top    *float64
	Axis   Axis // the zero value writes plain numbers
	Marks  []Mark
	Dots   []Dots
	Window *landscape.Interval // the no-worse window, shown on the axis
	Held   bool                // the window is one that a move held the variable in
	Cursor *int64
	Legend bool
	ASCII  bool
	// Paint colours a run of text, and must keep its width. Nil leaves it plain.
	Paint func(ink Ink, text string) string
}

// A Series is points by rising value, joined by straight lines. For the step
// form of a landscape, give its StepPoints. Points that are not finite are left out.
type Series struct {
	Name   string
	Points []landscape.Point
	// Gaps are values, in order, at which the line is broken. Where only one series has any, the wide ones are folded away.
	Gaps []landscape.Interval
	// Faint draws it dashed and with no letter, as something to compare the others with.
	Faint bool
}

// Curve returns a landscape with all its dips, and broken where its variable cannot be.
func Curve(name string, l *landscape.Landscape) Series {
	points := l.Holes()
	if points == nil {
		points = l.Points()
	}
	points = slices.DeleteFunc(slices.Clone(points), func(p landscape.Point) bool { return !l.Possible(p.Value) })
	return Series{Name: name, Points: points, Gaps: l.Gaps()}
}

// A Mark singles out a point. One outside the view becomes an arrow at the edge.
type Mark struct {
	Kind   MarkKind
	Point  landscape.Point
	Series int // whose ink it takes
}

// A MarkKind says what a mark stands for.
type MarkKind uint8

// The kinds of mark.
const (
	Current MarkKind = iota // the value in a schedule
	Lowest
)

// Dots are scattered points drawn over the curves.
type Dots struct {
	Kind   DotKind
	Points []landscape.Point
}

// A DotKind says what dots stand for.
type DotKind uint8

// The kinds of dot.
const (
	WhatIf DotKind = iota // real schedules
	Sample                // the bounds that sampled cuts gave
)

// An Ink says what a run of text is, so that the caller can colour it.
type Ink struct {
	Role   Role
	Series int // of a curve or a mark
}

// A Role is a part of the chart.
type Role uint8

// The parts of a chart. Text is never passed to Paint.
const (
	TextRole Role = iota
	AxisRole
	CurveRole
	CurrentRole
	LowestRole
	WhatIfRole
	SampleRole
	WindowRole
	CursorRole
	FaintRole
)

// Lines draws the chart: Height lines, each exactly Width cells wide.
func (c Chart) Lines() []string {
	f := c.frame()
	g := newGrid(c.Width, c.Height-len(f.legend))
	if f.columns > 0 && f.rows > 0 {
		d := drawing{c, f, g, glyphsFor(c.ASCII)}
		d.values()
		d.folds()
		d.cursor()
		d.curves()
		d.tags()
		d.dots()
		d.marks()
	}
	lines := g.lines(c.paint)
	for _, entries := range f.legend {
		lines = append(lines, c.legendLine(entries))
	}
	return lines
}

func (c Chart) paint(ink Ink, text string) string {
	if c.Paint == nil || ink.Role == TextRole {
		return text
	}
	return c.Paint(ink, text)
}

// ValueAt returns the value drawn in a column, counted from the chart's left edge, or else in the nearest.
func (c Chart) ValueAt(column int) int64 {
	f := c.frame()
	return f.valueAt(column - f.left)
}

// ColumnOf returns the column, counted from the chart's left edge, where a value is drawn, or else the nearest.
func (c Chart) ColumnOf(value int64) int {
	f := c.frame()
	return f.left + f.columnOf(value)
}

// Move returns the value some columns to the right of another, or to the left
// when negative. It moves by at least one, unless it is at the edge of the view.
func (c Chart) Move(value int64, columns int) int64 {
	f := c.frame()
	moved := f.valueAt(f.columnOf(value) + columns)
	switch {
	case columns > 0:
		moved = max(moved, value+1)
	case columns < 0:
		moved = min(moved, value-1)
	}
	return max(f.view.Min, min(f.view.Max, moved))
}

// Samples returns the bounds that a landscape's sampled cuts gave, as dots.
func Samples(l *landscape.Landscape) Dots {
	dots := Dots{Kind: Sample}
	for _, cut := range l.Cuts() {
		if b := cut.Bounds; b.Min <= b.Max {
			// A bound that is still the domain's says nothing of the level there.
			if b.Min > l.Domain().Min {
				dots.Points = append(dots.Points, landscape.Point{Value: b.Min, Level: cut.Z})
			}
			if b.Max < l.Domain().Max {
				dots.Points = append(dots.Points, landscape.Point{Value: b.Max, Level: cut.Z})
			}
		}
	}
	return dots
}

func finite(p landscape.Point) bool { return math.Abs(p.Level) <= math.MaxFloat64/4 }
