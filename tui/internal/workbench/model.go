// Package workbench joins the desk, the panes and the keys into one screen.
//
// All of it runs on the screen's goroutine, and costs only what is in sight.
// Anything that grows with the plan is an errand: an order for the desk, or a
// reading of a state that the desk has handed over.
package workbench

import (
	"context"
	"os/exec"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/draft"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/gantt"
	"example.com/swale/tui/internal/jobs"
	"example.com/swale/tui/internal/keys"
	"example.com/swale/tui/internal/price"
	"example.com/swale/tui/internal/report"
	"example.com/swale/tui/internal/search"
	"example.com/swale/tui/internal/source"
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
	// LazyWhatIf computes the what-if curve only while the landscape pane is in use.
	LazyWhatIf bool
}

// A Model is the whole screen. It implements tea.Model.
type Model struct {
	settings Settings
	runner   *errand.Runner
	orders   *errand.Queue
	keeper   *keeper
	decoder  keys.Decoder
	commands []tea.Cmd // for Bubble Tea, once this update is done

	width, height int
	dialog        dialog.Dialog
	picker        *dialog.List    // the last one shown
	unasked       []dialog.Dialog // wait for the open one to close
	message       message
	typedAhead    []tea.KeyMsg // while a plan is being opened
	failure       error        // of the file first asked for
	opening       bool
	interrupted   bool // ctrl+c was the last key

	session
}

// A session is what belongs to one open plan. Its zero value is no plan.
type session struct {
	desk  *desk.Desk // only for orders
	state *desk.State
	run   *run // nil while paused

	selection board.Selection
	focus     pane
	enlarged  bool
	comparing bool
	beside    []string // jobs kept on the landscape chart
	lit       spotlight
	drag      *drag

	areas  layout
	gantt  gantt.Chart
	table  jobs.Table
	query  jobs.Query
	price  price.Pane
	search search.Pane
	report *report.Pane
	topic  topic

	following *following
}

// A spotlight is what stands out on the Gantt of one board.
type spotlight struct {
	on                    *board.Board
	relaxed, moved, chain board.Set
}

// New returns a workbench whose errands end with a context.
func New(ctx context.Context, settings Settings) *Model {
	m := &Model{settings: settings, runner: errand.NewRunner(ctx), keeper: &keeper{drafts: settings.Drafts}}
	m.orders = errand.NewQueue(m.runner)
	if settings.Source.File == "" {
		m.pick(".", "")
	} else {
		m.open(settings.Source, settings.Solver.Start)
	}
	return m
}

// Redraw asks whoever paints the model to measure the screen again, and paint all of it.
type Redraw struct{}

// Lend asks whoever paints the model to give the terminal to a program, and then to send what Back returns.
type Lend struct {
	To   *exec.Cmd
	Back func(error) tea.Msg
}

type (
	repliesMsg struct{}
	escapeMsg  struct{}
	// A doMsg brings the rest of an action back from Bubble Tea.
	doMsg func()
)

// Init implements tea.Model.
func (m *Model) Init() tea.Cmd { return m.listen }

func (m *Model) listen() tea.Msg {
	<-m.runner.Arrived()
	return repliesMsg{}
}

// Update implements tea.Model.
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case tea.KeyMsg:
		m.receive(msg)
	case escapeMsg:
		m.pressAll(m.decoder.Flush())
	case tea.MouseMsg:
		m.mouse(msg)
	case repliesMsg:
		m.takeReplies()
		m.ask(m.listen)
	case doMsg:
		msg()
	}
	m.arrange()
	m.follow()
	commands := m.commands
	m.commands = nil
	return m, tea.Batch(commands...)
}

func (m *Model) ask(command tea.Cmd) { m.commands = append(m.commands, command) }

func (m *Model) request(msg tea.Msg) { m.ask(func() tea.Msg { return msg }) }

func (m *Model) takeReplies() {
	replies, _ := m.runner.Take()
	for _, reply := range replies {
		reply()
	}
}

// scene returns what the Gantt shows.
func (m *Model) scene() gantt.Scene {
	s := gantt.Scene{Board: m.state.Board, Selection: m.selection, Relaxed: m.state.Marked, Baseline: m.baseline()}
	if m.lit.on == s.Board {
		if s.Moved, s.Chain = m.lit.moved, m.lit.chain; m.lit.relaxed != nil {
			s.Relaxed = m.lit.relaxed
		}
	}
	if m.drag != nil {
		s.Drag = m.drag.by
	}
	return s
}

// baseline returns the board being compared with, or nil.
func (m *Model) baseline() *board.Board {
	if m.comparing {
		return m.state.Baseline
	}
	return nil
}
