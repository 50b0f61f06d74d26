package build_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

func TestAFirstScheduleKeepsMaximumLagsBetweenJobs(t *testing.T) {
	p := &plan.Plan{Resources: []plan.Resource{{ID: "furnace"}, {ID: "mould"}}}
	for i := range 20 {
		melt, pour := fmt.Sprint("melt-", i), fmt.Sprint("pour-", i)
		for _, step := range []struct {
			id, resource string
			work         int64
		}{{melt, "furnace", 2}, {pour, "mould", 5}} {
			p.Jobs = append(p.Jobs, plan.Job{ID: step.id, Due: new(int64(10))})
			mode := plan.Mode{Duration: plan.Exactly(step.work), Uses: []plan.Use{{Resource: step.resource, Amount: plan.Exactly(1)}}}
			p.Tasks = append(p.Tasks, plan.Task{ID: step.id, Job: step.id, Modes: []plan.Mode{mode}})
		}
		p.Links = append(p.Links, plan.Link{From: melt, To: pour, Max: new(int64(1))})
	}
	ix, m := modeltest.Build(t, p)
	first := build.First(t.Context(), precedence.New(m))
	if faults := check.Schedule(ix, m.Schedule(ix, first.Solution)).Faults; !first.Valid || len(faults) > 0 {
		t.Errorf("valid = %v, with faults %q", first.Valid, faults)
	}
}

// crowdedShifts has jobs that are all free to start at once. Each leaves a gap at the end of a shift that is too short for another.
func crowdedShifts(jobs int, due int64) *plan.Plan {
	p := &plan.Plan{Resources: []plan.Resource{{ID: "press"}}, Horizon: new(int64(30 * jobs))}
	for i := range int64(jobs) {
		id := fmt.Sprint(i)
		p.Resources[0].Closed = append(p.Resources[0].Closed, plan.Span{From: 20*i + 8, To: 20*i + 20})
		p.Jobs = append(p.Jobs, plan.Job{ID: id, Due: new(due), Early: 1})
		mode := plan.Mode{Duration: plan.Exactly(5), Uses: []plan.Use{{Resource: "press", Amount: plan.Exactly(1)}}}
		p.Tasks = append(p.Tasks, plan.Task{ID: id, Job: id, Modes: []plan.Mode{mode}})
	}
	return p
}

func TestTheWorkOfAFirstScheduleGrowsInStepWithACrowdedPlan(t *testing.T) {
	work := func(jobs int) int64 {
		_, g := graphOf(t, crowdedShifts(jobs, 0))
		d := build.NewDispatcher(g)
		if !d.Dispatch(build.Priority{Pure: true}) {
			t.Fatalf("no schedule for %d jobs", jobs)
		}
		return d.Effort
	}
	if small, large := work(1000), work(4000); large > 5*small {
		t.Errorf("four times the jobs took %d after %d", large, small)
	}
}

func TestOnlyALargePlanIsFinishedInHasteWhenTimeIsUp(t *testing.T) {
	ended, end := context.WithCancel(t.Context())
	end()
	for jobs, hasty := range map[int]bool{50: false, 5001: true} {
		ix, g := graphOf(t, crowdedShifts(jobs, int64(20*jobs+100)))
		calm, late := build.First(t.Context(), g), build.First(ended, g)
		if faults := check.Schedule(ix, g.Schedule(ix, late.Solution)).Faults; !late.Valid || len(faults) > 0 {
			t.Errorf("%d jobs: valid = %v, with faults %q", jobs, late.Valid, faults)
		}
		if a, b := g.Cost(calm.Solution), g.Cost(late.Solution); (b > a) != hasty {
			t.Errorf("%d jobs cost %v with time to spare, and %v without", jobs, a, b)
		}
	}
}

func TestLongChainsThatMustNotWaitAllFindAPlace(t *testing.T) {
	p, rng := &plan.Plan{}, method.NewRand(1, 0)
	for m := range 10 {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("M", m)})
	}
	route := slices.Clone(p.Resources)
	for j := range 200 {
		job := fmt.Sprint("J", j)
		p.Jobs = append(p.Jobs, plan.Job{ID: job, Due: new(rng.Between(0, 10_000))})
		method.Shuffle(rng, route)
		for i, machine := range route {
			mode := plan.Mode{Duration: plan.Exactly(rng.Between(1, 99)), Uses: []plan.Use{{Resource: machine.ID, Amount: plan.Exactly(1)}}}
			p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint(job, "/", i), Job: job, Modes: []plan.Mode{mode}})
			if i > 0 {
				p.Links = append(p.Links, plan.Link{From: fmt.Sprint(job, "/", i-1), To: fmt.Sprint(job, "/", i), Max: new(int64(20))})
			}
		}
	}
	ix, g := graphOf(t, p)
	first := build.First(t.Context(), g)
	if faults := check.Schedule(ix, g.Schedule(ix, first.Solution)).Faults; !first.Valid || len(faults) > 0 {
		t.Errorf("valid = %v, with %d faults", first.Valid, len(faults))
	}
}

func graphOf(t *testing.T, p *plan.Plan) (*plan.Index, *precedence.Graph) {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	return ix, precedence.New(m)
}
