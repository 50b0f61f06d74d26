// Package plot draws charts in the theme's colours.
package plot

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"example.com/swale/internal/chart"
	"example.com/swale/tui/internal/theme"
)

// View draws a chart at its size.
func View(c chart.Chart, th *theme.Theme) string {
	c.ASCII = th.ASCII
	c.Paint = func(ink chart.Ink, text string) string { return styleOf(ink, th).Render(text) }
	return strings.Join(c.Lines(), "\n")
}

func styleOf(ink chart.Ink, th *theme.Theme) lipgloss.Style {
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
