// Package gantt is the pane that draws a schedule along time, by resource or by job.
package gantt

import (
	"context"
	"image"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/action/nearest"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/report"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/theme"
)

// A Model is the pane. It implements pane.Model.
type Model struct {
	session *session.Session
	place   pane.Place
	inside  image.Point // as it last was in sight, since commands reach a hidden chart too
	chart   chart
	drag    *drag

	shaded bool
	shades *shades
	shader errand.Latest
	prices *solver.Prices // that the shader was last given
}

// New returns the pane.
func New(s *session.Session) *Model { return &Model{session: s, inside: image.Pt(78, 10)} }

func (m *Model) scene() scene {
	from := m.session
	s := scene{Board: from.State.Shown(), Selection: from.Selection, Relaxed: from.State.Marked, Baseline: from.Baseline()}
	if from.Lit.Past {
		s = scene{Board: from.Lit.On, Selection: from.Selection, Past: true}
	}
	if from.Lit.On == s.Board {
		if from.Lit.Was != nil {
			s.Baseline, s.OnlyMoved = from.Lit.Was, true
		}
		s.Moved, s.Chain = from.Lit.Moved, from.Lit.Chain
		if from.Lit.Relaxed != nil {
			s.Relaxed = from.Lit.Relaxed
		}
	}
	if from.State.Nearest != nil {
		s.Breached = from.State.Nearest.Breached
	}
	if m.shaded {
		s.Shades = m.shades
	}
	if m.drag != nil {
		s.Drag = m.drag.by
	}
	return s
}

// Heights returns the lines that would show every row: close together, and with a line between them.
func (m *Model) Heights() (compact, roomy int) {
	s := m.scene()
	if s.Schedule == nil {
		return math.MaxInt32, math.MaxInt32
	}
	return m.chart.height(s, false) + theme.Borders, m.chart.height(s, true) + theme.Borders
}

// Cell returns the time that one cell holds.
func (m *Model) Cell() float64 { return m.chart.ruler.Scale }

// InSight returns the time shown.
func (m *Model) InSight() plan.Span { return m.chart.inSight() }

// Update implements pane.Model.
func (m *Model) Update(msg tea.Msg) bool {
	switch msg := msg.(type) {
	case session.Opened:
		m.chart, m.drag, m.shaded, m.shades = chart{unfolded: m.chart.unfolded}, nil, false, nil
		m.shader.Cancel()
		m.arrange()
	case session.Settled:
		m.shade()
	case pane.Place:
		m.place = msg
		m.arrange()
	case pane.Back:
		dragging := m.drag != nil
		m.drag = nil
		return dragging
	default:
		if m.session.State.Shown().Schedule != nil {
			m.navigate(msg)
		}
	}
	return true
}

// shade keeps the old shades until there are new prices, so that a pin does not make them flicker.
func (m *Model) shade() {
	state := m.session.State
	if !m.shaded || state.Prices == nil || state.Prices == m.prices || m.shader.Busy() {
		return
	}
	m.prices = state.Prices
	m.shader.Start(m.session.Runner, func(_ context.Context, post func(errand.Reply)) {
		shades := shadesOf(state.Prices, state.Board.Plan)
		post(func() { m.shades = shades })
	})
}

func (m *Model) arrange() {
	if m.place.Shown() {
		m.inside = image.Pt(m.place.Inside())
	}
	m.chart.arrange(m.scene(), m.inside.X, m.inside.Y)
}

func (m *Model) navigate(msg tea.Msg) {
	c, s := &m.chart, m.scene()
	switch msg := msg.(type) {
	case pane.Down:
		m.choose(c.down(s, int(msg)))
	case pane.Along:
		m.choose(c.along(s, int(msg)))
	case pane.Pan:
		c.slide(s, int(msg)*max(c.width/3, 1))
	case pane.Zoom:
		c.zoom(s, float64(msg))
	case pane.Fit:
		c.fit(s)
		c.chosen = true
	case tea.MouseMsg:
		m.mouse(msg)
	case session.Reveal:
		c.lead(s)
		c.reveal(s)
	case session.RevealResource:
		m.revealResource(string(msg))
	case session.RevealTime:
		c.goTo(plan.Time(msg))
	case session.RevealSpan:
		c.show(plan.Span(msg))
	case session.RevealTasks:
		c.visit(s, msg)
	}
}

func (m *Model) choose(selection board.Selection) {
	m.session.Selection = selection
	m.chart.reveal(m.scene())
}

func (m *Model) revealResource(id string) {
	if lane := m.session.State.Shown().Lane(id); lane >= 0 { // The plan may have been reloaded meanwhile.
		m.chart.byJob = false
		if !m.chart.lists(m.scene(), lane) {
			m.chart.byGroup = !m.chart.byGroup
		}
		m.arrange()
		m.choose(m.chart.enter(m.scene(), lane))
	}
}

// View implements pane.Model.
func (m *Model) View() string {
	if m.session.State.Shown().Schedule == nil {
		title, lines := nearest.Obstacles(m.session.State)
		width, _ := m.place.Inside()
		return m.session.Theme.Framed(m.place.Frame([]string{title}, nil), report.Typeset(lines, width, m.session.Theme))
	}
	return m.chart.view(m.scene(), m.place, m.session.Theme)
}
