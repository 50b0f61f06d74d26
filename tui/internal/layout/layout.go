// Package layout shares the screen among the panes, and knows which of them has the keys.
package layout

import (
	"image"
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/theme"
)

// A Model holds the panes, and routes messages to them.
type Model struct {
	session *session.Session
	panes   map[pane.ID]pane.Model
	wishes  Wishes

	inUse    pane.ID
	enlarged bool
	report   *session.Report // as last seen
	before   pane.ID         // had the keys when that was opened
	held     pane.ID         // has the mouse until its button comes up

	body image.Rectangle
	rows [][]placed
}

// Wishes give the lines that the panes of varying height would like.
type Wishes struct {
	Gantt  func() (compact, roomy int)
	Report func(width int) int
}

// tabOrder has every pane but the report, which joins the Gantt while it is open.
var tabOrder = []pane.ID{pane.Gantt, pane.Landscape, pane.Jobs, pane.Cost, pane.Search}

// New returns a layout with the Gantt in use.
func New(s *session.Session, panes map[pane.ID]pane.Model, wishes Wishes) *Model {
	return &Model{session: s, panes: panes, wishes: wishes, inUse: pane.Gantt}
}

// InUse returns the pane that has the keys.
func (m *Model) InUse() pane.ID { return m.inUse }

// Enlarged reports whether the user has given that pane the whole screen.
func (m *Model) Enlarged() bool { return m.enlarged }

// alive returns the panes that have something to show. Only the report does without a plan.
func (m *Model) alive() []pane.ID {
	if m.session.State == nil {
		return []pane.ID{pane.Report}
	}
	return append(slices.Clip(tabOrder), pane.Report)
}

// Update takes a message of the session, and passes it on to every pane.
func (m *Model) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case session.Opened:
		m.before, m.enlarged = pane.Gantt, false
		if m.inUse != pane.Report {
			m.inUse = pane.Gantt
		}
	case pane.Use:
		m.use(pane.ID(msg))
	case pane.Enlarge:
		m.enlarged = bool(msg)
	}
	for _, id := range m.alive() {
		m.panes[id].Update(msg)
	}
}

// use gives a pane the keys, closing a report that hides it.
func (m *Model) use(id pane.ID) {
	if r := m.session.Report; r != nil && (id != pane.Gantt && id != m.beside(m.body) || r.Whole) {
		m.session.CloseReport()
	}
	m.inUse = id
}

// Tell gives a message to one pane, and reports whether it had a use for it.
func (m *Model) Tell(id pane.ID, msg tea.Msg) bool {
	return slices.Contains(m.alive(), id) && m.panes[id].Update(msg)
}

// Move gives a key's message to the pane in use, or else to the Gantt.
func (m *Model) Move(msg tea.Msg) {
	if !m.Tell(m.inUse, msg) {
		m.Tell(pane.Gantt, msg)
	}
}

// Turn moves the keys to another pane.
func (m *Model) Turn(by int) {
	order := tabOrder
	switch r := m.session.Report; {
	case r == nil:
	case r.Whole:
		return
	case m.beside(m.body) != "":
		order = []pane.ID{pane.Gantt, pane.Report, r.Beside}
	case r.Beside != "" && m.inUse == pane.Report && by > 0:
		m.use(r.Beside) // There is no room for both.
		return
	default:
		order = []pane.ID{pane.Gantt, pane.Report}
	}
	m.inUse = order[(slices.Index(order, m.inUse)+by+len(order))%len(order)]
}

// Page returns the rows that the pane in use shows at once.
func (m *Model) Page() int { return max(m.areaOf(m.inUse).Dy()-theme.Borders-1, 1) }

// Mouse gives an event to the pane under it, or to the one in which the button went down.
func (m *Model) Mouse(event tea.MouseMsg) {
	id := m.held
	if pane.Pressed(event) || pane.Wheel(event) != 0 {
		id = m.paneAt(image.Pt(event.X, event.Y))
	}
	if id == "" {
		return
	}
	switch {
	case pane.Pressed(event):
		m.inUse, m.held, m.session.Message.Shown = id, id, false
	case event.Action == tea.MouseActionRelease:
		m.held = ""
	case pane.Wheel(event) != 0 && id != pane.Gantt:
		m.inUse = id
	}
	corner := m.areaOf(id).Min
	event.X, event.Y = event.X-corner.X-1, event.Y-corner.Y-1
	m.Tell(id, event)
}

// View fills the body.
func (m *Model) View() string {
	var rows []string
	for _, row := range m.rows {
		var views []string
		for _, p := range row {
			views = append(views, m.panes[p.id].View())
		}
		rows = append(rows, lipgloss.JoinHorizontal(lipgloss.Top, views...))
	}
	if len(rows) == 0 {
		return m.session.Theme.Box(m.body.Dx(), m.body.Dy(), "")
	}
	return lipgloss.JoinVertical(lipgloss.Left, rows...)
}
