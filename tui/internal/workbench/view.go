package workbench

import (
	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/cost"
	"example.com/swale/tui/internal/report"
)

// View implements tea.Model.
func (m *Model) View() string {
	screen := canvas.New(m.width, m.height, m.settings.Theme.ASCII)
	m.drawHeader(screen.Area(m.areas.header))
	for p, r := range m.areas.of {
		if !r.Empty() {
			m.drawPane(screen.Area(r), pane(p))
		}
	}
	m.drawProgress(screen.Area(m.areas.progress))
	m.drawMessage(screen.Area(m.areas.message))
	if m.dialog != nil {
		over := m.areas.body.Union(m.areas.message)
		m.dialog.Draw(screen.Area(over), m.settings.Theme)
	}
	m.drawHints(screen.Area(m.areas.hints))
	return screen.String()
}

func (m *Model) drawPane(a canvas.Area, p pane) {
	th, focused := m.settings.Theme, p == m.focus && m.dialog == nil
	switch p {
	case ganttPane:
		if m.state.Board.Schedule == nil {
			m.noSchedule().Draw(a, th, focused)
		} else {
			m.gantt.Draw(a, m.scene(), th, focused)
		}
	case jobsPane:
		var marked board.Set
		if m.table.Listing != nil && m.table.Board.Index == m.state.Board.Index {
			marked = m.state.Marked
		}
		m.table.Draw(a, m.selection, marked, th, focused)
	case pricePane:
		m.price.Draw(a, m.state.LastStep, th, focused)
	case costPane:
		cost.Draw(a, m.state, th, focused)
	case searchPane:
		m.search.Draw(a, m.state, th, focused)
	default:
		m.report.Draw(a, th, focused)
	}
}

// noSchedule stands in for the Gantt, and says what is in the way.
func (m *Model) noSchedule() *report.Pane {
	if m.state.Status != solver.Infeasible || m.state.Conflict == nil {
		lines := []string{"None has been found so far, though one may exist. Space starts and pauses the search."}
		if len(m.state.Hardest) > 0 {
			lines = append(append(lines, "", report.Heading+"Hardest to place"), indented(m.state.Hardest)...)
		}
		return report.New("No schedule yet", lines)
	}
	lines := append([]string{report.Heading + "These rules cannot all hold:"}, indented(m.state.Conflict.Rules)...)
	advice := "Press e to edit the plan, or c to try a change."
	if len(m.state.Conflict.Pins) > 0 {
		advice = "Press p to lift the pins among them, e to edit the plan, or c to try a change."
	}
	return report.New("No schedule is possible", append(lines, "", advice))
}

func indented(lines []string) []string {
	var all []string
	for _, line := range lines {
		all = append(all, "  "+line)
	}
	return all
}
