package cp_test

import (
	"fmt"
	"testing"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/plan"
)

func work(id string, duration int64, uses ...plan.Use) plan.Task {
	return plan.Task{ID: id, Modes: []plan.Mode{{Duration: plan.Exactly(duration), Uses: uses}}}
}

func of(resource string, amount int64) plan.Use {
	return plan.Use{Resource: resource, Amount: plan.Exactly(amount)}
}

func between(task plan.Task, release, deadline int64) plan.Task {
	task.Release, task.Deadline = release, &deadline
	return task
}

func TestImpossibleCycleFailsInWorkThatIgnoresTheHorizon(t *testing.T) {
	for _, tasks := range []int{2, 50, 1000} {
		p := &plan.Plan{Horizon: new(plan.MaxTime)}
		for i := range tasks {
			p.Tasks = append(p.Tasks, work(fmt.Sprint(i), 1000))
			if i > 0 {
				p.Tasks[i].After = []string{fmt.Sprint(i - 1)}
			}
		}
		p.Links = []plan.Link{{From: "0", To: fmt.Sprint(tasks - 1), Type: plan.StartStart, Max: new(int64(1000*(tasks-1) - 1))}}
		if _, feasible := cp.RootDomains(build(t, p).m); feasible {
			t.Errorf("a cycle of %d tasks that is one unit too tight was not refuted at the root", tasks)
		}
	}
}

func TestBudgetRulesOutTheModesThatTheRestLeaveNoRoomFor(t *testing.T) {
	choice := work("choice", 1, of("cash", 4))
	choice.Modes = append(choice.Modes, work("", 5, of("cash", 2)).Modes...)
	p := &plan.Plan{
		Resources: []plan.Resource{{ID: "cash", Kind: plan.Budget, Capacity: new(int64(6))}},
		Tasks:     []plan.Task{work("sure", 1, of("cash", 3)), choice},
	}
	if bound := cp.Bound(build(t, p).m); bound != 5 {
		t.Errorf("the bound is %v, want 5: only the slow mode can be afforded", bound)
	}
}

func TestBoundCountsAMachinesWorkWithWhatComesBeforeAndAfter(t *testing.T) {
	p := &plan.Plan{Resources: []plan.Resource{{ID: "saw"}}}
	for _, job := range []string{"a", "b", "c"} {
		p.Jobs = append(p.Jobs, plan.Job{ID: job})
		for _, task := range []plan.Task{work(job+"1", 2), work(job+"2", 10, of("saw", 1)), work(job+"3", 3)} {
			task.Job = job
			p.Tasks = append(p.Tasks, task)
		}
	}
	if bound := cp.Bound(build(t, p).m); bound != 2+30+3 {
		t.Errorf("the bound is %v, want 35", bound)
	}
}
