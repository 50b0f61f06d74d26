package insertion_test

import (
	"fmt"
	"math"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/insertion"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// shop has jobs that block their machines, or may not wait, or have a mix of lags, lengths, milestones and limits.
func shop(seed uint64, jobs, machines int) *plan.Plan {
	rng, p := method.NewRand(seed, 1), &plan.Plan{}
	for m := range machines {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("M", m)})
	}
	for j := range jobs {
		job := plan.Job{ID: fmt.Sprint("J", j), Release: rng.Between(0, 5)}
		for step := range machines {
			uses := []plan.Use{{Resource: p.Resources[rng.Intn(machines)].ID, Amount: plan.Exactly(1)}}
			mode, link := plan.Mode{Duration: plan.Exactly(rng.Between(1, 20)), Uses: uses}, plan.Link{Max: new(int64(0))}
			switch seed % 3 {
			case 0:
				mode.Duration.Max = 10_000
			case 1:
				mode.Duration.Max += rng.Between(0, 3)
				link.Min = rng.Between(0, 2)
				link.Max = new(link.Min + rng.Between(0, 8))
				if rng.Intn(8) == 0 {
					mode.Duration = plan.Exactly(0)
				}
			}
			task := plan.Task{ID: fmt.Sprint(job.ID, ".", step), Job: job.ID, Modes: []plan.Mode{mode}}
			if step > 0 {
				link.From, link.To = p.Tasks[len(p.Tasks)-1].ID, task.ID
				p.Links = append(p.Links, link)
			}
			p.Tasks = append(p.Tasks, task)
		}
		p.Jobs = append(p.Jobs, job)
	}
	p.Jobs[0].Deadline = new(int64(25 * machines))
	if seed%2 == 0 {
		p.Links = append(p.Links, plan.Link{From: "J1.0", To: "J2.1", Type: plan.StartStart, Min: 1})
	}
	return p
}

func newTurn(m *model.Model, seed uint64) *method.Turn {
	return &method.Turn{
		Rand: method.NewRand(seed, 0), Stop: new(atomic.Bool), Tallies: make([]method.Tally, 1), Work: math.MaxInt64, MovesLeft: math.MaxInt64,
		Best: math.Inf(1), Bound: math.Inf(-1), Found: m.NewSolution(),
	}
}

// search returns the best makespan of some moves, and holds every offer against the checker.
func search(t *testing.T, p *plan.Plan, seed uint64, moves int) float64 {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	g := precedence.New(m)
	first := build.First(t.Context(), g)
	if !first.Valid || !m.HasOnly(insertion.Supports) || seed%3 != 1 && !insertion.Suits(g) {
		t.Fatalf("seed %d: the shop does not suit it", seed)
	}
	s, turn := insertion.New(g), newTurn(m, seed)
	turn.Best = m.Cost(first.Solution)
	s.Adopt(first.Solution, turn.Best)
	for range moves {
		turn.MovesLeft, turn.Improved = 1, false
		s.Run(turn)
		if !turn.Improved {
			continue
		}
		if report := check.Schedule(ix, m.Schedule(ix, turn.Found)); len(report.Faults) > 0 || report.Objective != turn.Best {
			t.Fatalf("seed %d: offered at %v, checked at %v, faults %q", seed, turn.Best, report.Objective, report.Faults)
		}
	}
	return turn.Best
}

func TestItOffersOnlyValidSchedules(t *testing.T) {
	for seed := range uint64(60) {
		search(t, shop(seed, 9, 6), seed, 150)
	}
}

func TestItMostlyReachesTheOptimumOfSmallShops(t *testing.T) {
	const shops = 30
	reached := 0
	for seed := range uint64(shops) {
		p := shop(seed, 4, 3)
		_, m := modeltest.Build(t, p)
		proof := newTurn(m, seed)
		cp.NewProver(m).Run(proof)
		if search(t, p, seed, 500) == proof.Best {
			reached++
		}
	}
	if reached < shops*4/5 {
		t.Errorf("it reached %d of %d", reached, shops)
	}
}
