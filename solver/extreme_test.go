package solver_test

import (
	"math"
	"slices"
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

// steep charges e^(rate·start) for some tasks of twoOrders.
func steep(scale, rate float64, tasks ...string) *plan.Plan {
	p := twoOrders()
	for _, task := range tasks {
		p.Costs = append(p.Costs, plan.Cost{On: plan.OnStart, Task: task, Exponential: &plan.Exponential{Scale: scale, Rate: rate}})
	}
	return p
}

func TestACostTooLargeToCountIsBlamedOnThePlanAndNeverShown(t *testing.T) {
	product := twoOrders()
	product.Objective.Combine, product.Jobs[0].Due, product.Jobs[1].Due = plan.Product, nil, nil
	for _, factor := range append(slices.Repeat([]float64{1e14}, 12), 1e-3) {
		product.Costs = append(product.Costs, plan.Cost{On: plan.OnEnd, Task: "rolls", Points: []plan.Point{{Y: factor}}})
	}
	for name, p := range map[string]*plan.Plan{
		"exponential": steep(1, 20, "rolls", "loaves"), "scaled down": steep(1e-6, 20, "rolls", "loaves"), "product": product,
	} {
		s, err := solver.Open(t.Context(), p, solver.Options{Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		first := s.Progress()
		best, err := s.Run(t.Context(), solver.Limit{Moves: 1000}, nil)
		if err == nil || !strings.Contains(err.Error(), "too large to count") {
			t.Errorf("%s: the error is %v", name, err)
		}
		for _, now := range []solver.Progress{first, s.Progress(), best.Progress} {
			if !now.Overflow || now.Status != solver.Unknown || now.Objective != 0 || len(now.Trace) > 0 || now.Bound != nil {
				t.Errorf("%s: the progress is %+v", name, now)
			}
		}
	}
}

func TestTheTraceBeginsOnceTheCostCanBeCounted(t *testing.T) {
	poor := plan.Schedule{{Task: "rolls", End: 30}, {Task: "loaves", Start: 30, End: 75}}
	s, err := solver.Open(t.Context(), steep(1, 20, "loaves"), solver.Options{Start: poor, Workers: 1})
	if err != nil || !s.Progress().Overflow {
		t.Fatalf("the start does not overflow: %v", err)
	}
	best, err := s.Run(t.Context(), solver.Limit{Moves: 100_000}, nil)
	if err != nil || best.Overflow || best.Objective != 36 || len(best.Trace) == 0 || best.Trace[0].Objective >= 1e150 {
		t.Errorf("got %+v and %v", best.Progress, err)
	}
}

func TestAVastCostIsShownWhileItIsTrue(t *testing.T) {
	s, err := solver.Open(t.Context(), steep(1, 10, "rolls", "loaves"), solver.Options{Workers: 1, Start: plan.Schedule{
		{Task: "rolls", End: 30}, {Task: "loaves", Start: 30, End: 75},
	}})
	if err != nil {
		t.Fatal(err)
	}
	if now := s.Progress(); now.Overflow || math.Abs(now.Objective/math.Exp(300)-1) > 1e-9 {
		t.Errorf("got %+v", now)
	}
}

func TestGoalsAreRankedWhileTheCostIsTooLargeToCount(t *testing.T) {
	p := steep(1, 20, "rolls", "loaves")
	p.Goals = []plan.Goal{{Measure: plan.Lateness}}
	s, err := solver.Open(t.Context(), p, solver.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	best, err := s.Run(t.Context(), solver.Limit{Moves: 1000}, nil)
	if err == nil || !strings.Contains(err.Error(), "too large to count") || !best.Overflow {
		t.Errorf("got %+v and %v", best.Progress, err)
	}
}

func TestAVastCostHidesNoGainInTheGoalAfterIt(t *testing.T) {
	step := func(id, job, machine string, duration plan.Time) plan.Task {
		return plan.Task{ID: id, Job: job, Modes: []plan.Mode{{Duration: plan.Exactly(duration), Uses: []plan.Use{{Resource: machine, Amount: plan.Exactly(1)}}}}}
	}
	for _, weight := range []float64{1, 1e12} {
		p := &plan.Plan{
			Resources: []plan.Resource{{ID: "saw"}, {ID: "drill"}},
			Jobs:      []plan.Job{{ID: "a", Flow: &weight}, {ID: "b"}, {ID: "c"}},
			Tasks: []plan.Task{
				step("a1", "a", "drill", 5), step("b1", "b", "saw", 1), step("b2", "b", "drill", 1), step("c1", "c", "saw", 2), step("c2", "c", "drill", 3),
			},
			Goals: []plan.Goal{{Measure: plan.TotalCost}, {Measure: plan.LeadTime}},
		}
		s, err := solver.Open(t.Context(), p, solver.Options{Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		best, err := s.Run(t.Context(), solver.Limit{Moves: 100_000}, nil)
		if want := []float64{5 * weight, 12}; err != nil || best.Status != solver.Optimal || !slices.Equal(best.Goals, want) {
			t.Errorf("got %s %v and %v, want %v", best.Status, best.Goals, err, want)
		}
	}
}

func TestAJobPinnedBothInAndOutIsNoFaultOfTheSolver(t *testing.T) {
	p := twoOrders()
	p.Jobs[0].Skip = new(1.0)
	p.Pins = []plan.Pin{{Job: p.Jobs[0].ID, Present: new(false)}, {Task: p.Tasks[0].ID, Start: new(plan.Exactly(3))}}
	s, err := solver.Open(t.Context(), p, solver.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	got, err := s.Run(t.Context(), solver.Limit{Moves: 1000}, nil)
	if err != nil || got.Status != solver.Infeasible || got.Nearest != nil {
		t.Errorf("got %s, the nearest %v, and %v", got.Status, got.Nearest, err)
	}
}
