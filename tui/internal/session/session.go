// Package session is what the panes and the commands share: the open plan as it was last seen,
// the selection, and the ways to give the desk work and to tell the user things.
//
// All of it belongs to the screen's goroutine, where nothing may cost more than what is in sight.
// Whatever grows with the plan is an errand: an order for the desk, or a reading of a state.
package session

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/theme"
)

// A Session lasts as long as the screen, through any number of plans.
type Session struct {
	Theme   *theme.Theme
	Runner  *errand.Runner
	Orders  *errand.Queue
	Search  *Search
	Pricing *Pricing
	Dialogs dialog.Queue
	Message Message
	Report  *Report // nil when none is open
	Opening bool    // a plan is being read

	State     *desk.State // nil until a plan is open
	Selection board.Selection
	Lit       Spotlight
	Comparing bool // with the baseline

	desk *desk.Desk // only for orders
	sent []tea.Msg
}

// A Spotlight is what stands out on the Gantt of one board.
type Spotlight struct {
	On                    *board.Board
	Relaxed, Moved, Chain board.Set
	Held                  []solver.Hold // drawn on their landscapes
	Was                   *board.Board  // if set, the moved tasks are also drawn where it had them
	Past                  bool          // On is an earlier board, which the Gantt shows in place of the present one
}

// New returns a session with no plan, whose errands end with a context. frame is the time between two looks at a run.
func New(ctx context.Context, th *theme.Theme, frame time.Duration) *Session {
	s := &Session{Theme: th, Runner: errand.NewRunner(ctx)}
	s.Orders, s.Search = errand.NewQueue(s.Runner), &Search{session: s, frame: frame}
	s.Pricing = &Pricing{session: s}
	return s
}

// Begin replaces the open plan.
func (s *Session) Begin(d *desk.Desk, state *desk.State) {
	s.CloseReport()
	s.desk, s.State, s.Selection, s.Lit, s.Comparing = d, nil, board.Selection{}, Spotlight{}, false
	s.Pricing.Refusal = nil
	s.See(state)
	s.Send(Opened{})
}

// End stops the desk's work, and returns its last state if that can be trusted. Call it once the screen has stopped.
func (s *Session) End() *desk.State {
	const patience = 2 * time.Second
	select {
	case <-s.Orders.Cancel():
		if s.desk != nil && !s.Runner.Crashed() {
			return s.desk.State()
		}
	case <-time.After(patience):
	}
	return s.State
}

// See makes a state the one on the screen.
func (s *Session) See(state *desk.State) {
	b := state.Board
	// With no schedule nothing was costliest, so a selection left as it was opened is made again.
	if old := s.State; old != nil && old.Board.Schedule == nil && s.Selection == old.Board.SelectRow(old.Focus()) {
		s.Selection = board.Selection{}
	}
	s.State, s.Comparing = state, s.Comparing && state.Baseline != nil
	if b.Index.Task(s.Selection.Task) < 0 {
		s.Selection.Task = ""
	}
	if b.Row(s.Selection) < 0 {
		s.Selection = b.SelectRow(state.Focus())
	}
	if s.Report != nil && s.Report.Of != nil && s.Report.Of != b {
		s.CloseReport()
	}
}

// Select selects something, and brings it into sight.
func (s *Session) Select(selection board.Selection) {
	s.Selection = selection
	s.Send(Reveal{})
}

// Baseline returns the board being compared with, or nil.
func (s *Session) Baseline() *board.Board {
	if s.Comparing {
		return s.State.Baseline
	}
	return nil
}

// Clock writes the open plan's times.
func (s *Session) Clock() words.Clock { return s.State.Board.Clock() }

// Send has a message given to every part of the screen before the next frame. A tea.Cmd goes to Bubble Tea.
func (s *Session) Send(msg tea.Msg) { s.sent = append(s.sent, msg) }

// Sent takes the messages that wait.
func (s *Session) Sent() []tea.Msg {
	sent := s.sent
	s.sent = nil
	return sent
}
