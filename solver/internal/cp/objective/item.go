package objective

import (
	"math"
	"sort"

	"example.com/swale/solver/internal/cp/domain"
	"example.com/swale/solver/internal/model"
)

// An item is all of a group's terms on one variable.
type item struct {
	// What survey found between the bounds lo and hi.
	lo, hi           int64
	atLo, atHi, best float64
	size             float64
	rest             float64 // the least of the group's other terms, while this one is present

	v domain.Var
	combiner
	// A tangled item may turn between its corners, so only each part's own least is known.
	tangled bool
	parts   []part
	corners []int64 // of all the parts, in order
}

// A part is one term's curve, with the sign that it enters the cost with.
type part struct {
	curve *model.Curve
	sign  float64
}

func (p part) at(x int64) float64 { return float64(p.sign * p.curve.At(x)) }

func (it *item) at(x int64) float64 {
	value := it.parts[0].at(x)
	for _, p := range it.parts[1:] {
		value = it.join(value, p.at(x))
	}
	return value
}

// inner returns the corners strictly between two values.
func (it *item) inner(lo, hi int64) []int64 {
	corners := it.corners
	if len(corners) > 8 {
		corners = corners[:sort.Search(len(corners), func(i int) bool { return corners[i] >= hi })]
		return corners[sort.Search(len(corners), func(i int) bool { return corners[i] > lo }):]
	}
	for len(corners) > 0 && corners[0] <= lo {
		corners = corners[1:]
	}
	for len(corners) > 0 && corners[len(corners)-1] >= hi {
		corners = corners[:len(corners)-1]
	}
	return corners
}

func (it *item) survey(lo, hi int64) {
	if lo != it.lo {
		it.lo, it.atLo = lo, it.at(lo)
	}
	if hi != it.hi {
		it.hi, it.atHi = hi, it.at(hi)
	}
	if it.tangled {
		it.best = it.bound(lo, hi)
	} else {
		it.best = min(it.atLo, it.atHi)
		for _, x := range it.inner(lo, hi) {
			it.best = min(it.best, it.at(x))
		}
	}
	it.size = math.Abs(it.best)
	if len(it.parts) > 1 {
		// Parts may cancel, and leave their rounding errors behind.
		for _, p := range it.parts {
			least, most := it.extremes(p, lo, hi)
			it.size += max(-least, most)
		}
	}
}

func (it *item) extremes(p part, lo, hi int64) (least, most float64) {
	a, b := p.at(lo), p.at(hi)
	least, most = min(a, b), max(a, b)
	for _, x := range it.inner(lo, hi) {
		y := p.at(x)
		least, most = min(least, y), max(most, y)
	}
	return least, most
}

// bound joins each part's least between two values, given in either order.
func (it *item) bound(a, b int64) float64 {
	total := it.neutral()
	for _, p := range it.parts {
		least, _ := it.extremes(p, min(a, b), max(a, b))
		total = it.join(total, least)
	}
	return total
}

// nearest walks from a bound that costs too much towards the other, and returns
// the first value that may not. The item's best must be within the allowance.
func (it *item) nearest(from, to int64, atFrom, most float64) int64 {
	if it.tangled {
		return bisect(from, to, func(x int64) bool { return it.bound(from, x) <= most })
	}
	corners := it.inner(it.lo, it.hi)
	for k := range corners {
		if to == it.lo {
			k = len(corners) - 1 - k
		}
		y := it.at(corners[k])
		if y <= most {
			return it.crossing(from, corners[k], atFrom, y, most)
		}
		from, atFrom = corners[k], y
	}
	return it.crossing(from, to, atFrom, it.at(to), most)
}

// crossing finds, on a monotone stretch from a bad value to a good one, the good value nearest to the bad.
func (it *item) crossing(bad, good int64, atBad, atGood, most float64) int64 {
	step := int64(1)
	if bad < good {
		step = -1
	}
	// A guess from the curve's formula, and its neighbour, nearly always settle it.
	guess := good + int64(it.parts[0].reach(good, bad, atGood, atBad, most, len(it.parts) == 1))
	for range 2 {
		if guess == good {
			guess += step
		}
		if guess <= min(bad, good) || guess >= max(bad, good) {
			break
		}
		if it.at(guess) <= most {
			good = guess
		} else {
			bad, guess = guess, guess-step
		}
	}
	return bisect(bad, good, func(x int64) bool { return it.at(x) <= most })
}

// reach estimates how far from a good value, towards a bad one, the price rises to a level.
func (p part) reach(good, bad int64, atGood, atBad, level float64, alone bool) float64 {
	span := float64(bad - good)
	far := (level - atGood) / (atBad - atGood) * span
	if alone {
		if distance, ok := p.curve.Inverse(good, p.sign*level); ok {
			far = distance
		}
	}
	if math.IsNaN(far) {
		return 0
	}
	return max(min(0, span), min(max(0, span), far))
}

func bisect(bad, good int64, holds func(int64) bool) int64 {
	for bad-good > 1 || good-bad > 1 {
		if mid := bad + (good-bad)/2; holds(mid) {
			good = mid
		} else {
			bad = mid
		}
	}
	return good
}
