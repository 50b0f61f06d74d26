package makespantest

import (
	"math"
	"reflect"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/plan"
)

// A Subject is a method, with plans of the kind that it is for.
type Subject struct {
	Suits func(*model.Model) bool
	New   func(*model.Model) method.Method
	Make  Maker
}

// A run is a method at work on one plan.
type run struct {
	method.Method
	method.Turn
	ix   *plan.Index
	m    *model.Model
	seed uint64
}

func (s Subject) start(ix *plan.Index, m *model.Model, seed uint64) *run {
	r := &run{Method: s.New(m), ix: ix, m: m, seed: seed}
	r.Turn = method.Turn{
		Rand: method.NewRand(seed, 1), MovesLeft: math.MaxInt64, Stop: new(atomic.Bool),
		Tallies: make([]method.Tally, len(r.Moves())), Best: math.Inf(1), Found: m.NewSolution(),
	}
	return r
}

func (r *run) spend(work int64) {
	r.Work = work
	r.Run(&r.Turn)
}

// steps gives turns so short that each holds one move, and checks every schedule offered.
func (r *run) steps(t *testing.T, count int) {
	t.Helper()
	for range count {
		r.Improved = false
		r.spend(1)
		if !r.Improved {
			continue
		}
		if result := check.Schedule(r.ix, r.m.Schedule(r.ix, r.Found)); len(result.Faults) > 0 || result.Objective != r.Best {
			t.Fatalf("seed %d: offered at %v, costs %v, breaks %q", r.seed, r.Best, result.Objective, result.Faults)
		}
	}
}

// each starts the method on so many random plans that it suits.
func (s Subject) each(t *testing.T, plans uint64, tasks int, try func(*run)) {
	t.Helper()
	for seed, suited := uint64(0), uint64(0); suited < plans; seed++ {
		if seed > 20*plans {
			t.Fatalf("suits only %d of %d plans", suited, seed)
		}
		if ix, m := modeltest.Build(t, s.Make(method.NewRand(seed, 0), tasks)); s.Suits(m) {
			suited++
			try(s.start(ix, m, seed))
		}
	}
}

// KeepsItsPromises tests what the search relies on in every method.
func (s Subject) KeepsItsPromises(t *testing.T) {
	t.Helper()
	t.Run("offers valid schedules at their cost, also after adopting one", s.offersValidSchedules)
	t.Run("replays a seed however the turns are cut", s.replays)
	t.Run("allocates nothing", s.allocatesNothing)
}

func (s Subject) offersValidSchedules(t *testing.T) {
	var runs, solved int
	s.each(t, 120, 30, func(r *run) {
		other := s.start(r.ix, r.m, r.seed+1)
		r.steps(t, 5)
		other.steps(t, 400)
		if r.Beats(other.Best) {
			r.Best = other.Best
			r.Adopt(other.Found, other.Best)
		}
		r.steps(t, 800)
		runs++
		if !math.IsInf(r.Best, 1) {
			solved++
		}
	})
	if solved < runs/2 {
		t.Errorf("found schedules for only %d of %d plans", solved, runs)
	}
}

// MatchesBruteForce tests that the method finds the best schedule of tiny plans.
func (s Subject) MatchesBruteForce(t *testing.T) {
	t.Helper()
	s.each(t, 200, 6, func(r *run) {
		makespan := shortest(r.m)
		if makespan == model.Never {
			r.steps(t, 200)
			return
		}
		cost := r.m.Makespan * float64(makespan)
		for i := 0; i < 200 && r.Best > cost; i++ {
			r.steps(t, 100)
		}
		if r.Best > cost {
			t.Errorf("seed %d: reached %v, brute force %v", r.seed, r.Best, cost)
		}
	})
}

func (s Subject) replays(t *testing.T) {
	s.each(t, 12, 40, func(r *run) {
		again := s.start(r.ix, r.m, r.seed)
		r.MovesLeft, again.MovesLeft = 1000, 1000
		for r.spend(math.MaxInt64); again.MovesLeft > 0; {
			again.spend(5000)
		}
		if !reflect.DeepEqual(r.Found, again.Found) || !reflect.DeepEqual(r.Tallies, again.Tallies) {
			t.Errorf("seed %d: %v, then %v", r.seed, r.Tallies, again.Tallies)
		}
	})
}

func (s Subject) allocatesNothing(t *testing.T) {
	s.each(t, 8, 30, func(r *run) {
		if count := testing.AllocsPerRun(3, func() { r.spend(3e6) }); count > 0 {
			t.Errorf("seed %d: %v allocations in a turn", r.seed, count)
		}
	})
}

// Benchmark times turns of a million units of work, which should take about a millisecond, on plans of three sizes.
func (s Subject) Benchmark(b *testing.B) {
	b.Helper()
	for _, tasks := range []int{200, 5000, 100_000} {
		b.Run(name("tasks=", tasks), func(b *testing.B) {
			ix, m := modeltest.Build(b, s.Make(method.NewRand(1, 0), tasks))
			r := s.start(ix, m, 1)
			var overshoot int64
			for b.Loop() {
				r.spend(r.Work + 1e6)
				overshoot = max(overshoot, -r.Work)
			}
			b.ReportMetric(float64(math.MaxInt64-r.MovesLeft)/b.Elapsed().Seconds(), "moves/s")
			b.ReportMetric(float64(overshoot)/1e6, "turns-overshot")
		})
	}
}
