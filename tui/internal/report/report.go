// Package report is the pane for anything longer than a message: reasons, notes, errors and help.
package report

import (
	"strings"

	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

// Heading begins a line that is drawn in bold. The mark itself is not drawn.
const Heading = "\f"

// A Pane is a titled text that scrolls.
type Pane struct {
	Title string

	text       string
	lines      []string // wrapped to width
	headings   map[int]bool
	width, top int
}

// New returns a report of some lines.
func New(title string, lines []string) *Pane {
	return &Pane{Title: title, text: strings.Join(lines, "\n")}
}

// Rewrite replaces the text, and keeps the place in it.
func (p *Pane) Rewrite(lines []string) { p.text, p.lines = strings.Join(lines, "\n"), nil }

// Scroll moves the text.
func (p *Pane) Scroll(lines int) { p.top = max(p.top+lines, 0) }

// Height returns the lines that the pane would like at a width, with its frame.
func (p *Pane) Height(width int) int {
	if width != p.width || p.lines == nil {
		p.width, p.lines, p.headings = width, nil, map[int]bool{}
		for line := range strings.SplitSeq(p.text, "\n") {
			line, heading := strings.CutPrefix(line, Heading)
			for _, part := range canvas.Wrap(line, width-4) {
				p.headings[len(p.lines)] = heading
				p.lines = append(p.lines, part)
			}
		}
	}
	return len(p.lines) + 2
}

// Draw draws the pane.
func (p *Pane) Draw(a canvas.Area, th *theme.Theme, focused bool) {
	total, shown := p.Height(a.W)-2, max(a.H-2, 1)
	p.top = canvas.Follow(p.top, -1, shown, total)
	inside := a.Frame(th.Frame(focused, []string{p.Title}, []string{canvas.Extent(p.top, shown, total)}))
	for y := range min(shown, total-p.top) {
		style := canvas.Style{}
		if p.headings[p.top+y] {
			style = th.Strong
		}
		inside.Text(1, y, p.lines[p.top+y], style)
	}
}
