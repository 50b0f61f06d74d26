package session

import (
	"context"
	"errors"

	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/errand"
)

// An Action is work for the desk. It runs on another goroutine, so it must not touch the Session.
type Action func(ctx context.Context, d *desk.Desk) (desk.Outcome, error)

// Order has the desk act and shows the outcome. A run makes way for it, and goes on after.
// doing, such as "Pinning", is shown meanwhile.
func (s *Session) Order(doing string, act Action) { s.OrderThen(doing, act, s.Tell) }

// OrderThen is Order with something else to do with the outcome.
func (s *Session) OrderThen(doing string, act Action, then func(desk.Outcome, error)) {
	s.Orders.Add(s.errandFor(doing, act, then))
}

func (s *Session) errandFor(doing string, act Action, then func(desk.Outcome, error)) errand.Order {
	d := s.desk
	return errand.Order{Doing: doing, Work: func(ctx context.Context) errand.Reply {
		outcome, err := act(ctx, d)
		if crash, ok := errors.AsType[*errand.Crash](err); ok {
			panic(crash)
		}
		state := d.State()
		return func() {
			if d == s.desk {
				s.See(state)
				then(outcome, err)
			}
			s.Search.resume()
		}
	}}
}

// WhenIdle pauses, and does something once all that was ordered before has been done.
func (s *Session) WhenIdle(then func()) {
	s.Search.Pause()
	s.OrderThen("", func(context.Context, *desk.Desk) (desk.Outcome, error) { return desk.Outcome{}, nil }, func(desk.Outcome, error) { then() })
}

// Cancel ends the order under way, and drops the rest and the run.
func (s *Session) Cancel() {
	s.Orders.Cancel()
	s.Search.run, s.Opening = nil, false
}
