// Package report is the pane for anything longer than a message: reasons, notes, errors and help.
package report

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/viewport"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// A Model scrolls through the session's report. It implements pane.Model.
type Model struct {
	session  *session.Session
	place    pane.Place
	viewport viewport.Model

	// What the viewport holds:
	report *session.Report
	lines  []string
}

// New returns the pane.
func New(s *session.Session) *Model { return &Model{session: s} }

// Typeset wraps a report's lines to a width, with a margin.
func Typeset(lines []string, width int, th *theme.Theme) string {
	var set []string
	for _, line := range lines {
		line, heading := strings.CutPrefix(line, session.Heading)
		for _, part := range text.Wrap(line, width-2) {
			if heading {
				part = th.Strong.Render(part)
			}
			set = append(set, " "+part)
		}
	}
	return strings.Join(set, "\n")
}

func (m *Model) typeset(lines []string) string {
	if m.report.Table {
		lines = slices.Clone(lines)
		for i, line := range lines {
			row, _ := strings.CutPrefix(line, session.Heading)
			lines[i] = strings.TrimSuffix(line, row) + text.Cut(row, m.viewport.Width-2)
		}
	}
	return Typeset(lines, m.viewport.Width, m.session.Theme)
}

// Height returns the lines that the pane would like at a width, with its frame.
func (m *Model) Height(width int) int {
	r, width := m.session.Report, max(width-theme.Borders, 0)
	if r != m.report {
		m.viewport = viewport.Model{}
	}
	if r != m.report || width != m.viewport.Width || !slices.Equal(r.Lines, m.lines) {
		m.report, m.lines, m.viewport.Width = r, r.Lines, width
		m.viewport.SetContent(m.typeset(r.Lines))
	}
	return m.viewport.TotalLineCount() + theme.Borders
}

// Update implements pane.Model.
func (m *Model) Update(msg tea.Msg) bool {
	switch msg := msg.(type) {
	case pane.Place:
		m.place = msg
		if msg.Shown() {
			m.Height(msg.Width)
			_, m.viewport.Height = msg.Inside()
			m.scroll(0)
			m.followCursor()
		}
	case session.Settled:
		if r := m.session.Report; r != nil && r.Follow != nil {
			r.Follow()
		}
	case pane.Down:
		m.scroll(int(msg))
	case tea.MouseMsg:
		m.scroll(pane.Wheel(msg))
	default:
		return false
	}
	return true
}

func (m *Model) followCursor() {
	if at := m.report.Cursor; at > 0 && at <= len(m.lines) {
		linesOf := func(lines []string) int { return lipgloss.Height(m.typeset(lines)) }
		last := linesOf(m.lines[:at]) - 1
		top := pane.Follow(m.viewport.YOffset, last, m.viewport.Height, m.viewport.TotalLineCount())
		m.viewport.SetYOffset(min(top, max(last-linesOf(m.lines[at-1:at]), 0))) // with the line before it
	}
}

func (m *Model) scroll(lines int) { m.viewport.SetYOffset(m.viewport.YOffset + lines) }

// View implements pane.Model.
func (m *Model) View() string {
	extent := pane.Extent(m.viewport.YOffset, m.viewport.Height, m.viewport.TotalLineCount())
	return m.session.Theme.Framed(m.place.Frame([]string{m.report.Title}, []string{extent}), m.viewport.View())
}
