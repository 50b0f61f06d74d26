// Package search runs the methods that suit a plan on several workers, and
// keeps the best schedule and bound that any of them has found.
package search

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"example.com/swale/solver/internal/engine"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
	"example.com/swale/solver/internal/terrain"
	"example.com/swale/solver/internal/timeline"
	"example.com/swale/solver/internal/window"
)

// Config says how to search.
type Config struct {
	Seed    uint64
	Workers int
	Kinds   method.Kinds
	// Terrain returns the plan's landscapes. Nil searches without them.
	Terrain func() *terrain.Terrain
}

// State is what a search knows at one moment. Nothing in it changes afterwards.
type State struct {
	Best  *model.Solution // nil while there is none
	Cost  float64         // of Best, or +Inf
	Bound float64         // +Inf proves that there is no schedule
	Moves int64
	Trace []Gain
}

// A Gain is a new best schedule's objective, and when it was found.
type Gain struct {
	At        time.Time
	Objective float64
}

// Settled reports whether there is nothing left to search for.
func (s *State) Settled() bool {
	return math.IsInf(s.Bound, 1) || s.Best != nil && !method.Below(s.Bound, s.Cost)
}

// A Search works on one model. State and Report may be called at any time, and the rest one at a time.
type Search struct {
	outline *outline.Outline
	config  Config
	suited  func() []bool // by method
	board   *window.Board
	counted bool            // the run is limited by moves or work
	draft   *model.Solution // where to start while there is no valid schedule
	focus   []int32
	workers []*worker
	last    <-chan struct{} // closes when the last job is over, which may be after its caller has returned
	stop    atomic.Bool

	mu      sync.Mutex
	state   State
	reports []Report // by worker
	failure error
}

// New starts a search from a valid schedule, from an old one that needs repair, or with nil from nothing.
func New(ctx context.Context, m *model.Model, config Config, start *model.Solution, valid bool) *Search {
	s := &Search{outline: outline.New(m), config: config, state: State{Cost: math.Inf(1), Bound: math.Inf(-1)}}
	draft := timeline.Draft{Solution: start, Valid: valid}
	if start != nil && !valid {
		draft = timeline.Repair(ctx, s.outline, start)
	}
	if !draft.Valid {
		if first := timeline.First(ctx, s.outline); first.Valid && len(m.Drift) == 0 || start == nil {
			draft = first
		}
	}
	if s.draft = draft.Solution; draft.Valid {
		s.improve(draft.Clone())
	}
	s.suited, s.board = sync.OnceValue(s.findSuited), window.NewBoard(s.outline)
	idle := make(chan struct{})
	close(idle)
	s.last = idle
	s.reports = make([]Report, config.Workers)
	for id := range config.Workers {
		s.workers = append(s.workers, newWorker(s, id))
	}
	return s
}

func (s *Search) findSuited() []bool {
	suited := make([]bool, len(methods))
	for i, e := range methods {
		kinds := s.config.Kinds
		suited[i] = (kinds.LNS || !e.needs.LNS) && (kinds.Light || !e.needs.Light) && e.suits(s.outline)
	}
	return suited
}

// FindBound proves a first bound by propagation, unless the context ends first.
func (s *Search) FindBound(ctx context.Context) error {
	if ctx.Err() == nil {
		s.wait(ctx, s.start(func() {
			bound := engine.Bound(s.outline.Model)
			s.mu.Lock()
			defer s.mu.Unlock()
			s.state.Bound = max(s.state.Bound, bound)
		}), nil)
	}
	return s.err()
}

// State returns what is known now.
func (s *Search) State() State {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.state
}

// improve keeps a valid schedule if it is the best so far. The caller holds the lock, or is alone.
func (s *Search) improve(solution *model.Solution) {
	if cost := s.outline.Cost(solution); cost < s.state.Cost {
		s.state.Best, s.state.Cost = solution, cost
		s.state.Trace = append(s.state.Trace, Gain{time.Now(), s.outline.Reported(solution)})
	}
}

// Focus makes moves reorder only some tasks. Nil frees all.
func (s *Search) Focus(tasks []int32) {
	<-s.last
	s.focus = slices.Clone(tasks)
	for _, w := range s.workers {
		w.configure()
	}
}

// UseTerrain replaces Config.Terrain.
func (s *Search) UseTerrain(source func() *terrain.Terrain) {
	<-s.last
	s.config.Terrain = source
	for _, w := range s.workers {
		w.configure()
	}
}

// Step makes one LNS move from the best schedule: of the kind named, or with "" of any.
func (s *Search) Step(name string) (step method.Step, err error) {
	<-s.last
	s.stop.Store(false)
	<-s.start(func() {
		w := s.workers[0]
		w.catchUp(s.State())
		step, err = w.step(name)
		s.publish(w)
	})
	if err == nil {
		err = s.err()
	}
	return step, err
}
