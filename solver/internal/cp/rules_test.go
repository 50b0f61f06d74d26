package cp

import (
	"fmt"
	"slices"
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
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

// crowd returns a space of a few tasks in tight windows on one resource, where only the network has run.
func crowd(t *testing.T, rng *method.Rand, capacity int64) *space {
	t.Helper()
	p := &plan.Plan{Resources: []plan.Resource{{ID: "r", Capacity: &capacity}}}
	for i := range 2 + rng.Intn(4) {
		release, duration := rng.Between(0, 8), rng.Between(1, 4)
		task := work(fmt.Sprint(i), duration, of("r", rng.Between(1, capacity)))
		p.Tasks = append(p.Tasks, between(task, release, release+duration+rng.Between(0, 6)))
	}
	s, _ := newSpace(build(t, p).m)
	s.slowRules = 0
	s.propagate(1e9)
	return s
}

// A window is a task as plain numbers.
type window struct{ first, last, length, amount int64 }

func windows(s *space) (all []window) {
	for _, c := range s.resources[0].claims {
		all = append(all, window{s.min(c.start), s.max(c.start), s.min(c.length), s.min(c.amount)})
	}
	return all
}

// usable returns the least and greatest start of each task in any schedule.
func usable(tasks []window, capacity int64) (starts []plan.Range, feasible bool) {
	starts = slices.Repeat([]plan.Range{nothing}, len(tasks))
	var load [32]int64
	var place func(i int) bool
	place = func(i int) (placed bool) {
		if i == len(tasks) {
			return true
		}
		for w, at := tasks[i], tasks[i].first; at <= w.last; at++ {
			add := func(amount int64) {
				for x := at; x < at+w.length; x++ {
					load[x] += amount
				}
			}
			if add(w.amount); slices.Max(load[:]) <= capacity && place(i+1) {
				widen(&starts[i], plan.Exactly(at))
				placed = true
			}
			add(-w.amount)
		}
		return placed
	}
	feasible = place(0)
	return starts, feasible
}

// subsets visits each set of tasks with its earliest start, latest end and energy.
func subsets(tasks []window, visit func(set int, from, to, energy int64)) {
	for set := 1; set < 1<<len(tasks); set++ {
		from, to, energy := model.Never, int64(0), int64(0)
		for i, w := range tasks {
			if set>>i&1 == 1 {
				from, to, energy = min(from, w.first), max(to, w.last+w.length), energy+w.length*w.amount
			}
		}
		visit(set, from, to, energy)
	}
}

func overloaded(tasks []window, capacity int64) (over bool) {
	subsets(tasks, func(_ int, from, to, energy int64) { over = over || energy > capacity*(to-from) })
	return over
}

// machineLimit is the start that edge finding and detectable precedences give a task, by their definitions.
func machineLimit(tasks []window, i int, _ int64) int64 {
	w, limit := tasks[i], tasks[i].first
	subsets(tasks, func(set int, from, to, energy int64) {
		detected := true
		for j, other := range tasks {
			detected = detected && (set>>j&1 == 0 || w.first+w.length > other.last)
		}
		if set>>i&1 == 0 && (detected || min(from, w.first)+energy+w.length > to) {
			limit = max(limit, from+energy)
		}
	})
	return limit
}

// timetableLimit is the first start at which a task fits beside the parts that the others are sure to occupy.
func timetableLimit(tasks []window, i int, capacity int64) int64 {
	start := tasks[i].first
	for x := start; x < start+tasks[i].length; x++ {
		load := tasks[i].amount
		for j, other := range tasks {
			if j != i && other.last <= x && x < other.first+other.length {
				load += other.amount
			}
		}
		if load > capacity {
			start = x + 1
		}
	}
	return start
}

func TestResourceRulesPruneWhatTheyPromiseAndNoSchedule(t *testing.T) {
	for name, c := range map[string]struct {
		capacity int64
		rule     func(r *resource) rule
		limit    func(tasks []window, i int, capacity int64) int64
		overload bool
	}{
		"machine":   {1, func(r *resource) rule { return &machine{resource: r} }, machineLimit, true},
		"timetable": {3, func(r *resource) rule { return newTimetable(r) }, timetableLimit, false},
		"energy":    {3, func(r *resource) rule { return &energy{resource: r} }, func([]window, int, int64) int64 { return 0 }, true},
	} {
		rng := method.NewRand(1, 0)
		for range 2000 {
			s := crowd(t, rng, c.capacity)
			before := windows(s)
			starts, feasible := usable(before, c.capacity)
			if !c.rule(&s.resources[0]).propagate(s) || s.propagate(1e9) == failed {
				if feasible {
					t.Fatalf("%s refuses %v, which has a schedule", name, before)
				}
				continue
			}
			if c.overload && overloaded(before, c.capacity) {
				t.Fatalf("%s misses the overload in %v", name, before)
			}
			for i, w := range windows(s) {
				if w.first > starts[i].Min || w.last < starts[i].Max || w.first < c.limit(before, i, c.capacity) {
					t.Fatalf("%s leaves task %d of %v the starts %d to %d; schedules use %v", name, i, before, w.first, w.last, starts[i])
				}
			}
		}
	}
}

func TestWorkIsNarrowedToExactlyItsPlacements(t *testing.T) {
	rng := method.NewRand(2, 0)
	some := func(most int64) plan.Range {
		lo := rng.Between(0, most)
		return plan.Range{Min: lo, Max: rng.Between(lo, 20)}
	}
	for range 3000 {
		task := work("a", rng.Between(1, 4), of("r", 1))
		task.Modes[0].Duration.Max += rng.Between(0, 3)
		task.Pause = rng.Coin()
		first, second := rng.Between(0, 8), rng.Between(8, 16)
		closed := []plan.Span{{From: first, To: first + 2}, {From: second, To: second + 1}}
		mode := &build(t, &plan.Plan{Resources: []plan.Resource{{ID: "r", Closed: closed}}, Tasks: []plan.Task{task}}).m.Tasks[0].Modes[0]
		within, want := extent{some(10), some(14), plan.Range{Max: 20}}, nowhere
		open := func(from, to int64) int64 { return mode.Calendar.Worked(to) - mode.Calendar.Worked(from) }
		for start := within.start.Min; start <= within.start.Max; start++ {
			for end := max(start+1, within.end.Min); end <= within.end.Max; end++ {
				worked := open(start, end)
				if worked >= mode.MinWork && worked <= mode.MaxWork && (worked == end-start || task.Pause && open(start, start+1)+open(end-1, end) == 2) {
					want.widen(extent{plan.Exactly(start), plan.Exactly(end), plan.Exactly(end - start)})
				}
			}
		}
		if got, fits := asWork(mode, task.Pause, within); fits != want.possible() || fits && (got.start != want.start || got.end != want.end) {
			t.Fatalf("%+v around %v within %v: got %v (%v), want %v", task, closed, within, got, fits, want)
		}
	}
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
		if _, feasible := RootDomains(build(t, p).m); feasible {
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
	if bound := Bound(build(t, p).m); bound != 5 {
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
	if bound := Bound(build(t, p).m); bound != 2+30+3 {
		t.Errorf("the bound is %v, want 35", bound)
	}
}
