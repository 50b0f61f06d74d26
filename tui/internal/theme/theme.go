// Package theme holds every style of the screen. Its colours read on light and
// dark backgrounds alike, so that the terminal need never be asked which it has.
package theme

import (
	"io"
	"runtime"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"example.com/swale/internal/chart"
)

// A Theme is the styles that panes draw with.
type Theme struct {
	ASCII, Coloured bool

	Plain, Quiet, Strong     lipgloss.Style
	Accent, Key              lipgloss.Style
	Good, Bad, Warning, Load lipgloss.Style
	Selected                 lipgloss.Style // a row or a bar
	Dimmed                   lipgloss.Style // a bar that is beside the point just now
	Blocking                 lipgloss.Style // a bar that holds the selected job back
	bars, paused, lines      []lipgloss.Style
	shades, shadeSigns       [Shades]lipgloss.Style
	frame, frameInUse        lipgloss.Style
}

// New returns the theme for the settings. Where they leave it open, the environment decides.
func New(glyphs, colours string, getenv func(string) string) *Theme {
	// The profile is never left to Lip Gloss: under NO_COLOR it would also drop bold and reverse video.
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI256)
	plain := renderer.NewStyle()
	bold, one := plain.Bold(true), []lipgloss.Style{plain}
	t := &Theme{
		ASCII: chart.ASCIIOnly(glyphs, getenv),
		Plain: plain, Quiet: plain, Good: plain, Bad: plain, Warning: plain, Load: plain, Dimmed: plain,
		Strong: bold, Accent: bold, Blocking: bold, Selected: bold.Reverse(true),
		shades: [...]lipgloss.Style{plain, plain, plain}, shadeSigns: [...]lipgloss.Style{plain, plain, plain},
		bars: one, paused: one, lines: one,
	}
	if colours != "256" && colours != "16" && colours != "none" {
		colours = depth(getenv)
	}
	switch colours {
	case "256":
		t.paint(palette{
			quiet: 244, load: 67, accent: 32, good: 34, bad: 167, warning: 172, ink: 16, dimmed: 245, blocking: 210,
			bars:  []int{110, 150, 180, 182, 116, 222, 146, 108, 216, 153, 187, 175},
			lines: []int{32, 172, 133, 36, 167, 100}, shades: [...]int{228, 214, 203},
		})
	case "16":
		t.paint(palette{
			quiet: 8, load: 12, accent: 6, good: 2, bad: 1, warning: 5, ink: 0, dimmed: 7, blocking: 9,
			bars: []int{6, 2, 3, 13, 14, 10, 11}, lines: []int{6, 5, 2, 1}, shades: [...]int{3, 13, 9},
		})
		// Some palettes draw bright black in the background's colour.
		t.Quiet = plain.Faint(true)
	}
	t.Key = t.Accent.Bold(true)
	t.frame = plain.Border(lipgloss.RoundedBorder(), false, true).BorderForeground(t.Quiet.GetForeground())
	// Heavy lines tell the pane in use without the help of colour.
	t.frameInUse = plain.Border(lipgloss.ThickBorder(), false, true).BorderForeground(t.Accent.GetForeground())
	return t
}

type palette struct {
	shades                                                         [Shades]int
	quiet, load, accent, good, bad, warning, ink, dimmed, blocking int
	bars, lines                                                    []int
}

func (t *Theme) paint(p palette) {
	colour := func(n int) lipgloss.Color { return lipgloss.Color(strconv.Itoa(n)) }
	text := func(n int) lipgloss.Style { return t.Plain.Foreground(colour(n)) }
	bar := func(n int) lipgloss.Style { return text(p.ink).Background(colour(n)) }
	t.Coloured = true
	t.Quiet, t.Accent, t.Good, t.Bad, t.Warning = text(p.quiet), text(p.accent), text(p.good), text(p.bad), text(p.warning)
	t.Load, t.Dimmed, t.Blocking = text(p.load), bar(p.dimmed), bar(p.blocking)
	t.bars, t.paused, t.lines = nil, nil, nil
	for _, n := range p.bars {
		t.bars, t.paused = append(t.bars, bar(n)), append(t.paused, text(n))
	}
	for i, n := range p.shades {
		t.shades[i], t.shadeSigns[i] = bar(n), text(n)
	}
	for _, n := range p.lines {
		t.lines = append(t.lines, text(n))
	}
}

// Bar returns the style of a job's bars, and that of the closed time in which one stands still.
func (t *Theme) Bar(job int) (worked, paused *lipgloss.Style) {
	n := max(job, 0) % len(t.bars)
	return &t.bars[n], &t.paused[n]
}

// Shades is how many grades of price the Gantt shows.
const Shades = 3

// Shade returns the style of a bar at a grade of price, and that of the sign for an idle resource.
func (t *Theme) Shade(grade int) (busy, idle *lipgloss.Style) {
	return &t.shades[grade], &t.shadeSigns[grade]
}

// Line returns the style of a chart's nth curve.
func (t *Theme) Line(n int) lipgloss.Style { return t.lines[n%len(t.lines)] }

func depth(getenv func(string) string) string {
	switch term := getenv("TERM"); {
	case getenv("NO_COLOR") != "" || strings.HasPrefix(term, "vt"):
		return "none"
	case getenv("COLORTERM") != "" || runtime.GOOS == "windows" || strings.Contains(term, "256") ||
		strings.Contains(term, "direct") || strings.Contains(term, "kitty") || term == "alacritty":
		return "256"
	default:
		return "16"
	}
}
