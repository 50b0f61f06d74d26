package window

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
)

const smallWindow, largeWindow = 100, 300

// isDiscounted reports whether every cost fades with time. What pays then is to bring
// valuable tasks forward a long way, and a task goes at most one window in a pass.
func isDiscounted(o *outline.Outline) bool {
	lasting := func(p outline.Price) bool {
		_, isPoint := p.Point()
		return !isPoint || p.Curve.Shape != model.Exponential || p.Curve.Rate >= 0
	}
	return o.Makespan == 0 && len(o.Prices) > 0 && !slices.ContainsFunc(o.Prices, lasting)
}

// windowSize returns the mean number of free tasks in a window.
func (b *Board) windowSize() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	size := largeWindow
	if !b.discounted && (Loose(b.Outline, b.cost) || b.Has(model.Pool)) {
		size = smallWindow
	}
	return max(size, min(1000, 6*len(b.Resources)))
}

// deepening returns how many times more work a window gets than in the pass before.
func (b *Board) deepening() float64 {
	if b.discounted {
		return 1.05
	}
	return 2
}

// stake returns the part of a pass's full effort that a window deserves.
func (b *Board) stake(window *outline.Outline) float64 {
	if b.discounted {
		return min(1, 2*window.Scale/b.Scale)
	}
	return 1
}
