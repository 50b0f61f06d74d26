package cp_test

import (
	"testing"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

// The horizons are too long for brute force, so the prover, which is held against it elsewhere, stands in.
func TestDerivedHorizonLosesNoOptimum(t *testing.T) {
	compared := uint64(0)
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		open := tiny.Plan(seed)
		open.Horizon = nil
		ix, err := open.Index()
		if err != nil {
			t.Fatal(err)
		}
		m, err := rule.Model(ix, 0)
		if err != nil {
			continue // a cost falls for ever
		}
		wider := open.Clone()
		wider.Horizon = new(2*m.Horizon + 20)
		if _, err := wider.Index(); err != nil {
			continue // an exponential would overflow
		}
		derived, given := problem{ix, m}, build(t, wider)
		got, want := derived.run(t, cp.NewProver(m), seed, 2e7), given.run(t, cp.NewProver(given.m), seed, 2e7)
		if got.Bound > want.Best && !near(got.Bound, want.Best) {
			t.Errorf("seed %d: nothing is below %v within the horizon %d, but %v is beyond it", seed, got.Bound, m.Horizon, want.Best)
		}
		if got.Bound >= got.Best {
			compared++
		}
	}
	if compared < *seeds/2 {
		t.Errorf("only %d of %d plans were solved to the end", compared, *seeds)
	}
}

func TestMaximisedMakespanReachesTheDeadline(t *testing.T) {
	p := build(t, &plan.Plan{Objective: plan.Objective{Maximise: true}, Tasks: []plan.Task{between(work("a", 2), 0, 50)}})
	if turn := p.run(t, cp.NewProver(p.m), 1, 1e8); turn.Bound != -50 {
		t.Errorf("the latest end is proven to be %v, want 50", -turn.Bound)
	}
}
