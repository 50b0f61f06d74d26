package solver

import (
	"errors"
	"flag"
	"math"
	"testing"
	"time"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

func opened(t *testing.T, p *plan.Plan) *Solver {
	t.Helper()
	s, err := Open(t.Context(), p, Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func pricesOf(t *testing.T, s *Solver) *Prices {
	t.Helper()
	prices, err := s.FindPrices(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return prices
}

func pricedVariables(s *Solver, prices *Prices) (all []*Variable) {
	for j := range s.ix.Plan.Jobs {
		all = append(all, prices.EndOfJob(j))
	}
	for task := range s.ix.Plan.Tasks {
		all = append(all, prices.EndOfTask(task), prices.landscapeOf(model.Var{Kind: model.TaskStart, Of: int32(task)}, nil))
	}
	for _, v := range s.Landscapes().Variables {
		all = append(all, prices.Of(v))
	}
	return all
}

// holdAgainstBruteForce fails where a schedule of a plan is under a floor or a level, and returns the least cost.
func holdAgainstBruteForce(t *testing.T, name any, ix *plan.Index, s *Solver, stages ...*Prices) float64 {
	t.Helper()
	var variables []*Variable
	for _, prices := range stages {
		variables = append(variables, pricedVariables(s, prices)...)
	}
	least := math.Inf(1)
	tiny.Each(ix, func(schedule plan.Schedule, objective float64) {
		cost := s.model.Sign * objective
		least = min(least, cost)
		for _, v := range variables {
			value, present := v.Value(schedule)
			inSight := value <= s.model.Horizon
			if present && inSight && (!v.Landscape.Possible(value) || v.Landscape.AtWithHoles(value) > cost+1e-9) {
				t.Fatalf("%v: %s is %d in a schedule that costs %v, where the level is %v and possible is %v",
					name, v.Name, value, cost, v.Landscape.AtWithHoles(value), v.Landscape.Possible(value))
			}
		}
	})
	for _, prices := range stages {
		if prices.Floor > least+1e-9 {
			t.Fatalf("%v: the floor is %v, and a schedule costs %v", name, prices.Floor, least)
		}
	}
	return least
}

func TestNoScheduleIsUnderAPricedLevelOrBound(t *testing.T) {
	var raised, met, feasible int
	var earlier *Prices
	for seed := range uint64(*plansToPrice) {
		p := tiny.Plan(seed)
		if seed%4 >= 2 {
			p = tiny.Shop(seed, tiny.AllRules)
		}
		if seed%2 == 1 {
			tiny.Crowd(p, plan.Time(seed/4%4))
		}
		p.Objective.Combine = plan.Sum
		s := opened(t, p)
		// The prices of some other plan are as good as random ones, and must give a true bound too.
		s.pricing.earlier = earlier
		_, err := s.pricing.shared.Advance(1)
		for err == nil && s.Prices() == nil {
			_, err = s.pricing.shared.Advance(1)
		}
		if err != nil {
			if _, exists := tiny.Optimum(s.ix); exists {
				t.Fatalf("seed %d has a schedule, but: %v", seed, err)
			}
			continue
		}
		first := s.Prices()
		last := pricesOf(t, s)
		if least := holdAgainstBruteForce(t, seed, s.ix, s, first, last); !math.IsInf(least, 1) {
			feasible, earlier = feasible+1, last
			if plain := s.Landscapes().Floor; plain < least-1e-6 {
				raised++
				if last.Floor > plain+float64(0.9*(least-plain)) {
					met++
				}
			}
		}
	}
	t.Logf("%d feasible; the plain floor is short on %d, and prices close that on %d", feasible, raised, met)
	if met < raised/4 || raised < feasible/10 {
		t.Errorf("prices close the gap of the plain floor on only %d of %d plans", met, raised)
	}
}

var plansToPrice = flag.Int("plans", 400, "how many random plans to hold prices against brute force on")

// oneMachine has jobs that are all due at once.
func oneMachine(due plan.Time, weights ...float64) *plan.Plan {
	p := &plan.Plan{Resources: []plan.Resource{{ID: "saw"}}}
	for i, weight := range weights {
		id := string(rune('a' + i))
		p.Jobs = append(p.Jobs, plan.Job{ID: id, Due: &due, Late: &weight})
		p.Tasks = append(p.Tasks, plan.Task{ID: id + "1", Job: id, Modes: []plan.Mode{{Duration: plan.Exactly(2), Uses: []plan.Use{{Resource: "saw", Amount: plan.Exactly(1)}}}}})
	}
	return p
}

func TestLevelsHoldForSchedulesThatRunPastADerivedHorizon(t *testing.T) {
	p := oneMachine(0, 5, 3, 1)
	s, roomy := opened(t, p), *p
	roomy.Horizon = new(plan.Time(14))
	holdAgainstBruteForce(t, "one machine", opened(t, &roomy).ix, s, pricesOf(t, s))
}

func TestAPricedLandscapeShowsWhatOthersPay(t *testing.T) {
	s := opened(t, oneMachine(2, 5, 3, 1))
	prices := pricesOf(t, s)
	// The best order is a, b, c, for 3×2 + 1×4.
	if prices.Floor != 10 {
		t.Errorf("the floor is %v, not 10", prices.Floor)
	}
	c := prices.EndOfJob(2)
	if onTime, last := c.Landscape.AtWithHoles(2), c.Landscape.AtWithHoles(6); onTime <= last+1 {
		t.Errorf("c's level is %v when it is on time and %v when it is last, though going first holds up dearer jobs", onTime, last)
	}
	shift, _ := prices.Shift(c, 6, 2)
	if math.Abs(shift.Saves-4) > 1e-6 || shift.CostsOthers <= 4 || shift.Resource != 0 {
		t.Errorf("c on time is %+v, but saves 4 and costs more than that on the saw", shift)
	}
	if prices.Worth(0) <= 0 || len(prices.OfResource(0)) == 0 {
		t.Errorf("the saw is worth %v", prices.Worth(0))
	}
}

func TestAJobCannotEndWhileItsMachineIsClosed(t *testing.T) {
	p := oneMachine(8, 1)
	p.Origin, p.Unit = time.Date(2027, 1, 11, 0, 0, 0, 0, time.UTC), plan.Hour
	p.Resources[0].Shifts = []plan.Shift{{First: time.Monday, Last: time.Friday, From: 6 * time.Hour, To: 14 * time.Hour}}
	l := pricesOf(t, opened(t, p)).EndOfJob(0).Landscape
	for end, possible := range map[int64]bool{8: true, 14: true, 15: false, 31: false, 32: true, 5*24 + 10: false, 7*24 + 8: true} {
		if l.Possible(end) != possible {
			t.Errorf("ending at hour %d is possible: %v", end, l.Possible(end))
		}
	}
}

func TestADateMillionsOfShiftsAwayIsNotWalkedTo(t *testing.T) {
	const far = 70_000_000 // hours, to the year 9999
	p := oneMachine(8, 5, 3, 1)
	p.Origin, p.Unit = time.Date(2027, 1, 11, 0, 0, 0, 0, time.UTC), plan.Hour
	p.Resources[0].Shifts = []plan.Shift{{First: time.Monday, Last: time.Friday, From: 6 * time.Hour, To: 14 * time.Hour}}
	p.Jobs[2].Due, p.Jobs[2].Early = new(plan.Time(far)), 1
	prices := pricesOf(t, opened(t, p))
	l := prices.EndOfJob(0).Landscape
	if gaps, priced := len(l.Gaps()), len(prices.OfResource(0)); gaps > 10_000 || priced > 10_000 {
		t.Errorf("the landscape has %d gaps, and the saw %d prices", gaps, priced)
	}
	if !l.Possible(8) || l.Possible(15) || !prices.EndOfJob(2).Landscape.Possible(far/168*168+8) {
		t.Error("the landscapes are wrong about when the saw is open")
	}
}

func TestPricesProveAPlanOptimalThatIsTooLargeToSearchThrough(t *testing.T) {
	weights := make([]float64, 26)
	for i := range weights {
		weights[i] = float64(1 + i*7%11)
	}
	got, err := opened(t, oneMachine(10, weights...)).Run(t.Context(), Limit{Moves: 50_000_000}, nil)
	if err != nil || got.Status != Optimal || got.Moves >= 50_000_000 {
		t.Errorf("the run ends as %s after %d moves: %v", got.Status, got.Moves, err)
	}
}

func TestAfterAPinPricesGoOnFromTheLast(t *testing.T) {
	s := opened(t, oneMachine(2, 5, 3, 1, 4, 2))
	before := pricesOf(t, s).Floor
	pinned, err := s.Pin(t.Context(), plan.Pin{Job: "a", End: new(plan.Exactly(2))})
	if err != nil {
		t.Fatal(err)
	}
	for pinned.Prices() == nil {
		if _, err := pinned.pricing.shared.Advance(1); err != nil {
			t.Fatal(err)
		}
	}
	if first := pinned.Prices().Floor; first < 0.9*before {
		t.Errorf("the first round after the pin gives %v, where the floor was %v", first, before)
	}
}

func TestAnObjectiveThatIsNoSumSaysWhyItHasNoPrices(t *testing.T) {
	p := oneMachine(2, 5, 3)
	p.Objective.Combine = plan.Max
	if prices, err := opened(t, p).FindPrices(t.Context(), nil); prices != nil || !errors.Is(err, ErrNoPrices) {
		t.Errorf("got %v and %v", prices, err)
	}
}
