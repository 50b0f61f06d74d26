package search

import (
	"context"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/timeline"
)

// mendingWork is spent round by round, while a repair still costs much more than the old schedule did.
var mendingWork = [...]int64{15_000_000, 45_000_000, 140_000_000}

// Mend searches among the jobs that a repair has moved away from an old schedule. It returns
// a search that goes on from the least upsetting schedule found, which need not be the cheapest.
func (s *Search) Mend(ctx context.Context, old *model.Solution) (*Search, error) {
	home, repaired := timeline.NewHome(s.outline, old), s.State().Best
	if len(home.Away(repaired)) == 0 {
		return s, nil
	}
	best := home.Restore(repaired)
	for round, work := range mendingWork {
		if home.Loss(best) <= float64(round)*s.outline.Scale/4 || ctx.Err() != nil {
			break
		}
		s.Focus(s.withTheirJobs(append(home.Away(s.State().Best), s.near(home.Away(best), best, old, round)...)))
		if err := s.Run(ctx, Limit{Work: work}, nil); err != nil {
			return s, err
		}
		if found := home.Restore(s.State().Best); home.Upset(found) < home.Upset(best) {
			best = found
		}
	}
	next := New(s.outline.Model, s.config, best, true)
	next.state.Bound = s.State().Bound
	return next, nil
}

// near returns, after the first round, the tasks that run while the moved ones do: they may have to make way.
func (s *Search) near(moved []int32, now, old *model.Solution, round int) (tasks []int32) {
	from, to := model.Never, int64(0)
	for _, t := range moved {
		for _, in := range [...]*model.Solution{now, old} {
			if in.Mode[t] != model.None {
				from, to = min(from, in.Start[t]), max(to, in.End[t])
			}
		}
	}
	for t := range int32(len(now.Mode)) {
		if round > 0 && now.End[t] > from && now.Start[t] < to {
			tasks = append(tasks, t)
		}
	}
	return tasks
}

func (s *Search) withTheirJobs(tasks []int32) (all []int32) {
	seen := make([]bool, len(s.outline.Groups))
	for _, t := range tasks {
		if g := s.outline.Of[t].Group; !seen[g] {
			all, seen[g] = append(all, s.outline.Groups[g]...), true
		}
	}
	return all
}
