package build

import "slices"

// pricesOf returns the prices that a task has a part in, and counts the work of reading them.
func (b *Bookings) pricesOf(t int32) []int32 {
	b.Effort += 15
	return b.Of[t].Prices
}

// WholeCost returns the cost of a builder that has every task.
func (b *Bookings) WholeCost() float64 {
	b.Effort += int64(10*len(b.Prices) + len(b.Tasks))
	return b.Cost(b.Solution)
}

// CostOf returns the sum of the prices that a task has a part in.
func (b *Bookings) CostOf(t int32) (cost float64) {
	for _, p := range b.pricesOf(t) {
		cost += b.In(&b.Prices[p], b.Solution)
	}
	return cost
}

// CostOfAll returns the sum of the prices that some tasks have a part in, each counted once.
func (b *Bookings) CostOfAll(tasks []int32) (cost float64) {
	var prices []int32
	for _, t := range tasks {
		prices = append(prices, b.pricesOf(t)...)
	}
	slices.Sort(prices)
	for _, p := range slices.Compact(prices) {
		cost += b.In(&b.Prices[p], b.Solution)
	}
	return cost
}

// BookedCost returns what the rules add to the cost, once every task is placed.
func (b *Bookings) BookedCost() (cost float64) {
	counted := 0
	for i := 0; len(b.CostRules) > 0 && i < len(b.placers); i++ {
		if placer, ok := b.placers[i].(CostPlacer); ok {
			cost, counted = cost+placer.Cost(b), counted+1
		}
	}
	if counted == len(b.CostRules) {
		return cost
	}
	b.Effort += int64(30 * len(b.Tasks))
	return b.RuleCost(b.Solution)
}
