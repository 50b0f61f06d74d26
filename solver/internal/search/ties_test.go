package search

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/rule/goal"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

func solved(t *testing.T, s *Search, limit Limit) State {
	t.Helper()
	if err := s.Solve(t.Context(), limit, nil); err != nil {
		t.Fatal(err)
	}
	state, _, err := s.Verified()
	if dropped := s.Dropped(); err != nil || dropped != nil {
		t.Fatalf("seed %d: %v, %v", s.config.Seed, err, dropped)
	}
	return state
}

func TestOfTheBestSchedulesTheEarliestIsChosen(t *testing.T) {
	tied := 0
	for seed := range uint64(120) {
		p := tiny.Plan(seed)
		for r := range p.Resources {
			p.Resources[r].Setups, p.Resources[r].Initial = nil, nil
		}
		s, ix := newSearch(t, p, seed, 1)
		state := solved(t, s, Limit{Moves: 1 << 30})
		if state.Best == nil {
			continue
		}
		ends, least, most := goal.Ends(s.graph.Model), math.Inf(1), 0.0
		tiny.Each(ix, func(schedule plan.Schedule, objective float64) {
			if method.Below(state.Cost, s.graph.Sign*objective) {
				return
			}
			other := s.graph.Solution(ix, schedule)
			if slices.EqualFunc(other.Mode, state.Best.Mode, func(a, b int32) bool { return (a == model.None) == (b == model.None) }) {
				least, most = min(least, ends.Cost(other)), max(most, ends.Cost(other))
			}
		})
		if got := ends.Cost(state.Best); got != least {
			t.Errorf("seed %d: the ends add up to %v, and could to %v", seed, got, least)
		}
		if most > least {
			tied++
		}
	}
	if tied < 15 {
		t.Errorf("only %d plans have ties", tied)
	}
}

func TestMovingIntoGapsKeepsEveryRuleAndDelaysNothing(t *testing.T) {
	moved := 0
	for seed := range uint64(1000) {
		s, ix := newSearch(t, tiny.SizedShop(seed, 4+int(seed%12), 150, tiny.AllRules&^tiny.Goals), 4*seed, 1)
		first := s.State().Best
		if first == nil {
			continue
		}
		before := first.Clone()
		for task := range before.Start {
			before.Start[task], before.End[task] = first.Start[task]+7, first.End[task]+7
		}
		schedule := s.graph.Schedule(ix, before)
		if len(check.Schedule(ix, schedule).Faults) > 0 {
			continue
		}
		after := build.Advance(t.Context(), s.graph, before)
		holdAgainstChecker(t, s, ix, after, s.graph.Cost(after), "advanced")
		for task := range after.End {
			if after.End[task] > before.End[task] {
				t.Fatalf("seed %d: task %d is delayed", seed, task)
			}
		}
		if method.Below(s.graph.CostOfTerms(before), s.graph.CostOfTerms(after)) {
			t.Errorf("seed %d: the cost rises", seed)
		}
		if after != before {
			moved++
		}
	}
	if moved < 30 {
		t.Errorf("tasks moved in only %d plans", moved)
	}
}

// Each order is cut and then painted at once, and could be done long before it is due. The plan is too large for a stage.
func TestOrdersDoNotWaitForDueDatesThatAskNothingOfThem(t *testing.T) {
	const orders = 150
	p := &plan.Plan{Resources: []plan.Resource{{ID: "cut"}, {ID: "paint"}}}
	var late plan.Schedule
	for j := range int64(orders) {
		job := plan.Job{ID: fmt.Sprint("J", j), Due: new(100 * (j + 1))}
		for i, r := range p.Resources {
			mode := plan.Mode{Duration: plan.Exactly(10), Uses: []plan.Use{{Resource: r.ID, Amount: plan.Exactly(1)}}}
			p.Tasks = append(p.Tasks, plan.Task{ID: job.ID + r.ID, Job: job.ID, Modes: []plan.Mode{mode}})
			start := *job.Due - 20 + 10*int64(i)
			late = append(late, plan.Slot{Task: job.ID + r.ID, Start: start, End: start + 10, Mode: 1, Uses: map[string]int64{r.ID: 1}})
		}
		p.Jobs, p.Links = append(p.Jobs, job), append(p.Links, plan.Link{From: job.ID + "cut", To: job.ID + "paint", Max: new(int64(0))})
	}
	ix, m := modeltest.Build(t, p)
	for _, given := range []bool{false, true} {
		s := New(t.Context(), m, Config{Plan: ix, Workers: 1, Kinds: both}, m.Solution(ix, late), true)
		s.state.Best, s.repairs = m.Solution(ix, late), given
		want := int64(10 * (orders + 1))
		if given {
			want = 100 * orders
		}
		if state := solved(t, s, Limit{Moves: 100}); state.Best.LatestEnd() != want || state.Cost != 0 || len(state.Trace) != 1 {
			t.Errorf("given by the planner %v: it ends at %d, want %d, with the gains %v", given, state.Best.LatestEnd(), want, state.Trace)
		}
	}
}

func TestAStepStartsFromTheScheduleWhoseTiesWereBroken(t *testing.T) {
	changed := 0
	for seed := range uint64(60) {
		s, _ := newSearch(t, tiny.Sized(seed, 12, 60), seed, 1)
		state, w := solved(t, s, Limit{Moves: 200}), s.workers[0]
		if w.best == nil || w.best == state.Best {
			continue
		}
		changed++
		if _, err := s.Step(t.Context(), ""); err == nil && s.State().Best == state.Best && w.best != state.Best {
			t.Errorf("seed %d: the step began from another schedule", seed)
		}
	}
	if changed == 0 {
		t.Error("no tie was broken")
	}
}
