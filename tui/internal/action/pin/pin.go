// Package pin has the commands that fix a job or a task.
package pin

import (
	"context"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/ask"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

// Commands returns them. cell gives the time that a cell of the Gantt holds, so zooming in makes a nudge finer.
func Commands(cell func() float64) []command.Command {
	return command.Group("Pins", []command.Command{
		{Keys: command.On("p"), Name: "pin", Help: "Fix the selection where it is, or lift its pin", Hint: 4, Needs: command.Selection, Run: Toggle},
		{Keys: command.On("P"), Name: "pin to", Help: "Pin to a time, a machine, a person or a route", Needs: command.Selection, Opens: "Pin: %s"},
		{Menu: "pin to", Name: "promise by", Help: "It must end by a time", Needs: command.Selection, Run: promise},
		{Menu: "pin to", Name: "pin end", Help: "It must end at a time or in a window", Needs: command.Selection, Run: pinEnd},
		{Menu: "pin to", Name: "pin start", Help: "It must start at a time or in a window", Needs: command.Selection, Run: pinStart},
		{Menu: "pin to", Name: "pin machine", Help: "It must run on one of its machines", Needs: command.Selection, Run: pinMachine},
		{Menu: "pin to", Name: "pin person", Help: "It must have one member of a group", Needs: command.Scheduled, Run: pinMember},
		{Menu: "pin to", Name: "pin route", Help: "The job must take one of its routes", Needs: command.Job, Run: pinRoute},
		{Menu: "pin to", Name: "no worse than now", Help: "It may move, but not to where it costs more", Needs: command.Scheduled, Run: pinNoWorse},
		{Menu: "pin to", Name: "take or leave", Help: "Pin an optional job in, or out", Needs: command.Job, Run: pinPresence},
		{Menu: "pin to", Name: "unpin all", Help: "Lift every pin but those of started work", Needs: command.Plan, Run: liftAll},
		{Keys: command.On("<"), Name: "nudge earlier", Help: "Move it earlier and pin it there", Needs: command.Scheduled, Run: nudge(-1, cell)},
		{Keys: command.On(">"), Name: "nudge later", Help: "Move it later and pin it there", Needs: command.Scheduled, Run: nudge(1, cell)},
	})
}

// Toggle fixes the selection where it is, or lifts its pins.
func Toggle(s *session.Session) {
	selection, state := s.Selection, s.State
	var seen *board.Board
	if s.Search.Running() {
		seen = state.Board
	}
	s.Order("Pinning", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		if state.Conflict == nil || len(state.Conflict.Pins) == 0 {
			return d.TogglePin(ctx, selection, seen)
		}
		var pins []plan.Pin
		for _, i := range state.Conflict.Pins {
			pins = append(pins, state.Board.Plan.Pins[i])
		}
		return d.Lift(ctx, pins)
	})
}

// To adds a pin.
func To(s *session.Session, pin plan.Pin) {
	s.Order("Pinning", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Pin(ctx, pin) })
}

func blankPin(s *session.Session) plan.Pin {
	subject := s.Selection.Subject()
	return plan.Pin{Job: subject.Job, Task: subject.Task}
}

func promise(s *session.Session) {
	pin, clock := blankPin(s), s.Clock()
	span, _ := s.State.Board.SpanOf(s.Selection)
	help := ask.Examples(s, "thu, thu 14:00, 14 jan 16:00 or -2h. A day alone means its end", "450, or -30 from where it ends")
	s.Prompt("Promise "+s.Selection.Name()+" by when?", help, clock.Editable(span.To), func(text string) (dialog.Reading, error) {
		by, err := clock.ParseDeadline(text, span.To)
		if err != nil {
			return dialog.Reading{}, err
		}
		pin.End = &plan.Range{Max: by}
		return dialog.Reading{Means: "by " + board.Deadline(ask.InFull(clock), by), Accept: func() { To(s, pin) }}, nil
	})
}

func pinStart(s *session.Session) {
	span, _ := s.State.Board.SpanOf(s.Selection)
	pinWindow(s, "start", span.From, func(pin *plan.Pin, window plan.Range) { pin.Start = &window })
}

func pinEnd(s *session.Session) {
	span, _ := s.State.Board.SpanOf(s.Selection)
	pinWindow(s, "end", span.To, func(pin *plan.Pin, window plan.Range) { pin.End = &window })
}

func pinWindow(s *session.Session, point string, near plan.Time, set func(*plan.Pin, plan.Range)) {
	pin, clock := blankPin(s), s.Clock()
	help := ask.Examples(s, "thu 14:00, +2h, thu 08:00..12:00, from thu, or thu for any time that day", "450, +30, 400..500 or from 400")
	s.Prompt("When must "+s.Selection.Name()+" "+point+"?", help, clock.Editable(near), func(text string) (dialog.Reading, error) {
		window, err := clock.ParseWindow(text, near)
		if err != nil {
			return dialog.Reading{}, err
		}
		set(&pin, window)
		return dialog.Reading{Means: ask.InFull(clock).Window(window), Accept: func() { To(s, pin) }}, nil
	})
}

func pinNoWorse(s *session.Session) {
	selection := s.Selection
	s.Order("Pinning", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.PinNoWorse(ctx, selection) })
}

func pinPresence(s *session.Session) {
	b := s.State.Board
	job := b.Index.Job(s.Selection.Job)
	if b.Plan.Jobs[job].Skip == nil {
		s.Warn(s.Selection.Job + " is not optional. To see the plan without it, press c and drop it.")
		return
	}
	To(s, plan.Pin{Job: s.Selection.Job, Present: new(b.Rows[job].Last < 0)})
}

func liftAll(s *session.Session) {
	s.Order("Unpinning", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.LiftAll(ctx) })
}

func nudge(direction plan.Time, cell func() float64) func(*session.Session) {
	return func(s *session.Session) {
		selection, by := s.Selection, direction*s.State.Board.Round(cell())
		s.Order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Nudge(ctx, selection, by) })
	}
}
