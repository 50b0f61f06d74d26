package priced

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A Reader draws the landscapes of some prices. It keeps memory from one to the next, so one goroutine has it.
type Reader struct {
	prices *Prices
	pass   pass
}

// NewReader returns a reader of the prices.
func (p *Prices) NewReader() *Reader {
	return &Reader{prices: p}
}

// widestLook is the most work, times its chain's longest task, that a reader looks closely at after the last price.
const widestLook = 64

// turnTo sets the pass to a variable's chain, with windows over all that has a price.
func (r *Reader) turnTo(v model.Var) (at point, known bool) {
	p := &r.pass
	if p.grid == nil {
		p.use(r.prices.grid, r.prices.prices)
	}
	at, known = p.pointOf(v)
	if !known {
		return at, false
	}
	c := &p.chains[p.nodes[at.node].chain]
	p.begin(c)
	p.fixed = fixedPoint{}
	for k, id := range c.nodes {
		n, until := &p.nodes[id], p.until
		for _, o := range n.options {
			until = max(until, o.calendar.After(p.until, min(p.m.Horizon, widestLook*c.longest)))
		}
		window := plan.Range{Max: min(p.m.Horizon, until)}
		if len(n.cost[start]) > 0 {
			window.Min = n.cost[start].First()
		}
		for _, o := range n.options {
			window.Max = p.inSight(o.calendar, window.Min, window.Max)
		}
		p.windows[k] = window
	}
	return at, true
}

// Levels returns, for each value of a variable, a cost that no solution with that value is under.
// It has none for a value that no solution has, and none at all unless the variable is a start or an end.
func (r *Reader) Levels(v model.Var) piecewise.Func {
	at, known := r.turnTo(v)
	p := &r.pass
	if !known || math.IsInf(p.forward(), 1) {
		return nil
	}
	n := &p.nodes[at.node]
	levels := piecewise.Add(nil, p.reach[n.place][at.side], p.backward(int(n.place), at.side), 1)
	levels.Shift(0, r.prices.proven-r.prices.least[n.chain]-float64(2*p.doubt()))
	return piecewise.AtLeast(nil, levels, r.prices.Bound)
}

// Presence returns the levels of leaving an optional job out, and of running it. One that cannot be is +Inf.
func (r *Reader) Presence(job int32) [2]float64 {
	at, _ := r.turnTo(model.Var{Kind: model.JobEnd, Of: job})
	p := &r.pass
	others := r.prices.proven - r.prices.least[p.nodes[at.node].chain] - p.doubt()
	return [2]float64{max(r.prices.Bound, others+p.skipped()), max(r.prices.Bound, others+p.forward())}
}

// A Quote is the cheapest way for a variable's chain to give it some value.
type Quote struct {
	Own   float64   // the chain's own costs
	Bills []float64 // for each resource
	Links float64   // for material, and for holding up or hurrying tasks of other chains
}

// Quote returns false where the variable cannot have the value, or has no levels.
func (r *Reader) Quote(v model.Var, value int64) (Quote, bool) {
	at, known := r.turnTo(v)
	if !known {
		return Quote{}, false
	}
	p := &r.pass
	p.fixed = fixedPoint{&p.nodes[at.node], at.side, value}
	cost := p.forward()
	if math.IsInf(cost, 1) {
		return Quote{}, false
	}
	quote := Quote{Own: cost, Bills: make([]float64, len(p.m.Resources))}
	slots := p.trace(slices.Repeat([]slot{{at: [2]int64{value, value}}}, len(p.chain.nodes)))
	for _, s := range p.spansOf(p.chain, slots) {
		bill := s.bill(p.prices)
		after, _ := slices.BinarySearch(p.first, s.first+1)
		if row := after - 1; row < len(quote.Bills) {
			quote.Bills[row] += bill
		} else {
			quote.Links += bill
		}
		quote.Own -= bill
	}
	return quote, true
}
