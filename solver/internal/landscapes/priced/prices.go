package priced

import "example.com/swale/solver/internal/landscapes"

// Prices are one price for each stretch of each resource's time, and what they prove.
// They never change, so goroutines share them.
type Prices struct {
	Bound float64          // no solution costs less
	Aims  []landscapes.Aim // by task

	proven float64 // the bound before it is rounded up
	grid   *grid
	prices []float64
	least  []float64 // what each chain adds to the bound
	step   float64   // of the pricer, for another to go on with
}

// A Stretch is a time, from From up to To, in which one unit of a resource is worth Price for each unit of time.
type Stretch struct {
	From, To int64
	Price    float64
}

// OfResource returns the stretches in which a resource has a price, in order.
// A budget has one from 0 to 1, with the price of a unit of it.
func (p *Prices) OfResource(id int32) (stretches []Stretch) {
	capacity := float64(p.grid.m.Resources[id].Capacity)
	p.grid.eachStretch(p.prices, id, 0, func(from, to int64, rate float64) {
		stretches = append(stretches, Stretch{from, to, rate / capacity})
	})
	return stretches
}
