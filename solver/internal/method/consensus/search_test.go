package consensus_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/consensus"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// fullShop cuts the time of machines that never idle into tasks, and strings those into jobs that hardly wait.
func fullShop(seed uint64, machines, tasksEach int, finish int64) *plan.Plan {
	type run struct {
		machine    int
		start, end int64
	}
	rng, p := method.NewRand(seed, 0), &plan.Plan{}
	var runs []run
	for m := range machines {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("M", m)})
		cuts := []int64{0, finish}
		for range tasksEach - 1 {
			cuts = append(cuts, rng.Between(1, finish-1))
		}
		slices.Sort(cuts)
		for cuts = slices.Compact(cuts); len(cuts) > 1; cuts = cuts[1:] {
			runs = append(runs, run{m, cuts[0], cuts[1]})
		}
	}
	slices.SortStableFunc(runs, func(a, b run) int { return cmp.Compare(a.start, b.start) })
	for len(runs) > 0 {
		job, rest, last := plan.Job{ID: fmt.Sprint("J", len(p.Jobs))}, []run{}, run{machine: -1}
		for _, r := range runs {
			if r.start < last.end || r.machine == last.machine {
				rest = append(rest, r)
				continue
			}
			uses := []plan.Use{{Resource: p.Resources[r.machine].ID, Amount: plan.Exactly(1)}}
			p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint("T", len(p.Tasks)), Job: job.ID, Modes: []plan.Mode{{Duration: plan.Exactly(r.end - r.start), Uses: uses}}})
			last = r
		}
		p.Jobs, runs = append(p.Jobs, job), rest
	}
	return p
}

func TestItFitsAShopWithNoTimeToSpare(t *testing.T) {
	const finish = 100_000
	for seed := range uint64(3) {
		ix, m := modeltest.Build(t, fullShop(seed, 40, 30, finish))
		g := precedence.New(m)
		if !m.HasOnly(consensus.Supports) || !consensus.Suits(g) {
			t.Fatal("it does not take a plain job shop")
		}
		turn := method.Turn{
			Rand: method.NewRand(seed, 0), Stop: new(atomic.Bool), Tallies: make([]method.Tally, 1), Work: math.MaxInt64, MovesLeft: 600,
			Best: math.Inf(1), Bound: math.Inf(-1), Found: m.NewSolution(),
		}
		consensus.New(g).Run(&turn)
		if report := check.Schedule(ix, m.Schedule(ix, turn.Found)); len(report.Faults) > 0 || report.Objective != turn.Best || turn.Best > 1.05*finish {
			t.Errorf("seed %d: offered at %v, checked at %v, faults %q", seed, turn.Best, report.Objective, report.Faults)
		}
	}
}
