package overload

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// chainSteps bounds how often tasks are moved on, in all the chains of a plan.
const chainSteps = 2_000_000

// FindChain returns tasks that maximum lags tie together and that fit their shifts in no week, or nil.
//
// After the last release and the last closed time, every week is like the one before. If the tasks fit
// at all, they therefore fit with one of them starting within a week of that. Propagation
// alone would go through every week up to the horizon.
func FindChain(ix *plan.Index, g *precedence.Graph) []int32 {
	var week, lastClosed int64
	for r := range ix.Plan.Resources {
		if len(ix.Plan.Resources[r].Shifts) > 0 {
			_, week = ix.Plan.Week(r)
		}
		for _, span := range ix.Plan.Resources[r].Closed {
			lastClosed = max(lastClosed, span.To)
		}
	}
	if week == 0 || !g.HasLoose {
		return nil
	}
	w := newWindows(ix, g)
	chains, steps := g.Chains(), chainSteps+4*len(g.Tasks)
	// Only the chain in hand counts as sure, so that no other task moves it on.
	for i := range chains {
		chains[i] = slices.DeleteFunc(chains[i], func(t int32) bool { return !w.of[t].sure })
	}
	for t := range w.of {
		w.of[t].sure = false
	}
	for _, chain := range chains {
		settled := lastClosed
		for _, t := range chain {
			settled = max(settled, w.of[t].sides[earliest].start, w.of[t].sides[earliest].end)
		}
		if len(chain) > 1 && settled < model.Never && w.pushedPast(chain, settled+week, &steps) {
			return chain
		}
	}
	return nil
}

// pushedPast reports whether links and calendars leave none of some tasks a start before an instant.
func (w *windows) pushedPast(chain []int32, instant int64, steps *int) bool {
	for _, t := range chain {
		w.of[t].sure = true
	}
	defer func() {
		for _, t := range chain {
			w.of[t].sure = false
		}
	}()
	for moved := true; moved && *steps > 0; *steps -= 2 * len(chain) {
		moved = false
		for _, t := range chain {
			moved = w.moveOn(t) || moved
		}
		for _, t := range slices.Backward(chain) {
			moved = w.moveOn(t) || moved
		}
		if !slices.ContainsFunc(chain, func(t int32) bool { return w.of[t].sides[earliest].start < instant }) {
			return true
		}
	}
	return false
}

func (w *windows) moveOn(t int32) (moved bool) {
	before := w.of[t]
	w.narrow(t, earliest, w.Of[t].Before)
	w.narrow(t, earliest, w.Of[t].LooseIn)
	w.fitEarliest(t)
	return w.of[t] != before
}
