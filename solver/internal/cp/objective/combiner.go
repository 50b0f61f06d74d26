package objective

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A combiner joins terms that already carry the objective's sign: lower is always better.
type combiner uint8

const (
	sum combiner = iota
	greatest
	least
	product
	negatedProduct
)

// beyond is out of the reach of any term, yet finite.
const beyond = 1e300

// Products saturate at model.Huge. Under a limit near that, dividing by one could remove a good value.
const safeProduct = 1e100

func combinerOf(how plan.Combine, sign float64) combiner {
	switch {
	case how == plan.Sum:
		return sum
	case how == plan.Product && sign > 0:
		return product
	case how == plan.Product:
		return negatedProduct
	case (how == plan.Max) == (sign > 0):
		return greatest
	default:
		return least
	}
}

var neutrals = [...]float64{sum: 0, greatest: -beyond, least: beyond, product: 1, negatedProduct: -1}

// neutral is what a term that does not count is joined as.
func (c combiner) neutral() float64 { return neutrals[c] }

func (c combiner) join(a, b float64) float64 {
	if c == sum {
		return a + b
	}
	return c.joinOtherwise(a, b)
}

func (c combiner) joinOtherwise(a, b float64) float64 {
	switch c {
	case greatest:
		return max(a, b)
	case least:
		return min(a, b)
	case product:
		return min(a*b, model.Huge)
	default:
		return -min(a*b, model.Huge)
	}
}

// allowance returns the most that a term may be if, joined with the rest, it is to stay within a limit.
func (c combiner) allowance(limit, rest float64) float64 {
	switch {
	case c == sum:
		return limit - rest
	case c == greatest, c == least && rest > limit:
		return limit
	case c == least, rest == 0, limit > safeProduct:
		return math.Inf(1)
	default:
		return max(limit, -safeProduct) / math.Abs(rest)
	}
}
