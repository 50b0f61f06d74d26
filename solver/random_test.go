package solver

import (
	"math"
	"testing"

	"example.com/swale/solver/internal/tiny"
)

func TestTinyPlansAreSolvedAsBruteForceSolvesThem(t *testing.T) {
	for seed := range uint64(60) {
		s, err := Open(t.Context(), tiny.Plan(seed), Options{Seed: seed, Workers: 1 + int(seed%2), NoLandscapes: seed%3 == 0})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		got, err := s.Run(t.Context(), Limit{Moves: 1 << 30}, nil)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		switch want, feasible := tiny.Optimum(s.Index()); {
		case !feasible && (got.Status != Infeasible || len(got.Conflict.Rules) == 0):
			t.Errorf("seed %d: %s, want infeasible with a conflict", seed, got.Status)
		case feasible && (got.Status != Optimal || math.Abs(got.Objective-want) > 1e-6*max(1, math.Abs(want))):
			t.Errorf("seed %d: %s at %v, want optimal at %v", seed, got.Status, got.Objective, want)
		}
	}
}
