package list

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

// A rig is a search of one plan, driven move by move.
type rig struct {
	*Search
	ix      *plan.Index
	scratch *model.Solution
}

func newRig(tb testing.TB, p *plan.Plan, seed uint64) (rig, bool) {
	tb.Helper()
	ix, m := modeltest.Build(tb, p)
	g := precedence.New(m)
	domains, feasible := cp.RootDomains(m)
	if !Suits(g) || !feasible {
		return rig{}, false
	}
	draft := build.First(tb.Context(), g)
	s := New(g, draft.Solution, method.Kinds{LNS: true, Light: true})
	if draft.Valid {
		s.Adopt(draft.Solution, g.Cost(draft.Solution))
	}
	s.UseLandscapes(landscapes.Compute(m, domains))
	s.useRand(method.NewRand(seed, 0))
	s.turn = &method.Turn{Rand: s.rng, Stop: &atomic.Bool{}, Best: math.Inf(1), Found: g.NewSolution(), Tallies: make([]method.Tally, len(moves))}
	s.cool()
	return rig{s, ix, g.NewSolution()}, true
}

// wander makes moves of every kind, and holds each schedule that the timer calls valid against the checker.
func (r rig) wander(t *testing.T, seed uint64, count int) (valid int) {
	t.Helper()
	for i := range count {
		kind := r.rng.Intn(len(moves))
		if !r.Can(kind) {
			continue
		}
		r.cycle.heat = r.Scale * float64(i%3)
		if i%50 == 49 {
			r.resort()
		}
		r.attempt(kind)
		if r.now.overrun > 0 {
			continue
		}
		valid++
		r.timer.write(r.scratch)
		report := check.Schedule(r.ix, r.Schedule(r.ix, r.scratch))
		if len(report.Faults) > 0 {
			t.Fatalf("seed %d, %T, move %d (%s): %v", seed, r.timer, i, moves[kind].name, report.Faults)
		}
		if _, general := r.timer.(*generalTimer); !general {
			cost := r.Sign * report.Objective
			if math.Abs(cost-r.now.cost) > 1e-4*max(1, math.Abs(cost)) {
				t.Fatalf("seed %d, %T, move %d (%s): timed at %v, checked at %v", seed, r.timer, i, moves[kind].name, r.now.cost, cost)
			}
		}
	}
	return valid
}

func TestEveryMoveLeavesAValidScheduleOnPlansThatMixAllFeatures(t *testing.T) {
	valid := 0
	for seed := range uint64(600) {
		if r, ok := newRig(t, tiny.Sized(seed, 2+int(seed%23), 150), seed); ok {
			valid += r.wander(t, seed, 200)
		}
	}
	if valid < 8_000 {
		t.Errorf("only %d schedules were checked", valid)
	}
}

// randomShop returns a job shop with due dates. With extras it also has what only some timers can do.
func randomShop(seed uint64, jobs, machines int, extras bool) *plan.Plan {
	rng, p := method.NewRand(seed, 1), &plan.Plan{}
	name := func(prefix string, n int) string { return prefix + string(rune('a'+n/26)) + string(rune('a'+n%26)) }
	now := func(feature uint64) bool { return extras && seed>>feature&1 == 1 && rng.Intn(3) == 0 }
	route := make([]int, machines)
	for k := range route {
		machine := plan.Resource{ID: name("M", k)}
		route[k] = k
		if now(0) {
			machine.Initial, machine.Setups = new("faa"), []plan.Setup{{From: "*", To: "*", Time: 3}, {From: "faa", To: "fab", Time: 40}}
		}
		p.Resources = append(p.Resources, machine)
	}
	for j := range jobs {
		job := plan.Job{ID: name("J", j), Due: new(int64(30*machines + rng.Intn(25*jobs))), Early: float64(rng.Intn(10)) / 4, Late: new(float64(1 + rng.Intn(9)))}
		if now(1) {
			job.Skip, job.Deadline = new(200.0), new(*job.Due+100)
		}
		method.Shuffle(rng, route)
		for i, k := range route {
			work := rng.Between(1, 49)
			task := plan.Task{ID: name(job.ID, i), Job: job.ID, Family: name("f", rng.Intn(3))}
			task.Modes = []plan.Mode{{Duration: plan.Exactly(work), Uses: []plan.Use{{Resource: name("M", k), Amount: plan.Exactly(1)}}}}
			if now(2) {
				task.Modes = append(task.Modes, plan.Mode{Duration: plan.Exactly(work / 4 * 5), Uses: []plan.Use{{Resource: name("M", rng.Intn(machines)), Amount: plan.Exactly(1)}}})
			}
			if now(3) && now(4) {
				task.Modes[0].Duration.Max += 20
				p.Costs = append(p.Costs, plan.Cost{On: plan.OnLength, Task: task.ID, Points: []plan.Point{{X: work + 10}}, Slopes: [2]float64{-2, 1}})
			}
			if i > 0 && now(5) && now(4) {
				p.Links = append(p.Links, plan.Link{From: name(job.ID, i-1), To: task.ID, Min: 2, Max: new(int64(60))})
			}
			p.Tasks = append(p.Tasks, task)
		}
		p.Jobs = append(p.Jobs, job)
	}
	return p
}

// randomFab turns a shop into lots that share batches, pay for their time in the shop and must not wait long.
func randomFab(seed uint64, lots int) *plan.Plan {
	p, rng := randomShop(seed<<6|seed&1|4, lots, 3, true), method.NewRand(seed, 2)
	for r := range p.Resources {
		p.Resources[r].Kind, p.Resources[r].Capacity = plan.Batch, new(1+(int64(seed)+int64(r))%3)
	}
	for j := range p.Jobs {
		p.Jobs[j].Early, p.Jobs[j].Flow = 0, new(float64(rng.Intn(3)))
	}
	for t := range p.Tasks {
		task := &p.Tasks[t]
		task.Family = []string{"faa", "fab"}[rng.Intn(2)]
		for k := range task.Modes {
			task.Modes[k].Duration = plan.Exactly(20 + 10*int64(rng.Intn(6)/5))
		}
		if t%3 > 0 && seed&2 > 0 && rng.Coin() {
			p.Costs = append(p.Costs, plan.Cost{On: plan.OnLag, From: p.Tasks[t-1].ID, To: task.ID, Quadratic: &plan.Quadratic{From: 5, Weight: 1, Cap: new(300.0)}})
		}
	}
	return p
}

func TestTheLotTimerKeepsTrueCosts(t *testing.T) {
	for seed := range uint64(100) {
		r, _ := newRig(t, randomFab(seed, 9), seed)
		if _, ok := r.timer.(*lotTimer); !ok {
			t.Fatalf("seed %d: timed by %T", seed, r.timer)
		}
		r.wander(t, seed, 600)
	}
}

func TestTheLotTimerReachesEveryTaskThatAMoveChanges(t *testing.T) {
	for seed := range uint64(24) {
		r, _ := newRig(t, randomFab(seed, 25), seed)
		r.midMove = true // so that no timer changes which tasks a batch waits for
		r.now = r.timer.reset()
		kinds := r.kindsOf(false)
		for i := range 500 {
			r.attempt(kinds[i%len(kinds)])
			fresh := newLotTimer(r.sequence, &r.weights)
			fresh.reset()
			for _, task := range r.order {
				if got, want := r.timer.end(task), fresh.end(task); got != want {
					t.Fatalf("seed %d, move %d: task %d ends at %d, and timed afresh at %d", seed, i, task, got, want)
				}
			}
		}
	}
}

func TestTheStatesThatTheGeneralTimerResumesFromMatchTheKeptSchedule(t *testing.T) {
	for seed := range uint64(12) {
		r, _ := newRig(t, randomFab(seed, 30), seed)
		gt := newGeneralTimer(r.sequence, &r.weights)
		r.quick, r.cycle.heat = gt, r.Scale
		r.startFrom(r.best.Solution, false)
		kinds := append(r.kindsOf(false), r.kindsOf(true)[0])
		for i := range 3000 {
			r.attempt(kinds[i%len(kinds)])
			for block, saved := range gt.saved[:gt.fresh+1] {
				for _, run := range saved.Last {
					if run.Leader != model.None && run.Start != gt.keptEarly.Start[run.Leader] {
						t.Fatalf("seed %d, move %d: state %d has task %d at %d, the schedule at %d", seed, i, block, run.Leader, run.Start, gt.keptEarly.Start[run.Leader])
					}
				}
			}
		}
		r.wander(t, seed, 200)
	}
}

// The passes that delay a batch rely on this order, and a move can upset it without changing any time.
func TestWhatABatchWaitsForStandsBeforeItsLeaderInTheList(t *testing.T) {
	for seed := range uint64(40) {
		r, _ := newRig(t, randomFab(4*seed+2, 9), seed)
		timer, _ := r.timer.(*lotTimer)
		kinds := r.kindsOf(false)
		for i := range 2000 {
			r.attempt(kinds[i%len(kinds)])
			for _, task := range r.order {
				if l := &timer.lots[task]; r.pos[l.before] >= r.pos[l.leader] {
					t.Fatalf("seed %d, move %d: task %d is in a batch that is timed before the task that it follows", seed, i, task)
				}
			}
		}
	}
}

func TestQuickAndExactTimersKeepTrueCostsOnShops(t *testing.T) {
	for seed := range uint64(128) {
		r, _ := newRig(t, randomShop(seed, 7, 4, true), seed)
		r.wander(t, seed, 300)
		r.startFrom(r.best.Solution, true)
		if r.now.cost > r.best.cost+1e-6 {
			t.Fatalf("seed %d: exact timing gave %v for an order that can cost %v", seed, r.now.cost, r.best.cost)
		}
		r.wander(t, seed, 300)
		repaired := r.now.cost
		r.timer.write(r.scratch)
		r.startFrom(r.scratch, true)
		if math.Abs(r.now.cost-repaired) > 1e-6 {
			t.Fatalf("seed %d: times repaired move by move cost %v, and times found afresh %v", seed, repaired, r.now.cost)
		}
	}
}

// The quick timers restate rules for speed. On any list they must find what the builder does.
func TestQuickTimersAgreeWithTheBuilder(t *testing.T) {
	compared := map[string]int{}
	for seed := range uint64(40) {
		p := randomShop(seed%8, 7, 4, true)
		if seed%2 == 1 {
			p = randomFab(seed&^2, 9)
		}
		r, _ := newRig(t, p, seed)
		general := newGeneralTimer(r.sequence, &r.weights)
		for range 20 {
			r.wander(t, seed, 10)
			r.midMove = true // so that neither timer changes which tasks a batch waits for
			quick, built := r.quick.reset(), general.reset()
			r.midMove, r.now = false, quick
			lots, batches := r.quick.(*lotTimer)
			// The builder lets a few more tasks join a batch.
			if batches && slices.ContainsFunc(r.order, func(t int32) bool { return lots.lots[t].leader != int64(general.leaders[t]) }) {
				continue
			}
			if quick.overrun == 0 {
				compared[fmt.Sprintf("%T", r.quick)]++
				if built.overrun > 0 || math.Abs(quick.cost-built.cost) > 1e-6*max(1, built.cost) {
					t.Fatalf("seed %d: %T gives %+v, and the builder %+v", seed, r.quick, quick, built)
				}
			}
		}
	}
	if compared["*list.shopTimer"] == 0 || compared["*list.lotTimer"] == 0 {
		t.Errorf("compared only %v", compared)
	}
}
