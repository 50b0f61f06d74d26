package search

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// Commands returns the commands that run the search.
func (m *Model) Commands() []command.Command {
	return command.Group("Searching", []command.Command{
		{Keys: command.On("space"), Name: "run", Help: "Start or pause the search", Hint: 1, Needs: command.Possible, Run: toggleRun},
		{Name: "run for", Help: "Search for a number of moves", Needs: command.Possible, Run: runFor},
		{Keys: command.On("u"), Name: "undo", Help: "Take back the last action, or a whole run", Hint: 9, Needs: needsUndo, Run: undo},
		{Keys: command.On("ctrl+r"), Name: "redo", Help: "Do again what was undone", Needs: needsRedo, Run: redo},
		{Keys: command.On("enter"), Pane: pane.Search, Name: "choose neighbourhood", Help: "Make steps use this kind of move, or any again",
			Hint: 2, HintIn: pane.Search, Needs: command.Plan, Run: m.chooseNeighbourhood},
		{Keys: command.On("L"), Pane: pane.Search, Name: "landscapes on or off", Help: "Choose whether the search reads landscapes",
			Hint: 2, HintIn: pane.Search, Needs: command.Plan, Run: toggleLandscapes},
	})
}

var (
	needsUndo = command.Soon(func(s *session.Session) bool { return s.State.CanUndo }, "There is nothing to undo.")
	needsRedo = command.Soon(func(s *session.Session) bool { return s.State.CanRedo }, "There is nothing to redo.")
)

func toggleRun(s *session.Session) {
	if s.Search.Running() {
		s.Search.Pause()
	} else {
		s.Search.Start(session.Run{})
	}
}

func runFor(s *session.Session) {
	s.Prompt("Run for how many moves?", "The search pauses by itself after them.", "10000",
		func(text string) (dialog.Reading, error) {
			moves, err := strconv.ParseInt(strings.ReplaceAll(text, ",", ""), 10, 56)
			if err != nil || moves < 1 {
				return dialog.Reading{}, errors.New("give a whole number above 0")
			}
			return dialog.Reading{Accept: func() { s.Search.Start(session.Run{UntilMoves: s.State.Moves + moves}) }}, nil
		})
}

// Neighbourhood returns the one chosen for the next step, or "" to leave that to the search.
func (m *Model) Neighbourhood() string { return m.next }

func (m *Model) chooseNeighbourhood(s *session.Session) {
	switch move := m.chosen(); {
	case move == nil:
	case !move.LNS:
		s.Warn(move.Name + " is not an LNS move, so a step cannot use it.")
	case move.Name == m.next:
		m.next = ""
		s.Say("The search chooses each step's neighbourhood.")
	default:
		m.next = move.Name
		s.Say("Steps use " + move.Name + ". Press s to make one.")
	}
}

func toggleLandscapes(s *session.Session) {
	s.Order("", func(_ context.Context, d *desk.Desk) (desk.Outcome, error) {
		return d.UseLandscapes(d.State().NoLandscapes), nil
	})
}

func undo(s *session.Session) {
	s.Search.Pause()
	s.Order("Undoing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Undo(ctx) })
}

func redo(s *session.Session) {
	s.Search.Pause()
	s.Order("Redoing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Redo(ctx) })
}
