package priced

import (
	"slices"
)

// A choice is one way to time a chain, found by a pass.
type choice struct {
	slots  []slot // nil when the chain is left out
	cost   float64
	spans  []span
	weight float64 // the share of the chain that takes it
	priced float64 // its cost with its bill, as last read
	idle   int     // rounds without weight
}

// A mix shares each chain out among its choices, and sets each cell's price by its load:
// that at the centre, plus a step for each unit of overload, and never under 0.
// The mix that makes the weighted cost and these fines least gives the next prices to try,
// as in a proximal bundle method with one model for each chain.
type mix struct {
	*grid
	choices    [][]choice // by chain
	capacities []float64  // by cell, as are all that follow
	centre     []float64
	steps      []float64
	pressure   []float64 // the price, were it allowed under 0
	prices     []float64

	change  []float64 // in load, from one choice to another
	changed []int32
	amounts []float64
	work    int64 // cells handled
}

const (
	shiftsInAVisit = 3
	mostIdleRounds = 5
)

// regrid moves to other cells, with prices for their centre.
func (x *mix) regrid(g *grid, centre []float64) {
	cells := g.cells()
	x.grid, x.capacities, x.centre = g, g.capacities(), centre
	x.steps, x.pressure, x.prices, x.change = make([]float64, cells), make([]float64, cells), slices.Clone(centre), make([]float64, cells)
	for c, choices := range x.choices {
		for i := range choices {
			choices[i].spans = g.spansOf(&g.chains[c], choices[i].slots)
		}
	}
}

// billFor returns what some spans cost.
func (x *mix) billFor(spans []span, prices []float64) (total float64) {
	for i := range spans {
		s := &spans[i]
		total += s.bill(prices)
		x.work += int64(s.last-s.first)/2 + 3
	}
	return total
}

// read prices a chain's choices, and returns the cheapest.
func (x *mix) read(c int, prices []float64) (cheapest *choice) {
	for i := range x.choices[c] {
		ch := &x.choices[c][i]
		ch.priced = ch.cost + x.billFor(ch.spans, prices)
		if cheapest == nil || ch.priced < cheapest.priced {
			cheapest = ch
		}
	}
	return cheapest
}

// settle sets the prices afresh, with a step for each unit of a row's time.
func (x *mix) settle(step float64) {
	load := x.pressure
	clear(load)
	for _, choices := range x.choices {
		for i := range choices {
			if ch := &choices[i]; ch.weight > 0 {
				x.work += spread(load, ch.spans, ch.weight)
			}
		}
	}
	for id := range x.rows {
		size := float64(step*x.rows[id].units) * float64(x.cell[id])
		for cell := x.first[id]; cell < x.first[id+1]; cell++ {
			x.steps[cell] = size
			x.pressure[cell] = x.centre[cell] + float64(size*(load[cell]-x.capacities[cell]))
			x.prices[cell] = max(0, x.pressure[cell])
		}
	}
	x.work += int64(4 * len(load))
}

// improve moves weight from the dearest choices of a chain to its cheapest.
// It returns what the chain paid above its cheapest choice.
func (x *mix) improve(c int) (excess float64) {
	choices := x.choices[c]
	if len(choices) < 2 {
		return 0
	}
	cheapest := x.read(c, x.prices)
	for i := range choices {
		excess += float64(choices[i].weight * (choices[i].priced - cheapest.priced))
	}
	for range shiftsInAVisit {
		var from, to *choice
		for i := range choices {
			ch := &choices[i]
			if to == nil || ch.priced < to.priced {
				to = ch
			}
			if ch.weight > 0 && (from == nil || ch.priced > from.priced) {
				from = ch
			}
		}
		if from.priced <= to.priced {
			break
		}
		x.shift(from, to)
	}
	return excess
}

// shift moves as much weight from one choice to another as lowers the cost with its fines.
func (x *mix) shift(from, to *choice) {
	x.gather(from, to)
	weight := 0.0
	slope, bend := x.slopeAt(0)
	slope += to.cost - from.cost
	if slope < 0 {
		// The slope rises in straight pieces, so a step of Newton's and one of the secant come close to its 0.
		weight = from.weight
		if float64(bend*weight) > -slope {
			weight = -slope / bend
		}
		beyond, _ := x.slopeAt(weight)
		beyond += to.cost - from.cost
		if beyond > 0 {
			weight *= slope / (slope - beyond)
		}
	}
	for i, cell := range x.changed {
		pressure := x.pressure[cell] + float64(float64(weight*x.steps[cell])*x.amounts[i])
		x.pressure[cell] = pressure
		if pressure < 0 {
			pressure = 0
		}
		x.prices[cell] = pressure
	}
	from.weight, to.weight = from.weight-weight, to.weight+weight
	// Both now cost about the same, which spares reading them again.
	from.priced = (from.priced + to.priced) / 2
	to.priced = from.priced
	x.work += int64(6 * len(x.changed))
}

// gather notes the cells whose load differs between two choices.
func (x *mix) gather(from, to *choice) {
	x.work += spread(x.change, to.spans, 1) + spread(x.change, from.spans, -1)
	x.changed, x.amounts = x.changed[:0], x.amounts[:0]
	for _, spans := range [2][]span{from.spans, to.spans} {
		for i := range spans {
			for cell := spans[i].first; cell <= spans[i].last; cell++ {
				if change := x.change[cell]; change != 0 {
					x.changed, x.amounts = append(x.changed, cell), append(x.amounts, change)
					x.change[cell] = 0
				}
			}
		}
	}
}

// slopeAt returns how the bills change with the weight moved, and how that changes in turn.
func (x *mix) slopeAt(weight float64) (slope, bend float64) {
	for i, cell := range x.changed {
		change := x.amounts[i]
		rise := float64(x.steps[cell] * change)
		if pressure := x.pressure[cell] + float64(weight*rise); pressure > 0 {
			slope, bend = slope+float64(pressure*change), bend+float64(rise*change)
		}
	}
	return slope, bend
}

// add gives a chain one more choice, whose cost with its bill is known at some prices.
func (x *mix) add(c int, slots []slot, priced float64, prices []float64) {
	ch := choice{slots: slots, spans: x.spansOf(&x.chains[c], slots), priced: priced}
	ch.cost = priced - x.billFor(ch.spans, prices)
	if len(x.choices[c]) == 0 {
		ch.weight = 1
	}
	x.choices[c] = append(x.choices[c], ch)
}

// forget drops the choices that have had no weight for some rounds.
func (x *mix) forget(c int) {
	for i := range x.choices[c] {
		ch := &x.choices[c][i]
		ch.idle++
		if ch.weight > 0 {
			ch.idle = 0
		}
	}
	x.choices[c] = slices.DeleteFunc(x.choices[c], func(ch choice) bool { return ch.idle > mostIdleRounds })
}
