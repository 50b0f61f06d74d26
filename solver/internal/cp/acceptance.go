package cp

import (
	"math"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// An acceptance keeps the schedule that moves start from, and says what each must beat.
//
// A search of a tree finds a schedule as good as the current one in most moves, so it descends, with a
// setback after each stall. Insertion is greedy and seldom does, so where that is used the moves are annealed.
type acceptance struct {
	graph          *precedence.Graph
	current, best  *model.Solution // nil before the first schedule
	cost, bestCost float64
	adopted        bool // best came from another method, and current does not yet
	stalled        int  // moves since the cost last fell

	anneals bool
	cooling method.Cooling
	heat    float64
}

const (
	strictShare  = 0.1   // of moves, which must lower the cost
	usualSetback = 0.015 // of the cost
	// Moves with no gain before a setback.
	longStall, tightStall = 30, 120

	warmth, coolingSpan = 1.2, 20
	// farBehind is how many times the heat the current schedule may cost more than an adopted one.
	farBehind = 30
)

func newAcceptance(g *precedence.Graph) acceptance {
	n := int64(len(g.Tasks))
	return acceptance{
		graph: g, cost: math.Inf(1), bestCost: math.Inf(1), anneals: gainsByInserting(g.Model),
		cooling: method.Cooling{First: 100_000 * n, Longest: 1_000_000 * n * min(n, 10_000)},
	}
}

func (a *acceptance) returnToBest() {
	a.current, a.cost, a.stalled, a.adopted = a.best.Clone(), a.bestCost, 0, false
}

// quench gives up the cooling under way, for the best schedule.
func (a *acceptance) quench() {
	a.cooling.Restart()
	a.heat = 0
	if a.best != nil {
		a.returnToBest()
	}
}

// take goes on from a schedule that a move has found.
func (a *acceptance) take(s *model.Solution, cost float64) {
	if a.current == nil {
		a.current, a.best = &model.Solution{}, &model.Solution{}
	}
	a.current.CopyFrom(s)
	a.cost = cost
	if cost < a.bestCost {
		a.best.CopyFrom(s)
		a.bestCost, a.adopted = cost, false
	}
}

// cool sets the heat.
func (a *acceptance) cool(turn *method.Turn) {
	if !a.anneals || a.current == nil {
		return
	}
	progress := a.cooling.Progress(turn)
	if progress >= 1 {
		a.cooling.Next(turn)
		a.returnToBest()
		progress = 0
	}
	if a.adopted && (progress > 0.9 || a.cost-a.bestCost > farBehind*a.heat) {
		a.returnToBest()
	}
	top := warmth * a.graph.Heat(a.bestCost)
	hot := top * a.cooling.Warmth(len(a.graph.Tasks))
	a.heat = method.Between(hot, min(hot, top/coolingSpan), progress)
}

// threshold returns the cost that the next move must beat. Most may match the current cost, and so cross plateaus.
func (a *acceptance) threshold(rng *method.Rand) float64 {
	stall := longStall
	if isTight(a.graph.Model) {
		stall = tightStall
	}
	switch {
	case a.current == nil:
		return a.cost
	case a.heat > 0:
		return a.cost + float64(a.heat*rng.Exp())
	case a.stalled > stall:
		a.stalled = 0
		return a.cost + float64(usualSetback*rng.Exp()*math.Abs(a.cost))
	case rng.Float() < strictShare:
		return a.cost
	default:
		return a.cost + float64(1e-6*(1+math.Abs(a.cost)))
	}
}

// isTight reports whether hard limits, or a makespan, make most of a plan's dead ends. Searching on past those pays,
// whereas under a sum of costs another fragment is the better bet.
func isTight(m *model.Model) bool {
	return len(m.Terms) == 0 || m.Has(model.MaximumLags|model.Limits|model.Combined)
}
