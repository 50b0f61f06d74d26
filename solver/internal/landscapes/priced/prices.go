package priced

import (
	"math"

	"example.com/swale/solver/internal/model"
)

// Prices are one price for each stretch of each resource's time, and what they prove.
// They never change, so goroutines share them.
type Prices struct {
	Bound float64 // no solution costs less
	Aims  []Aim   // by task

	proven float64 // the bound before it is rounded up
	grid   *grid
	prices []float64
	least  []float64 // what each chain adds to the bound
	step   float64   // of the pricer, for another to go on with
}

// An Aim is where the prices send a task: the mean of its chain's choices.
type Aim struct {
	Start, End int64
	Mode       int32   // that of the main choice in which it runs, or None
	Presence   float64 // the share of the choices in which it runs
}

func (x *mix) aims() []Aim {
	aims := make([]Aim, len(x.m.Tasks))
	for c, choices := range x.choices {
		for k, id := range x.chains[c].nodes {
			if int(id) < len(aims) {
				aims[id] = x.aimOf(choices, k, &x.nodes[id])
			}
		}
		x.work += int64(2 * len(choices) * len(x.chains[c].nodes))
	}
	return aims
}

func (x *mix) aimOf(choices []choice, place int, n *node) Aim {
	aim := Aim{Mode: model.None}
	var starts, ends, most float64
	for i := range choices {
		ch := &choices[i]
		if ch.slots == nil || ch.weight == 0 {
			continue
		}
		s := &ch.slots[place]
		aim.Presence += ch.weight
		starts, ends = starts+float64(ch.weight*float64(s.at[start])), ends+float64(ch.weight*float64(s.at[end]))
		if ch.weight > most && s.option != unpaid {
			aim.Mode, most = n.options[s.option].mode, ch.weight
		}
	}
	if aim.Presence > 0 {
		aim.Start, aim.End = int64(math.Round(starts/aim.Presence)), int64(math.Round(ends/aim.Presence))
	}
	return aim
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
