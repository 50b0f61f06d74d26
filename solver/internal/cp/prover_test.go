package cp_test

import (
	"flag"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

var (
	firstSeed = flag.Uint64("first", 0, "the seed of the first random plan")
	seeds     = flag.Uint64("seeds", 150, "how many random plans each property is tried on")
)

type problem struct {
	ix *plan.Index
	m  *model.Model
}

func build(t testing.TB, p *plan.Plan) problem {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	return problem{ix, m}
}

func (p problem) landscapes() *landscapes.Set {
	domains, feasible := cp.RootDomains(p.m)
	if !feasible {
		return nil
	}
	return landscapes.Compute(p.m, domains)
}

func (p problem) newTurn(m method.Method, seed uint64) *method.Turn {
	return &method.Turn{
		Rand: method.NewRand(seed, 0), MovesLeft: math.MaxInt64, Stop: new(atomic.Bool), Tallies: make([]method.Tally, len(m.Moves())),
		Best: math.Inf(1), Found: p.m.NewSolution(), Bound: math.Inf(-1),
	}
}

// run gives a method short turns until its bound meets its best, and checks every schedule that it leaves.
func (p problem) run(t testing.TB, m method.Method, seed uint64, work int64) *method.Turn {
	t.Helper()
	const turnWork = 20_000
	turn := p.newTurn(m, seed)
	for ; work > 0 && turn.Bound < turn.Best; work -= turnWork - turn.Work {
		turn.Work, turn.Improved = turnWork, false
		m.Run(turn)
		if turn.Improved {
			result := check.Schedule(p.ix, p.m.Schedule(p.ix, turn.Found))
			if len(result.Faults) > 0 || !near(p.m.Sign*result.Objective, turn.Best) {
				t.Fatalf("seed %d: offered at %v, but the checker says %v and %v", seed, turn.Best, result.Objective, result.Faults)
			}
		}
	}
	return turn
}

func near(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 1e-7*(1+min(math.Abs(a), math.Abs(b)))
}

func TestProofsAgreeWithBruteForce(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		p := build(t, tiny.Plan(seed))
		domains, possible := cp.RootDomains(p.m)
		want := math.Inf(1)
		tiny.Each(p.ix, func(schedule plan.Schedule, objective float64) {
			want = min(want, p.m.Sign*objective)
			s := p.m.Solution(p.ix, schedule)
			for i, v := range p.m.Vars {
				if x, present := p.m.Value(v, s); !possible || present && (x < domains[i].Min || x > domains[i].Max) {
					t.Fatalf("seed %d: root propagation lost %s = %d", seed, p.m.Name(p.ix, v), x)
				}
			}
		})
		if bound := cp.Bound(p.m); bound > want && !near(bound, want) {
			t.Errorf("seed %d: the bound is %v, above the optimum %v", seed, bound, want)
		}
		for _, landscapes := range []*landscapes.Set{nil, p.landscapes()} {
			prover := cp.NewProver(p.m)
			prover.UseLandscapes(landscapes)
			if turn := p.run(t, prover, seed, 1e9); !near(turn.Best, want) || !near(turn.Bound, want) {
				t.Errorf("seed %d: found %v with bound %v, want %v", seed, turn.Best, turn.Bound, want)
			}
		}
	}
}

// justInTime is one machine whose jobs trade earliness against lateness at equal rates, with every time multiplied.
func justInTime(scale int64) *plan.Plan {
	p := &plan.Plan{Resources: []plan.Resource{{ID: "m"}}}
	for i, id := range []string{"a", "b", "c", "d"} {
		task := work(id+"1", int64(i+2)*scale, of("m", 1))
		task.Job = id
		p.Jobs, p.Tasks = append(p.Jobs, plan.Job{ID: id, Due: new(20 * scale), Early: 1}), append(p.Tasks, task)
	}
	return p
}

func TestPlanInSecondsIsProvenAsQuicklyAsInDays(t *testing.T) {
	prove := func(scale int64) *method.Turn {
		p := build(t, justInTime(scale))
		return p.run(t, cp.NewProver(p.m), 1, 1e8)
	}
	days, seconds := prove(1), prove(86400)
	if days.Bound != days.Best || seconds.Bound != 86400*days.Best || seconds.Tallies[0].Work > 2*days.Tallies[0].Work {
		t.Errorf("in days: %v after %d work; in seconds: %v after %d", days.Bound, days.Tallies[0].Work, seconds.Bound, seconds.Tallies[0].Work)
	}
}

func TestHardestNamesTheTasksThatDoNotFit(t *testing.T) {
	// Any two fit side by side, and so does their energy, but not all five.
	p := &plan.Plan{Resources: []plan.Resource{{ID: "crew", Capacity: new(int64(2))}}, Tasks: []plan.Task{work("free", 1)}}
	for _, id := range []string{"a", "b", "c", "d", "e"} {
		p.Tasks = append(p.Tasks, between(work(id, 4, of("crew", 1)), 0, 11))
	}
	problem := build(t, p)
	prover := cp.NewProver(problem.m)
	turn := problem.run(t, prover, 1, 1e9)
	if hardest := prover.Hardest(); !math.IsInf(turn.Bound, 1) || len(hardest) == 0 || slices.Contains(hardest, 0) {
		t.Errorf("the bound is %v and the hardest are %v", turn.Bound, hardest)
	}
}

// stretch multiplies a plan's times, which makes the search keep to their grain.
func stretch(p *plan.Plan, by int64) {
	times := []*int64{p.Horizon, &p.Now}
	both := func(r *plan.Range) {
		if r != nil {
			times = append(times, &r.Min, &r.Max)
		}
	}
	for r := range p.Resources {
		resource := &p.Resources[r]
		for i := range resource.Closed {
			times = append(times, &resource.Closed[i].From, &resource.Closed[i].To)
		}
		for i := range resource.Setups {
			times = append(times, &resource.Setups[i].Time)
		}
	}
	for j := range p.Jobs {
		times = append(times, &p.Jobs[j].Release, p.Jobs[j].Deadline, p.Jobs[j].Due)
	}
	for t := range p.Tasks {
		times = append(times, &p.Tasks[t].Release, p.Tasks[t].Deadline)
		for k := range p.Tasks[t].Modes {
			both(&p.Tasks[t].Modes[k].Duration)
		}
	}
	for l := range p.Links {
		times = append(times, &p.Links[l].Min, p.Links[l].Max)
	}
	for _, cost := range p.Costs {
		for i := range cost.Points {
			times = append(times, &cost.Points[i].X)
		}
	}
	for _, pin := range p.Pins {
		both(pin.Start)
		both(pin.End)
	}
	for _, t := range times {
		if t != nil {
			*t *= by
		}
	}
}

func TestKeepingToTheGrainLosesNoOptimum(t *testing.T) {
	coarse := 0
	for seed := *firstSeed; seed < *firstSeed+3**seeds; seed++ {
		stretched := tiny.Sized(seed, 4, 12)
		stretch(stretched, 3)
		p := build(t, stretched)
		if cp.GrainOf(p.m) == 1 {
			continue
		}
		coarse++
		fine := cp.NewFineProver(p.m)
		if got, want := p.run(t, cp.NewProver(p.m), seed, 1e9), p.run(t, fine, seed, 1e9); !near(got.Bound, want.Best) {
			t.Errorf("seed %d: %v on the grain, %v off it", seed, got.Bound, want.Best)
		}
	}
	if coarse == 0 {
		t.Error("no plan had a grain")
	}
}
