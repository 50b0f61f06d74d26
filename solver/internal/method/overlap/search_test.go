package overlap_test

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/overlap"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

var plans = flag.Int("plans", 2000, "how many random plans to hold against the checker")

// finds reports whether some moves find a schedule, which it holds against the checker.
func finds(t *testing.T, p *plan.Plan, seed uint64, moves int64) bool {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	g := precedence.New(m)
	if !m.HasOnly(overlap.Supports) || !overlap.Suits(g) {
		return false
	}
	turn := method.Turn{
		Rand: method.NewRand(seed, 0), Work: math.MaxInt64, MovesLeft: moves, Stop: new(atomic.Bool),
		Tallies: make([]method.Tally, 1), Best: math.Inf(1), Found: m.NewSolution(),
	}
	overlap.New(g).Run(&turn)
	if !turn.Improved {
		return false
	}
	if faults := check.Schedule(ix, m.Schedule(ix, turn.Found)).Faults; len(faults) > 0 {
		t.Fatalf("seed %d: %q", seed, faults)
	}
	return true
}

func TestItOffersOnlyValidSchedules(t *testing.T) {
	offered := 0
	for seed := range uint64(*plans) {
		p := tiny.Sized(seed, 5+int(seed%6), 60)
		p.Links = []plan.Link{{From: p.Tasks[0].ID, To: p.Tasks[1].ID, Min: int64(seed % 2), Max: new(int64(1 + seed%5))}}
		if _, err := p.Index(); err == nil && finds(t, p, seed, 200) {
			offered++
		}
	}
	if offered < *plans/50 {
		t.Errorf("only %d plans got a schedule", offered)
	}
}

// busyShop is written round a run of eight machines with eleven jobs under way, in some unit of time. Each job may wait a little
// longer than it did there, must end soon after it did, and is due at about that time.
func busyShop(seed uint64, jobs int, unit int64) *plan.Plan {
	rng, p := method.NewRand(seed, 1), &plan.Plan{}
	free, ready, steps, waits := make([]int64, 8), make([]int64, 11), make([][]plan.Task, 11), make([][]int64, 11)
	for m := range free {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("M", m)})
	}
	for len(p.Jobs) < jobs {
		lane, m := slices.Index(ready, slices.Min(ready)), rng.Intn(len(free))
		if other := rng.Intn(len(free)); free[other] < free[m] {
			m = other
		}
		work, start := rng.Between(10*unit, 90*unit), max(ready[lane], free[m])
		waits[lane] = append(waits[lane], start-ready[lane])
		ready[lane], free[m] = start+work, start+work
		uses := []plan.Use{{Resource: p.Resources[m].ID, Amount: plan.Exactly(1)}}
		steps[lane] = append(steps[lane], plan.Task{Modes: []plan.Mode{{Duration: plan.Exactly(work), Uses: uses}}})
		if len(steps[lane]) < 5 {
			continue
		}
		job := plan.Job{ID: fmt.Sprint("J", len(p.Jobs)), Due: new(ready[lane] + rng.Between(-30*unit, 30*unit)), Deadline: new(ready[lane] + 90*unit)}
		for i, task := range steps[lane] {
			task.ID, task.Job = fmt.Sprint(job.ID, ".", i), job.ID
			if i > 0 {
				p.Links = append(p.Links, plan.Link{From: p.Tasks[len(p.Tasks)-1].ID, To: task.ID, Max: new(waits[lane][i] + rng.Between(0, 20*unit))})
			}
			p.Tasks = append(p.Tasks, task)
		}
		p.Jobs, steps[lane], waits[lane] = append(p.Jobs, job), nil, nil
	}
	return p
}

func TestItFitsABusyShopWhoseDueDatesAreOnlyRough(t *testing.T) {
	for _, unit := range []int64{1, 60} {
		for seed := range uint64(3) {
			if !finds(t, busyShop(seed, 40, unit), seed, 100_000) {
				t.Errorf("seed %d, unit %d: no schedule", seed, unit)
			}
		}
	}
}
