// Package search is the pane that shows what each kind of move has tried and gained.
package search

import (
	"fmt"
	"math"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/theme"
)

// A Pane lists the kinds of move.
type Pane struct {
	// Next is the neighbourhood of the next step, or "" to leave that to the search.
	Next string

	cursor, top int
}

// Down moves the cursor.
func (p *Pane) Down(s *desk.State, rows int) {
	p.cursor = max(min(p.cursor+rows, len(s.Search.Moves)-1), 0)
}

// Click puts the cursor on a line of the pane's inside.
func (p *Pane) Click(s *desk.State, y int) { p.Down(s, p.top+y-1-p.cursor) }

// Chosen returns the move under the cursor, or nil.
func (p *Pane) Chosen(s *desk.State) *solver.MoveRecord {
	if p.cursor >= len(s.Search.Moves) {
		return nil
	}
	return &s.Search.Moves[p.cursor]
}

// Draw draws the pane.
func (p *Pane) Draw(a canvas.Area, s *desk.State, th *theme.Theme, focused bool) {
	moves, shown := s.Search.Moves, max(a.H-3, 1)
	p.top = canvas.Follow(p.top, p.cursor, shown, len(moves))
	title := []string{"Search", "landscapes off", canvas.Extent(p.top, shown, len(moves))}
	var footer []string
	if !s.NoLandscapes {
		title[1] = "landscapes on"
		footer = []string{fmt.Sprintf("holds %.0f%% of jobs in %.0f%% of moves", 100*s.Search.HoldShare, 100*s.Search.HoldChance)}
	}
	inside := a.Frame(th.Frame(focused, title, footer))
	drawLine(inside.Row(0), []string{"move", "tries", "gains", "weight", "gained", ""}, th.Quiet)
	for i, move := range moves[p.top:min(p.top+shown, len(moves))] {
		line, style := inside.Row(1+i), canvas.Style{}
		if focused && p.top+i == p.cursor {
			style = th.Selected
			line.Repeat(0, line.W, 0, " ", style)
			line.Text(0, 0, "▸", style)
		}
		name := move.Name
		if name == p.Next {
			name = "next: " + name
		}
		drawLine(line, []string{
			name, words.Int(move.Tries), words.Int(move.Gains), fmt.Sprintf("%.0f%%", 100*move.Weight),
			words.Number(move.Gained), strings.Repeat("■", int(math.Round(max(min(move.Weight, 1), 0)*barWidth))),
		}, style)
	}
}

const barWidth = 12

// drawLine draws a name, and as many figures as there is room for.
func drawLine(line canvas.Area, cells []string, style canvas.Style) {
	x := max(min(line.W-23, 26), line.W/3)
	line.Text(2, 0, canvas.Cut(cells[0], x-2), style)
	for i, width := range []int{10, 6, 7, 12} {
		if x += width; x <= line.W {
			line.Right(x, 0, cells[1+i], style)
		}
	}
	line.Text(x+2, 0, cells[5], style)
}
