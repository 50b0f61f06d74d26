package search

import (
	"math"
	"slices"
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

func newSearch(t *testing.T, p *plan.Plan, seed uint64, workers int) (*Search, *plan.Index) {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	config := Config{Plan: ix, Seed: seed, Workers: workers, Kinds: method.Kinds{LNS: true, Light: true}}
	if domains, feasible := cp.RootDomains(m); feasible && seed%4 > 0 {
		set := landscapes.Compute(m, domains)
		config.Landscapes = func() *landscapes.Set { return set }
	}
	return New(t.Context(), m, config, nil, false), ix
}

func holdAgainstChecker(t *testing.T, s *Search, ix *plan.Index, solution *model.Solution, cost float64, who string) {
	t.Helper()
	report := check.Schedule(ix, s.graph.Schedule(ix, solution))
	if want := s.graph.Sign * report.Objective; len(report.Faults) > 0 || math.Abs(want-cost) > 1e-6*max(1, math.Abs(want)) {
		t.Fatalf("seed %d, %s: offered at %v, checked at %v, faults %q", s.config.Seed, who, cost, want, report.Faults)
	}
}

// inARow lays small random plans that each have a schedule one after another in time, on the resources of the first.
func inARow(t *testing.T, seed uint64, count int) *plan.Plan {
	t.Helper()
	const stretch = 168 // a week, so that shifts fall alike
	base := tiny.Sized(seed, 6+int(seed%7), 120)
	if seed%5 < 2 {
		sharePower(base)
	}
	all := base.Clone()
	all.Horizon, all.Objective.Combine = new(int64(stretch*count)), plan.Sum
	for r := range all.Resources {
		if all.Resources[r].Kind == plan.Budget {
			all.Resources[r].Capacity = new(all.Resources[r].Limit() * int64(count))
		}
	}
	for i := 1; i < count; i++ {
		next := renamed(base.Clone(), string(rune('A'+i)), int64(stretch*i))
		all.Jobs, all.Tasks = append(all.Jobs, next.Jobs...), append(all.Tasks, next.Tasks...)
		all.Links, all.Costs = append(all.Links, next.Links...), append(all.Costs, next.Costs...)
	}
	return all
}

// sharePower pays every task for what it gets of one more pool.
func sharePower(p *plan.Plan) {
	p.Resources = append(p.Resources, plan.Resource{ID: "power", Capacity: new(int64(9))})
	p.Objective = plan.Objective{Makespan: new(0.0)}
	for i := range p.Tasks {
		task := &p.Tasks[i]
		for k := range task.Modes {
			task.Modes[k].Uses = append(task.Modes[k].Uses, plan.Use{Resource: "power", Amount: plan.Range{Min: int64(i % 2), Max: 7}})
		}
		p.Costs = append(p.Costs, plan.Cost{On: plan.OnHeight, Task: task.ID, Resource: "power", Points: []plan.Point{{X: 6}}, Slopes: [2]float64{-1 - float64(i), 1}})
	}
}

func renamed(p *plan.Plan, prefix string, later int64) *plan.Plan {
	rename := func(ids ...*string) {
		for _, id := range ids {
			if *id != "" {
				*id = prefix + *id
			}
		}
	}
	delay := func(times ...**int64) {
		for _, time := range times {
			if *time != nil {
				*time = new(**time + later)
			}
		}
	}
	for j := range p.Jobs {
		rename(&p.Jobs[j].ID)
		delay(&p.Jobs[j].Due, &p.Jobs[j].Deadline)
	}
	for i := range p.Tasks {
		task := &p.Tasks[i]
		rename(&task.ID, &task.Job)
		delay(&task.Deadline)
		task.Release += later / 2
		for a := range task.After {
			rename(&task.After[a])
		}
	}
	for l := range p.Links {
		rename(&p.Links[l].From, &p.Links[l].To)
	}
	for c := range p.Costs {
		rename(&p.Costs[c].Job, &p.Costs[c].Task, &p.Costs[c].From, &p.Costs[c].To)
	}
	return p
}

func TestEveryMethodOffersOnlyValidSchedulesAtTheirTrueCost(t *testing.T) {
	offers := make([]int, len(methods))
	for seed := range uint64(seedsForMethods) {
		s, ix := newSearch(t, inARow(t, seed, 1+int(seed%2)*int(seed%29)), seed, 1)
		first := s.State()
		if first.Best == nil {
			continue
		}
		holdAgainstChecker(t, s, ix, first.Best, first.Cost, "first schedule")
		for i, entry := range methods {
			w := newWorker(s, 0)
			w.catchUp(first)
			if !entry.suits(s.graph) {
				continue
			}
			for range 4 {
				in, before := w.prepare(i), w.turn.Best
				w.turn.Work, w.turn.MovesLeft = 600_000, math.MaxInt64
				in.method.Run(&w.turn)
				if w.turn.Best < before {
					holdAgainstChecker(t, s, ix, w.turn.Found, w.turn.Best, entry.name)
					offers[i]++
				}
				w.account(i, before, 0, 1)
			}
		}
	}
	for _, name := range []string{"list", "rules", "amounts", "windows", "completer"} {
		if i := slices.IndexFunc(methods, func(e entry) bool { return e.name == name }); offers[i] == 0 {
			t.Errorf("%s never offered a schedule", name)
		}
	}
}

const seedsForMethods = 60

func TestACountedRunGivesTheSameScheduleEveryTime(t *testing.T) {
	for _, count := range []int{1, 40} {
		for seed := range uint64(3) {
			var states [2]State
			for i := range states {
				s, _ := newSearch(t, inARow(t, seed, count), seed, 3)
				if err := s.Run(t.Context(), Limit{Moves: 600}, nil); err != nil {
					t.Fatal(err)
				}
				states[i] = s.State()
			}
			a, b := states[0], states[1]
			if a.Moves > 600 || a.Moves != b.Moves || a.Cost != b.Cost || a.Best != nil && !slices.Equal(a.Best.Start, b.Best.Start) {
				t.Errorf("seed %d: %d moves gave %v, then %d gave %v", seed, a.Moves, a.Cost, b.Moves, b.Cost)
			}
		}
	}
}
