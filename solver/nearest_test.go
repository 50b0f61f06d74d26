package solver_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/swale/solver"
	"example.com/swale/solver/internal/model/fines"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

func onMachine(machine, id string, duration int64) plan.Task {
	uses := []plan.Use{{Resource: machine, Amount: plan.Exactly(1)}}
	return plan.Task{ID: id, Modes: []plan.Mode{{Duration: plan.Exactly(duration), Uses: uses}}}
}

func solved(t *testing.T, p *plan.Plan, moves int64) (*solver.Solver, *solver.Snapshot) {
	t.Helper()
	s, err := solver.Open(t.Context(), p, solver.Options{Workers: 2})
	if err != nil {
		t.Fatal(err)
	}
	snapshot, err := s.Run(t.Context(), solver.Limit{Moves: moves}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s, snapshot
}

// fullWeek has 21 orders of two hours for a press that is open 40 hours in their week.
func fullWeek() *plan.Plan {
	const week = 7 * 24
	p := &plan.Plan{Origin: time.Date(2027, 1, 11, 0, 0, 0, 0, time.UTC), Unit: plan.Hour, Resources: []plan.Resource{
		{ID: "press", Shifts: []plan.Shift{{First: time.Monday, Last: time.Friday, From: 8 * time.Hour, To: 16 * time.Hour}}},
	}}
	for j := range 21 {
		task := onMachine("press", fmt.Sprint("T", j), 2)
		task.Job = fmt.Sprint("J", j)
		p.Jobs, p.Tasks = append(p.Jobs, plan.Job{ID: task.Job, Release: week, Deadline: new(int64(2 * week))}), append(p.Tasks, task)
	}
	return p
}

func TestAnOverloadedWeekIsNamedAndItsDeadlinesCanBecomeDueDates(t *testing.T) {
	p := fullWeek()
	s, snapshot := solved(t, p, 2000)
	if want := "in the week of Mon 18 Jan, press needs 42h for 21 tasks, but is open for 40h"; snapshot.Conflict == nil || snapshot.Conflict.Rules[0] != want {
		t.Fatalf("got %+v, want %q", snapshot.Conflict, want)
	}
	breaks := snapshot.Nearest.Breaks()
	if len(breaks) != 1 || !strings.HasSuffix(breaks[0], "ends at Mon 25 Jan 10:00, 10h later than its deadline") || snapshot.Overrun != 10 {
		t.Fatalf("the nearest schedule breaks %q, by %v", breaks, snapshot.Overrun)
	}
	softer, err := p.Apply(snapshot.Nearest.ToDueDates(p)...)
	if err != nil {
		t.Fatal(err)
	}
	next, err := s.Replan(t.Context(), softer, 0)
	if err != nil {
		t.Fatal(err)
	}
	if after := next.Snapshot(); !slices.EqualFunc(after.Schedule, snapshot.Nearest.Schedule, func(a, b plan.Slot) bool { return a.Start == b.Start }) {
		t.Errorf("the schedule has moved to %v", after.Schedule)
	}
}

func TestALongJobIsTheCauseThoughItOverloadsMachinesToo(t *testing.T) {
	p := &plan.Plan{Unit: plan.Minute, Resources: []plan.Resource{{ID: "M0"}, {ID: "M1"}}, Jobs: []plan.Job{{ID: "J", Deadline: new(int64(1800))}}}
	for i := range 80 {
		task := onMachine(fmt.Sprint("M", i%2), fmt.Sprint("T", i), 60)
		task.Job = "J"
		p.Tasks = append(p.Tasks, task)
	}
	_, snapshot := solved(t, p, 1)
	if rules := snapshot.Conflict.Rules; len(rules) != 2 || !strings.HasPrefix(rules[0], "job J takes at least 31h, as it runs") {
		t.Errorf("got %q", rules)
	}
}

func TestTheNearestScheduleBreaksOnlyWhatItSaysAndAsLittleAsAny(t *testing.T) {
	seen := map[solver.BreachKind]int{}
	for seed := range uint64(150) {
		p := tiny.Plan(seed)
		ix, _ := p.Index()
		if _, feasible := tiny.Optimum(ix); feasible {
			continue
		}
		s, _ := solved(t, p, 20_000)
		snapshot, err := s.RunNearest(t.Context(), solver.Limit{Moves: 5_000}, nil)
		if err != nil || snapshot.Status != solver.Infeasible {
			t.Fatalf("seed %d: %s, %v", seed, snapshot.Status, err)
		}
		if snapshot.Nearest == nil {
			if !math.IsInf(leastFine(ix, fines.MaxLag), 1) {
				t.Errorf("seed %d: there is a nearest schedule, but none is given", seed)
			}
			continue
		}
		var total float64
		for _, breach := range snapshot.Nearest.Breaches {
			seen[breach.Kind]++
			total += float64(breach.By)
		}
		loosest, _ := fines.Plan(ix, fines.MaxLag, 0).Index()
		if faults := solver.Check(loosest, snapshot.Nearest.Schedule).Faults; len(faults) > 0 || total == 0 || total != snapshot.Overrun {
			t.Errorf("seed %d: it breaks %q by %v, not %v, and also %q", seed, snapshot.Nearest.Breaks(), total, snapshot.Overrun, faults)
		}
		if least := leastFine(ix, fines.Horizon); total > least {
			t.Errorf("seed %d: it breaks %q, where %v would do", seed, snapshot.Nearest.Breaks(), least)
		}
	}
	if len(seen) != 4 {
		t.Errorf("the breaches were only %v", seen)
	}
}

// leastFine tries every schedule that ends a little after the horizon.
func leastFine(ix *plan.Index, upTo fines.Kind) float64 {
	p := fines.Plan(ix, upTo, 0)
	p.Horizon = new(*ix.Plan.Horizon + 2)
	fined, _ := p.Index()
	if least, feasible := tiny.Optimum(fined); feasible {
		return least
	}
	return math.Inf(1)
}
