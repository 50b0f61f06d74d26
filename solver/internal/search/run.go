package search

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"sync"
	"time"

	"example.com/swale/solver/internal/model"
)

// A Limit ends a run. Fields left at zero do not.
type Limit struct {
	Time time.Duration
	// Moves and Work, which is for each worker, make the run the same on every machine.
	Moves, Work int64
	// First ends it as soon as there is a schedule.
	First bool
	// Nearest is for a plan that is proven to have no schedule. The run then brings the nearest one nearer.
	Nearest bool
}

const (
	reportEvery = 100 * time.Millisecond
	// grace is how long an ended run waits for its workers. One that is inside
	// a long move finishes that on its own, so that the time limit holds at any size.
	grace = 25 * time.Millisecond
)

// Run searches until the limit, the end of the context or a proof, and calls tick now and then.
func (s *Search) Run(ctx context.Context, limit Limit, tick func()) error {
	began := time.Now()
	if limit.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit.Time)
		defer cancel()
	}
	s.wait(ctx, s.last, nil)
	if ctx.Err() != nil {
		return s.err()
	}
	s.stop.Store(false)
	s.counted, s.pricing = limit.Moves > 0 || limit.Work > 0, s.pricesIn(limit)
	s.approaching = limit.Nearest
	s.wait(ctx, s.start(func() {
		if s.counted {
			s.runInRounds(limit)
		} else {
			s.eachWorker(func(w *worker) { s.runFreely(w, limit, began) })
		}
	}), tick)
	return s.err()
}

// runFreely lets a worker share what it has after each of its turns, without waiting for the others.
func (s *Search) runFreely(w *worker, limit Limit, began time.Time) {
	for !s.stop.Load() {
		state, over := s.stateFor(w, limit)
		if over {
			s.stop.Store(true)
			return
		}
		var done float64
		if limit.Time > 0 {
			done = float64(time.Since(began)) / float64(limit.Time)
		}
		w.catchUp(state)
		w.takeTurn(w.turnLength(), math.MaxInt64, done)
		s.publish(w)
	}
}

// runInRounds has the workers share at fixed points of work, always in the same order.
func (s *Search) runInRounds(limit Limit) {
	count := int64(len(s.workers))
	budgets := make([]budget, count)
	for id := range count {
		budgets[id] = budget{moves: math.MaxInt64, work: math.MaxInt64}
		if limit.Moves > 0 {
			budgets[id].moves = limit.Moves / count
			if id < limit.Moves%count {
				budgets[id].moves++
			}
		}
		if limit.Work > 0 {
			budgets[id].work = limit.Work
		}
	}
	for left := true; left && !s.stop.Load(); {
		state, over := s.stateFor(s.workers[0], limit)
		if over {
			return
		}
		s.eachWorker(func(w *worker) {
			w.catchUp(state)
			budgets[w.id].spendRound(w)
		})
		left = false
		for _, w := range s.workers {
			s.publish(w)
			left = left || budgets[w.id].done() < 1
		}
	}
}

// A budget is one worker's part of a counted run.
type budget struct {
	moves, work           int64
	movesSpent, workSpent int64
}

func (b *budget) done() float64 {
	if b.movesSpent >= b.moves {
		return 1
	}
	return max(float64(b.movesSpent)/float64(b.moves), float64(b.workSpent)/float64(b.work))
}

// turnsInARound evens out the turns' lengths, so that workers wait little for each other.
const turnsInARound = 4

func (b *budget) spendRound(w *worker) {
	for left := turnsInARound * w.turnLength(); left > 0 && b.done() < 1 && !w.search.stop.Load() && !w.settled(); {
		// A short run still needs many turns to pace its cooling by.
		moves, work := w.takeTurn(min(w.turnLength(), 1+b.work/32), min(b.moves-b.movesSpent, 1+b.moves/32), b.done())
		b.movesSpent, b.workSpent, left = b.movesSpent+moves, b.workSpent+work, left-work
	}
}

func (s *Search) eachWorker(work func(*worker)) {
	var group sync.WaitGroup
	for _, w := range s.workers[1:] {
		group.Go(func() {
			defer s.survive()
			work(w)
		})
	}
	defer group.Wait()
	defer s.survive()
	work(s.workers[0])
}

// publish shares what a worker has found.
func (s *Search) publish(w *worker) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var found *model.Solution
	if w.turn.Improved && w.turn.Best < s.state.Cost && w.drops == s.state.Drops {
		found = w.best
		s.improve(found)
	}
	if s.config.parent != nil {
		s.config.parent.hear(found, w.moves)
	}
	s.state.Bound = max(s.state.Bound, w.turn.Bound)
	if w.fining.nearest.beats(s.state.Nearest) {
		s.state.Nearest = w.fining.nearest
	}
	s.state.NearestSettled = s.state.NearestSettled || w.fining.settled
	s.state.Moves += w.moves
	w.turn.Improved, w.moves = false, 0
	w.report(&s.reports[w.id])
}

// start runs a job in the background, and returns a channel that closes when it is over.
func (s *Search) start(job func()) <-chan struct{} {
	over := make(chan struct{})
	go func() {
		defer close(over)
		defer s.survive()
		job()
	}()
	s.last = over
	return over
}

// wait returns when a job is over, or soon after the context ends.
func (s *Search) wait(ctx context.Context, over <-chan struct{}, tick func()) {
	ticker := time.NewTicker(reportEvery)
	defer ticker.Stop()
	for {
		select {
		case <-over:
			return
		case <-ticker.C:
			if tick != nil {
				tick()
			}
		case <-ctx.Done():
			s.stop.Store(true)
			select {
			case <-over:
			case <-time.After(grace):
			}
			return
		}
	}
}

// survive turns a panic into the search's error, so that the caller can still save the best schedule.
func (s *Search) survive() {
	if cause := recover(); cause != nil {
		s.stop.Store(true)
		s.mu.Lock()
		defer s.mu.Unlock()
		s.failure = fmt.Errorf("the search failed, which is %w: %v\n%s", ErrFault, cause, debug.Stack())
	}
}

func (s *Search) err() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.failure
}
