package overlap

import (
	"maps"

	"example.com/swale/solver/internal/model/portable"
)

// A pair is two tasks, the lesser first, or the complement of a resource and a task.
type pair [2]int32

// weights say how much the overlap of each pair counts: 1 at first, more while it lasts, and then less again.
type weights struct {
	extra map[pair]weight
	sweep int
}

type weight struct {
	value float64
	sweep int // in which it was last raised
}

// For each sweep. An overlap that is there all the time grows heavier without end, or nearly.
const (
	growth, rise, decay = 1.025, 0.15, 0.011
	heaviest            = 1e6
	forgetAfter         = 1024 // sweeps
)

func newWeights() *weights { return &weights{extra: map[pair]weight{}} }

func (w *weights) of(p pair) float64 {
	extra, known := w.extra[p]
	if !known {
		return 1
	}
	return 1 + float64(extra.value*portable.Exp(-decay*float64(w.sweep-extra.sweep)))
}

// raise counts once in a sweep.
func (w *weights) raise(p pair) {
	if w.extra[p].sweep != w.sweep {
		w.extra[p] = weight{min(heaviest, float64(growth*w.of(p))+rise) - 1, w.sweep}
	}
}

// age begins a sweep.
func (w *weights) age() {
	w.sweep++
	if w.sweep%forgetAfter == 0 {
		maps.DeleteFunc(w.extra, func(_ pair, extra weight) bool { return w.sweep-extra.sweep > forgetAfter })
	}
}
