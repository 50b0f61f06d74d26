package command

import (
	"example.com/swale/solver"
	"example.com/swale/tui/internal/session"
)

// A Need says what stops a command just now, or "" if nothing does.
type Need func(*session.Session) string

// Plan needs an open plan.
func Plan(s *session.Session) string {
	if s.State == nil {
		return "No plan is open. Press o to open one."
	}
	return ""
}

// When makes a need of a condition on the open plan.
func When(holds func(*session.Session) bool, otherwise string) Need {
	return func(s *session.Session) string {
		if reason := Plan(s); reason != "" || holds(s) {
			return reason
		}
		return otherwise
	}
}

// Soon is When for a condition on the desk's history. It holds while orders wait, since one of those may make it true.
func Soon(holds func(*session.Session) bool, otherwise string) Need {
	return When(func(s *session.Session) bool { return holds(s) || !s.Orders.Idle() }, otherwise)
}

// The needs that many commands have.
var (
	Schedule  = When(func(s *session.Session) bool { return s.State.Board.Schedule != nil }, "There is no schedule yet.")
	Chart     = When(func(s *session.Session) bool { return s.State.Shown().Schedule != nil }, "There is no schedule yet.")
	Job       = When(func(s *session.Session) bool { return s.Selection.Job != "" }, "Select a job first.")
	Selection = When(func(s *session.Session) bool { return s.Selection.Name() != "" }, "The plan has no tasks.")
	Resource  = When(func(s *session.Session) bool { return len(s.State.Board.Plan.Resources) > 0 }, "The plan has no resources.")
	Scheduled = When(func(s *session.Session) bool { _, runs := s.State.Board.SpanOf(s.Selection); return runs },
		"The selection is not in the schedule.")
	Possible = Soon(func(s *session.Session) bool { return s.State.Status != solver.Infeasible || s.State.Nearest != nil },
		"No schedule is possible, so there is nothing to search.")
)
