package solver

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// queue has one task of 10 for each due date, all on one machine, at 1 for each unit late.
func queue(dues ...plan.Time) *plan.Plan {
	p := &plan.Plan{Resources: []plan.Resource{{ID: "saw"}}}
	for i, due := range dues {
		id := fmt.Sprint("j", i)
		p.Jobs = append(p.Jobs, plan.Job{ID: id, Due: &due})
		mode := plan.Mode{Duration: plan.Exactly(10), Uses: []plan.Use{{Resource: "saw", Amount: plan.Exactly(1)}}}
		p.Tasks = append(p.Tasks, plan.Task{ID: id + "/cut", Job: id, Modes: []plan.Mode{mode}})
	}
	return p
}

// startedAt opens a queue on a schedule with these starts.
func startedAt(t *testing.T, p *plan.Plan, starts ...plan.Time) *Solver {
	t.Helper()
	var schedule plan.Schedule
	for i, start := range starts {
		schedule = append(schedule, plan.Slot{Task: p.Tasks[i].ID, Start: start, End: start + 10, Mode: 1})
	}
	return must(Open(t.Context(), p, Options{Workers: 1, Start: schedule}))
}

func startsOf(schedule plan.Schedule) (starts []plan.Time) {
	for _, slot := range schedule {
		starts = append(starts, slot.Start)
	}
	return starts
}

func pinAt(task string, start plan.Time) plan.Change {
	return plan.Change{Kind: plan.AddPin, Pin: plan.Pin{Task: task, Start: new(plan.Exactly(start))}}
}

func TestARepairMovesOnlyWhatItMust(t *testing.T) {
	for _, c := range []struct {
		name               string
		dues, starts, want []plan.Time
		change             plan.Change
	}{
		{"a task in the way takes the gap before it", []plan.Time{99, 30, 40, 99}, []plan.Time{10, 20, 30, 70}, []plan.Time{20, 10, 30, 70}, pinAt("j0/cut", 20)},
		{"a gain elsewhere is left to the search", []plan.Time{99, 99, 10}, []plan.Time{0, 20, 70}, []plan.Time{5, 20, 70}, pinAt("j0/cut", 5)},
		{
			"a late task moves up into the room of a dropped one", []plan.Time{10, 10, 99}, []plan.Time{0, 10, 20}, []plan.Time{0, 20},
			plan.Change{Kind: plan.DropJob, Job: "j0"},
		},
		{
			"the task that can wait goes to the back", []plan.Time{99, 20, 30, 40}, []plan.Time{0, 10, 20, 30}, []plan.Time{40, 10, 20, 30},
			plan.Change{Kind: plan.Close, Resource: "saw", Span: plan.Span{From: 0, To: 10}},
		},
		{
			"a rush order takes the place of one that can wait", []plan.Time{20, 99, 30, 99}, []plan.Time{0, 10, 20, 60}, []plan.Time{0, 30, 20, 60, 10},
			plan.Change{Kind: plan.CopyJob, Job: "j0", Copy: "rush"},
		},
	} {
		p := queue(c.dues...)
		got := must(startedAt(t, p, c.starts...).Replan(t.Context(), must(p.Apply(c.change)), 0)).Snapshot()
		if starts := startsOf(got.Schedule); !slices.Equal(starts, c.want) {
			t.Errorf("%s: starts are %v, want %v", c.name, starts, c.want)
		}
	}
}

func TestASteadyStartStaysCloseWhenTasksComeAndGo(t *testing.T) {
	p := queue(10, 20, 99, 40, 70)
	old := startedAt(t, p, 0, 10, 20, 40, 60).Snapshot().Schedule
	changed := must(p.Apply(plan.Change{Kind: plan.DropJob, Job: "j1"}, plan.Change{Kind: plan.CopyJob, Job: "j0", Copy: "rush"}))
	for steady, want := range map[float64][]plan.Time{2: {0, 20, 40, 60, 10}, 0.5: {0, 20, 30, 60, 10}} {
		s := must(Open(t.Context(), changed, Options{Workers: 1, Start: old, Steady: steady}))
		if got := startsOf(must(s.Run(t.Context(), Limit{Moves: 2000}, nil)).Schedule); !slices.Equal(got, want) {
			t.Errorf("steady %v: starts are %v, want %v", steady, got, want)
		}
	}
}

func randomChange(rng *method.Rand, p *plan.Plan, old plan.Schedule) plan.Change {
	slot := old[rng.Intn(len(old))]
	switch kind := rng.Intn(5); {
	case kind == 0 && len(p.Resources) > 0:
		return plan.Change{Kind: plan.Close, Resource: p.Resources[rng.Intn(len(p.Resources))].ID, Span: plan.Span{From: slot.Start, To: slot.Start + 2}}
	case kind == 1 && len(p.Jobs) > 0:
		return plan.Change{Kind: plan.CopyJob, Job: p.Jobs[0].ID, Copy: "rush"}
	case kind == 2:
		return plan.Change{Kind: plan.SetDuration, Task: slot.Task, Time: rng.Between(1, 4)}
	default:
		return pinAt(slot.Task, max(0, slot.Start+rng.Between(-3, 3)))
	}
}

func TestRandomRepairsAreValidRepeatableAndNoWorseThanAValidStart(t *testing.T) {
	repaired := 0
	for seed := range uint64(150) {
		p := tiny.Plan(seed)
		if seed%3 == 0 {
			p = tiny.Sized(seed, 6, 30)
		}
		s := must(Open(t.Context(), p, Options{Seed: seed, Workers: 1}))
		old := must(s.Run(t.Context(), Limit{Moves: 50}, nil)).Schedule
		if old == nil {
			continue
		}
		changed, err := p.Apply(randomChange(method.NewRand(seed, 2), p, old))
		if err != nil {
			continue
		}
		next, err := s.Replan(t.Context(), changed, float64(seed%4/3))
		start := Check(must(changed.Index()), old)
		if _, refused := errors.AsType[*Conflict](err); refused && len(start.Faults) > 0 {
			continue
		} else if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		got := must(next.snapshot())
		switch report := Check(next.Index(), got.Schedule); {
		case len(report.Faults) > 0 || math.Abs(report.Objective-got.Objective) > 1e-6*max(1, math.Abs(got.Objective)):
			t.Errorf("seed %d: priced at %v, but the checker says %+v", seed, got.Objective, report)
		case len(start.Faults) == 0 && !reflect.DeepEqual(got.Schedule[:len(old)], old):
			t.Errorf("seed %d: a valid start %v became %v", seed, old, got.Schedule)
		case len(start.Faults) > 0:
			repaired++
			if again := must(s.Replan(t.Context(), changed, float64(seed%4/3))).Snapshot(); !reflect.DeepEqual(got.Schedule, again.Schedule) {
				t.Errorf("seed %d: %v one time, and %v the next", seed, got.Schedule, again.Schedule)
			}
		}
	}
	if repaired < 20 {
		t.Errorf("only %d schedules needed a repair", repaired)
	}
}

func TestRelaxKeepsTheOrderOfTheRest(t *testing.T) {
	s := startedAt(t, queue(60, 50, 40, 30, 20, 10), 0, 10, 20, 30, 40, 50)
	s.Relax([]int{4, 5})
	must(s.Step(t.Context(), ""))
	starts := startsOf(must(s.Run(t.Context(), Limit{Moves: 3000}, nil)).Schedule)
	if !slices.IsSorted(starts[:4]) || max(starts[4], starts[5]) > starts[1]+10 {
		t.Errorf("starts are %v, want the last two near the front and the rest in order", starts)
	}
}

func TestWhatIfAndPinPriceGiveTheTruePrices(t *testing.T) {
	s := startedAt(t, queue(10, 20, 30), 0, 10, 20)
	got := map[plan.Time]float64{}
	err := s.WhatIf(t.Context(), Subject{Job: "j2"}, []plan.Time{5, 10, 20, 45}, func(a Alternative) {
		if a.Schedule != nil {
			got[a.End] = a.Objective
		}
	})
	if want := map[plan.Time]float64{10: 20, 20: 10, 45: 15}; err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the curve is %v (%v), want %v", got, err, want)
	}
	pinned := must(s.Pin(t.Context(), pinAt("j2/cut", 0).Pin))
	if price := must(pinned.PinPrice(t.Context(), []int{0})); price != 20 {
		t.Errorf("the pin costs %v, want 20", price)
	}
}
