package priced

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/plan"
)

// A slot is where a node runs, and in which of its options.
type slot struct {
	at     [2]int64 // by side
	option int      // or unpaid
}

// trace reads the cheapest slots out of a forward pass. Among equals it takes those closest to some others.
func (p *pass) trace(near []slot) []slot {
	slots := slices.Clone(near)
	last := len(slots) - 1
	ends, _ := p.reach[last][end].Best(near[last].at[end], p.tolerance)
	for k := last; k >= 0; k-- {
		found, least := &slots[k], math.Inf(1)
		found.at[end] = ends
		here := piecewise.Func{{From: ends, To: ends}}
		p.eachWay(k, func(w way) {
			p.backThrough(here, w)
			p.add(p.reach[k][start], 1)
			if begins, cost := p.current.Best(near[k].at[start], p.tolerance); cost < least {
				found.at[start], found.option, least = begins, w.number, cost
			}
		})
		if k > 0 {
			p.current = append(p.current[:0], piecewise.Piece{From: found.at[start], To: found.at[start]})
			p.undelay(p.nodes[p.chain.nodes[k]].wait, 0)
			p.add(p.reach[k-1][end], 1)
			ends, _ = p.current.Best(near[k-1].at[end], p.tolerance)
		}
	}
	return slots
}

// unpriced returns the slots that the chain would take with no prices and no closed times, or nil if it has none.
func (p *pass) unpriced() []slot {
	for k := range p.chain.nodes {
		p.windows[k] = plan.Range{Min: 0, Max: -1}
	}
	if math.IsInf(p.forward(), 1) {
		return nil
	}
	// Where being early is free, just in time spreads the chains as their due dates are spread.
	near, ends := slot{}, p.reach[len(p.chain.nodes)-1][end]
	if latest, _ := ends.Best(piecewise.Far, p.tolerance); latest < ends.Last() {
		near.at = [2]int64{latest, latest}
	}
	return p.trace(slices.Repeat([]slot{near}, len(p.chain.nodes)))
}

// lookAround sets the windows to the starts that some choices have, and returns the slots of the main one.
// It returns nil for a chain that cannot run.
func (p *pass) lookAround(choices []choice) (main []slot) {
	var most float64
	include := func(slots []slot) {
		for k, s := range slots {
			if main == nil {
				p.windows[k] = plan.Exactly(s.at[start])
			}
			p.windows[k] = plan.Range{Min: min(p.windows[k].Min, s.at[start]), Max: max(p.windows[k].Max, s.at[start])}
		}
	}
	for i := range choices {
		if ch := &choices[i]; ch.slots != nil && ch.weight > 0 {
			include(ch.slots)
			if ch.weight > most {
				main, most = ch.slots, ch.weight
			}
		}
	}
	if main != nil {
		return main
	}
	slots := p.unpriced()
	include(slots)
	return slots
}

// mostPiecesInAPass ends the widening of windows, for a chain that fits nowhere in years of shifts.
const mostPiecesInAPass = 20_000_000

// cheapest returns a lower bound on the chain's cost when it runs. If that is under a cost to beat,
// it also returns the slots. The windows begin some margin before and after those set,
// and widen for as long as that could gain more than a trifle.
func (p *pass) cheapest(near []slot, margins *[2]int64, toBeat, trifle float64) (float64, []slot) {
	windows, begun := p.windows[:len(near)], p.pieces
	for at, margin := range margins {
		margins[at] = max(p.chain.longest, margin-margin/16)
	}
	for widen := [2]bool{true, true}; ; {
		for k := range windows {
			if widen[start] {
				windows[k].Min = max(0, windows[k].Min-margins[start])
			}
			if widen[end] {
				windows[k].Max = min(p.m.Horizon, windows[k].Max+margins[end])
			}
		}
		cost := p.forward()
		if cost >= toBeat-p.doubt() {
			return cost, nil
		}
		slots := p.trace(near)
		widen = [2]bool{}
		for k, s := range slots {
			if s.option == unpaid {
				widen[sideOf(s.at[start] >= windows[k].Min)] = true
			}
		}
		if widen == [2]bool{} || p.pieces-begun > mostPiecesInAPass {
			return cost, slots
		}
		if cost >= toBeat-trifle {
			return cost, nil
		}
		for at, wider := range widen {
			if wider {
				margins[at] = min(p.m.Horizon, 2*margins[at]) + 1
			}
		}
	}
}
