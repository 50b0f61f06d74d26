package amounts

import (
	"fmt"
	"math"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

func addTransfer(p *plan.Plan, release, length, slack, most int64, weight float64) {
	id := fmt.Sprint("t", len(p.Tasks))
	mode := plan.Mode{Duration: plan.Exactly(length), Uses: []plan.Use{{Resource: "link", Amount: plan.Range{Min: 1, Max: most}}}}
	p.Tasks = append(p.Tasks, plan.Task{ID: id, Release: release, Deadline: new(release + length + slack), Modes: []plan.Mode{mode}})
	p.Costs = append(p.Costs, plan.Cost{On: plan.OnHeight, Task: id, Resource: "link", Points: []plan.Point{{}}, Slopes: [2]float64{-weight, -weight}})
}

func linkOf(capacity int64) *plan.Plan {
	return &plan.Plan{Resources: []plan.Resource{{ID: "link", Capacity: &capacity}}, Objective: plan.Objective{Makespan: new(0.0)}}
}

// tiedTransfers gives some tasks a link, a machine with setups and a closed time, a second pool or a price on their end.
func tiedTransfers(rand *method.Rand) *plan.Plan {
	p := linkOf(20)
	p.Resources = append(p.Resources, plan.Resource{ID: "disk", Capacity: new(int64(6))}, plan.Resource{
		ID: "tape", Closed: []plan.Span{{From: 60, To: 64}}, Setups: []plan.Setup{{From: "a", To: "b", Time: 3}},
	})
	for i := range int64(40) {
		addTransfer(p, 4*i, rand.Between(3, 12), rand.Between(30, 50), rand.Between(5, 15), float64(1+rand.Intn(9)))
		task := &p.Tasks[i]
		uses := &task.Modes[0].Uses
		switch kind := rand.Intn(8); {
		case kind == 0 && i > 1:
			p.Links = append(p.Links, plan.Link{From: p.Tasks[i-2].ID, To: task.ID, Max: new(int64(30))})
		case kind == 1:
			*uses, task.Family = append(*uses, plan.Use{Resource: "tape", Amount: plan.Exactly(1)}), []string{"a", "b", "c"}[rand.Intn(3)]
		case kind == 2:
			*uses = append(*uses, plan.Use{Resource: "disk", Amount: plan.Range{Min: 1, Max: 5}})
			p.Costs = append(p.Costs, plan.Cost{On: plan.OnHeight, Task: task.ID, Resource: "disk", Points: []plan.Point{{X: 4}}, Slopes: [2]float64{-5, 1}})
		case kind == 3:
			p.Costs = append(p.Costs, plan.Cost{On: plan.OnEnd, Task: task.ID, Points: []plan.Point{{X: 4*i + 20}}, Slopes: [2]float64{-1, 1}})
		}
	}
	return p
}

func graphOf(t *testing.T, p *plan.Plan) (*plan.Index, *precedence.Graph) {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	return ix, precedence.New(m)
}

func started(t *testing.T, g *precedence.Graph, seed uint64) (*Amounts, *method.Turn) {
	t.Helper()
	first, a := build.First(t.Context(), g), New(g)
	if !first.Valid || !Suits(g) {
		t.Fatalf("seed %d: the plan has no first schedule, or was declined", seed)
	}
	a.Adopt(first.Solution, g.Cost(first.Solution))
	return a, &method.Turn{
		Rand: method.NewRand(seed, 0), Stop: &atomic.Bool{}, Best: math.Inf(1), MovesLeft: math.MaxInt64,
		Found: g.NewSolution(), Tallies: make([]method.Tally, 1),
	}
}

func TestTwoWorkersThatTradeSchedulesKeepThemValidAtTheirTrueCost(t *testing.T) {
	for seed := range uint64(12) {
		ix, g := graphOf(t, tiedTransfers(method.NewRand(seed, 1)))
		var workers [2]*Amounts
		var turns [2]*method.Turn
		for i := range workers {
			workers[i], turns[i] = started(t, g, 2*seed+uint64(i))
		}
		for round := range 60 {
			a, turn, other := workers[round%2], turns[round%2], turns[1-round%2]
			if other.Best < turn.Best {
				a.Adopt(other.Found, other.Best)
			}
			turn.Work = 400_000
			a.Run(turn)
			for cost, s := range map[float64]*model.Solution{a.cost: a.Solution, a.best.cost: a.best.Solution, turn.Best: turn.Found} {
				if report := check.Schedule(ix, g.Schedule(ix, s)); len(report.Faults) > 0 || math.Abs(report.Objective-cost) > 1e-6 {
					t.Fatalf("seed %d: held at %v, checked at %v, with faults %q", seed, cost, report.Objective, report.Faults)
				}
			}
		}
	}
}

// optimum tries every start and amount of the tasks from one on.
func optimum(g *precedence.Graph, s *model.Solution, levels []int64, t int) float64 {
	if t == len(g.Tasks) {
		return g.Cost(s)
	}
	best, mode := math.Inf(1), &g.Tasks[t].Modes[0]
	for start := g.Tasks[t].StartMin; start+mode.MinWork <= g.Tasks[t].EndMax; start++ {
		s.Start[t], s.End[t] = start, start+mode.MinWork
		for amount := mode.Uses[0].Min; amount <= mode.Uses[0].Max; amount++ {
			s.Heights[mode.Uses[0].Height] = amount
			fits := true
			for i := start; i < s.End[t]; i++ {
				levels[i] += amount
				fits = fits && levels[i] <= g.Resources[0].Capacity
			}
			if fits {
				best = min(best, optimum(g, s, levels, t+1))
			}
			for i := start; i < s.End[t]; i++ {
				levels[i] -= amount
			}
		}
	}
	return best
}

func TestSmallPoolsAreSharedAtTheOptimum(t *testing.T) {
	for seed := range uint64(60) {
		p, rand := linkOf(6), method.NewRand(seed, 1)
		for range 4 {
			addTransfer(p, rand.Between(0, 4), rand.Between(2, 5), rand.Between(0, 3), rand.Between(2, 5), float64(1+rand.Intn(9)))
		}
		_, g := graphOf(t, p)
		a, turn := started(t, g, seed)
		turn.Work = 4_000_000
		a.Run(turn)
		if turn.Best != optimum(g, g.NewSolution(), make([]int64, 12), 0) {
			t.Errorf("seed %d: reached only %v", seed, turn.Best)
		}
	}
}

func TestASpliceTakesTheBetterHalfOfEachSchedule(t *testing.T) {
	p := linkOf(6)
	for _, release := range []int64{0, 0, 10, 10} {
		addTransfer(p, release, 4, 0, 5, float64(1+len(p.Tasks)%2))
	}
	_, g := graphOf(t, p)
	boardOf := func(amounts ...int64) *build.Builder {
		b, s := build.New(g), build.First(t.Context(), g).Solution
		copy(s.Heights, amounts)
		b.Load(s)
		return b
	}
	// The second of each pair pays twice as much, so a pair earns 11 when it gets 5, and otherwise 7.
	s := splicer{Builder: boardOf(1, 5, 5, 1), cost: -18}
	s.splice(boardOf(5, 1, 1, 5))
	if s.cost != -22 || g.Cost(s.Solution) != -22 {
		t.Errorf("the splice has the amounts %v, at %v", s.Heights, s.cost)
	}
}

func TestSharingAPoolAllocatesNothing(t *testing.T) {
	_, g := graphOf(t, tiedTransfers(method.NewRand(1, 1)))
	a, turn := started(t, g, 1)
	if allocations := testing.AllocsPerRun(5, func() { turn.Work = 5_000_000; a.Run(turn) }); allocations > 0 {
		t.Errorf("a turn allocates %v times", allocations)
	}
}
