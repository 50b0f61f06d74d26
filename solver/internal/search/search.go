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

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/cp/overload"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/landscapes/priced"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/window"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/goal"
	"example.com/swale/solver/plan"
)

// Config says how to search.
type Config struct {
	Plan    *plan.Index // that the model was made of, for the checker
	Seed    uint64
	Workers int
	Kinds   method.Kinds
	// Landscapes returns the plan's landscapes. Nil searches without them.
	Landscapes func() *landscapes.Set
	// Prices, if not nil, are found beside the search and give it a bound.
	Prices *priced.Shared

	stage  bool    // the model's cost is not the plan's: see stages.go
	parent *Search // hears of its gains
}

// State is what a search knows at one moment. Nothing in it changes afterwards.
type State struct {
	Best   *model.Solution // nil while there is none
	Cost   float64         // of Best, or +Inf
	Bound  float64         // +Inf proves that there is no schedule
	Moves  int64
	Trace  []Gain
	Prices *priced.Prices // the best so far, or nil
	Drops  int            // how often a faulty schedule has taken Best and Trace back
	// Nearest is the closest to a schedule while there is no Best, or nil.
	Nearest        *Nearest
	NearestSettled bool // no nearer one is to be had
	// With Ranked goals, the best schedule need not be the cheapest, and only Proven says that none is better.
	Ranked, Proven bool
	Goals          []float64 // of Best
}

// A Gain is a new best schedule's objective, and when it was found.
type Gain struct {
	At        time.Time
	Objective float64
}

// Settled reports whether there is nothing left to search for.
func (s *State) Settled() bool {
	return math.IsInf(s.Bound, 1) || s.Proven || s.Best != nil && !s.Ranked && !method.Below(s.Bound, s.Cost)
}

// A Search works on one model. State and Report may be called at any time, and the rest one at a time.
type Search struct {
	graph       *precedence.Graph
	config      Config
	suited      func() []bool // by method
	listsWhole  func() bool   // see suitsWholeList
	board       *window.Whole
	counted     bool            // the run is limited by moves or work
	pricing     bool            // the run finds prices
	repairs     bool            // it began from an old schedule
	approaching bool            // the run only brings the nearest schedule nearer
	draft       *model.Solution // where to start while there is no valid schedule
	focus       []int32
	workers     []*worker
	last        <-chan struct{} // closes when the last job is over, which may be after its caller has returned
	stop        atomic.Bool

	mu      sync.Mutex
	state   State
	reports []Report // by worker
	failure error
	dropped error

	verifier verifier
	ranking  ranking
	stage    atomic.Pointer[Search] // the last that ran for a goal
}

// New starts a search from a valid schedule, from an old one that needs repair, or with nil from nothing.
func New(ctx context.Context, m *model.Model, config Config, start *model.Solution, valid bool) *Search {
	s := &Search{graph: precedence.New(m), config: config, state: State{Cost: math.Inf(1), Bound: math.Inf(-1)}}
	if !config.stage && config.Plan != nil {
		s.ranking.goals = goal.Of(config.Plan, m)
		s.state.Ranked = len(s.ranking.goals) > 0
	}
	s.verifier.passed, s.verifier.shown = s.state, s.state
	draft := build.Draft{Solution: start, Valid: valid}
	if start != nil && !valid {
		draft = build.Repair(ctx, s.graph, start)
	}
	if !draft.Valid {
		if first := build.First(ctx, s.graph); first.Valid && len(m.Drift) == 0 || start == nil {
			draft = first
		}
	}
	s.draft, s.repairs = draft.Solution, start != nil
	if draft.Valid {
		s.improve(draft.Clone())
	}
	s.suited, s.board = sync.OnceValue(s.findSuited), window.NewWhole(s.graph)
	s.listsWhole = sync.OnceValue(s.suitsWholeList)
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
		suited[i] = (kinds.LNS || !e.needs.LNS) && (kinds.Light || !e.needs.Light) && e.suits(s.graph)
	}
	return suited
}

// FindBound proves a first bound by propagation, or an overload, unless the context ends first.
func (s *Search) FindBound(ctx context.Context) error {
	if ctx.Err() == nil {
		s.wait(ctx, s.start(func() {
			bound := cp.Bound(s.graph.Model)
			if ix := s.config.Plan; s.State().Best == nil && !math.IsInf(bound, 1) &&
				(overload.FindChain(ix, s.graph) != nil || overload.Find(ix, s.graph) != nil) {
				bound = math.Inf(1)
			}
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
	return s.withPrices(s.state)
}

// improve keeps a valid schedule if it is the best so far. The caller holds the lock, or is alone.
func (s *Search) improve(solution *model.Solution) {
	cost, goals := s.graph.Cost(solution), s.ranking.values(solution)
	if rank := compareGoals(goals, s.state.Goals); s.state.Best != nil && rank < 0 || (s.state.Best == nil || rank == 0) && cost < s.state.Cost {
		s.keep(solution, cost, goals)
	}
}

func (s *Search) keep(solution *model.Solution, cost float64, goals []float64) {
	s.state.Best, s.state.Cost, s.state.Goals = solution, cost, goals
	s.state.Trace = append(s.state.Trace, Gain{time.Now(), s.graph.Reported(solution)})
}

// Focus makes moves reorder only some tasks. Nil frees all.
func (s *Search) Focus(tasks []int32) {
	<-s.last
	s.focus = slices.Clone(tasks)
	s.shareTies()
	for _, w := range s.workers {
		w.configure()
	}
}

// UseLandscapes replaces Config.Landscapes.
func (s *Search) UseLandscapes(source func() *landscapes.Set) {
	<-s.last
	s.config.Landscapes = source
	for _, w := range s.workers {
		w.configure()
	}
}

// Step makes one LNS move from the best schedule: of the kind named, or with "" of any.
func (s *Search) Step(ctx context.Context, name string) (step method.Step, err error) {
	<-s.last
	s.stop.Store(false)
	s.stage.Store(nil)
	s.shareTies()
	defer context.AfterFunc(ctx, func() { s.stop.Store(true) })()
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
