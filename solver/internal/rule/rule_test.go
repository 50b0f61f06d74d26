package rule_test

import (
	"fmt"
	"math"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/list"
	"example.com/swale/solver/internal/method/window"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

// tried lists the rules of format 2 that have a folder. Each test draws plans that mix them with the rules of format 1.
var tried = map[string]tiny.Rules{
	"away": tiny.Away, "groups": tiny.Groups, "stock": tiny.Stock, "routes": tiny.Routes,
	"setup costs": tiny.SetupCosts, "setters": tiny.Setters, "all": tiny.AllRules &^ tiny.Goals,
}

func forEachRule(t *testing.T, seeds uint64, test func(t *testing.T, seed uint64, rules tiny.Rules)) {
	for name, rules := range tried {
		t.Run(name, func(t *testing.T) {
			for seed := range seeds {
				test(t, seed, rules)
			}
		})
	}
}

func near(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 1e-6*max(1, min(math.Abs(a), math.Abs(b)))
}

// run gives a method short turns until it has a proof or its work is spent, and checks every schedule that it offers.
func run(t *testing.T, seed uint64, ix *plan.Index, m *model.Model, search method.Method, best float64, work int64) *method.Turn {
	t.Helper()
	const turnWork = 50_000
	turn := &method.Turn{
		Rand: method.NewRand(seed, 0), MovesLeft: math.MaxInt64, Stop: new(atomic.Bool), Tallies: make([]method.Tally, len(search.Moves())),
		Best: best, Found: m.NewSolution(), Bound: math.Inf(-1),
	}
	for ; work > 0 && turn.Bound < turn.Best; work -= max(turnWork, turnWork-turn.Work) {
		turn.Work, turn.Improved = turnWork, false
		search.Run(turn)
		if turn.Improved {
			mustHold(t, seed, fmt.Sprintf("%T", search), ix, m, turn.Found, turn.Best)
		}
	}
	return turn
}

func mustHold(t *testing.T, seed uint64, who string, ix *plan.Index, m *model.Model, s *model.Solution, cost float64) {
	t.Helper()
	if result := check.Schedule(ix, m.Schedule(ix, s)); len(result.Faults) > 0 || !near(m.Sign*result.Objective, cost) {
		t.Fatalf("seed %d: %s offers a schedule at %v, but the checker says %v and %q", seed, who, cost, result.Objective, result.Faults)
	}
}

func TestProofsAgreeWithBruteForce(t *testing.T) {
	forEachRule(t, 150, func(t *testing.T, seed uint64, rules tiny.Rules) {
		ix, m := modeltest.Build(t, tiny.Shop(seed, rules))
		want := math.Inf(1)
		if optimum, feasible := tiny.Optimum(ix); feasible {
			want = m.Sign * optimum
		}
		if turn := run(t, seed, ix, m, cp.NewProver(m), math.Inf(1), 1e9); !near(turn.Best, want) || !near(turn.Bound, want) {
			t.Errorf("seed %d: found %v with the bound %v, want %v", seed, turn.Best, turn.Bound, want)
		}
	})
}

func TestEveryGeneralMethodKeepsToTheRule(t *testing.T) {
	all := method.Kinds{LNS: true, Light: true}
	built := 0
	forEachRule(t, 150, func(t *testing.T, seed uint64, rules tiny.Rules) {
		ix, m := modeltest.Build(t, tiny.SizedShop(seed, 4+int(seed%16), 150, rules))
		g := precedence.New(m)
		first := build.First(t.Context(), g)
		run(t, seed, ix, m, window.NewCompleter(g), math.Inf(1), 500_000)
		if !list.Suits(g) {
			return
		}
		found := run(t, seed, ix, m, list.New(g, first.Solution, all), math.Inf(1), 1_000_000)
		if !first.Valid {
			return
		}
		built++
		cost := m.Cost(first.Solution)
		mustHold(t, seed, "First", ix, m, first.Solution, cost)
		if m.HasOnly(window.Supports()) {
			sweep := window.NewSweep(window.NewWhole(g), method.Kinds{LNS: true, Light: seed%2 == 0 || !m.HasOnly(window.SupportsLNS())}, 0)
			sweep.Adopt(first.Solution, cost)
			run(t, seed, ix, m, sweep, cost, 1_000_000)
		}
		old := found.Found.Clone()
		for task := range old.Start {
			shift := int64(seed+uint64(task)) % 3
			old.Start[task], old.End[task] = old.Start[task]+shift, old.End[task]+shift
		}
		if repaired := build.Repair(t.Context(), g, old); repaired.Valid {
			mustHold(t, seed, "Repair", ix, m, repaired.Solution, m.Cost(repaired.Solution))
		}
	})
	if built < 20*len(tried) {
		t.Errorf("only %d plans had a first schedule", built)
	}
}
