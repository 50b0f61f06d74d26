package search

import (
	"fmt"
	"reflect"
	"testing"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/landscapes/priced"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/plan"
)

// dailyDispatch has orders that are cut and then packed, and are due at the same hour each day.
// Some cost nothing when early, and belong out of the others' way.
func dailyDispatch(orders int) *plan.Plan {
	p, rng := &plan.Plan{Resources: []plan.Resource{{ID: "cut"}, {ID: "pack"}}}, method.NewRand(1, 0)
	for j := range orders {
		id := fmt.Sprint("order", j)
		p.Jobs = append(p.Jobs, plan.Job{ID: id, Due: new(int64(100 * (1 + j/10))), Early: float64(rng.Intn(3)) / 10, Late: new(5.0)})
		for _, r := range p.Resources {
			mode := plan.Mode{Duration: plan.Exactly(rng.Between(3, 12)), Uses: []plan.Use{{Resource: r.ID, Amount: plan.Exactly(1)}}}
			p.Tasks = append(p.Tasks, plan.Task{ID: id + "/" + r.ID, Job: id, Modes: []plan.Mode{mode}})
		}
	}
	return p
}

func TestARunThatStartsOverFromPricesIsRepeatable(t *testing.T) {
	ix, m := modeltest.Build(t, dailyDispatch(140))
	domains, _ := cp.RootDomains(m)
	set := landscapes.Compute(m, domains)
	run := func() State {
		config := Config{Plan: ix, Seed: 3, Workers: 2, Kinds: method.Kinds{LNS: true, Light: true}, Landscapes: func() *landscapes.Set { return set }}
		config.Prices = priced.NewShared(func() (*priced.Pricer, error) { return priced.New(m) })
		s := New(t.Context(), m, config, nil, false)
		for !s.workers[1].pricing.startedOver && s.State().Moves < 3_000_000 {
			if err := s.Run(t.Context(), Limit{Moves: 100_000}, nil); err != nil {
				t.Fatal(err)
			}
		}
		state, _, err := s.Verified()
		if err != nil || s.Dropped() != nil || !s.workers[1].pricing.startedOver {
			t.Fatalf("started over: %v; error: %v", s.workers[1].pricing.startedOver, err)
		}
		return state
	}
	first, second := run(), run()
	if first.Bound < 0.8*first.Cost {
		t.Errorf("the bound is %v at a cost of %v", first.Bound, first.Cost)
	}
	if first.Bound != second.Bound || !reflect.DeepEqual(first.Best, second.Best) {
		t.Errorf("one run ends at %v with a bound of %v, and the next at %v with %v", first.Cost, first.Bound, second.Cost, second.Bound)
	}
}
