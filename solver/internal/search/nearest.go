package search

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/fines"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/plan"
)

// A Nearest is a schedule of the plan with fines: it breaks only deadlines, the horizon, pins and maximum lags.
type Nearest struct {
	Overrun  float64 // the time by which it passes them, in all
	lateness float64 // by due dates, which breaks ties

	upTo     fines.Kind
	solution *model.Solution
	// Schedule returns it once the checker has passed it.
	Schedule func() (plan.Schedule, error)
}

func (n *Nearest) beats(other *Nearest) bool {
	return n != nil && (other == nil || n.Overrun < other.Overrun || n.Overrun == other.Overrun && method.Below(n.lateness, other.lateness))
}

// A finedSearch is a search, for one worker, of the plan with fines.
type finedSearch struct {
	*Search
	upTo  fines.Kind
	guide float64
}

// newFined returns nil for a plan that is too large to hold with its fines, or whose pins hold a job to two routes, which no fine mends.
func (s *Search) newFined(ctx context.Context, upTo fines.Kind, guide float64, seed uint64, from *Nearest) *finedSearch {
	ix, err := fines.Plan(s.config.Plan, upTo, guide).Index()
	if err != nil {
		return nil
	}
	var start *model.Solution
	var reach int64
	if from != nil {
		start, reach = from.solution, from.solution.LatestEnd()
	} else if s.repairs {
		start, reach = s.draft, min(s.draft.LatestEnd(), 2*s.graph.Horizon)
	}
	m, err := rule.Model(ix, reach)
	if err != nil || slices.ContainsFunc(m.Jobs, func(j model.Job) bool { return !j.MayRun && !j.MaySkip }) {
		return nil
	}
	config := Config{Plan: ix, Seed: seed, Workers: 1, Kinds: s.config.Kinds}
	if s.config.Landscapes != nil {
		config.Landscapes = sync.OnceValue(func() *landscapes.Set { return LandscapesOf(m) })
	}
	fined := &finedSearch{New(ctx, m, config, start, from != nil), upTo, guide}
	fined.counted, fined.state.NearestSettled = true, true
	return fined
}

// LandscapesOf computes a model's landscapes.
func LandscapesOf(m *model.Model) *landscapes.Set {
	domains, feasible := cp.RootDomains(m)
	if !feasible {
		return landscapes.Impossible(m)
	}
	return landscapes.Compute(m, domains)
}

func (f *finedSearch) nearest(solution *model.Solution) *Nearest {
	m, ix := f.graph.Model, f.config.Plan
	n := &Nearest{upTo: f.upTo, solution: solution}
	for i := range m.Terms {
		if price, _ := m.Price(&m.Terms[i], solution); m.Terms[i].OfJob {
			n.lateness += price / f.guide
		} else {
			n.Overrun += price
		}
	}
	n.Schedule = sync.OnceValues(func() (plan.Schedule, error) {
		schedule := m.Schedule(ix, solution)
		if faults := check.Schedule(ix, schedule).Faults; len(faults) > 0 {
			return nil, fmt.Errorf("%w: %s", ErrDropped, faults[0])
		}
		return schedule, nil
	})
	return n
}

// firstFined lets as few kinds of limit give way as a first schedule needs.
func (s *Search) firstFined(ctx context.Context, guide float64, seed uint64) (fined *finedSearch) {
	for _, upTo := range fines.Kinds(s.config.Plan.Plan) {
		fined = s.newFined(ctx, upTo, guide, seed, nil)
		if fined == nil || fined.state.Best != nil {
			break
		}
	}
	return fined
}

// FindNearest makes a first nearest schedule where there is no valid one, unless the context ends first.
func (s *Search) FindNearest(ctx context.Context) error {
	if state := s.State(); state.Best != nil || ctx.Err() != nil && len(s.graph.Tasks) > quicklyFined {
		return nil
	}
	find := func() {
		fined := s.firstFined(ctx, firstGuide, s.config.Seed)
		var found *Nearest
		if fined != nil && fined.state.Best != nil {
			found = fined.nearest(fined.state.Best)
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		s.state.Nearest, s.state.NearestSettled = found, fined == nil
		if s.isValid(found) {
			s.improve(found.solution)
		}
	}
	if len(s.graph.Tasks) > quicklyFined {
		s.wait(ctx, s.start(find), nil)
	} else {
		<-s.start(find)
	}
	return s.err()
}

// quicklyFined tasks get a nearest schedule in a few milliseconds, so even when time is up.
const quicklyFined = 1000

// isValid reports whether a nearest schedule pays no fine. The two models have the same tasks, modes and amounts.
func (s *Search) isValid(n *Nearest) bool {
	return n != nil && n.Overrun == 0 && s.graph.Holds(n.solution)
}

// VerifiedNearest returns the nearest schedule that the checker has passed, or nil.
func (s *Search) VerifiedNearest() (*Nearest, plan.Schedule) {
	v := &s.verifier
	v.Lock()
	defer v.Unlock()
	if found := s.State().Nearest; found != nil {
		if _, err := found.Schedule(); err == nil {
			v.nearest = found
		} else {
			s.mu.Lock()
			s.state.Nearest, s.dropped = v.nearest, cmp.Or(s.dropped, err)
			s.mu.Unlock()
		}
	}
	if v.nearest == nil {
		return nil, nil
	}
	schedule, _ := v.nearest.Schedule()
	return v.nearest, schedule
}
