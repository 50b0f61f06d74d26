package step

import (
	"fmt"

	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// A log is the report on one of the last steps. The Gantt and the landscape show that step too.
type log struct {
	session *session.Session
	report  *session.Report
	steps   []*desk.LoggedStep
	at      int
	phase   int // the last one shown, or allPhases
}

const allPhases = -1

// The phases from which the held windows show, and the schedule that the step led to.
const holdPhase, completePhase = 1, 2

func openLog(s *session.Session, phase int) {
	l := &log{session: s, steps: s.State.Steps, at: len(s.State.Steps) - 1, phase: phase}
	l.report = &session.Report{
		Of: s.State.Board, Beside: pane.Landscape,
		Keys: []dialog.Answer{
			{Key: "left", Label: "earlier", Do: func() { l.turn(-1) }},
			{Key: "right", Label: "later", Do: func() { l.turn(1) }},
			{Key: "enter", Label: "phase", Do: l.nextPhase},
		},
		Follow: func() {
			if s.Search.Running() {
				s.CloseReport()
			}
		},
		Closed: func() {
			s.Lit.Was = nil
			if s.Lit.Past {
				s.Lit = session.Spotlight{}
			}
		},
	}
	s.ShowReport(l.report)
	l.show()
}

func (l *log) turn(by int) {
	l.at, l.phase = max(min(l.at+by, len(l.steps)-1), 0), allPhases
	l.session.Message.Shown = false
	l.show()
}

func (l *log) nextPhase() {
	l.phase = (l.phase + 1) % max(len(l.steps[l.at].Phases), 1)
	l.show()
}

func (l *log) show() {
	s, step := l.session, l.steps[l.at]
	reached := func(phase int) bool { return l.phase == allPhases || l.phase >= phase }
	l.report.Title, l.report.Lines = fmt.Sprintf("Step %d of %d", step.Number, l.steps[len(l.steps)-1].Number), nil
	for i, phase := range step.Phases {
		// Phase by phase, the newest stands alone, so that it is in sight on a small screen.
		if l.phase == allPhases || i == l.phase {
			l.report.Lines = append(l.report.Lines, fmt.Sprintf("%2d. %s", i+1, phase.Text))
		}
		if i == l.phase {
			l.report.Title += ": " + phase.Name
		}
	}
	lit := session.Spotlight{On: step.Was, Relaxed: step.Was.SetOf(step.Relaxed)}
	if reached(holdPhase) {
		lit.Held = step.Held
	}
	if reached(completePhase) && step.Now != step.Was {
		lit.On, lit.Was, lit.Moved = step.Now, step.Was, step.Shifted
	}
	lit.Past = lit.On != s.State.Board
	s.Lit = lit
	if len(step.Freed) > 0 && s.State.Board.Index.Job(step.Was.Rows[step.Freed[0]].Name) >= 0 {
		s.Select(step.Was.SelectRow(step.Freed[0]))
	}
	s.Send(session.RevealTasks(step.Relaxed))
}
