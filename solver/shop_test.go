package solver

import (
	"flag"
	"math"
	"slices"
	"testing"

	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

var shopsToSolve = flag.Uint64("shops", 120, "how many random plans of format 2 to hold against brute force")

func alike(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, math.Abs(b)) }

func TestTinyShopsAreSolvedAsBruteForceSolvesThem(t *testing.T) {
	for seed := range *shopsToSolve {
		s, err := Open(t.Context(), tiny.Shop(seed, tiny.AllRules), Options{Seed: seed, Workers: 1 + int(seed%2), NoLandscapes: seed%3 == 0})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		got, err := s.Run(t.Context(), Limit{Moves: 1 << 30}, nil)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		switch goals, want, feasible := tiny.Best(s.Index()); {
		case !feasible && (got.Status != Infeasible || len(got.Conflict.Rules) == 0):
			t.Errorf("seed %d: %s, want infeasible with a conflict", seed, got.Status)
		case feasible && (got.Status != Optimal || !alike(got.Objective, want) || !slices.EqualFunc(got.Goals, goals, alike)):
			t.Errorf("seed %d: %s at %v and %v, want optimal at %v and %v", seed, got.Status, got.Goals, got.Objective, goals, want)
		}
		if got.Bound != nil && len(got.Goals) > 0 {
			tiny.Each(s.Index(), func(_ plan.Schedule, objective float64) {
				if s.model.Sign*(*got.Bound-objective) > 0 && !alike(*got.Bound, objective) {
					t.Fatalf("seed %d: the bound is %v, and a schedule with worse goals has %v", seed, *got.Bound, objective)
				}
			})
		}
		for j := 0; got.Schedule != nil && j < len(s.ix.Plan.Jobs); j++ {
			if why := Explain(s.ix, got.Schedule, j); why.Summary == "" {
				t.Errorf("seed %d: job %d has no explanation", seed, j)
			}
		}
	}
}

func TestNoScheduleOfAShopIsUnderALevelOrABound(t *testing.T) {
	for seed := range *shopsToSolve {
		p := tiny.Shop(seed, tiny.AllRules&^tiny.Goals)
		p.Objective.Combine = plan.Sum
		s := opened(t, p)
		optimum, feasible := tiny.Optimum(s.ix)
		if !feasible {
			continue
		}
		if floor := s.Landscapes().Floor; floor > float64(s.model.Sign*optimum)+1e-6 {
			t.Fatalf("seed %d: the floor is %v, and the optimum %v", seed, floor, optimum)
		}
		if _, err := s.pricing.shared.Advance(1); err == nil {
			holdAgainstBruteForce(t, seed, s.ix, s, pricesOf(t, s))
		}
	}
}
