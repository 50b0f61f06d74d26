package reinsert_test

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/reinsert"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

// run returns the lowest cost offered in some moves, and holds every offer against the checker.
func run(t *testing.T, p *plan.Plan, seed uint64, moves int) (best float64, supported bool) {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	if !m.HasOnly(reinsert.Supports) {
		return 0, false
	}
	s := reinsert.New(precedence.New(m))
	turn := method.Turn{Rand: method.NewRand(seed, 0), Stop: new(atomic.Bool), Tallies: make([]method.Tally, 1), Best: math.Inf(1), Found: m.NewSolution()}
	for ; moves > 0 && turn.Best != 0; moves -= 10 {
		turn.Work, turn.MovesLeft, turn.Improved = math.MaxInt64, 10, false
		s.Run(&turn)
		if !turn.Improved {
			continue
		}
		if report := check.Schedule(ix, m.Schedule(ix, turn.Found)); len(report.Faults) > 0 || math.Abs(m.Sign*report.Objective-turn.Best) > 1e-6*max(1, math.Abs(turn.Best)) {
			t.Fatalf("seed %d: offered at %v, checked at %v, faults %q", seed, turn.Best, report.Objective, report.Faults)
		}
	}
	return turn.Best, true
}

func TestItOffersOnlyValidSchedules(t *testing.T) {
	offered := 0
	for seed := range uint64(3000) {
		p := tiny.Sized(seed, 4+int(seed%5), 40)
		if seed%2 == 1 {
			p = tiny.SizedShop(seed, 4+int(seed%5), 40, tiny.Away|tiny.Groups|tiny.Stock)
		}
		p.Objective.Combine = plan.Sum
		if best, supported := run(t, p, seed, 100); supported && !math.IsInf(best, 1) {
			offered++
		}
	}
	if offered < 20 {
		t.Errorf("only %d plans got a schedule", offered)
	}
}

// busyShop is written round a run of five machines in which no job waits. Each job must end soon after it did there.
func busyShop(seed uint64, jobs int) *plan.Plan {
	rng, p := method.NewRand(seed, 1), &plan.Plan{}
	machines, lanes, steps := make([]int64, 5), make([]int64, 4), make([][]plan.Task, 4)
	for m := range machines {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("M", m)})
	}
	for len(p.Jobs) < jobs {
		lane, m := slices.Index(lanes, slices.Min(lanes)), slices.Index(machines, slices.Min(machines))
		work := rng.Between(10, 90)
		lanes[lane] += work
		machines[m] = lanes[lane]
		uses := []plan.Use{{Resource: p.Resources[m].ID, Amount: plan.Exactly(1)}}
		steps[lane] = append(steps[lane], plan.Task{Modes: []plan.Mode{{Duration: plan.Exactly(work), Uses: uses}}})
		if len(steps[lane]) < 4 {
			continue
		}
		job := plan.Job{ID: fmt.Sprint("J", len(p.Jobs)), Due: new(lanes[lane] + rng.Between(0, 20))}
		job.Deadline = new(*job.Due + 30)
		for i, task := range steps[lane] {
			task.ID, task.Job = fmt.Sprint(job.ID, ".", i), job.ID
			if i > 0 {
				p.Links = append(p.Links, plan.Link{From: p.Tasks[len(p.Tasks)-1].ID, To: task.ID, Max: new(int64(0))})
			}
			p.Tasks = append(p.Tasks, task)
		}
		p.Jobs, steps[lane] = append(p.Jobs, job), nil
	}
	return p
}

func TestItFitsABusyShopWhereNoJobMayWait(t *testing.T) {
	for seed := range uint64(3) {
		if best, _ := run(t, busyShop(seed, 30), seed, 50_000); math.IsInf(best, 1) {
			t.Errorf("seed %d: no schedule", seed)
		}
	}
}
