package makespan_test

import (
	"cmp"
	"slices"
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/makespan"
	"example.com/swale/solver/internal/method/makespan/makespantest"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/plan"
)

func TestDeclinesWhatItCannotHold(t *testing.T) {
	for name, change := range map[string]func(*plan.Plan){
		"a due date":      func(p *plan.Plan) { p.Jobs[0].Due, p.Objective.Makespan = new(int64(9)), new(1.0) },
		"an optional job": func(p *plan.Plan) { p.Jobs[0].Skip, p.Objective.Makespan = new(0.0), new(1.0) },
		"maximising":      func(p *plan.Plan) { p.Objective.Maximise, p.Horizon = true, new(int64(999)) },
		"a closed time":   func(p *plan.Plan) { p.Resources[0].Closed = []plan.Span{{From: 3, To: 5}} },
		"batches":         func(p *plan.Plan) { p.Resources[0].Kind, p.Resources[0].Capacity = plan.Batch, new(int64(2)) },
		"a maximum lag":   func(p *plan.Plan) { p.Links = []plan.Link{{From: "t0", To: "t1", Max: new(int64(2))}} },
		"a cycle":         func(p *plan.Plan) { p.Links = []plan.Link{{From: "t1", To: "t0", Min: -50}} },
		"no mode in time": func(p *plan.Plan) { p.Tasks[0].Deadline = new(int64(0)) },
		"a pinned job in any order": func(p *plan.Plan) {
			p.Jobs[0].Order, p.Pins = plan.AnyOrder, []plan.Pin{{Job: "j0", Start: new(plan.Exactly(30))}}
		},
	} {
		p := makespantest.FlowShop(method.NewRand(1, 0), 12)
		if _, m := modeltest.Build(t, p); makespan.Of(m) == nil {
			t.Fatal("declines a plain flow shop")
		}
		change(p)
		if _, m := modeltest.Build(t, p); makespan.Of(m) != nil {
			t.Errorf("accepts %s", name)
		}
	}
}

func TestDeclinesAPriceOnDrift(t *testing.T) {
	_, m := modeltest.Build(t, makespantest.FlowShop(method.NewRand(1, 0), 12))
	m.AddDrift(m.NewSolution(), 1)
	if makespan.Of(m) != nil {
		t.Error("accepts it")
	}
}

func TestSortIsStableAtEveryScale(t *testing.T) {
	rand := method.NewRand(1, 0)
	_, m := modeltest.Build(t, makespantest.JobShop(rand, 200))
	net := makespan.Of(m)
	sorter, keys, got := net.NewSorter(), make([]int64, len(m.Tasks)), make([]int32, len(m.Tasks))
	for scale := range 110 {
		for i := range keys {
			keys[i] = rand.Between(-1<<(scale/2), 1<<(scale/2))
		}
		keys[0] += int64(scale%2) << 56 // crowds the others into one bucket
		want := slices.Clone(net.Order)
		slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
		sorter.Sort(got, net.Order, keys)
		if !slices.Equal(got, want) {
			t.Fatalf("scale %d: got %v, want %v", scale, got, want)
		}
	}
}

func TestALateEpochLastsUntilTheRunEnds(t *testing.T) {
	epoch := makespan.Epoch{Length: 25}
	epoch.Next(0)
	epoch.Moves = 75
	if epoch.Left(0) != 0.25 {
		t.Errorf("in an open-ended run %v is left after 75 of 100 moves", epoch.Left(0))
	}
	epoch.Next(0.5)
	epoch.Moves = 1e6
	if epoch.Left(0.75) != 0.5 {
		t.Errorf("%v is left halfway to the run's end", epoch.Left(0.75))
	}
}
