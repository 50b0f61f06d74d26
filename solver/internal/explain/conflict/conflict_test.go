package conflict

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

func index(t testing.TB, p *plan.Plan) *plan.Index {
	t.Helper()
	ix, err := p.Index()
	if err != nil {
		t.Fatal(err)
	}
	return ix
}

func on(resource, id string, duration int64) plan.Task {
	uses := []plan.Use{{Resource: resource, Amount: plan.Exactly(1)}}
	return plan.Task{ID: id, Modes: []plan.Mode{{Duration: plan.Exactly(duration), Uses: uses}}}
}

func TestTwoDeadlinesOnOneMachineAreOneSentence(t *testing.T) {
	p := &plan.Plan{
		Origin: time.Date(2027, 1, 11, 0, 0, 0, 0, time.UTC), Unit: plan.Hour, Resources: []plan.Resource{{ID: "welder"}},
		Tasks: []plan.Task{on("welder", "weld-7", 4), on("welder", "weld-8", 1), on("welder", "weld-9", 3)},
	}
	p.Tasks[0].Deadline, p.Tasks[1].Deadline, p.Tasks[2].Deadline = new(int64(6)), new(int64(20)), new(int64(6))
	rules, pins := Find(t.Context(), index(t, p))
	if want := []string{"weld-7 (4h) and weld-9 (3h) both need welder before Mon 06:00"}; !slices.Equal(rules, want) || pins != nil {
		t.Errorf("got %q and pins %v, want %q", rules, pins, want)
	}
}

// shop has jobs of five tasks with easy deadlines, some harmless pins, and two pins that clash.
func shop(jobs int) *plan.Plan {
	p := &plan.Plan{}
	for r := range 5 {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("M", r)})
	}
	for j := range jobs {
		p.Jobs = append(p.Jobs, plan.Job{ID: fmt.Sprint("J", j), Deadline: new(int64(100 * jobs))})
		for step := range 5 {
			task := on(fmt.Sprint("M", (j+step)%5), fmt.Sprintf("J%d.%d", j, step), 10)
			task.Job = p.Jobs[j].ID
			p.Tasks = append(p.Tasks, task)
		}
	}
	pin := func(task string, start int64) plan.Pin { return plan.Pin{Task: task, Start: new(plan.Exactly(start))} }
	p.Pins = []plan.Pin{pin("J1.0", 0), pin("J7.2", 500), pin("J9.4", 900), pin("J33.1", 505)}
	return p
}

func TestClashingPinsAreFoundAmongManyTasks(t *testing.T) {
	rules, pins := Find(t.Context(), index(t, shop(100)))
	want := []string{"J7.2 is pinned to start at 500", "J33.1 is pinned to start at 505", "J7.2 (10) and J33.1 (10) both need M4"}
	if !slices.Equal(rules, want) || !slices.Equal(pins, []int{1, 3}) {
		t.Errorf("got %q and pins %v", rules, pins)
	}
}

func TestEndedContextGivesAnOverloadOrTheWholePlanInBrief(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	ix := index(t, shop(100))
	if rules, pins := Find(ctx, ix); rules[0] != "from 500 to 515, M4 needs 20 for 2 tasks, but is open for 15" || !slices.Equal(pins, []int{1, 3}) {
		t.Errorf("got %q and pins %v", rules, pins)
	}
	kept := newFinder(ix).shrink(ctx)
	rules, pins := kept.describe(), kept.Positions(tell.Pins)
	if len(pins) != 4 || len(rules) > 20 || !slices.Contains(rules, "jobs J0, J1, J2, J3, J4 and 95 more jobs must end by 10,000") {
		t.Errorf("got %q and pins %v", rules, pins)
	}
}

func TestTakingRulesAwayKeepsEverySchedule(t *testing.T) {
	rng := method.NewRand(1, 0)
	for seed := range uint64(200) {
		p := tiny.Plan(seed)
		if seed%2 == 1 {
			p = tiny.Shop(seed, tiny.AllRules)
		}
		ix := index(t, p)
		kept := everything(ix)
		for which := range tell.Kinds {
			kept.set(slices.DeleteFunc(kept.list(which), func(part) bool { return rng.Intn(4) > 0 }), false)
		}
		kept.set(groupsOf(ix), true) // schedules name their members
		loose := index(t, kept.loose())
		tiny.Each(ix, func(s plan.Schedule, _ float64) {
			left := slices.DeleteFunc(slices.Clone(s), func(slot plan.Slot) bool { return loose.Task(slot.Task) < 0 })
			if faults := check.Schedule(loose, left).Faults; len(faults) > 0 {
				t.Fatalf("seed %d: with fewer rules, %v", seed, faults)
			}
		})
	}
}

func groupsOf(ix *plan.Index) (groups []part) {
	for g := range ix.Plan.Groups {
		groups = append(groups, part{tell.Groups, g})
	}
	return groups
}

func TestTakingAGroupAwayKeepsTheTimesOfEverySchedule(t *testing.T) {
	times := func(s plan.Schedule) (key string) {
		for _, slot := range s {
			key += fmt.Sprint(slot.Task, slot.Start, slot.End, slot.Mode, ";")
		}
		return key
	}
	spared := 0
	for seed := range uint64(150) {
		ix := index(t, tiny.Shop(seed, tiny.Groups))
		kept := everything(ix)
		kept.set(groupsOf(ix)[:min(1, len(ix.Plan.Groups))], false)
		loose, err := kept.loose().Index()
		if err != nil {
			continue
		}
		spared++
		allowed := map[string]bool{}
		tiny.Each(loose, func(s plan.Schedule, _ float64) { allowed[times(s)] = true })
		tiny.Each(ix, func(s plan.Schedule, _ float64) {
			if !allowed[times(s)] {
				t.Fatalf("seed %d: without the group, %v is lost", seed, s)
			}
		})
	}
	if spared < 30 {
		t.Errorf("only %d plans could spare a group", spared)
	}
}

func TestConflictsHaveNoScheduleAndNeedEachOfTheirPins(t *testing.T) {
	conflicts := 0
	for seed := range uint64(300) {
		ix, m := modeltest.Build(t, tiny.Plan(seed))
		if refuted, _ := cp.Refute(t.Context(), m, leastSearch); !refuted {
			continue
		}
		conflicts++
		kept := newFinder(ix).shrink(t.Context())
		feasible := func(horizon int64) bool {
			p := kept.loose()
			if p.Horizon == nil {
				p.Horizon = &horizon
			}
			_, feasible := tiny.Optimum(index(t, p))
			return feasible
		}
		if rules := kept.describe(); feasible(12) || strings.Contains(rules[0], "cannot all hold") {
			t.Errorf("seed %d: %q is no conflict", seed, rules)
		}
		if pins := kept.list(tell.Pins); len(pins) > 0 && kept.Kept[tell.Horizon][0] {
			kept.set(pins, false)
			if !feasible(0) {
				t.Errorf("seed %d: the conflict holds without its pin", seed)
			}
		}
	}
	if conflicts < 20 {
		t.Errorf("only %d plans were infeasible", conflicts)
	}
}

func BenchmarkFindClashingPins(b *testing.B) {
	ix := index(b, shop(1000))
	for b.Loop() {
		Find(b.Context(), ix)
	}
}

func TestATaskOnAJobsOnlyRouteLeftComesWithItsLength(t *testing.T) {
	task := func(id, route string) plan.Task {
		return plan.Task{ID: id, Job: "J", Route: route, Modes: []plan.Mode{{Duration: plan.Exactly(3)}}}
	}
	p := &plan.Plan{Jobs: []plan.Job{{ID: "J", Deadline: new(int64(5))}}, Tasks: []plan.Task{task("cut", "own"), task("weld", "own")}}
	if rules, _ := Find(t.Context(), index(t, p)); rules[0] != "job J runs cut (3) before weld (3)" {
		t.Errorf("got %q", rules)
	}
}
