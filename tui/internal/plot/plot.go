// Package plot puts charts on the canvas, in the theme's colours.
package plot

import (
	"strings"

	"example.com/swale/internal/chart"
	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

// Draw fills an area with a chart.
func Draw(a canvas.Area, c chart.Chart, th *theme.Theme) {
	// Painted runs come back between separators, in the order of their styles.
	const separator = "\x1e"
	var styles []canvas.Style
	c.Width, c.Height, c.ASCII = a.W, a.H, th.ASCII
	c.Paint = func(ink chart.Ink, text string) string {
		styles = append(styles, styleOf(ink, th))
		return separator + text + separator
	}
	for y, line := range c.Lines() {
		x := 0
		for i, run := range strings.Split(line, separator) {
			var style canvas.Style
			if i%2 == 1 {
				style, styles = styles[0], styles[1:]
			}
			x = a.Text(x, y, run, style)
		}
	}
}

func styleOf(ink chart.Ink, th *theme.Theme) canvas.Style {
	switch ink.Role {
	case chart.CurveRole:
		return th.Line(ink.Series)
	case chart.CurrentRole, chart.CursorRole:
		return th.Strong
	case chart.LowestRole, chart.WindowRole:
		return th.Good
	case chart.WhatIfRole:
		return th.Warning
	default:
		return th.Quiet
	}
}
