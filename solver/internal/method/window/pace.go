package window

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

const tinyWindow, smallWindow, largeWindow = 60, 100, 300

// mostForLNS is the most tasks that the LNS searches as a whole.
const mostForLNS = 800

// PaysForLNS reports whether the LNS should work in windows, at some cost. In a loaded shop, jobs gain by going a long way at once.
func PaysForLNS(g *precedence.Graph, cost float64) bool {
	switch n := len(g.Tasks); {
	case g.Has(model.Amounts):
		return n > 3*tinyWindow/2
	case g.Has(model.Pools | model.OptionalJobs | model.Lengths):
		return n > 3*smallWindow/2
	default:
		return n > mostForLNS || n > largeWindow && g.Loose(cost)
	}
}

// Discounted reports whether every cost fades with time. What pays then is to bring
// valuable tasks forward a long way, and a task goes at most one window in a pass.
func Discounted(g *precedence.Graph) bool {
	lasting := func(p precedence.Price) bool {
		_, isPoint := p.Point()
		return !isPoint || p.Curve.Shape != model.Exponential || p.Curve.Rate >= 0
	}
	return g.Makespan == 0 && len(g.Prices) > 0 && !slices.ContainsFunc(g.Prices, lasting)
}

// windowSize returns the mean number of free tasks in a window. LNS alone pays for all of them at each node, so its windows are small.
func (w *Whole) windowSize(light bool) int {
	w.mu.Lock()
	defer w.mu.Unlock()
	size := largeWindow
	if !light || !w.discounted && (w.Loose(w.cost) || w.Has(model.Pools)) {
		size = smallWindow
	}
	if !light && w.Has(model.Amounts) {
		size = tinyWindow
	}
	return max(size, min(1000, 6*len(w.Resources)))
}

// deepening returns how many times more work a window gets than in the pass before.
func (w *Whole) deepening() float64 {
	if w.discounted {
		return 1.05
	}
	return 2
}

// effortShare returns the part of a pass's full effort that a window deserves.
func (w *Whole) effortShare(window *precedence.Graph) float64 {
	if w.discounted {
		return min(1, 2*window.Scale/w.Scale)
	}
	return 1
}
