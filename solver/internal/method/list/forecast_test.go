package list

import (
	"math"
	"slices"
	"testing"

	"example.com/swale/solver/plan"
)

// A visit is a machine and a duration.
type visit struct {
	machine string
	work    int64
}

// An order is a chain of visits. Its tasks follow those of the orders before it in the plan.
type order struct {
	due    int64
	late   float64
	visits []visit
}

func shopOf(orders ...order) *plan.Plan {
	p := &plan.Plan{Horizon: new(int64(1000))}
	for j, o := range orders {
		job := string(rune('A' + j))
		p.Jobs = append(p.Jobs, plan.Job{ID: job, Due: new(o.due), Late: new(o.late)})
		for i, s := range o.visits {
			if !slices.ContainsFunc(p.Resources, func(r plan.Resource) bool { return r.ID == s.machine }) {
				p.Resources = append(p.Resources, plan.Resource{ID: s.machine})
			}
			mode := plan.Mode{Duration: plan.Exactly(s.work), Uses: []plan.Use{{Resource: s.machine, Amount: plan.Exactly(1)}}}
			p.Tasks = append(p.Tasks, plan.Task{ID: job + string(rune('0'+i)), Job: job, Modes: []plan.Mode{mode}})
		}
	}
	return p
}

// startedAt returns a search that stands on the order that some starts give.
func startedAt(t *testing.T, p *plan.Plan, starts ...int64) rig {
	t.Helper()
	r, _ := newRig(t, p, 1)
	r.scratch.CopyFrom(r.best.Solution)
	for task, start := range starts {
		r.scratch.Start[task], r.scratch.End[task] = start, start+r.choices[task].work
	}
	r.startFrom(r.scratch, false)
	return r
}

// In blockedShop a cheap order with time to spare goes first on the saw, and holds up a dear one that is late.
// A third, much later, goes the other way round, so that it is no flow shop.
func blockedShop(t *testing.T) rig {
	t.Helper()
	p := shopOf(order{100, 1, []visit{{"saw", 10}, {"drill", 10}}}, order{20, 5, []visit{{"saw", 10}, {"lathe", 10}}},
		order{900, 1, []visit{{"drill", 10}, {"saw", 10}}})
	p.Jobs[2].Release = 500
	return startedAt(t, p, 0, 10, 10, 20, 500, 510)
}

func TestTheForecastChargesATaskForTheJobsThatItHoldsUp(t *testing.T) {
	r := blockedShop(t)
	if !r.filter.forecast.ready() {
		t.Fatal("no forecast")
	}
	for task, want := range []struct{ job, machine float64 }{{0, 5}, {0, 0}, {5, 0}, {5, 0}} {
		if got := r.filter.forecast.delays[task]; got.job != want.job || got.machine != want.machine {
			t.Errorf("task %d: a delay costs %v through its job and %v through its machine, want %v", task, got.job, got.machine, want)
		}
	}
	// The cheap order's sawing may end at 90 and leave it on time.
	if own := r.filter.forecast.delays[0].own; own.at(90) != 0 || own.at(97) != 7 {
		t.Errorf("its own job prices the first task as %+v", own)
	}
}

func TestAPassIsGuessedAtWhatTimingFinds(t *testing.T) {
	r := blockedShop(t)
	for _, want := range []float64{-50, 50} {
		first, second := int32(0), int32(2)
		if want > 0 {
			first, second = second, first
		}
		r.filter.forecast.update()
		guess, before := r.filter.guessPass(first, second, linked), r.now.cost
		r.putAfter(first, second, linked)
		r.settle(math.Inf(1))
		if r.now.cost-before != want || guess != want {
			t.Errorf("guessed %v and timed %v, want %v", guess, r.now.cost-before, want)
		}
	}
}

func TestThreadingAloneGetsALateJobPastOneThatCanWait(t *testing.T) {
	r := blockedShop(t)
	r.cycle.heat = 0
	for range 50 {
		r.attempt(kindNamed("reinsert a job"))
	}
	if r.now.cost != 0 {
		t.Errorf("cost %v", r.now.cost)
	}
}

func TestADoubtedMoveIsStillTriedNowAndThen(t *testing.T) {
	r, tried := blockedShop(t), 0
	for range 100 * skipsPerTry {
		if !r.filter.skips(math.Inf(1)) {
			tried++
		}
	}
	if tried < 50 || tried > 200 {
		t.Errorf("tried %d times, want about 100", tried)
	}
}

func TestTheForecastNeedsNoLandscapes(t *testing.T) {
	r := blockedShop(t)
	r.UseLandscapes(nil)
	if !r.filter.forecast.ready() || !r.Can(kindNamed("reinsert a job")) {
		t.Error("due dates and slopes are not enough")
	}
}

func smallFlowShop(t *testing.T) rig {
	t.Helper()
	recipe := []visit{{"saw", 10}, {"drill", 10}}
	return startedAt(t, shopOf(order{100, 1, recipe}, order{20, 5, recipe}), 0, 10, 10, 20)
}

func TestAFlowShopHasNoForecast(t *testing.T) {
	if smallFlowShop(t).filter.forecast.ready() {
		t.Error("it has one")
	}
}

func TestLikeJobsTradePlacesAndOthersStay(t *testing.T) {
	recipe := []visit{{"saw", 10}, {"drill", 10}}
	p := shopOf(order{100, 1, recipe}, order{100, 1, []visit{{"saw", 7}, {"drill", 10}}}, order{20, 5, recipe})
	r := startedAt(t, p, 0, 10, 10, 20, 17, 30)
	r.cycle.heat = 0
	for range 100 {
		r.attempt(kindNamed("swap like jobs"))
	}
	r.timer.write(r.scratch)
	if !slices.Equal(r.scratch.End, []int64{27, 40, 17, 30, 10, 20}) {
		t.Errorf("tasks end at %v", r.scratch.End)
	}
}

func TestAFlowShopMaySkipMachinesButNotTurnBack(t *testing.T) {
	whole := order{50, 1, []visit{{"saw", 5}, {"drill", 5}, {"paint", 5}}}
	for _, c := range []struct {
		other []visit
		flows bool
	}{
		{[]visit{{"saw", 3}, {"paint", 4}}, true},
		{[]visit{{"paint", 3}, {"saw", 4}}, false},
		{[]visit{{"saw", 3}, {"drill", 4}, {"saw", 4}}, false},
	} {
		if r, _ := newRig(t, shopOf(whole, order{50, 1, c.other}), 1); r.cycle.flows != c.flows {
			t.Errorf("%v: flows = %v", c.other, r.cycle.flows)
		}
	}
}

func TestAFlowShopMovesSingleTasksOnlyLateInACycle(t *testing.T) {
	r, shift := smallFlowShop(t), kindNamed("shift a task")
	r.keepJobsWhole(0.1)
	if r.prior(shift) != 0 || r.prior(kindNamed("shift a job")) == 0 {
		t.Error("early on, jobs are not moved whole")
	}
	r.keepJobsWhole(0.9)
	if r.prior(shift) == 0 {
		t.Error("later, tasks are not moved singly")
	}
}

func kindNamed(name string) int {
	return slices.IndexFunc(moves, func(m move) bool { return m.name == name })
}
