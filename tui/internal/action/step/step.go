// Package step makes single moves of the search, and walks through what each did.
package step

import (
	"context"

	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/session"
)

// A Stepper makes steps, and shows the log of them.
type Stepper struct {
	// Neighbourhood returns that of the next step, or "" to leave it to the search.
	Neighbourhood func() string
	// Engrossed reports whether the user is watching one pane, which a report must then not cover.
	Engrossed func() bool
}

// mostSteps ends a hunt for a gain that may not exist.
const mostSteps = 500

// Commands returns its commands.
func (st Stepper) Commands() []command.Command {
	return command.Group("Stepping", []command.Command{
		{Keys: command.On("s"), Name: "step", Help: "Make one LNS move, and show what it did", Hint: 3, Needs: command.Schedule, Run: st.steps(1, allPhases)},
		{Keys: command.On("S"), Name: "step until better", Help: "Make LNS moves until one improves, or 500 have not", Needs: command.Schedule,
			Run: st.steps(mostSteps, allPhases)},
		{Name: "step in phases", Help: "Make one, and go through its phases with enter", Needs: command.Schedule, Run: st.steps(1, 0)},
		{Name: "step log", Help: "Walk back through the last steps", Needs: needsLog, Run: func(s *session.Session) { openLog(s, allPhases) }},
	})
}

var needsLog = command.When(func(s *session.Session) bool { return len(s.State.Steps) > 0 }, "No step has been made. Press s to make one.")

func (st Stepper) steps(most, phase int) func(*session.Session) {
	return func(s *session.Session) {
		steps := desk.Steps{Neighbourhood: st.Neighbourhood(), Most: most}
		then := func(outcome desk.Outcome, err error) {
			s.Tell(outcome, err)
			if err == nil && len(s.State.Steps) > 0 && !st.Engrossed() {
				openLog(s, phase)
			}
		}
		if most > 1 {
			s.Search.Steps(steps, then)
			return
		}
		s.Search.Pause()
		s.OrderThen("Stepping", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Step(ctx, steps) }, then)
	}
}
