package line

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

type maker func(rand *method.Rand, tasks int) *plan.Plan

var makers = []struct {
	name string
	make maker
}{{"tardiness", tardy}, {"setups", withSetups}, {"common due date", commonDue}}

func tardy(rand *method.Rand, tasks int) *plan.Plan {
	p := &plan.Plan{Now: rand.Between(0, 1) * 3, Resources: []plan.Resource{{ID: "m"}}}
	for t := range tasks {
		id := fmt.Sprint("j", t)
		job := plan.Job{ID: id, Due: new(rand.Between(0, 4*int64(tasks))), Late: new(float64(rand.Intn(20)) / 2)}
		if rand.Intn(5) == 0 {
			job.Flow = new(0.3)
		}
		mode := plan.Mode{Duration: plan.Exactly(rand.Between(1, 9)), Uses: []plan.Use{{Resource: "m", Amount: plan.Exactly(1)}}}
		p.Jobs, p.Tasks = append(p.Jobs, job), append(p.Tasks, plan.Task{ID: id + "/t", Job: id, Modes: []plan.Mode{mode}})
	}
	return p
}

func withSetups(rand *method.Rand, tasks int) *plan.Plan {
	p, families := tardy(rand, tasks), []string{"a", "b", "c", "d", ""}
	for t := range p.Tasks {
		p.Tasks[t].Family = families[rand.Intn(5)]
	}
	machine := &p.Resources[0]
	machine.Setups = []plan.Setup{{From: plan.AnyFamily, To: plan.AnyFamily, Time: 2}}
	for _, from := range families[:4] {
		for _, to := range families[:4] {
			machine.Setups = append(machine.Setups, plan.Setup{From: from, To: to, Time: rand.Between(0, 9)})
		}
	}
	if rand.Coin() {
		machine.Initial = new("a")
	}
	if rand.Coin() {
		p.Objective.Makespan = new(2.0)
	}
	return p
}

func commonDue(rand *method.Rand, tasks int) *plan.Plan {
	p, due := tardy(rand, tasks), rand.Between(1, 6*int64(tasks))
	for j := range p.Jobs {
		p.Jobs[j].Due, p.Jobs[j].Early, p.Jobs[j].Flow = &due, float64(rand.Intn(8)), nil
	}
	return p
}

func outlined(tb testing.TB, p *plan.Plan) (*plan.Index, *precedence.Graph) {
	tb.Helper()
	ix, m := modeltest.Build(tb, p)
	return ix, precedence.New(m)
}

func started(tb testing.TB, g *precedence.Graph, seed uint64) (*Search, *method.Turn) {
	tb.Helper()
	if !Suits(g) {
		tb.Fatalf("seed %d: the plan was declined", seed)
	}
	s := New(g)
	return s, &method.Turn{
		Rand: method.NewRand(seed, 0), Stop: &atomic.Bool{}, Best: math.Inf(1), MovesLeft: math.MaxInt64,
		Found: g.NewSolution(), Tallies: make([]method.Tally, len(s.Moves())),
	}
}

// solve holds every offer against the checker.
func solve(t *testing.T, ix *plan.Index, g *precedence.Graph, seed uint64) *method.Turn {
	t.Helper()
	s, turn := started(t, g, seed)
	for range 40 {
		turn.Work, turn.Improved = 20_000, false
		s.Run(turn)
		if !turn.Improved {
			continue
		}
		if result := check.Schedule(ix, g.Schedule(ix, turn.Found)); len(result.Faults) > 0 || math.Abs(result.Objective-turn.Best) > 1e-6 {
			t.Fatalf("seed %d: offered at %v, checked at %v, breaks %q", seed, turn.Best, result.Objective, result.Faults)
		}
	}
	return turn
}

// optimum tries every order, and where waiting can pay every first start.
func optimum(g *precedence.Graph) float64 {
	best, s, machine := math.Inf(1), g.NewSolution(), &g.Resources[0]
	placed := make([]bool, len(g.Tasks))
	var extend func(left int, family int32, free, first int64)
	extend = func(left int, family int32, free, first int64) {
		if left == 0 {
			best = min(best, g.Cost(s))
		}
		for t, task := range g.Tasks {
			if !placed[t] {
				s.Start[t] = max(first, task.StartMin, free+machine.Setup(family, task.Family))
				s.End[t], placed[t] = s.Start[t]+task.Modes[0].MinWork, true
				extend(left-1, task.Family, s.End[t], first)
				placed[t] = false
			}
		}
	}
	for first := int64(0); first == 0 || g.Pulls && first <= 6*int64(len(g.Tasks)); first++ {
		extend(len(g.Tasks), machine.Initial, 0, first)
	}
	return best
}

func TestSmallPlansReachTheOptimum(t *testing.T) {
	for _, kind := range makers {
		t.Run(kind.name, func(t *testing.T) {
			for seed := range uint64(300) {
				ix, g := outlined(t, kind.make(method.NewRand(seed, 1), 2+int(seed%5)))
				if got, want := solve(t, ix, g, seed).Best, optimum(g); math.Abs(got-want) > 1e-6 {
					t.Errorf("seed %d: reached %v, not %v", seed, got, want)
				}
			}
		})
	}
}

func TestASeedReplays(t *testing.T) {
	for _, kind := range makers {
		ix, g := outlined(t, kind.make(method.NewRand(1, 1), 60))
		a, b := solve(t, ix, g, 7), solve(t, ix, g, 7)
		if math.IsInf(a.Best, 1) || !slices.Equal(a.Found.Start, b.Found.Start) || !slices.Equal(a.Tallies, b.Tallies) {
			t.Errorf("%s: one seed gave %v and %v", kind.name, a.Best, b.Best)
		}
	}
}

func TestEachMoveGainsWhatItPromised(t *testing.T) {
	for seed := range uint64(40) {
		rand := method.NewRand(seed, 1)
		_, g := outlined(t, makers[seed%2].make(rand, 30))
		d, moves := New(g).descent, 0
		for at := 1; at < d.tail(); at++ {
			if best, found := d.bestChange(at); found {
				want := d.cost() + best.delta
				d.apply(best)
				d.retime(1)
				if math.Abs(d.cost()-want) > 1e-6 {
					t.Fatalf("seed %d: %+v promised %v and gave %v", seed, best, want, d.cost())
				}
				moves++
			}
		}
		if moves == 0 {
			t.Errorf("seed %d: no move improved a random order", seed)
		}
	}
}

func TestOtherStructuresAreDeclined(t *testing.T) {
	for name, spoil := range map[string]func(*plan.Plan){
		"a release":        func(p *plan.Plan) { p.Jobs[1].Release = 9 },
		"a deadline":       func(p *plan.Plan) { p.Jobs[1].Deadline = new(int64(12)) },
		"a pin":            func(p *plan.Plan) { p.Pins = []plan.Pin{{Task: "j1/t", Start: new(plan.Exactly(5))}} },
		"a link":           func(p *plan.Plan) { p.Tasks[1].After = []string{"j0/t"} },
		"a near horizon":   func(p *plan.Plan) { p.Horizon = new(int64(30)) },
		"a closed time":    func(p *plan.Plan) { p.Resources[0].Closed = []plan.Span{{From: 5, To: 9}} },
		"two at once":      func(p *plan.Plan) { p.Resources[0] = plan.Resource{ID: "m", Capacity: new(int64(2))} },
		"an optional job":  func(p *plan.Plan) { p.Jobs[1].Skip = new(3.0) },
		"a milestone":      func(p *plan.Plan) { p.Tasks[1].Modes[0].Duration = plan.Exactly(0) },
		"the worst job":    func(p *plan.Plan) { p.Objective.Combine = plan.Max },
		"its own due date": func(p *plan.Plan) { p.Jobs[1].Due, p.Jobs[1].Early = new(int64(500)), 2 },
	} {
		for _, kind := range makers {
			p := kind.make(method.NewRand(3, 1), 12)
			spoil(p)
			if _, g := outlined(t, p); Suits(g) {
				t.Errorf("%s with %s was accepted", kind.name, name)
			}
		}
	}
}

// BenchmarkWork spends a million units a turn, which should take about a millisecond.
func BenchmarkWork(b *testing.B) {
	for _, kind := range makers {
		for _, tasks := range []int{60, 1000} {
			b.Run(fmt.Sprint(kind.name, "/", tasks), func(b *testing.B) {
				_, g := outlined(b, kind.make(method.NewRand(1, 1), tasks))
				s, turn := started(b, g, 1)
				b.ReportAllocs()
				for b.Loop() {
					turn.Work = 1_000_000
					s.Run(turn)
				}
			})
		}
	}
}
