package change

import (
	"context"
	"errors"

	"example.com/swale/tui/internal/ask"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

// replanning remembers the last steady weight, to suggest it again.
type replanning struct{ steady float64 }

func (r *replanning) moveNow(s *session.Session) {
	clock, old := s.Clock(), s.State.Board.Plan.Now
	help := ask.Examples(s, "tue noon, 14:00 or +4h", "450 or +60") + " What starts before it stays where it is."
	s.Prompt("What time is it now?", help, clock.Editable(old), func(text string) (dialog.Reading, error) {
		now, err := clock.ParseInstant(text, old)
		if err != nil {
			return dialog.Reading{}, err
		}
		if now < old {
			return dialog.Reading{}, errors.New("now only moves forward; u takes it back")
		}
		return dialog.Reading{Means: ask.InFull(clock).Instant(now), Accept: func() {
			r.askSteady(s, func(steady float64) {
				s.OrderThen("Planning again", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
					return d.MoveNow(ctx, now, steady)
				}, func(outcome desk.Outcome, err error) {
					s.Tell(outcome, err)
					s.Send(session.RevealTime(now))
				})
			})
		}}, nil
	})
}

func (r *replanning) askSteady(s *session.Session, then func(float64)) {
	help := "The cost of each " + s.Clock().Unit() + " that a task's start moves. 0 plans freely; more keeps the old schedule unless a change pays."
	ask.Number(s, "How close to this schedule?", help, r.steady, func(steady float64) {
		r.steady = steady
		then(steady)
	})
}

func (r *replanning) setSteady(s *session.Session) {
	r.askSteady(s, func(steady float64) {
		s.Order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.SetSteady(ctx, steady) })
	})
}
