package workbench

import (
	"context"
	"image"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/desk"
)

// A drag is the mouse held down on the Gantt: on a bar it moves the task, and elsewhere the view.
type drag struct {
	onBar  bool
	column int
	by     plan.Time
}

func (m *Model) mouse(event tea.MouseMsg) {
	at := image.Pt(event.X, event.Y)
	switch {
	case tea.MouseEvent(event).IsWheel():
		m.wheel(event, at)
	case event.Action == tea.MouseActionPress && event.Button == tea.MouseButtonLeft:
		m.click(at)
	case m.drag == nil:
	case event.Action == tea.MouseActionMotion:
		m.pull(at.X)
	case event.Action == tea.MouseActionRelease:
		m.drop()
	}
}

// paneAt returns the pane under a point of the screen, and the point within its frame.
func (m *Model) paneAt(at image.Point) (pane, image.Point) {
	for p, r := range m.areas.of {
		if at.In(r) {
			return pane(p), at.Sub(r.Min).Sub(image.Pt(1, 1))
		}
	}
	return anyPane, at
}

func (m *Model) click(at image.Point) {
	if m.dialog != nil {
		m.answered(m.dialog.Click(at))
		return
	}
	p, at := m.paneAt(at)
	if p == anyPane {
		return
	}
	m.focus, m.message.shown = p, false
	switch p {
	case ganttPane:
		selection, onBar := m.gantt.At(m.scene(), at)
		if m.drag = (&drag{onBar: onBar, column: at.X + 1}); onBar || m.gantt.OnNames(at) {
			m.selection = selection
		}
	case jobsPane:
		if selection, ok := m.table.At(at.Y); ok {
			m.choose(selection)
		}
	case pricePane:
		m.price.Click(at.X)
	case searchPane:
		m.search.Click(m.state, at.Y)
	default:
	}
}

func (m *Model) pull(column int) {
	cells := column - m.drag.column
	if m.drag.onBar {
		m.drag.by = plan.Time(math.Round(float64(cells) * m.gantt.Cell()))
		return
	}
	m.gantt.Slide(m.scene(), -cells)
	m.drag.column = column
}

func (m *Model) drop() {
	by, selection := m.drag.by, m.selection
	if m.drag = nil; by != 0 {
		m.order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Nudge(ctx, selection, by) })
	}
}

func (m *Model) wheel(event tea.MouseMsg, at image.Point) {
	by, key := 1, tea.KeyDown
	if event.Button == tea.MouseButtonWheelUp || event.Button == tea.MouseButtonWheelLeft {
		by, key = -1, tea.KeyUp
	}
	sideways := event.Shift || event.Button == tea.MouseButtonWheelLeft || event.Button == tea.MouseButtonWheelRight
	switch p, _ := m.paneAt(at); {
	case m.dialog != nil:
		m.dialog.Key(tea.KeyMsg{Type: key})
	case p == ganttPane && event.Ctrl:
		m.gantt.Zoom(m.scene(), math.Pow(1.25, float64(by)))
	case p == ganttPane && (sideways || !m.gantt.Scrolls(m.scene())):
		m.gantt.Pan(m.scene(), float64(by)/10)
	case p == ganttPane:
		m.gantt.Scroll(by)
	case p != anyPane:
		m.focus = p
		m.down(by)
	}
}
