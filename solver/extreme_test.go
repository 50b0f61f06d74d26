package solver_test

import (
	"math"
	"strings"
	"testing"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

func TestTheOptimumIsTheSameAtEveryScale(t *testing.T) {
	for _, scale := range []struct {
		time   plan.Time
		weight float64
	}{{1, 1e-12}, {1, 1e14}, {1e10, 1}, {1e10, 1e14}} {
		p := twoOrders()
		for i := range p.Jobs {
			job, duration := &p.Jobs[i], &p.Tasks[i].Modes[0].Duration
			job.Due, job.Late = new(*job.Due*scale.time), new(job.LateWeight()*scale.weight)
			*duration = plan.Exactly(duration.Min * scale.time)
		}
		poor := plan.Schedule{{Task: "rolls", End: 30 * scale.time}, {Task: "loaves", Start: 30 * scale.time, End: 75 * scale.time}}
		s, err := solver.Open(t.Context(), p, solver.Options{Start: poor, Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		best, err := s.Run(t.Context(), solver.Limit{Moves: 100_000}, nil)
		want := 35 * float64(scale.time) * scale.weight
		if err != nil || best.Status != solver.Optimal || math.Abs(best.Objective/want-1) > 1e-9 {
			t.Errorf("at %+v: got %s %g and %v, want %g", scale, best.Status, best.Objective, err, want)
		}
	}
}

func TestACostTooLargeToCountIsBlamedOnThePlan(t *testing.T) {
	p := twoOrders()
	for _, task := range p.Tasks {
		p.Costs = append(p.Costs, plan.Cost{On: plan.OnStart, Task: task.ID, Exponential: &plan.Exponential{Scale: 1, Rate: 20}})
	}
	s, err := solver.Open(t.Context(), p, solver.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	best, err := s.Run(t.Context(), solver.Limit{Moves: 1000}, nil)
	if err == nil || !strings.Contains(err.Error(), "too large to count") || best.Status != solver.Unknown {
		t.Errorf("got %s and %v", best.Status, err)
	}
}
