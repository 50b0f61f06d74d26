package overload_test

import (
	"fmt"
	"testing"
	"time"

	"example.com/swale/solver/internal/cp/overload"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

func find(t testing.TB, p *plan.Plan) (*plan.Index, *overload.Overload) {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	return ix, overload.Find(ix, precedence.New(m))
}

// crowded returns a few tasks that want the same one or two resources within a short time.
func crowded(seed uint64) *plan.Plan {
	rng := method.NewRand(seed, 0)
	upTo := func(n int) int64 { return int64(rng.Intn(n + 1)) }
	family := func() string { return string(rune('a' + rng.Intn(3))) }
	p := &plan.Plan{Horizon: new(5 + upTo(3))}
	for _, id := range []string{"X", "Y"} {
		r := plan.Resource{ID: id, Capacity: new(1 + upTo(2)), Closed: []plan.Span{{From: 2, To: 3 + upTo(1)}}[:upTo(1)]}
		if rng.Intn(2) == 0 {
			r.Kind = plan.Batch
		}
		if r.Kind == plan.Batch || r.Limit() == 1 {
			r.Setups = []plan.Setup{{From: "*", To: "*", Time: upTo(2)}, {From: "a", To: "b", Time: upTo(3)}}
		}
		p.Resources = append(p.Resources, r)
	}
	for i := range 4 {
		task := plan.Task{ID: fmt.Sprint("T", i), Family: family(), Release: upTo(1), Deadline: new(4 + upTo(4-3*int(seed%2))), Pause: rng.Intn(2) == 0}
		for _, r := range p.Resources[:1+upTo(1)*int64(seed%2)] {
			use := plan.Use{Resource: r.ID, Amount: plan.Exactly(min(r.Limit(), 1+upTo(1)))}
			task.Modes = append(task.Modes, plan.Mode{Duration: plan.Exactly(1 + upTo(2)), Uses: []plan.Use{use}})
		}
		if i > 0 && rng.Intn(5) == 0 {
			task.After = []string{"T0"}
		}
		p.Tasks = append(p.Tasks, task)
	}
	return p
}

func TestAnOverloadedPlanHasNoSchedule(t *testing.T) {
	var plain, sets, setups, idle int
	for seed := range uint64(1500) {
		for _, p := range []*plan.Plan{tiny.Plan(seed), crowded(seed)} {
			ix, o := find(t, p)
			if o == nil {
				continue
			}
			if _, feasible := tiny.Optimum(ix); feasible || o.Need <= o.Open {
				t.Fatalf("seed %d: %+v is no proof", seed, o)
			}
			switch {
			case len(o.Resources) > 1:
				sets++
			case o.Setups > 0:
				setups++
			case o.Amount > 1:
				idle++
			default:
				plain++
			}
		}
	}
	if min(plain, sets, setups, idle) < 5 {
		t.Errorf("too few proofs of some kind: %d, %d, %d and %d", plain, sets, setups, idle)
	}
}

const week = 7 * 1440

var monday = time.Date(2027, 1, 11, 0, 0, 0, 0, time.UTC)

func weekdays(id string, from, to int) plan.Resource {
	return plan.Resource{ID: id, Shifts: []plan.Shift{{First: time.Monday, Last: time.Friday, From: time.Duration(from) * time.Hour, To: time.Duration(to) * time.Hour}}}
}

func on(resource string, i int, duration int64) plan.Task {
	uses := []plan.Use{{Resource: resource, Amount: plan.Exactly(1)}}
	return plan.Task{ID: fmt.Sprint("T", i), Modes: []plan.Mode{{Duration: plan.Exactly(duration), Uses: uses}}}
}

// fullWeeks has 40 tasks of an hour in each week of 40 hours.
func fullWeeks(weeks int) *plan.Plan {
	p := &plan.Plan{Origin: monday, Resources: []plan.Resource{weekdays("M", 8, 16)}}
	for i := range 40 * weeks {
		task := on("M", i, 60)
		task.Release = int64(i / 40 * week)
		task.Deadline = new(task.Release + week)
		p.Tasks = append(p.Tasks, task)
	}
	return p
}

func TestOneMinuteTooMuchIsFoundAmongManyWeeks(t *testing.T) {
	p := fullWeeks(500)
	if _, o := find(t, p); o != nil {
		t.Fatalf("weeks that are just full give %+v", o)
	}
	p.Tasks[40*333].Modes[0].Duration = plan.Exactly(61)
	_, o := find(t, p)
	if o == nil || o.From/week != 333 || o.To/week != 333 || o.Need != 2401 || o.Open != 2400 || len(o.Tasks) != 40 {
		t.Errorf("got %+v", o)
	}
}

// chain is one job of tasks of an hour that may wait some time for each other.
func chain(tasks int, wait int64) *plan.Plan {
	p := &plan.Plan{Origin: monday, Resources: []plan.Resource{weekdays("M", 6, 22)}, Jobs: []plan.Job{{ID: "J", Release: 3 * 1440}}}
	for i := range tasks {
		task := on("M", i, 60)
		task.Job = "J"
		if i > 0 {
			p.Links = append(p.Links, plan.Link{From: p.Tasks[i-1].ID, To: task.ID, Max: &wait})
		}
		p.Tasks = append(p.Tasks, task)
	}
	return p
}

func TestAChainMustFitBetweenTwoWeekends(t *testing.T) {
	const night, weekend = 8 * 60, 56 * 60
	holidays := chain(80, night)
	holidays.Resources[0].Closed = []plan.Span{{From: week + 600, To: week + 601}, {From: 2*week + 600, To: 2*week + 601}}
	for name, c := range map[string]struct {
		plan *plan.Plan
		fits bool
	}{
		"a week's work":       {chain(80, night), true},
		"an hour more":        {chain(81, night), false},
		"it may wait":         {chain(400, weekend), true},
		"a minute too little": {chain(400, weekend-1), false},
		"a day's work":        {chain(16, 0), true},
		"over night":          {chain(17, night-1), false},
		"after the holidays":  {holidays, true},
	} {
		ix, m := modeltest.Build(t, c.plan)
		if tasks := overload.FindChain(ix, precedence.New(m)); (tasks == nil) != c.fits {
			t.Errorf("%s: got %d tasks", name, len(tasks))
		}
	}
}

func BenchmarkFindInManyWeeks(b *testing.B) {
	ix, m := modeltest.Build(b, fullWeeks(2500))
	g := precedence.New(m)
	for b.Loop() {
		overload.Find(ix, g)
	}
}
