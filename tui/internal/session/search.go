package session

import (
	"context"
	"time"

	"example.com/swale/solver"
	"example.com/swale/tui/internal/desk"
)

// A Search starts and pauses runs.
type Search struct {
	session *Session
	frame   time.Duration
	run     *Run // nil while paused
}

// A Run is the wish that the search go on. It outlives the spells that orders cut it into.
// The zero value goes on until it is paused or has a proof.
type Run struct {
	UntilMoves    int64 // of the session
	UntilSchedule bool

	begun    bool
	stepping bool // it is a series of single steps, which is not resumed
}

// Running reports whether a run is under way.
func (s *Search) Running() bool { return s.run != nil }

// Endless reports whether a run with no limit is under way.
func (s *Search) Endless() bool {
	return s.run != nil && s.run.UntilMoves == 0 && !s.run.UntilSchedule && !s.run.stepping
}

// Start starts a run in place of any other.
func (s *Search) Start(r Run) {
	s.Pause()
	s.run, s.session.Lit = &r, Spotlight{}
	s.resume()
}

// Pause ends the run.
func (s *Search) Pause() {
	s.run = nil
	s.session.Orders.Yield()
}

// resume starts the next spell of the run, once the desk has nothing else to do.
func (s *Search) resume() {
	r, session := s.run, s.session
	if r == nil || r.stepping || !session.Orders.Idle() {
		return
	}
	spell := desk.Run{UntilSchedule: r.UntilSchedule, Resumed: r.begun, Watch: s.watch()}
	r.begun = true
	if r.UntilMoves > 0 {
		spell.Limit = solver.Limit{Moves: max(r.UntilMoves-session.State.Moves, 1)}
	}
	var interrupted bool
	order := session.errandFor("", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		defer func() { interrupted = ctx.Err() != nil }()
		return d.Run(ctx, spell)
	}, func(outcome desk.Outcome, err error) {
		if s.run == r && (!interrupted || err != nil) {
			s.run = nil
		}
		if s.run == nil {
			outcome.Moved = nil // After a run nearly all has moved, and marking that says nothing.
			session.Tell(outcome, err)
			session.Send(Reveal{})
		}
	})
	order.Yields = true
	session.Orders.Add(order)
}

// watch brings the states of a search under way to the screen.
func (s *Search) watch() desk.Watch {
	session, d := s.session, s.session.desk
	return desk.Watch{Frame: s.frame, Show: func(state *desk.State) {
		session.Runner.Post(func() {
			if d == session.desk {
				session.See(state)
			}
		})
	}}
}

// Steps makes single moves until one gains, as a run that is not resumed.
func (s *Search) Steps(steps desk.Steps, then func(desk.Outcome, error)) {
	s.Pause()
	r, session := &Run{stepping: true}, s.session
	steps.Watch = s.watch()
	order := session.errandFor("", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) {
		return d.Step(ctx, steps)
	}, func(outcome desk.Outcome, err error) {
		if s.run == r {
			s.run = nil
		}
		then(outcome, err)
	})
	s.run = r
	// It gives way to other orders only once it has begun, or it would be dropped with nobody left to end the run.
	order.Yields = session.Orders.Idle()
	if !order.Yields {
		order.Doing = "Stepping"
	}
	session.Orders.Add(order)
}
