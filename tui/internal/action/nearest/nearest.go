// Package nearest says what is in the way of a schedule, and offers the ways out.
package nearest

import (
	"context"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

const topic = "obstacles"

// Commands returns them.
func Commands() []command.Command {
	return command.Group("With no schedule", []command.Command{
		{Keys: command.On("D"), Name: "due dates", Help: "Turn the broken deadlines into due dates", Hint: 1, Needs: needsBroken, Run: soften},
		{Keys: command.On("X"), Name: "obstacles", Help: "Show what the nearest schedule breaks, and why", Hint: 2, Needs: needsNearest, Run: show},
	})
}

var (
	needsNearest = command.When(func(s *session.Session) bool { return s.State.Nearest != nil }, "Nothing is broken.")
	needsBroken  = command.When(func(s *session.Session) bool { return breaksDeadlines(s.State) }, "No deadline is broken.")
)

func breaksDeadlines(state *desk.State) bool {
	return state.Nearest != nil && slices.ContainsFunc(state.Nearest.Breaches, func(b solver.Breach) bool {
		return b.Kind == solver.PastDeadline || b.Kind == solver.PastHorizon
	})
}

func soften(s *session.Session) {
	s.Search.Pause()
	s.Order("Planning again", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Soften(ctx) })
}

// A Watch opens the report on obstacles once for each plan that has only a nearest schedule.
type Watch struct{ told *plan.Plan }

// firstMoves is how long the breaches of an impossible plan are reduced unasked.
const firstMoves = 20_000

// Follow is called after each key or reply.
func (w *Watch) Follow(s *session.Session) {
	if s.State == nil || s.State.Nearest == nil {
		w.told = nil
		return
	}
	if w.told == s.State.Board.Plan || s.Report != nil && !s.Reporting(topic) {
		return
	}
	w.told = s.State.Board.Plan
	show(s)
	if s.State.Status == solver.Infeasible && !s.Search.Running() {
		s.Search.Start(session.Run{UntilMoves: s.State.Moves + firstMoves})
	}
}

func show(s *session.Session) {
	r := &session.Report{Topic: topic}
	var shown *desk.State
	r.Follow = func() {
		switch {
		case s.State.Nearest == nil:
			s.CloseReport()
		case s.State != shown:
			shown = s.State
			r.Title, r.Lines = Obstacles(shown)
		}
	}
	s.ShowReport(r)
	r.Follow()
}

// Obstacles says what is in the way of a schedule, after what can be done about it.
func Obstacles(state *desk.State) (title string, lines []string) {
	list := func(heading string, items []string) {
		if len(items) > dialog.MostItems {
			items = append(items[:dialog.MostItems:dialog.MostItems], "and "+words.Int(len(items)-dialog.MostItems)+" more")
		}
		if len(items) > 0 {
			lines = append(lines, session.Heading+heading, "  "+strings.Join(items, "\n  "))
		}
	}
	var ways []string
	if breaksDeadlines(state) {
		ways = append(ways, "D to turn the broken deadlines into due dates")
	}
	if state.Conflict != nil && len(state.Conflict.Pins) > 0 {
		ways = append(ways, "p to lift the pins that clash")
	}
	title, lines = "No schedule yet, though one may exist", []string{"Press " + words.List(append(ways, "e to edit the plan", "c to try a change"), "or") + "."}
	if state.Status == solver.Infeasible && state.Conflict != nil {
		title = "No schedule is possible"
		list("These rules cannot all hold:", state.Conflict.Rules)
	}
	if state.Nearest != nil {
		list("The nearest schedule breaks these, marked ✗:", state.Nearest.Breaks())
	} else {
		list("Hardest to place", state.Hardest)
	}
	return title, lines
}
