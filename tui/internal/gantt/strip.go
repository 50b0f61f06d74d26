package gantt

import (
	"cmp"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"example.com/swale/tui/internal/text"
)

// A strip is one line of the chart, cell by cell. Bars, closed time and rules are drawn over each other, which
// Lip Gloss's blocks cannot be. It styles the runs of cells at the end. Writing beyond a strip does nothing.
type strip []cell

type cell struct {
	glyph   string // "" is blank
	covered bool   // by the wide glyph to its left
	style   *lipgloss.Style
}

func (a strip) write(x int, words string, style *lipgloss.Style) {
	for glyph, width := range text.Glyphs(words) {
		if x >= 0 && x+width <= len(a) {
			for k := range width {
				a.erase(x + k)
			}
			for k := range width {
				a[x+k] = cell{covered: true, style: style}
			}
			a[x] = cell{glyph: glyph, style: style}
		}
		x += width
	}
}

// erase blanks the whole of the glyph that is in a cell.
func (a strip) erase(x int) {
	for a[x].covered {
		x--
	}
	a[x].glyph = ""
	for x++; x < len(a) && a[x].covered; x++ {
		a[x].covered = false
	}
}

func (a strip) writeBefore(end int, words string, style *lipgloss.Style) {
	a.write(end-text.Width(words), words, style)
}

// fill draws a narrow glyph in the columns from x up to end.
func (a strip) fill(x, end int, glyph string, style *lipgloss.Style) {
	for x = max(x, 0); x < min(end, len(a)); x++ {
		a.erase(x)
		a[x] = cell{glyph: glyph, style: style}
	}
}

// blank reports whether nothing is drawn in the columns from x up to end.
func (a strip) blank(x, end int) bool {
	return x >= 0 && end <= len(a) && !slices.ContainsFunc(a[x:max(x, end)], func(c cell) bool { return c != cell{} })
}

func (a strip) shows(x int, glyph string) bool { return x >= 0 && x < len(a) && a[x].glyph == glyph }

func (a strip) String() string {
	var line, run strings.Builder
	for x, c := range a {
		if !c.covered {
			run.WriteString(cmp.Or(c.glyph, " "))
		}
		switch {
		case x+1 < len(a) && a[x+1].style == c.style:
			continue
		case c.style == nil:
			line.WriteString(run.String())
		default:
			line.WriteString(c.style.Render(run.String()))
		}
		run.Reset()
	}
	return line.String()
}
