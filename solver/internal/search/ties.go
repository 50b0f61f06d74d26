package search

import (
	"context"
	"errors"
	"slices"
	"time"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/goal"
)

// Of schedules that are as good as each other, a planner would rather have fewer changeovers, and then earlier ends.

const (
	// tieShare of a run that is limited by time is kept for breaking ties, but no more than mostTieTime.
	tieShare    = 0.02
	mostTieTime = 200 * time.Millisecond
	// advanceTime for each task is enough where they only move into gaps.
	advanceTime = 5 * time.Microsecond
	// A stage that breaks a tie gets tieWork for each task, up to mostTiedTasks.
	tieWork       = 300_000
	mostTiedTasks = 200
)

func (s *Search) hasChangeovers() bool { return s.graph.Has(model.SetupTimes | model.SetupCosts) }

func (s *Search) timeForTies(limit time.Duration) time.Duration {
	share := min(mostTieTime, time.Duration(tieShare*float64(limit)))
	if s.hasChangeovers() {
		return share
	}
	return min(share, advanceTime*time.Duration(len(s.graph.Tasks)))
}

// breakTies looks, for a short while, for a schedule as good as the best that a planner would rather have.
func (s *Search) breakTies(ctx context.Context) error {
	state, open := s.stateToRefine(ctx)
	// With no changeover to save, a planner's own schedule that nothing has beaten stays as it is.
	if !open || s.repairs && len(state.Trace) == 1 && !s.hasChangeovers() {
		return nil
	}
	held := append(slices.Clip(s.ranking.goals), goal.Cost(s.graph.Model))
	if changeovers, possible := goal.Changeovers(s.config.Plan, s.graph.Model); possible {
		if err := s.breakTie(ctx, changeovers, held); err != nil {
			return err
		}
		held = append(held, changeovers)
	}
	// Otherwise the time is better spent on the cost, or so short a search would not get far.
	if s.hasChangeovers() || state.Settled() && len(s.graph.Tasks) <= mostTiedTasks {
		if err := s.breakTie(ctx, goal.Ends(s.graph.Model), held); err != nil {
			return err
		}
	}
	if s.focus == nil {
		s.advance(ctx, held)
	}
	s.ranking.tied = s.State().Best
	return nil
}

// stateToRefine returns the checked state, and whether there is reason to break its ties.
// The snapshot reports a cost that is too large to count.
func (s *Search) stateToRefine(ctx context.Context) (State, bool) {
	if errors.Is(ctx.Err(), context.Canceled) {
		return State{}, false
	}
	state, _, err := s.Verified()
	return state, err == nil && state.Best != nil && state.Best != s.ranking.tied
}

// breakTie runs a stage for one measure, if there is time.
func (s *Search) breakTie(ctx context.Context, tie goal.Measure, held []goal.Measure) error {
	best := s.State().Best
	if ctx.Err() != nil || tie.Cost(best) == 0 {
		return nil //nolint:nilerr // when time is up, the tie stands
	}
	m := goal.Stage(tie.WithJobsOf(best), held, best)
	found, err := s.runStage(ctx, m, nil, Limit{Work: int64(tieWork * min(mostTiedTasks, len(m.Tasks)))}, nil)
	if err == nil && found.Best != nil && method.Below(found.Cost, m.Cost(best)) {
		s.prefer(found.Best, held)
	}
	return err
}

// advance moves tasks into the gaps before them.
func (s *Search) advance(ctx context.Context, held []goal.Measure) {
	g, best := s.graph, s.State().Best
	if len(s.ranking.goals) > 0 && ctx.Err() == nil {
		g = precedence.New(goal.Stage(goal.Cost(g.Model), s.ranking.goals, best)) // has the goals' prices too
	}
	if advanced := build.Advance(ctx, g, best); advanced != best {
		s.prefer(advanced, held)
	}
}

// prefer replaces the best schedule with one that is no worse by any measure. One of the very same cost is no gain.
func (s *Search) prefer(solution *model.Solution, held []goal.Measure) {
	s.mu.Lock()
	defer s.mu.Unlock()
	best := s.state.Best
	if slices.ContainsFunc(held, func(g goal.Measure) bool { return method.Below(g.Cost(best), g.Cost(solution)) }) {
		return
	}
	cost, goals := s.graph.Cost(solution), s.ranking.values(solution)
	if cost == s.state.Cost && slices.Equal(goals, s.state.Goals) {
		s.state.Best = solution
	} else {
		s.keep(solution, cost, goals)
	}
}

// shareTies gives the best schedule to the workers that have another of its cost, as they do once ties are broken.
// What a focus or a step keeps in order must be the schedule that the planner sees.
func (s *Search) shareTies() {
	state := s.State()
	for _, w := range s.workers {
		if w.best != nil && w.best != state.Best && w.turn.Best <= state.Cost && w.drops == state.Drops {
			w.best, w.turn.Best = state.Best, state.Cost
			w.instances[listMethod].method, w.instances[lnsMethod].method = nil, nil
		}
	}
}
