package timeline

import (
	"fmt"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/outline"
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
	first := First(outline.New(m))
	if faults := check.Schedule(ix, m.Schedule(ix, first.Solution)).Faults; !first.Valid || len(faults) > 0 {
		t.Errorf("valid = %v, with faults %q", first.Valid, faults)
	}
}
