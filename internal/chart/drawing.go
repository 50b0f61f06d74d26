package chart

import (
	"math"
	"strings"

	"example.com/swale/internal/ruler"
	"example.com/swale/landscape"
)

func (c Chart) windowName() string {
	if c.Held {
		return "held"
	}
	return "no worse"
}

// A drawing is a chart on its way onto a grid.
type drawing struct {
	Chart
	frame
	grid grid
	*glyphs
}

// A spot is a cell of the grid.
type spot struct{ x, y int }

func (d drawing) spotOf(p landscape.Point) spot {
	return spot{d.left + d.columnOf(p.Value), max(0, d.rows-1-d.rowOf(p.Level))}
}

// folds marks each gap that is folded away.
func (d drawing) folds() {
	for _, span := range d.ruler.Within(ruler.Span{To: math.MaxInt64}) {
		if from := d.ruler.Cells(float64(span.From)); d.ruler.Cells(float64(span.To)) > from {
			for y := range d.rows {
				d.grid.write(d.left+int(math.Ceil(from)), y, d.fold, Ink{Role: AxisRole})
			}
		}
	}
}

// values draws the axis below, with the no-worse window on it.
func (d drawing) values() {
	if d.footer == 0 {
		return
	}
	ink := Ink{Role: AxisRole}
	if d.footer == 2 {
		d.grid.write(d.left-1, d.rows, d.corner+strings.Repeat(d.base, d.columns), ink)
	}
	from, bar := d.windowBar()
	for _, t := range d.Axis.ticks(&d.frame) {
		switch {
		case d.footer == 2:
			d.grid.write(d.left+t.column, d.rows, d.baseTick, ink)
		case bar != "" && t.from <= from+widthOf(bar) && t.from+widthOf(t.label) >= from:
			continue
		}
		d.grid.write(t.from, d.rows+d.footer-1, d.plain(t.label), ink)
	}
	d.grid.write(from, d.rows, bar, Ink{Role: WindowRole})
}

// windowBar is open at an end that lies outside the view.
func (d drawing) windowBar() (from int, bar string) {
	w := d.Window
	if w == nil || max(w.Min, d.view.Min) > min(w.Max, d.view.Max) {
		return 0, ""
	}
	from, to := d.columnOf(w.Min), d.columnOf(w.Max)
	cells := strings.Split(strings.Repeat(d.window[1], to-from+1), "")
	if name := " " + d.windowName() + " "; len(cells) >= len(name)+4 {
		copy(cells[(len(cells)-len(name))/2:], strings.Split(name, ""))
	}
	if from < to && d.shows(w.Min) {
		cells[0] = d.window[0]
	}
	if from < to && d.shows(w.Max) {
		cells[to-from] = d.window[2]
	}
	return d.left + from, strings.Join(cells, "")
}

func (d drawing) cursor() {
	if d.Cursor == nil || !d.shows(*d.Cursor) {
		return
	}
	x, ink := d.left+d.columnOf(*d.Cursor), Ink{Role: CursorRole}
	for y := range d.rows {
		d.grid.write(x, y, d.glyphs.cursor, ink)
	}
	if d.footer == 2 {
		d.grid.write(x, d.rows, d.cursorFoot, ink)
	}
}

func (d drawing) dots() {
	for _, dots := range d.Dots {
		for _, p := range dots.Points {
			if d.shows(p.Value) {
				d.point(p, d.glyphs.dots[dots.Kind], Ink{Role: WhatIfRole + Role(dots.Kind)})
			}
		}
	}
}

// marks draws current values last, since they matter most.
func (d drawing) marks() {
	for _, kind := range []MarkKind{Lowest, Current} {
		for _, mark := range d.Marks {
			if mark.Kind == kind {
				d.point(mark.Point, d.glyphs.marks[kind], Ink{CurrentRole + Role(kind), mark.Series})
			}
		}
	}
}

func (d drawing) point(p landscape.Point, glyph string, ink Ink) {
	switch {
	case !finite(p):
		return
	case p.Value < d.view.Min:
		glyph = d.leftOf
	case p.Value > d.view.Max:
		glyph = d.rightOf
	case d.rowOf(p.Level) == d.rows:
		glyph = d.above
	}
	at := d.spotOf(p)
	d.grid.write(at.x, at.y, glyph, ink)
}

// plain keeps an ASCII chart so, whatever the names in it.
func (c Chart) plain(text string) string {
	if !c.ASCII {
		return text
	}
	return strings.Map(func(r rune) rune {
		if r > '~' {
			return '?'
		}
		return r
	}, text)
}
