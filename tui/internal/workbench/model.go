// Package workbench joins the session, the panes and the commands into one screen. It only routes.
package workbench

import (
	"context"
	"image"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/solver"
	"example.com/swale/solver/advice"
	"example.com/swale/tui/internal/action/advise"
	"example.com/swale/tui/internal/action/change"
	"example.com/swale/tui/internal/action/file"
	"example.com/swale/tui/internal/action/find"
	"example.com/swale/tui/internal/action/nearest"
	"example.com/swale/tui/internal/action/pin"
	"example.com/swale/tui/internal/action/relax"
	"example.com/swale/tui/internal/action/step"
	"example.com/swale/tui/internal/action/why"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/cost"
	"example.com/swale/tui/internal/draft"
	"example.com/swale/tui/internal/gantt"
	"example.com/swale/tui/internal/jobs"
	"example.com/swale/tui/internal/landscapes"
	"example.com/swale/tui/internal/layout"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/report"
	"example.com/swale/tui/internal/search"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/source"
	"example.com/swale/tui/internal/terminal"
	"example.com/swale/tui/internal/theme"
)

// Settings are what the workbench starts with.
type Settings struct {
	Source source.Source // with no File, the picker opens
	Solver solver.Options
	Theme  *theme.Theme
	Frame  time.Duration // between two looks at a run
	Steady float64
	Drafts *draft.Store
	// Lazy finds prices and what-if curves only while the landscape pane is in use.
	Lazy bool
	// Rounds, if set, ends the search for advice in place of the clock.
	Rounds int
}

// A Model is the whole screen. It implements tea.Model.
type Model struct {
	Files *file.Controller

	session  *session.Session
	panes    *layout.Model
	commands command.Table
	keyboard keyboard
	size     image.Point
	nearest  nearest.Watch
	lazy     bool
	asked    []tea.Cmd // of Bubble Tea, once this update is done
}

// New returns a workbench whose errands end with a context.
func New(ctx context.Context, settings Settings) *Model {
	s := session.New(ctx, settings.Theme, settings.Frame)
	chart, table, curves := gantt.New(s), jobs.New(s), landscapes.New(s, settings.Lazy)
	moves, reports := search.New(s), report.New(s)
	adviser := &advise.Adviser{Options: advice.Options{Seed: settings.Solver.Seed, Workers: settings.Solver.Workers, Rounds: settings.Rounds}}
	m := &Model{session: s, lazy: settings.Lazy, Files: file.New(s, settings.Source, settings.Solver, settings.Drafts)}
	m.panes = layout.New(s, map[pane.ID]pane.Model{
		pane.Gantt: chart, pane.Jobs: table, pane.Landscape: curves, pane.Cost: cost.New(s), pane.Search: moves, pane.Report: reports,
	}, layout.Wishes{Gantt: chart.Heights, Report: reports.Height})
	m.commands = slices.Concat(
		moves.Commands(), step.Stepper{Neighbourhood: moves.Neighbourhood, Engrossed: m.panes.Enlarged}.Commands(),
		curves.Commands(), pin.Commands(chart.Cell), relax.Commands(chart.InSight), why.Commands(),
		adviser.Commands(), nearest.Commands(),
		change.Commands(settings.Steady), find.Commands(), chart.Commands(), table.Commands(), viewCommands(m.panes),
		movingCommands(m.panes), m.Files.Commands(), generalCommands(&m.commands))
	return m
}

type repliesMsg struct{}

// Init implements tea.Model.
func (m *Model) Init() tea.Cmd { return m.listen }

func (m *Model) listen() tea.Msg {
	<-m.session.Runner.Arrived()
	return repliesMsg{}
}

// Update implements tea.Model.
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.size = image.Pt(msg.Width, msg.Height)
	case tea.KeyMsg:
		m.receive(msg)
	case escapeMsg:
		m.pressAll(m.keyboard.decoder.Flush())
	case tea.MouseMsg:
		m.mouse(msg)
	case repliesMsg:
		m.takeReplies()
	case session.Resume:
		msg()
	case terminal.Notice:
		m.session.Warn(string(msg))
	}
	m.settle()
	m.replay()
	asked := m.asked
	m.asked = nil
	return m, tea.Batch(asked...)
}

func (m *Model) takeReplies() {
	replies, _ := m.session.Runner.Take()
	for _, reply := range replies {
		reply()
		m.deliver()
	}
	m.asked = append(m.asked, m.listen)
}

// deliver gives out what has been sent through the session, with the panes in their places for each message.
func (m *Model) deliver() {
	m.arrange()
	for sent := m.session.Sent(); len(sent) > 0; sent = append(sent[1:], m.session.Sent()...) {
		switch msg := sent[0].(type) {
		case tea.Cmd:
			m.asked = append(m.asked, msg)
		case session.Invoke:
			m.commands.Do(m.session, m.commands.Named(string(msg)))
		default:
			m.panes.Update(msg)
			m.Files.Update(msg)
		}
		m.arrange()
	}
}

func (m *Model) settle() {
	m.deliver()
	m.nearest.Follow(m.session)
	m.session.Send(session.Settled{})
	m.deliver()
	if !m.lazy || m.panes.InUse() == pane.Landscape {
		m.session.Pricing.Follow()
	}
}
