package landscapes

import (
	"context"
	"slices"

	"example.com/swale/tui/internal/action/pin"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// Commands returns the commands that read landscapes and act on them.
func (m *Model) Commands() []command.Command {
	return command.Group("Landscapes", []command.Command{
		{Keys: command.On("."), Name: "next ◆", Help: "Go to the next real schedule on the landscape", Hint: 2, HintIn: pane.Landscape,
			Needs: command.Scheduled, Run: m.jump(1)},
		{Keys: command.On(","), Name: "previous ◆", Help: "Go to the one before", Needs: command.Scheduled, Run: m.jump(-1)},
		{Keys: command.On("enter"), Pane: pane.Landscape, Name: "adopt point", Help: "Take the ◆ under the cursor, or pin there",
			Hint: 2, HintIn: pane.Landscape, Needs: command.Schedule, Run: m.adopt},
		{Keys: command.On("p"), Pane: pane.Landscape, Name: "pin at cursor", Help: "Pin to the value under the cursor", Needs: command.Selection, Run: m.pinAtCursor},
		{Keys: command.On("i"), Name: "indicators", Help: "Show l, o, p, ω, π and the sampled cuts", Hint: 6, HintIn: pane.Landscape,
			Needs: command.Plan, Run: m.toggleDetails},
		{Keys: command.On("I"), Name: "step form", Help: "Draw the step form over the linear one", Needs: command.Plan, Run: m.toggleSteps},
		{Keys: command.On("a"), Name: "add to chart", Help: "Keep this job on the chart, or take it off", Hint: 7, HintIn: pane.Landscape,
			Needs: command.Job, Run: m.keepOnChart},
	})
}

func (m *Model) jump(direction int) func(*session.Session) {
	return func(s *session.Session) {
		s.Send(pane.Use(pane.Landscape))
		switch {
		case m.picture.Jump(direction):
		case s.Search.Running():
			s.Say("Real schedules are tried while the search is paused. Press space.")
		case m.picture.Inquiry().Board == nil:
			s.Say("Real schedules are tried only for an end. Press ↓ for another variable.")
		default:
			s.Say("No other schedule has been found yet.")
		}
	}
}

func (m *Model) pinAtCursor(s *session.Session) {
	at, hasCursor := m.picture.Cursor()
	if !hasCursor {
		pin.Toggle(s)
		return
	}
	quantity := m.picture.Quantity()
	if held, ok := quantity.Pin(at); ok {
		m.picture.DropCursor()
		pin.To(s, held)
	} else {
		s.Warn(quantity.Name + " cannot be pinned. Only a start, an end, a mode or a presence can.")
	}
}

func (m *Model) adopt(s *session.Session) {
	_, hasCursor := m.picture.Cursor()
	switch found, inquiry := m.picture.Chosen(), m.picture.Inquiry(); {
	case !hasCursor:
		s.Say("Press . to go to a ◆ first, or move the cursor with ← and →.")
	case found == nil || found.Schedule == nil:
		m.pinAtCursor(s)
	default:
		m.picture.DropCursor()
		s.Order("Adopting", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
			return d.Adopt(ctx, inquiry.Board, inquiry.Subject, found.Alternative)
		})
	}
}

func (m *Model) toggleDetails(s *session.Session) {
	m.picture.Details = !m.picture.Details
	s.Send(pane.Use(pane.Landscape))
	s.Send(pane.Enlarge(m.picture.Details))
}

func (m *Model) toggleSteps(s *session.Session) {
	m.picture.Steps = !m.picture.Steps
	s.Send(pane.Use(pane.Landscape))
}

func (m *Model) keepOnChart(s *session.Session) {
	job := s.Selection.Job
	if at := slices.Index(m.beside, job); at >= 0 {
		m.beside = slices.Delete(m.beside, at, at+1)
		s.Say(job + " leaves the landscape chart when you select another job.")
		return
	}
	m.beside = append(m.beside, job)
	s.Say(job + " stays on the landscape chart. Select another job to see both.")
}
