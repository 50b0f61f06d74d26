package explain_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/explain"
	"example.com/swale/solver/plan"
)

// A day is a plan and its schedule, written together.
type day struct {
	plan.Plan
	schedule plan.Schedule
}

func newDay(resources ...plan.Resource) *day { return &day{Plan: plan.Plan{Resources: resources}} }

// run adds a task. Its id starts with that of its job, which is one letter.
func (d *day) run(id, resource string, start, end int64) *plan.Task {
	if job := id[:1]; !slices.ContainsFunc(d.Jobs, func(j plan.Job) bool { return j.ID == job }) {
		d.Jobs = append(d.Jobs, plan.Job{ID: job})
	}
	mode := plan.Mode{Duration: plan.Exactly(end - start), Uses: []plan.Use{{Resource: resource, Amount: plan.Exactly(1)}}}
	d.Tasks = append(d.Tasks, plan.Task{ID: id, Job: id[:1], Modes: []plan.Mode{mode}})
	d.schedule = append(d.schedule, plan.Slot{Task: id, Start: start, End: end})
	return &d.Tasks[len(d.Tasks)-1]
}

func (d *day) index(t *testing.T) *plan.Index {
	t.Helper()
	ix, err := d.Index()
	if err != nil {
		t.Fatal(err)
	}
	if faults := check.Schedule(ix, d.schedule).Faults; len(faults) > 0 {
		t.Fatal(faults)
	}
	return ix
}

// explains compares the summary for job A, and then each step as its kind, span and text.
func (d *day) explains(t *testing.T, want string) {
	t.Helper()
	ix := d.index(t)
	got, steps := explain.Job(ix, d.schedule, ix.Job("A"))
	for _, step := range steps {
		got += fmt.Sprintf("\n%s %d-%d: %s", step.Kind, step.Span.From, step.Span.To, step.Text)
	}
	want = strings.TrimSpace(want)
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestAChainCrossesASetupAndAnotherJobBackToARelease(t *testing.T) {
	d := newDay(plan.Resource{ID: "saw"}, plan.Resource{ID: "paint", Setups: []plan.Setup{{From: "red", To: "white", Time: 3}}})
	d.run("A1", "paint", 20, 24).Family = "white"
	d.run("A2", "saw", 24, 26)
	d.run("B1", "saw", 5, 10).Release = 5
	d.run("B2", "paint", 10, 17).Family = "red"
	d.Jobs[0].Due = new(int64(20))
	d.explains(t, `
A ends at 26, 6 late. What holds it: 7 units of other work on paint, 6 units of its own work and 5 units of other work that must come first. B1 is not released until 5.
work 20-26: Its own work: A1 and A2 run 20..26.
setup 17-20: paint needs a setup of 3 before A1, from red to white.
resource 10-17: A1 waits for paint, busy with B2 10..17.
link 5-10: B2 follows B1, which runs 5..10.
release 5-5: B1 is not released until 5.`)
}

func TestALongQueueIsOneStep(t *testing.T) {
	d := newDay(plan.Resource{ID: "press", Setups: []plan.Setup{{From: "*", To: "*", Time: 1}}})
	for k, id := range []string{"B", "C", "D", "E", "A"} {
		d.run(id+"1", "press", int64(2+5*k), int64(6+5*k)).Family = id
	}
	d.Now = 2
	d.explains(t, `
A ends at 26. What holds it: 16 units of other work on press, 4 units of its own work and 4 units of setups. B1 cannot start before now, 2.
work 22-26: Its own work: A1 runs 22..26.
setup 21-22: press needs a setup of 1 before A1, from E to A.
resource 2-21: A1 waits for press, busy with 4 tasks (B1 to E1) 2..21, with 3 units of setups.
now 2-2: B1 cannot start before now, 2.`)
}

func TestWorkThatDoesNotFitBeforeClosingWaitsAndAPinEndsTheChain(t *testing.T) {
	d := newDay(plan.Resource{ID: "kiln", Closed: []plan.Span{{From: 10, To: 20}}})
	d.run("A1", "kiln", 20, 25)
	d.run("B1", "kiln", 3, 7)
	d.Pins = []plan.Pin{{Task: "B1", Start: new(plan.Exactly(3))}}
	d.explains(t, `
A ends at 25. What holds it: 5 units of its own work and 4 units of other work on kiln. B1 is pinned to start at 3. It also has 13 units lost to closed times.
work 20-25: Its own work: A1 runs 20..25.
closed 7-20: A1 takes 5 and cannot pause, so it does not fit before kiln closes. It waits 7..20.
resource 3-7: A1 waits for kiln, busy with B1 3..7.
pin 3-3: B1 is pinned to start at 3.`)
}

func TestAJobWaitsSoAsNotToBeEarly(t *testing.T) {
	d := newDay(plan.Resource{ID: "oven"})
	d.run("A1", "oven", 26, 30)
	d.Jobs[0].Due, d.Jobs[0].Early = new(int64(30)), 1
	d.explains(t, `
A ends at 30, on time. It waits so as not to be early.
work 26-30: Its own work: A1 runs 26..30.
early 0-26: A1 could start 26 sooner, but waits so that A is not early: it is due 30.`)
}

func TestEarlinessExcusesOnlyWorkThatRunsIntoItsJobsEnd(t *testing.T) {
	for start, want := range map[int64]explain.Kind{6: explain.Early, 20: explain.Free} {
		d := newDay(plan.Resource{ID: "saw"}, plan.Resource{ID: "paint"})
		d.run("A1", "saw", 6, 9)
		d.run("B1", "saw", 2, 6)
		d.run("B2", "paint", start, 30)
		d.Jobs[1].Due, d.Jobs[1].Early = new(int64(30)), 1
		if _, steps := explain.Job(d.index(t), d.schedule, 0); steps[len(steps)-1].Kind != want {
			t.Errorf("with B2 at %d: %+v, want %s last", start, steps, want)
		}
	}
}

func TestABatchWaitsForItsLastTaskAndThatForItsLag(t *testing.T) {
	d := newDay(plan.Resource{ID: "oven", Kind: plan.Batch, Capacity: new(int64(3))}, plan.Resource{ID: "mixer"})
	d.run("A1", "oven", 9, 15)
	d.run("C1", "oven", 9, 15)
	d.run("B1", "mixer", 0, 4)
	d.run("B2", "oven", 9, 15)
	d.Links = []plan.Link{{From: "B1", To: "B2", Min: 5}}
	d.explains(t, `
A ends at 15. What holds it: 6 units of its own work, 5 units of waits that links demand and 4 units of other work that must come first.
work 9-15: Its own work: A1 runs 9..15.
batch 9-9: A1 waits for B2, so that they go into oven together.
lag 4-9: B2 cannot start until 5 after B1 ends.
link 0-4: B2 follows B1, which runs 0..4.
release 0-0: B1 is ready from the very start of the plan, 0.`)
}

func TestTasksTiedByAnExactLagAreHeldByWhatHoldsEither(t *testing.T) {
	d := newDay(plan.Resource{ID: "bath"}, plan.Resource{ID: "crew", Capacity: new(int64(2))})
	d.run("A1", "bath", 5, 8)
	d.run("A2", "crew", 8, 10)
	d.run("B1", "crew", 0, 8)
	d.run("C1", "crew", 0, 12)
	d.Links = []plan.Link{{From: "A1", To: "A2", Max: new(int64(0))}}
	d.explains(t, `
A ends at 10. What holds it: 8 units of other work on crew and 2 units of its own work.
work 8-10: Its own work: A2 runs 8..10.
resource 0-8: A2 waits for room on crew, taken by B1 0..8.
release 0-0: B1 is ready from the very start of the plan, 0.`)
}

func TestAJobThatIsLeftOutNamesItsPrice(t *testing.T) {
	d := newDay(plan.Resource{ID: "oven"})
	d.run("A1", "oven", 0, 3)
	d.Jobs[0].Skip, d.schedule = new(1500.0), nil
	summary, steps := explain.Job(d.index(t), nil, 0)
	if !strings.HasPrefix(summary, "A is left out, at a price of 1,500.") || steps[0].Kind != explain.LeftOut {
		t.Error(summary, steps)
	}
}

func TestAVeryLongChainKeepsItsEndsAndEveryTask(t *testing.T) {
	d := newDay(plan.Resource{ID: "m0"}, plan.Resource{ID: "m1"})
	for k := range int64(100) {
		task := d.run(fmt.Sprint("BA"[k/99:k/99+1], k), fmt.Sprint("m", k/2%2), k, k+1)
		if k > 0 && k%2 == 0 {
			task.After = []string{d.Tasks[k-1].ID}
		}
	}
	d.Jobs[0].Order = plan.ByLinks
	_, steps := explain.Job(d.index(t), d.schedule, 1)
	tasks := 0
	for _, step := range steps[:len(steps)-1] {
		tasks += len(step.Tasks)
	}
	if len(steps) != 14 || steps[11].Kind != explain.Earlier || steps[13].Kind != explain.Release || tasks != 100 {
		t.Errorf("%d tasks in %+v", tasks, steps)
	}
}

func TestBottlenecksAreRankedByLoadAndCountTheirQueues(t *testing.T) {
	d := newDay(plan.Resource{ID: "saw"}, plan.Resource{ID: "paint"}, plan.Resource{ID: "spare"})
	d.run("A1", "saw", 0, 2)
	d.run("A2", "paint", 2, 11)
	d.run("B1", "saw", 2, 4)
	d.run("B2", "paint", 11, 20)
	d.Jobs[1].Due = new(int64(15))
	var got []string
	for _, b := range explain.Bottlenecks(d.index(t), d.schedule) {
		got = append(got, b.Text)
	}
	want := []string{"paint is 90% loaded. 1 task waits 7 units for it, in 1 late job.", "saw is 20% loaded. 1 task waits 2 units for it, in 1 late job."}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASetupThatSpansAClosedTimeCountsOnlyItsOwnLength(t *testing.T) {
	d := newDay(plan.Resource{ID: "paint", Closed: []plan.Span{{From: 10, To: 70}}, Setups: []plan.Setup{{From: "*", To: "*", Time: 3}}})
	d.run("A1", "paint", 72, 76).Family = "white"
	d.run("B1", "paint", 0, 9).Family = "red"
	d.explains(t, `
A ends at 76. What holds it: 9 units of other work on paint, 4 units of its own work and 3 units of setups. It also has 60 units lost to closed times.
work 72-76: Its own work: A1 runs 72..76.
setup 9-72: paint needs a setup of 3 before A1, from red to white.
resource 0-9: A1 waits for paint, busy with B1 0..9.
release 0-0: B1 is ready from the very start of the plan, 0.`)
}

func TestBottlenecksNameWorkCentresAndCountOnlyOpenTime(t *testing.T) {
	night := []plan.Span{{From: 10, To: 20}}
	d := newDay(plan.Resource{ID: "saw-1", Closed: night}, plan.Resource{ID: "saw-2", Closed: night})
	d.Groups = []plan.Group{{ID: "saws", Members: []string{"saw-1", "saw-2"}}}
	d.run("A1", "saws", 20, 30)
	d.run("B1", "saws", 0, 10)
	d.run("C1", "saws", 0, 10)
	for k, saw := range []string{"saw-2", "saw-1", "saw-2"} {
		d.schedule[k].Uses = map[string]int64{saw: 1}
	}
	found := explain.Bottlenecks(d.index(t), d.schedule)
	if len(found) != 1 || found[0].Resource != 1 || found[0].Text != "saws is 75% loaded. 1 task waits 10 units for it." {
		t.Errorf("%+v", found)
	}
}
