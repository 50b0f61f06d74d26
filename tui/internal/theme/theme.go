// Package theme chooses colours that read on light and dark backgrounds alike,
// so that the terminal need never be asked which it has.
package theme

import (
	"runtime"
	"strings"

	"example.com/swale/internal/chart"
	"example.com/swale/tui/internal/canvas"
)

// A Theme is the styles that panes draw with.
type Theme struct {
	ASCII bool

	Quiet, Strong, Accent, Good, Bad, Warning canvas.Style
	Load                                      canvas.Style
	Selected                                  canvas.Style // a row or a bar
	Dimmed                                    canvas.Style // a bar that is beside the point just now
	Blocking                                  canvas.Style // a bar that holds the selected job back

	bars, lines []canvas.Style
}

// New returns the theme for the settings. Where they leave it open, the environment decides.
func New(glyphs, colours string, getenv func(string) string) *Theme {
	t := &Theme{
		ASCII:    chart.ASCIIOnly(glyphs, getenv),
		Strong:   canvas.Style{Bold: true},
		Accent:   canvas.Style{Bold: true},
		Selected: canvas.Style{Bold: true, Reverse: true},
		Blocking: canvas.Style{Bold: true},
		bars:     []canvas.Style{{}},
		lines:    []canvas.Style{{}},
	}
	if colours != "256" && colours != "16" && colours != "none" {
		colours = depth(getenv)
	}
	switch colours {
	case "256":
		t.paint(palette{
			quiet: 244, load: 67, accent: 32, good: 34, bad: 167, warning: 172, ink: 16, dimmed: 245, blocking: 210,
			bars:  []uint8{110, 150, 180, 182, 116, 222, 146, 108, 216, 153, 187, 175},
			lines: []uint8{32, 172, 133, 36, 167, 100},
		})
	case "16":
		t.paint(palette{
			quiet: 8, load: 12, accent: 6, good: 2, bad: 1, warning: 5, ink: 0, dimmed: 7, blocking: 9,
			bars: []uint8{6, 2, 3, 13, 14, 10, 11}, lines: []uint8{6, 5, 2, 1},
		})
		// Some palettes draw bright black in the background's colour.
		t.Quiet = canvas.Style{Faint: true}
	}
	return t
}

type palette struct {
	quiet, load, accent, good, bad, warning, ink, dimmed, blocking uint8
	bars, lines                                                    []uint8
}

func (t *Theme) paint(p palette) {
	text := func(n uint8) canvas.Style { return canvas.Style{Fore: canvas.Palette(n)} }
	bar := func(n uint8) canvas.Style { return canvas.Style{Fore: canvas.Palette(p.ink), Back: canvas.Palette(n)} }
	t.Quiet, t.Accent, t.Good, t.Bad, t.Warning = text(p.quiet), text(p.accent), text(p.good), text(p.bad), text(p.warning)
	t.Load, t.Dimmed, t.Blocking = text(p.load), bar(p.dimmed), bar(p.blocking)
	t.bars, t.lines = nil, nil
	for _, n := range p.bars {
		t.bars = append(t.bars, bar(n))
	}
	for _, n := range p.lines {
		t.lines = append(t.lines, text(n))
	}
}

// Bar returns the style of a job's bars.
func (t *Theme) Bar(job int) canvas.Style { return t.bars[max(job, 0)%len(t.bars)] }

// Line returns the style of a chart's nth curve.
func (t *Theme) Line(n int) canvas.Style { return t.lines[n%len(t.lines)] }

// Frame returns a pane's border.
func (t *Theme) Frame(focused bool, title, footer []string) canvas.Frame {
	if focused {
		return canvas.Frame{Title: title, Footer: footer, Heavy: true, Line: t.Accent, Words: t.Accent.Strong()}
	}
	return canvas.Frame{Title: title, Footer: footer, Line: t.Quiet, Words: t.Strong}
}

func depth(getenv func(string) string) string {
	switch term := getenv("TERM"); {
	case getenv("NO_COLOR") != "" || term == "dumb" || strings.HasPrefix(term, "vt"):
		return "none"
	case getenv("COLORTERM") != "" || runtime.GOOS == "windows" || strings.Contains(term, "256") ||
		strings.Contains(term, "direct") || strings.Contains(term, "kitty") || term == "alacritty":
		return "256"
	default:
		return "16"
	}
}
