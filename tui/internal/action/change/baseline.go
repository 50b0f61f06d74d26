package change

import (
	"context"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

var needsBaseline = command.When(func(s *session.Session) bool { return s.State.Baseline != nil }, "There is no baseline. Press B to keep one.")

func keepBaseline(s *session.Session) {
	s.Order("", func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return d.KeepBaseline() })
}

func compare(s *session.Session) {
	s.Comparing, s.Lit = !s.Comparing, session.Spotlight{}
	b, baseline := s.State.Board, s.State.Baseline
	if !s.Comparing || b.Schedule == nil {
		return
	}
	s.Runner.Go(func() {
		changed := desk.Describe(b.Since(baseline))
		s.Runner.Post(func() { s.Message = session.Message{Shown: true, Text: "Against the baseline:", Changed: changed} })
	})
}

func listChanges(s *session.Session) {
	state := s.State
	s.Compose("Changes to "+state.Source.Name(), func(_ context.Context, show func([]string)) {
		var lines []string
		hidden := 0
		for _, c := range state.Changes {
			if len(lines) >= dialog.MostItems || c.Kind == plan.AddPin && state.Board.Started(c.Pin) {
				hidden++
			} else {
				lines = append(lines, desk.DescribeChange(state.Board, c))
			}
		}
		if hidden > 0 {
			lines = append(lines, "And "+words.Int(hidden)+" more, such as pins on work that has started.")
		}
		if len(lines) == 0 {
			lines = []string{"The plan is as its file has it."}
		}
		show(lines)
	})
}
