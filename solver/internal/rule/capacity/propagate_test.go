package capacity

import (
	"fmt"
	"slices"
	"testing"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// crowd returns a space of a few tasks in tight windows on one resource, where no rule has run.
func crowd(t *testing.T, rng *method.Rand, capacity int64) *cp.Space {
	t.Helper()
	p := &plan.Plan{Resources: []plan.Resource{{ID: "r", Capacity: &capacity}}}
	for i := range 2 + rng.Intn(4) {
		release, duration := rng.Between(0, 8), rng.Between(1, 4)
		mode := plan.Mode{Duration: plan.Exactly(duration), Uses: []plan.Use{{Resource: "r", Amount: plan.Exactly(rng.Between(1, capacity))}}}
		p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint(i), Modes: []plan.Mode{mode}, Release: release, Deadline: new(release + duration + rng.Between(0, 6))})
	}
	ix, err := p.Index()
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.New(ix, 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	s, _ := cp.Root(m)
	return s
}

// A window is a task as plain numbers.
type window struct{ first, last, length, amount int64 }

func windows(s *cp.Space) (all []window) {
	for _, c := range s.Resources[0].Claims {
		all = append(all, window{s.Min(c.Start), s.Max(c.Start), s.Min(c.Length), s.Min(c.Amount)})
	}
	return all
}

// usable returns the least and greatest start of each task in any schedule.
func usable(tasks []window, capacity int64) (starts []plan.Range, feasible bool) {
	starts = slices.Repeat([]plan.Range{{Min: model.Never, Max: -model.Never}}, len(tasks))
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
			add(w.amount)
			if slices.Max(load[:]) <= capacity && place(i+1) {
				starts[i] = plan.Range{Min: min(starts[i].Min, at), Max: max(starts[i].Max, at)}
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
		rule     func(r *cp.Resource) cp.Propagator
		limit    func(tasks []window, i int, capacity int64) int64
		overload bool
	}{
		"machine":   {1, func(r *cp.Resource) cp.Propagator { return &machine{Resource: r} }, machineLimit, true},
		"timetable": {3, func(r *cp.Resource) cp.Propagator { return newTimetable(r) }, timetableLimit, false},
		"energy":    {3, func(r *cp.Resource) cp.Propagator { return &energy{Resource: r} }, func([]window, int, int64) int64 { return 0 }, true},
	} {
		rng := method.NewRand(1, 0)
		for range 2000 {
			s := crowd(t, rng, c.capacity)
			before := windows(s)
			starts, feasible := usable(before, c.capacity)
			if !c.rule(&s.Resources[0]).Propagate(s) || !s.Settle() {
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
