package changeover

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// Costs is the rule that each changeover adds a price to the cost.
type Costs struct{ tables []table[float64] }

// ReadCosts returns what a plan's objective charges for changeovers, and whether that is anything.
func ReadCosts(ix *plan.Index, m *model.Model) (*Costs, bool) {
	if !ix.Plan.PricesSetups() {
		return nil, false
	}
	return NewCosts(ix, m, func(s plan.Setup) float64 { return s.Cost + float64(ix.Plan.Objective.Setup*float64(s.Time)) })
}

// NewCosts puts any price on a plan's setups, and reports whether one that can occur has a price above 0.
func NewCosts(ix *plan.Index, m *model.Model, price func(plan.Setup) float64) (*Costs, bool) {
	tables, used := tablesOf(ix, m, func(_ int32, s plan.Setup) (float64, bool) { return price(s), price(s) > 0 })
	return &Costs{tables}, used
}

// Features returns model.SetupCosts.
func (*Costs) Features() model.Features { return model.SetupCosts }

// AddTimes adds nothing, as only the order of runs counts.
func (*Costs) AddTimes(*model.Times) {}

// Neighbours returns the runs on either side of a window.
func (c *Costs) Neighbours(m *model.Model, s *model.Solution, from, to int64) []int32 {
	return neighbours(c.tables, m, s, from, to)
}

// Cut changes nothing. The first run of a window may be priced wrongly, but by a constant.
func (c *Costs) Cut(*model.Window) model.Rule { return c }

// Cost adds up the changeovers of a solution.
func (c *Costs) Cost(m *model.Model, s *model.Solution) (cost float64) {
	for r := range c.tables {
		if t := &c.tables[r]; t.numbers != nil {
			family := t.initial
			for _, task := range runsOn(m, s, int32(r)) {
				cost += t.between(family, m.Tasks[task].Family)
				family = m.Tasks[task].Family
			}
		}
	}
	return cost
}

// Step returns the mean price.
func (c *Costs) Step() float64 {
	var total, count float64
	for _, t := range c.tables {
		for _, price := range t.entails {
			total, count = total+price, count+min(1, math.Ceil(price))
		}
	}
	return total / max(1, count)
}

// NewPlacer returns a placer that forbids nothing, and adds up the changeovers of a queue.
func (c *Costs) NewPlacer(*precedence.Graph) build.Placer { return &costPlacer{tables: c.tables} }

type costPlacer struct {
	tables   []table[float64]
	cost     float64
	shifting bool // a task was taken back, to be booked again between the same neighbours
}

func (pl *costPlacer) Reset(*build.Bookings)                             { pl.cost, pl.shifting = 0, false }
func (pl *costPlacer) CopyFrom(other build.Placer)                       { *pl = *other.(*costPlacer) }
func (*costPlacer) Earliest(_ *build.Bookings, p *build.Placement) int64 { return p.Start }
func (*costPlacer) Latest(_ *build.Bookings, p *build.Placement) int64   { return p.End }
func (*costPlacer) Breach(*build.Bookings) float64                       { return 0 }
func (pl *costPlacer) Cost(*build.Bookings) float64                      { return pl.cost }

func (pl *costPlacer) Book(b *build.Bookings, p *build.Placement, sign int64) {
	if b.Last == nil || sign < 0 || pl.shifting {
		pl.shifting = sign < 0
		return
	}
	for _, on := range p.Lanes {
		switch prices, last := &pl.tables[on.Resource], &b.Last[on.Resource]; {
		case last.Leader == model.None:
			pl.cost += prices.between(prices.initial, p.Family)
		case last.Start != p.Start:
			pl.cost += prices.between(last.Family, p.Family)
		}
	}
}

// Post adds nothing, as the search asks for Least and Cheapen.
func (*Costs) Post(*cp.Space) {}

// mostFamilies bounds the pairs that Least looks at on one resource.
const mostFamilies = 32

// Least counts the changeovers that the search has supposed, and the cheapest way into each other family that must run.
func (c *Costs) Least(s *cp.Space) (least float64) {
	var l lane
	for r := range c.tables {
		t := &c.tables[r]
		if t.numbers == nil {
			continue
		}
		l.Resource = &s.Resources[r]
		entered := append(make([]int32, 0, 8), t.initial)
		l.eachPair(s, func(a, b *cp.Claim) bool {
			yes, _ := l.supposed(s, a, b)
			from, to := familyBefore(s, a, t.initial), s.Model.Tasks[b.Task].Family
			if yes {
				least += t.between(from, to)
			}
			if yes && from != to {
				entered = append(entered, to)
			}
			return yes || l.Kind != model.Batch // pairs that are not in one chain may be the same two batches
		})
		least += leastToEnter(s, l.Resource, t, entered)
	}
	return least
}

func leastToEnter(s *cp.Space, r *cp.Resource, t *table[float64], entered []int32) (least float64) {
	possible, sure := make([]int32, 0, 8), make([]int32, 0, 8)
	for i := 0; i < len(r.Claims) && len(possible) <= mostFamilies; i++ {
		claim, family := &r.Claims[i], s.Model.Tasks[r.Claims[i].Task].Family
		if !s.RuledOut(claim.Present) && s.Max(claim.Amount) > 0 && !slices.Contains(possible, family) {
			possible = append(possible, family)
		}
		if s.Takes(claim) > 0 && !slices.Contains(sure, family) && !slices.Contains(entered, family) {
			sure = append(sure, family)
		}
	}
	if len(possible) > mostFamilies {
		return 0
	}
	if t.initial != model.None {
		possible = append(possible, t.initial)
	}
	var dearest float64
	for _, to := range sure {
		cheapest := math.Inf(1)
		for _, from := range possible {
			if from != to {
				cheapest = min(cheapest, t.between(from, to))
			}
		}
		// A resource that starts with no family takes one for nothing, which may be the dearest.
		if t.initial == model.None && cheapest > dearest {
			cheapest, dearest = dearest, cheapest
		}
		least += cheapest
	}
	return least
}

// Cheapen settles the order of every resource that pays for a changeover.
func (c *Costs) Cheapen(s *cp.Space) cp.Decision {
	var l lane
	for r := range c.tables {
		t, paid, d, settled := &c.tables[r], false, cp.DeadEnd, true
		if t.numbers == nil {
			continue
		}
		l.Resource = &s.Resources[r]
		l.eachPair(s, func(a, b *cp.Claim) bool {
			pays := t.between(familyBefore(s, a, t.initial), s.Model.Tasks[b.Task].Family) > 0
			paid = paid || pays
			if settled && (pays || l.Kind == model.Batch) {
				d, settled = l.settle(s, a, b)
			}
			return true
		})
		if paid && !settled {
			return d
		}
	}
	return cp.DeadEnd
}
