package search

import (
	"context"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/model"
)

// mendingWork is spent round by round, while a repair still costs much more than the old schedule did.
var mendingWork = [...]int64{10_000_000, 80_000_000}

const (
	// Above widelyMended tasks, so short a search must keep to the jobs that have moved.
	widelyMended = 1000
	// Above largestMended it would spend its work on timing the plan afresh.
	largestMended = 5000
)

// Mend wins back what a repair of an old schedule has lost. It returns
// a search that goes on from the least upsetting schedule found, which need not be the cheapest.
func (s *Search) Mend(ctx context.Context, old *model.Solution) (*Search, error) {
	baseline, repaired := build.NewBaseline(s.graph, old), s.State().Best
	if len(s.graph.Tasks) > largestMended || len(baseline.Moved(repaired)) == 0 {
		return s, nil
	}
	best := baseline.Restore(repaired)
	for round, work := range mendingWork {
		if baseline.Loss(best) <= float64(round)*s.graph.Scale/4 || ctx.Err() != nil {
			break
		}
		if len(s.graph.Tasks) > widelyMended {
			s.Focus(s.withTheirJobs(baseline.Moved(best)))
		}
		if err := s.Solve(ctx, Limit{Work: work}, nil); err != nil {
			return s, err
		}
		if found := baseline.Restore(s.State().Best); baseline.Disruption(found) < baseline.Disruption(best) {
			best = found
		}
	}
	next := New(ctx, s.graph.Model, s.config, best, true)
	next.state.Bound = s.State().Bound
	return next, nil //nolint:nilerr // when time is up, the best so far is the answer
}

// CloseUp lets the best schedule use room that a change has freed. It comes between runs.
func (s *Search) CloseUp() {
	closed := build.CloseUp(s.graph, s.State().Best)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.improve(closed)
}

func (s *Search) withTheirJobs(tasks []int32) (all []int32) {
	seen := make([]bool, len(s.graph.Groups))
	for _, t := range tasks {
		if group := s.graph.Of[t].Group; !seen[group] {
			all, seen[group] = append(all, s.graph.Groups[group]...), true
		}
	}
	return all
}
