package landscapes_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/swale/landscape"
	"example.com/swale/solver/internal/cp/objective/objectivetest"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

const rounding = 1e-9

func TestThePapersPropertiesHoldAgainstBruteForce(t *testing.T) {
	exact, inexact := 0, 0
	for seed := range uint64(4000) {
		in := objectivetest.Random(seed)
		all, found := in.Solutions(), landscapes.Compute(in.Model, in.Domains)
		for i, l := range found.Of {
			least, verdict := objectivetest.Least(all, i), found.Verdicts[i]
			if !quasiconvex(l, l.At) || !quasiconvex(l, l.Step) {
				t.Fatalf("seed %d, variable %d: more than one valley in %v", seed, i, l.Points())
			}
			miss := 0.01*rangeOf(least) + rounding
			for x, want := range least {
				where := fmt.Sprintf("seed %d, variable %d at %d, where the least cost is %v", seed, i, x, want)
				switch {
				case l.Step(x) > want+rounding || found.Floor > want+rounding:
					t.Fatalf("%s: the step is %v and the floor %v", where, l.Step(x), found.Floor)
				case verdict.Exact && math.Abs(l.At(x)-want) > miss:
					t.Fatalf("%s: the exact landscape is %v", where, l.At(x))
				case l.AtWithHoles(x) > want+0.01*(l.AtWithHoles(x)-found.Floor)+miss:
					t.Fatalf("%s: the holes are at %v", where, l.AtWithHoles(x))
				}
			}
			if verdict.Exact {
				exact++
			} else {
				inexact++
			}
		}
	}
	if 2*exact < inexact {
		t.Errorf("%d landscapes were called exact, and %d not", exact, inexact)
	}
}

func quasiconvex(l *landscape.Landscape, at func(int64) float64) bool {
	risen := false
	for x := l.Domain().Min; x < l.Domain().Max; x++ {
		if risen && at(x+1) < at(x) {
			return false
		}
		risen = risen || at(x+1) > at(x)
	}
	return true
}

func rangeOf(least map[int64]float64) float64 {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, cost := range least {
		lo, hi = min(lo, cost), max(hi, cost)
	}
	return hi - lo
}

// starts returns a sum with one variable for each list of curves.
func starts(horizon int64, curves ...[]*model.Curve) (*model.Model, []plan.Range) {
	m := &model.Model{Combine: plan.Sum, Sign: 1}
	for i, list := range curves {
		m.Tasks, m.Vars = append(m.Tasks, model.Task{Job: model.None}), append(m.Vars, model.Var{Kind: model.TaskStart, Of: int32(i)})
		for _, curve := range list {
			m.Terms = append(m.Terms, model.Term{Var: int32(i), Curve: curve})
		}
	}
	return m, slices.Repeat([]plan.Range{{Max: horizon}}, len(curves))
}

func due(at int64, early, late float64) *model.Curve {
	return model.Polyline([]plan.Point{{X: at}}, -early, late)
}

func TestWhereTheorem1DoesNotApplyNothingIsCalledExact(t *testing.T) {
	twoDips := model.Polyline([]plan.Point{{X: 10, Y: 2}, {X: 20, Y: 9}, {X: 30, Y: 0}}, -1, 1)
	m, domains := starts(50, []*model.Curve{due(10, 1, 1), due(30, 2, 2)}, []*model.Curve{twoDips}, []*model.Curve{due(5, 1, 1)})
	found := landscapes.Compute(m, domains)
	for i, want := range []landscapes.Doubt{landscapes.PricedTwice, landscapes.SeveralDips, landscapes.NoDoubt} {
		if got := found.Verdicts[i]; got.Doubt != want || got.Exact != (want == landscapes.NoDoubt) {
			t.Errorf("variable %d: %+v, want doubt %d", i, got, want)
		}
	}
	// The first variable costs 20 at best, so all levels stand on that.
	l := found.Of[1]
	if l.At(20) != 22 || l.AtWithHoles(20) != 29 {
		t.Errorf("the ridge is at %v, and %v with holes; want 22 and 29", l.At(20), l.AtWithHoles(20))
	}
	if got, want := l.Dips(22), []landscape.Interval{{Min: 10, Max: 10}, {Min: 28, Max: 32}}; !slices.Equal(got, want) {
		t.Errorf("dips at 22: %v, want %v", got, want)
	}
}

func TestAJobsEndAndItsLastTasksEndAreOneVariable(t *testing.T) {
	m := &model.Model{
		Combine: plan.Sum, Sign: 1, Tasks: []model.Task{{}}, Jobs: []model.Job{{Tasks: []int32{0}, Listed: true, MayRun: true}},
		Vars:  []model.Var{{Kind: model.JobEnd}, {Kind: model.TaskEnd}},
		Terms: []model.Term{{Var: 0, Curve: due(5, 1, 1), OfJob: true}, {Var: 1, Curve: due(9, 1, 1)}},
	}
	for i, verdict := range landscapes.Compute(m, []plan.Range{{Max: 20}, {Max: 20}}).Verdicts {
		if verdict.Doubt != landscapes.PricedTwice {
			t.Errorf("variable %d: %+v", i, verdict)
		}
	}
}

func TestAnInstantThatAlsoMovesTheMakespanIsNotCalledExact(t *testing.T) {
	m, domains := starts(50, []*model.Curve{due(30, 1, 1)})
	m.Makespan, m.Vars = 1, append(m.Vars, model.Var{Kind: model.LatestEnd})
	got := landscapes.Compute(m, append(domains, plan.Range{Min: 5, Max: 55})).Verdicts
	if got[0].Doubt != landscapes.InMakespan || got[1].Doubt != landscapes.LooseFloor {
		t.Errorf("%+v", got)
	}
}

func TestSlopesAtADueDateAreTrueWhateverTheHorizon(t *testing.T) {
	for _, horizon := range []int64{2000, 1e9, 1 << 55} {
		m, domains := starts(horizon, []*model.Curve{due(1000, 0.25, 7)}, []*model.Curve{due(1500, 3000, 1e6)})
		l := landscapes.Compute(m, domains).Of[0]
		before, after := l.Slopes(1000)
		if before != -0.25 || math.Abs(after-7) > rounding || math.Abs(l.At(1003)-21) > rounding || len(l.Points()) > 4 {
			t.Errorf("horizon %d: slopes %v and %v through %v", horizon, before, after, l.Points())
		}
		if got, want := l.NoWorse(1002), (landscape.Interval{Min: 944, Max: 1002}); got != want {
			t.Errorf("horizon %d: no worse is %v, want %v", horizon, got, want)
		}
	}
}

func TestCurvesAreTrueToAPercentOfTheirRangeAndNearTheirLowPoint(t *testing.T) {
	curves := []*model.Curve{
		{Shape: model.Quadratic, From: 300, Scale: 0.5, Cap: math.Inf(1)},
		{Shape: model.Quadratic, From: 40, Scale: 3, Cap: 5e4},
		{Shape: model.Exponential, Scale: 900, Rate: -0.001},
		{Shape: model.Exponential, Scale: -900, Rate: -0.01},
		model.Polyline([]plan.Point{{X: 100, Y: 5}, {X: 100, Y: 50}, {X: 700, Y: 60}, {X: 700, Y: 400}}, 0, 0.001),
	}
	rival := due(0, 0, 0)
	rival.Pieces[1].Y, rival.Pieces[0].Y = 55, 55
	for _, combine := range []plan.Combine{plan.Sum, plan.Max, plan.Min} {
		for _, horizon := range []int64{1000, 1e5, 1e12} {
			for _, sign := range []float64{1, -1} {
				for k, curve := range curves {
					m, domains := starts(horizon, []*model.Curve{curve}, []*model.Curve{rival})
					m.Combine, m.Sign = combine, sign
					if err := compare(m, landscapes.Compute(m, domains).Of[0]); err != nil {
						t.Errorf("curve %d under %s × %v to %d: %v", k, combine, sign, horizon, err)
					}
				}
			}
		}
	}
}

func compare(m *model.Model, l *landscape.Landscape) error {
	s, rng, horizon := m.NewSolution(), rand.New(rand.NewPCG(1, 2)), l.Domain().Max
	cost := func(x int64) float64 { s.Start[0] = x; return m.Cost(s) }
	low, high := min(cost(0), cost(horizon)), max(cost(0), cost(horizon))
	for k := range int64(3000) {
		x := min(k, horizon)
		if k > 1000 {
			x = int64(math.Pow(float64(horizon), rng.Float64()))
		}
		if want := cost(x); math.Abs(l.At(x)-want) > min(0.01*(high-low), 0.08*(want-low)+1e-7)+rounding*(1+math.Abs(want)) {
			return fmt.Errorf("at %d it is %v, want %v", x, l.At(x), want)
		}
	}
	if n := len(l.Points()); n > 200 {
		return fmt.Errorf("it takes %d points", n)
	}
	return nil
}

func TestAnEmptyDomainLeavesItsJobOut(t *testing.T) {
	m := &model.Model{
		Combine: plan.Sum, Sign: 1, Tasks: []model.Task{{}}, Jobs: []model.Job{{Tasks: []int32{0}, MayRun: true, MaySkip: true}},
		Vars:  []model.Var{{Kind: model.JobEnd}, {Kind: model.JobPresence}},
		Terms: []model.Term{{Curve: due(5, 1, 1), OfJob: true, Skip: 30}},
	}
	found := landscapes.Compute(m, []plan.Range{{Min: 9, Max: 3}, {Max: 1}})
	if found.Floor != 30 || found.Verdicts[0].Cause != landscapes.LeftOut || found.Verdicts[0].Exact {
		t.Errorf("floor %v, verdict %+v", found.Floor, found.Verdicts[0])
	}
}

func BenchmarkCompute(b *testing.B) {
	shapes := map[string]func(i int64) *model.Curve{
		"due": func(i int64) *model.Curve { return due(500+7*i, float64(1+i%5), float64(2+i%9)) },
		"quadratic": func(i int64) *model.Curve {
			return &model.Curve{Shape: model.Quadratic, From: i % 50, Scale: float64(1 + i%3), Cap: 1e5}
		},
		"exponential": func(i int64) *model.Curve {
			return &model.Curve{Shape: model.Exponential, Scale: float64(i%900 - 300), Rate: -1e-6}
		},
	}
	for name, shape := range shapes {
		for _, n := range []int64{200, 10_000, 100_000} {
			var curves [][]*model.Curve
			for i := range n {
				curves = append(curves, []*model.Curve{shape(i)})
			}
			m, domains := starts(3e6, curves...)
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					landscapes.Compute(m, domains)
				}
			})
		}
	}
}
