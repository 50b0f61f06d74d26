package search

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/goal"
)

// Ranked goals are searched in stages. Each is a search of its own for one goal, from the best schedule, with the
// goals before it held at their values there. The plan's cost comes last. Whatever a stage finds is ranked on every
// goal, and kept if it is the best. A goal is proven once its stage is, and all before it are.

// A ranking is how far the stages have come.
type ranking struct {
	goals  []goal.Measure
	proven int // of the goals, and then the cost
	stages uint64
	tied   *model.Solution // the best schedule when ties were last broken
}

const (
	// costShare of a run goes to the cost alone, before any goal. It mostly favours what the goals
	// do, and has slopes where a count of late jobs is flat.
	costShare = 0.2
	// stageShare is what a goal takes of the rest.
	stageShare = 0.5
	// firstStageWork is a stage's work for each task, in the first round of a run with no limit.
	firstStageWork = 400_000
)

// Solve is Run for all that a planner asks: it ranks the plan's goals, and ends by breaking ties.
func (s *Search) Solve(ctx context.Context, limit Limit, tick func()) error {
	if limit.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit.Time)
		defer cancel()
	}
	breaksTies := len(s.graph.Drift) == 0 && limit.Work == 0
	if breaksTies {
		limit.Time -= s.timeForTies(limit.Time)
	}
	run := s.Run
	if s.state.Ranked {
		run = s.rank
	}
	if err := run(ctx, limit, tick); err != nil || !breaksTies {
		return err
	}
	return s.breakTies(ctx)
}

// An allowance is what is left of a limit.
type allowance struct {
	Limit
	began time.Time
	moved int64 // the count of moves at the start
}

// share returns a part of what is left, and whether that is anything. A run with no limit gets some work.
func (a *allowance) share(part float64, moves, work int64) (Limit, bool) {
	var l Limit
	if a.Time > 0 {
		l.Time = time.Duration(part * float64(a.Time-time.Since(a.began)))
	}
	if a.Moves > 0 {
		l.Moves = int64(math.Ceil(part * float64(a.Moves-(moves-a.moved))))
	}
	switch {
	case a.Work > 0:
		l.Work = 1 + int64(part*float64(a.Work))
		a.Work = max(1, a.Work-l.Work)
	case a.Time == 0 && a.Moves == 0:
		l.Work = int64(part * float64(work))
	}
	return l, (a.Time == 0 || l.Time > 0) && (a.Moves == 0 || l.Moves > 0)
}

func (s *Search) rank(ctx context.Context, limit Limit, tick func()) error {
	left := allowance{limit, time.Now(), s.State().Moves}
	limit.First = true
	if err := s.Run(ctx, limit, tick); err != nil {
		return err
	}
	defer s.forgetBest()
	for work := int64(firstStageWork * (50 + len(s.graph.Tasks))); ctx.Err() == nil; work = min(2*work, 1<<50) {
		before := s.State()
		if before.Best == nil || before.Settled() {
			break
		}
		if err := s.rankOnce(ctx, &left, work, tick); err != nil || limit.Work > 0 || s.State().Moves == before.Moves {
			return err
		}
	}
	return s.err()
}

// rankOnce runs a stage for each goal that is not proven yet.
func (s *Search) rankOnce(ctx context.Context, left *allowance, work int64, tick func()) error {
	r, cost := &s.ranking, goal.Cost(s.graph.Model)
	measures := append(slices.Clip(r.goals), cost)
	if limit, some := left.share(costShare, s.State().Moves, work); some && r.stages == 0 && !r.goals[0].Signed() {
		if _, err := s.runStage(ctx, s.graph.Model, s, limit, tick); err != nil {
			return err
		}
	}
	for k := r.proven; k < len(measures) && ctx.Err() == nil; k++ {
		_, _, _ = s.Verified() // drops a faulty schedule, but would also hide one whose cost is too large to show
		state := s.State()
		if state.Best == nil {
			return nil
		}
		proven := !measures[k].Signed() && measures[k].Cost(state.Best) == 0 ||
			k == len(r.goals) && len(s.graph.Drift) == 0 && slices.ContainsFunc(r.goals, goal.Measure.Signed)
		part := stageShare
		if k == len(r.goals) {
			part = 1
		}
		if limit, some := left.share(part, state.Moves, work); some && !proven {
			m := goal.Stage(measures[k], measures[:k], state.Best)
			found, err := s.runStage(ctx, m, s, limit, tick)
			if err != nil {
				return err
			}
			proven = found.Settled() && goal.Keeps(m, found.Best) && !method.Below(m.Cost(found.Best), m.Cost(s.State().Best))
		}
		if proven && k == r.proven {
			r.proven++
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.state.Proven = r.proven == len(measures)
	return nil
}

// runStage searches a model that has the plan's tasks, from the best schedule. It tells its gains to a search, unless that is nil.
func (s *Search) runStage(ctx context.Context, m *model.Model, tell *Search, limit Limit, tick func()) (State, error) {
	s.ranking.stages++
	config := s.config
	config.Seed, config.stage, config.parent = config.Seed+s.ranking.stages<<32, true, tell
	if m != s.graph.Model {
		config.Prices = nil
	}
	if m != s.graph.Model && config.Landscapes != nil {
		config.Landscapes = sync.OnceValue(func() *landscapes.Set {
			domains, _ := cp.RootDomains(m)
			return landscapes.Compute(m, domains)
		})
	}
	stage := New(ctx, m, config, s.State().Best, true)
	stage.Focus(s.focus)
	if tell != nil {
		s.stage.Store(stage)
	}
	err := stage.FindBound(ctx)
	if err == nil {
		err = stage.Run(ctx, limit, tick)
	}
	state, _, _ := stage.Verified()
	dropped := stage.Dropped()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.dropped = cmp.Or(s.dropped, dropped)
	return state, err
}

// hear takes the moves of a stage, and its new best schedule unless that is nil.
func (s *Search) hear(found *model.Solution, moves int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.state.Moves += moves
	if found != nil {
		s.improve(found)
	}
}

// forgetBest has the workers start from the best schedule again, which may now cost more than the one that they know.
func (s *Search) forgetBest() {
	<-s.last
	for _, w := range s.workers {
		w.forget()
	}
}

// values returns a solution's goals, or nil for a plan with none.
func (r *ranking) values(solution *model.Solution) (values []float64) {
	for _, g := range r.goals {
		values = append(values, g.Cost(solution))
	}
	return values
}

// compareGoals takes values that differ only by rounding as equal.
func compareGoals(a, b []float64) int {
	return slices.CompareFunc(a, b, func(x, y float64) int {
		if !method.Below(x, y) && !method.Below(y, x) {
			return 0
		}
		return cmp.Compare(x, y)
	})
}
