package amounts

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A claim is a priced amount of a pool that a task may choose.
type claim struct {
	task, pool int32
	place      int32 // among the pool's claims
	// plain says that the task has no other price, resource or link, so only the pool need know where it is.
	plain bool
	price *precedence.Price
	rate  float64 // what a unit costs, where the price is one falling line; otherwise 0

	bottom  float64 // its lowest price
	slope   float64 // what a unit gains on the way there
	urgency float64
}

func claimsOf(g *precedence.Graph) (claims []claim) {
	for p := range int32(len(g.Prices)) {
		price := &g.Prices[p]
		v := price.Of
		if v.Kind != model.Height || g.Resources[v.Other].Kind != model.Pool ||
			slices.ContainsFunc(g.Of[v.Of].Prices, func(q int32) bool { return q < p && g.Prices[q].Of == v }) {
			continue
		}
		c := claim{task: v.Of, pool: v.Other, price: price, plain: isPlain(g, v.Of)}
		if pieces := price.Curve.Pieces; len(pieces) == 2 && pieces[1].From <= 0 {
			c.rate = min(0, float64(price.Sign*pieces[1].Slope))
		}
		c.measure(g)
		claims = append(claims, c)
	}
	return claims
}

func isPlain(g *precedence.Graph, t int32) bool {
	own, task := &g.Of[t], &g.Tasks[t]
	return len(own.Prices) == 1 && len(own.Before)+len(own.After)+len(own.LooseIn)+len(own.LooseOut) == 0 &&
		len(task.Modes) == 1 && len(task.Modes[0].Uses) == 1 && task.Modes[0].Calendar == nil &&
		(task.Job == model.None || g.Jobs[task.Job].StartMax == model.Never && g.Jobs[task.Job].EndMin == 0)
}

// measure reads the claim's price over the amounts that its task may take.
func (c *claim) measure(g *precedence.Graph) {
	least, most := model.Never, int64(0)
	for _, mode := range g.Tasks[c.task].Modes {
		for _, use := range mode.Uses {
			if use.Resource == c.pool {
				least, most = min(least, use.Min), max(most, min(use.Max, g.Resources[c.pool].Capacity))
			}
		}
	}
	least = min(least, most)
	best := c.cheapest(least, most)
	c.bottom = c.price.At(best)
	c.slope = (c.price.At(least) - c.bottom) / float64(max(1, best-least))
	c.urgency = c.slope / math.Sqrt(float64(max(1, g.Of[c.task].Shortest)))
}

// rank says how soon a task chooses, the highest first: the steep and short, give or take.
func (c *claim) rank(rng *method.Rand) float64 { return c.urgency * (0.6 + rng.Float()) }

// maxGain guesses high at what a task may gain in a move.
func (c *claim) maxGain(has int64) float64 { return float64(0.7 * (c.price.At(has) - c.bottom)) }

// pay returns the price of an amount, but for a constant.
func (c *claim) pay(amount int64) float64 {
	if c.rate < 0 {
		return float64(c.rate * float64(amount))
	}
	return c.price.At(amount)
}

// cheapest returns the best amount in a range.
func (c *claim) cheapest(least, most int64) int64 {
	if c.rate < 0 {
		return most
	}
	var corners [8]int64
	best := least
	for _, amount := range c.price.Curve.Corners(corners[:0], least, most) {
		if c.price.At(amount) < c.price.At(best) {
			best = amount
		}
	}
	return best
}
