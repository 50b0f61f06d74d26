package gantt

import (
	"context"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/pane"
)

// A drag is the mouse held down: on a bar it moves the task, and elsewhere the view.
type drag struct {
	onBar  bool
	column int
	by     plan.Time
}

func (m *Model) mouse(event tea.MouseMsg) {
	switch {
	case pane.Wheel(event) != 0:
		m.wheel(event)
	case pane.Pressed(event):
		selection, onBar := m.chart.at(m.scene(), event.X, event.Y)
		m.drag = &drag{onBar: onBar && m.scene().Board == m.session.State.Board, column: event.X}
		if onBar || event.X < m.chart.names {
			m.session.Selection = selection
		}
	case m.drag == nil:
	case event.Action == tea.MouseActionMotion:
		m.pull(event.X)
	case event.Action == tea.MouseActionRelease:
		m.drop()
	}
}

func (m *Model) pull(column int) {
	c, s, cells := &m.chart, m.scene(), column-m.drag.column
	task := s.Task(s.Selection)
	if !m.drag.onBar || !s.Runs(task) {
		c.slide(s, -cells)
		m.drag.column = column
		return
	}
	start := float64(s.Schedule[task].Start)
	m.drag.by = plan.Time(math.Round(c.ruler.Time(c.ruler.Cells(start)+float64(cells)) - start))
}

func (m *Model) drop() {
	by, selection := m.drag.by, m.session.Selection
	m.drag = nil
	if by != 0 {
		m.session.Order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Nudge(ctx, selection, by) })
	}
}

func (m *Model) wheel(event tea.MouseMsg) {
	c, s, by := &m.chart, m.scene(), pane.Wheel(event)
	switch {
	case event.Ctrl:
		c.zoom(s, math.Pow(1.25, float64(by)))
	case event.Shift || event.Button == tea.MouseButtonWheelLeft || event.Button == tea.MouseButtonWheelRight || !c.scrolls(s):
		c.slide(s, by*max(c.width/10, 1))
	default:
		c.top = max(c.top+by, 0)
	}
}
