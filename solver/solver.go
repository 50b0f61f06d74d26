// Package solver schedules a plan by annealing and large neighbourhood search,
// guided by objective landscapes.
package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"
	"time"

	"example.com/swale/solver/internal/landscapes/priced"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/internal/search"
	"example.com/swale/solver/plan"
)

// Options set up a solver. The zero value is a good default.
type Options struct {
	Seed         uint64
	Workers      int // 0 follows the cores that the process may use
	NoLandscapes bool
	Moves        MoveSet
	// Start is a schedule to go on from. One that breaks a rule is repaired.
	Start plan.Schedule
	// Steady is charged for each unit of time that a task's start moves from Start.
	Steady float64
	Keep   Keep
}

// A MoveSet chooses the kinds of move that the search makes. The default is AllMoves.
type MoveSet string

// The sets of moves.
const (
	AllMoves   MoveSet = "all"
	LNSMoves   MoveSet = "lns"
	LightMoves MoveSet = "light"
)

// A Limit ends a run. With no field set, only the context or a proof does.
type Limit struct {
	Time time.Duration
	// Moves, given alone, makes the run repeatable on any machine.
	Moves int64
	// Work is repeatable too, and counts effort: about a nanosecond of each worker's. Such a run finds no prices.
	Work int64
}

// A Solver searches one plan, which must not change while it does.
//
// Index, Progress, Snapshot, Landscapes, Prices, FindPrices, Replan, Pin, WhatIf and
// PinPrice may be called from any goroutine at any time. The other methods wait for
// each other, so end a Run through its context first.
type Solver struct {
	ix     *plan.Index
	held   *plan.Index // what the model is made of: ix, and what Options.Keep adds
	model  *model.Model
	search *search.Search

	turn sync.Mutex // held by whatever drives the search

	mu       sync.Mutex
	options  Options
	conflict *Conflict
	trace    trace
	pricing  pricing

	landscapes landscapeCache
}

// Open validates a plan and makes a first schedule quickly. A plan that is hard
// or impossible to schedule is no error: the status says so, and Run goes on trying.
// If the context ends first, a large plan gets a hastier schedule.
func Open(ctx context.Context, p *plan.Plan, options Options) (*Solver, error) {
	s, err := open(ctx, p, options)
	if err != nil {
		return nil, err
	}
	if err := s.search.FindNearest(ctx); err != nil {
		return nil, err
	}
	if err := s.search.FindBound(ctx); err != nil {
		return nil, err
	}
	s.explainInfeasible(ctx)
	return s, nil
}

// open is Open without the bound.
func open(ctx context.Context, p *plan.Plan, options Options) (*Solver, error) {
	kinds, err := options.kinds()
	if err != nil {
		return nil, err
	}
	ix, err := p.Index()
	if err != nil {
		return nil, err
	}
	held, from := keeping(ctx, ix, options)
	var reach plan.Time
	for _, slot := range slices.Concat(options.Start, from) {
		reach = max(reach, min(slot.End, latestStart))
	}
	m, err := rule.Model(held, reach)
	if err != nil {
		return nil, err
	}
	var start *model.Solution
	if options.Start != nil {
		start = m.Solution(held, from)
	}
	if options.Start != nil && options.Steady > 0 {
		m.AddDrift(m.Solution(held, options.Start), options.Steady)
	}
	s := &Solver{ix: ix, held: held, model: m, options: options}
	s.options.Start = nil
	s.pricing.shared = priced.NewShared(s.newPricer)
	config := search.Config{Plan: held, Seed: options.Seed, Workers: options.Workers, Kinds: kinds, Landscapes: s.set, Prices: s.pricing.shared}
	if options.Workers == 0 {
		config.Workers = runtime.GOMAXPROCS(0)
	}
	if options.NoLandscapes {
		config.Landscapes = nil
	}
	s.search = search.New(ctx, m, config, start, start != nil && len(Check(held, m.Schedule(held, start)).Faults) == 0)
	return s, nil
}

const (
	// latestStart keeps a start schedule's times from stretching the horizon without end.
	latestStart = 1 << 50
	mostWorkers = 1024
)

func (o *Options) kinds() (method.Kinds, error) {
	switch {
	case o.Workers < 0 || o.Workers > mostWorkers:
		return method.Kinds{}, fmt.Errorf("workers is %d, but must be from 0 to %d", o.Workers, mostWorkers)
	case !(o.Steady >= 0) || math.IsInf(o.Steady, 1):
		return method.Kinds{}, fmt.Errorf("steady is %v, but must be 0 or more", o.Steady)
	case o.Moves != "" && o.Moves != AllMoves && o.Moves != LNSMoves && o.Moves != LightMoves:
		return method.Kinds{}, fmt.Errorf("the set of moves is %q, but must be all, lns or light", o.Moves)
	default:
		return method.Kinds{LNS: o.Moves != LightMoves, Light: o.Moves != LNSMoves}, nil
	}
}

// Index returns the plan.
func (s *Solver) Index() *plan.Index { return s.ix }

// Run searches until the limit, the end of the context or a proof. report, if
// not nil, is called a few times a second. The error is a fault of the solver's own (see ErrDropped),
// or says that the run ended in Overflow. After a proof that there is no schedule, it spends a moment on the nearest one.
func (s *Solver) Run(ctx context.Context, limit Limit, report func(Progress)) (*Snapshot, error) {
	return s.run(ctx, limit, report, func(ctx context.Context, tick func()) error {
		before := s.search.State().Moves
		err := s.search.Solve(ctx, search.Limit{Time: limit.Time, Moves: limit.Moves, Work: limit.Work}, tick)
		s.explainInfeasible(ctx)
		if limit.Moves > 0 {
			limit.Moves -= s.search.State().Moves - before
			if limit.Moves <= 0 {
				return err
			}
		}
		work := min(mostNearestWork, nearestWork*int64(len(s.model.Tasks)))
		return cmp.Or(err, s.approach(ctx, search.Limit{Moves: limit.Moves, Work: work}, tick))
	})
}

func (s *Solver) run(ctx context.Context, limit Limit, report func(Progress), search func(context.Context, func()) error) (*Snapshot, error) {
	s.turn.Lock()
	defer s.turn.Unlock()
	if limit.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit.Time)
		defer cancel()
	}
	var tick func()
	if report != nil {
		tick = func() { report(s.Progress()) }
	}
	err := search(ctx, tick)
	snapshot, fault := s.snapshot()
	return snapshot, cmp.Or(errors.Join(err, fault), s.search.Dropped())
}

// Relax makes moves reorder only these tasks, given as positions in Plan.Tasks,
// while the rest keeps its order. With none it frees all.
func (s *Solver) Relax(tasks []int) {
	s.turn.Lock()
	defer s.turn.Unlock()
	var focus []int32
	for _, t := range tasks {
		if t >= 0 && t < len(s.model.Tasks) {
			focus = append(focus, int32(t))
		}
	}
	s.search.Focus(focus)
}

// UseLandscapes says whether the search reads landscapes.
func (s *Solver) UseLandscapes(on bool) {
	s.turn.Lock()
	defer s.turn.Unlock()
	s.mu.Lock()
	s.options.NoLandscapes = !on
	s.mu.Unlock()
	if on {
		s.search.UseLandscapes(s.set)
	} else {
		s.search.UseLandscapes(nil)
	}
}
