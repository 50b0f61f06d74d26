package check_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/plan"
)

func on(duration int64, resources ...string) []plan.Mode {
	mode := plan.Mode{Duration: plan.Exactly(duration)}
	for _, r := range resources {
		mode.Uses = append(mode.Uses, plan.Use{Resource: r, Amount: plan.Exactly(1)})
	}
	return []plan.Mode{mode}
}

// bakery returns a plan that starts on a Monday at 04:00, and a valid schedule.
func bakery() (*plan.Plan, plan.Schedule) {
	p := &plan.Plan{
		Origin: time.Date(2027, 1, 11, 4, 0, 0, 0, time.UTC), Unit: plan.Minute,
		Resources: []plan.Resource{
			{ID: "mixer", Setups: []plan.Setup{{From: "rye", To: "*", Time: 15}}},
			{ID: "oven", Kind: plan.Batch, Capacity: new(int64(2))},
			{ID: "bakers", Capacity: new(int64(2)), Shifts: []plan.Shift{{First: time.Monday, Last: time.Friday, From: 4 * time.Hour, To: 8 * time.Hour}}},
		},
		Jobs: []plan.Job{{ID: "hotel", Due: new(int64(60)), Late: new(6.0)}, {ID: "cafe", Due: new(int64(200)), Early: 0.5}},
		Tasks: []plan.Task{
			{ID: "hotel/mix", Job: "hotel", Family: "rye", Modes: on(20, "mixer", "bakers")},
			{ID: "hotel/bake", Job: "hotel", Family: "rye", Modes: on(50, "oven")},
			{ID: "cafe/mix", Job: "cafe", Family: "white", Modes: on(20, "mixer", "bakers")},
			{ID: "cafe/bake", Job: "cafe", Family: "white", Modes: on(50, "oven")},
		},
	}
	return p, plan.Schedule{
		{Task: "hotel/mix", End: 20}, {Task: "hotel/bake", Start: 20, End: 70},
		{Task: "cafe/mix", Start: 35, End: 55}, {Task: "cafe/bake", Start: 300, End: 350},
	}
}

func judge(t testing.TB, p *plan.Plan, s plan.Schedule) *check.Result {
	t.Helper()
	ix, err := p.Index()
	if err != nil {
		t.Fatal(err)
	}
	return check.Schedule(ix, s)
}

func move(slot *plan.Slot, start int64) { slot.Start, slot.End = start, start+slot.End-slot.Start }

var faults = []struct {
	change func(p *plan.Plan, s plan.Schedule)
	want   string
}{
	{func(_ *plan.Plan, s plan.Schedule) { s[3].Absent = true }, "cafe/bake is missing"},
	{func(p *plan.Plan, s plan.Schedule) { p.Jobs[1].Skip, s[3].Absent = new(1.0), true }, "cafe/bake is missing: job cafe can only be left out whole"},
	{func(_ *plan.Plan, s plan.Schedule) { s[3].Mode = 2 }, "cafe/bake has no mode 2"},
	{func(_ *plan.Plan, s plan.Schedule) { s[3].End++ }, "cafe/bake works for 51m, but takes 50m"},
	{func(p *plan.Plan, _ plan.Schedule) { p.Jobs[1].Release = 40 }, "cafe/mix starts at Mon 04:35, before the release of job cafe at Mon 04:40"},
	{func(p *plan.Plan, _ plan.Schedule) { p.Now = 5 }, "hotel/mix starts at Mon 04:00, before now (Mon 04:05), and is not pinned there"},
	{func(p *plan.Plan, _ plan.Schedule) { p.Horizon = new(int64(349)) }, "cafe/bake ends at Mon 09:50, after the horizon at Mon 09:49"},
	{func(_ *plan.Plan, s plan.Schedule) { move(&s[2], 230) }, "cafe/mix runs at Mon 08:00, when bakers is closed"},
	{func(_ *plan.Plan, s plan.Schedule) { move(&s[2], 10) }, "hotel/mix and cafe/mix both use mixer at Mon 04:10"},
	{func(_ *plan.Plan, s plan.Schedule) { move(&s[2], 34) }, "mixer needs a setup of 15m between hotel/mix and cafe/mix, but has 14m"},
	{func(p *plan.Plan, _ plan.Schedule) { p.Resources[0].Closed = []plan.Span{{From: 25, To: 30}} }, "mixer needs a setup of 15m between hotel/mix and cafe/mix, but has 10m"},
	{func(_ *plan.Plan, s plan.Schedule) { move(&s[1], 300) }, "hotel/bake and cafe/bake share oven at Mon 09:00, but are of different families"},
	{func(_ *plan.Plan, s plan.Schedule) { move(&s[1], 15) }, "hotel/bake starts 5m before hotel/mix ends, but must wait for that"},
	{func(p *plan.Plan, s plan.Schedule) { p.Jobs[0].Order = plan.AnyOrder; move(&s[1], 15) }, "hotel/mix and hotel/bake both run at Mon 04:15, but job hotel does one task at a time"},
	{func(p *plan.Plan, _ plan.Schedule) {
		p.Links = []plan.Link{{From: "cafe/mix", To: "cafe/bake", Max: new(int64(90))}}
	}, "cafe/bake starts 4h5m after cafe/mix ends, but their link allows a lag of at most 1h30m"},
	{func(p *plan.Plan, _ plan.Schedule) {
		p.Resources[2] = plan.Resource{ID: "bakers", Kind: plan.Budget}
	}, "bakers is overspent: tasks take 2, but it has 1"},
	{func(p *plan.Plan, _ plan.Schedule) {
		p.Pins = []plan.Pin{{Job: "hotel", End: &plan.Range{Min: 30, Max: 60}}}
	}, "job hotel ends at Mon 05:10, but is pinned to end at Mon 04:30 to Mon 05:00"},
	{func(p *plan.Plan, s plan.Schedule) {
		p.Tasks[0].Modes[0].Uses[1].Amount.Max, s[0].Uses = 2, map[string]int64{"bakers": 0}
	}, "hotel/mix uses 0 of bakers, but needs 1 to 2"},
	{func(p *plan.Plan, s plan.Schedule) {
		p.Tasks[2].Pause, s[2].Start, s[2].End = true, 220, 250
	}, "cafe/mix ends at Mon 08:10, after bakers has closed"},
}

func TestEachBrokenRuleIsOneFaultInPlainWords(t *testing.T) {
	for _, fault := range faults {
		p, s := bakery()
		fault.change(p, s)
		if got := judge(t, p, s).Faults; !slices.Equal(got, []string{fault.want}) {
			t.Errorf("got %q, want %q", got, fault.want)
		}
	}
}

func TestAValidScheduleIsPricedJobByJobInAnyOrder(t *testing.T) {
	p, s := bakery()
	p.Costs = []plan.Cost{{On: plan.OnLag, From: "cafe/mix", To: "cafe/bake", Quadratic: &plan.Quadratic{From: 240, Weight: 2}}}
	slices.Reverse(s)
	got := judge(t, p, s)
	want := []check.Job{{Present: true, End: 70, Lateness: 10, Cost: 60}, {Present: true, Start: 35, End: 350, Lateness: 150, Cost: 150 + 50}}
	if len(got.Faults) > 0 || got.Objective != 260 || !slices.Equal(got.Jobs, want) {
		t.Errorf("got %+v", got)
	}
	if mixer, bakers := got.Loads[0], got.Loads[2]; mixer.Busy != 40 || mixer.Setup != 15 || bakers.Open != 240 || bakers.Share != 40.0/480 {
		t.Errorf("mixer %+v, bakers %+v", mixer, bakers)
	}
}

func TestAPausedTaskGoesOnInTheNextShiftEvenAgesAhead(t *testing.T) {
	const ages = 7 * 1440 * 1e12
	p, s := bakery()
	p.Tasks[2].Pause, s[2].Start, s[2].End = true, ages+230, ages+1440+10
	move(&s[3], 2*ages)
	if got := judge(t, p, s).Faults; len(got) > 0 {
		t.Error(got)
	}
}

func TestWildSchedulesGetFaultsAndAFinitePrice(t *testing.T) {
	wild := []int64{math.MinInt64, -1 << 61, -1, 0, 7, 1 << 61, math.MaxInt64}
	rng := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		p, s := bakery()
		p.Tasks[0].Modes[0].Uses[1].Amount.Max, p.Tasks[2].Pause = 2, true
		p.Costs = []plan.Cost{{On: plan.OnLength, Job: "cafe", Exponential: &plan.Exponential{Scale: 1e15, Rate: 1}}}
		for i := range s {
			s[i].Start, s[i].End = wild[rng.IntN(7)], wild[rng.IntN(7)]
			s[i].Uses = map[string]int64{"bakers": wild[rng.IntN(7)]}
		}
		if got := judge(t, p, s); len(got.Faults) == 0 || math.IsNaN(got.Objective) || math.IsInf(got.Objective, 0) {
			t.Fatalf("%v: %+v", s, got)
		}
	}
}

func TestCalendarsCountWhatThePlanListsAsOpen(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := &plan.Plan{Origin: time.Date(2027, 1, 1+rng.IntN(7), rng.IntN(24), 0, 0, 0, time.UTC), Unit: plan.Hour, Tasks: []plan.Task{{ID: "t", Modes: on(1)}}}
		for _, id := range []string{"a", "b"} {
			r := plan.Resource{ID: id}
			for range rng.IntN(3) {
				from := rng.Int64N(400)
				r.Closed = append(r.Closed, plan.Span{From: from, To: from + 1 + rng.Int64N(90)})
				r.Shifts = append(r.Shifts, plan.Shift{
					First: time.Weekday(rng.IntN(7)), Last: time.Weekday(rng.IntN(7)),
					From: time.Duration(rng.IntN(24)) * time.Hour, To: time.Duration(rng.IntN(24)) * time.Hour,
				})
			}
			p.Resources = append(p.Resources, r)
		}
		ix, err := p.Index()
		if err != nil {
			t.Fatal(err)
		}
		both, open := check.NewCalendar(ix, []int{0, 1}), int64(0)
		for hour := range int64(500) {
			if got := both.Worked(0, hour); got != open {
				t.Fatalf("seed %d: %d open before %d, want %d", seed, got, hour, open)
			}
			if at := (plan.Span{From: hour, To: hour + 1}); len(ix.Plan.Closed(0, at))+len(ix.Plan.Closed(1, at)) == 0 {
				open++
			}
		}
	}
}

func BenchmarkCheck100000(b *testing.B) {
	const jobs, machines = 10_000, 10
	p, s := &plan.Plan{}, plan.Schedule{}
	for m := range machines {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("m", m)})
	}
	for j, place := range rand.New(rand.NewPCG(1, 1)).Perm(jobs) {
		p.Jobs = append(p.Jobs, plan.Job{ID: fmt.Sprint("j", j), Due: new(int64(j))})
		for m := range machines {
			id, start := fmt.Sprint("j", j, "/", m), int64(5*(place+m))
			p.Tasks = append(p.Tasks, plan.Task{ID: id, Job: p.Jobs[j].ID, Modes: on(5, p.Resources[m].ID)})
			s = append(s, plan.Slot{Task: id, Start: start, End: start + 5})
		}
	}
	ix, err := p.Index()
	for err == nil && b.Loop() {
		if got := check.Schedule(ix, s).Faults; len(got) > 0 {
			b.Fatal(got[0])
		}
	}
}
