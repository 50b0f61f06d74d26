// Package search runs the search, and is the pane that shows what each kind of move has tried and gained.
package search

import (
	"fmt"
	"math"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// A Model lists the kinds of move. It implements pane.Model.
type Model struct {
	session *session.Session
	place   pane.Place
	next    string // the neighbourhood of the next step, or "" to leave that to the search

	cursor, top int
}

// New returns the pane.
func New(s *session.Session) *Model { return &Model{session: s} }

const headHeight = 1

func (m *Model) moves() []solver.MoveRecord { return m.session.State.Search.Moves }

func (m *Model) shown() int { return max(m.place.Height-theme.Borders-headHeight, 1) }

// Update implements pane.Model.
func (m *Model) Update(msg tea.Msg) bool {
	switch msg := msg.(type) {
	case session.Opened:
		m.next, m.cursor = "", 0
	case pane.Place:
		m.place = msg
	case pane.Down:
		m.cursor += int(msg)
	case tea.MouseMsg:
		m.cursor += pane.Wheel(msg)
		if pane.Pressed(msg) {
			m.cursor = m.top + msg.Y - headHeight
		}
	default:
		return false
	}
	m.cursor = max(min(m.cursor, len(m.moves())-1), 0)
	m.top = pane.Follow(m.top, m.cursor, m.shown(), len(m.moves()))
	return true
}

// chosen returns the move under the cursor, or nil.
func (m *Model) chosen() *solver.MoveRecord {
	if m.cursor >= len(m.moves()) {
		return nil
	}
	return &m.moves()[m.cursor]
}

// View implements pane.Model.
func (m *Model) View() string {
	const barWidth = 12
	s, th, moves := m.session.State, m.session.Theme, m.moves()
	title := []string{"Search", "landscapes off", pane.Extent(m.top, m.shown(), len(moves))}
	var footer []string
	if !s.NoLandscapes {
		title[1] = "landscapes on"
		footer = []string{fmt.Sprintf("holds %.0f%% of jobs in %.0f%% of moves", 100*s.Search.HoldShare, 100*s.Search.HoldChance)}
	}
	lines := []string{th.Quiet.Render(m.line("  move", "", "tries", "gains", "weight", "gained"))}
	for i, move := range moves[m.top:min(m.top+m.shown(), len(moves))] {
		cursor, name, style := "  ", move.Name, th.Plain
		if m.place.InUse && m.top+i == m.cursor {
			cursor, style = "▸ ", th.Selected
		}
		if name == m.next {
			name = "next: " + name
		}
		bar := strings.Repeat("■", int(math.Round(max(min(move.Weight, 1), 0)*barWidth)))
		lines = append(lines, style.Render(m.line(cursor+name, bar,
			words.Int(move.Tries), words.Int(move.Gains), fmt.Sprintf("%.0f%%", 100*move.Weight), words.Number(move.Gained))))
	}
	return th.Framed(m.place.Frame(title, footer), strings.Join(lines, "\n"))
}

// line has a name, and as many figures as there is room for.
func (m *Model) line(name, bar string, figures ...string) string {
	width, _ := m.place.Inside()
	line := text.Left(name, max(min(width-23, 26), width/3))
	for i, column := range []int{10, 6, 7, 12} {
		if text.Width(line)+column > width {
			return text.Left(line, width)
		}
		line += text.Right(figures[i], column)
	}
	return text.Left(text.Head(line+"  "+bar, width), width)
}
