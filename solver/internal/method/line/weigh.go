package line

// Costs are convex, so shifting a block changes its cost by at least the shift times its present slope.
// That bound takes constant time and rules out most moves. Only the rest are weighed task by task.

// A change is a swap of the tasks at i and j when k is 0, and otherwise an exchange of two blocks.
type change struct {
	delta   float64
	i, j, k int
}

// excess adds to a bound what it left out for a shifted block: the tasks that cross their due dates.
// It gives up once the sum reaches a limit.
func (q *sequence) excess(sum, limit float64, from, to int, shift float64) float64 {
	if shift == 0 || sum >= limit {
		return sum
	}
	block := q.slots[from:to]
	for i := range block {
		own := &block[i]
		late := own.end - own.due
		if moved := late + shift; (late > 0) != (moved > 0) {
			if moved < 0 {
				moved = -moved
			}
			sum += float64(own.bend * moved)
			if sum >= limit {
				return sum
			}
		}
	}
	return sum
}

// tryExchange keeps in best the exchange of the blocks from i up to j and from j up to k, if it is better.
func (q *sequence) tryExchange(best *change, i, j, k int) {
	s := q.slots
	head, endA, endB := &s[i-1], &s[j-1], &s[k-1]
	shiftB := head.end + q.between(head, &s[j]) - s[j].start()
	shiftA := endB.end + shiftB + q.between(endB, &s[i]) - s[i].start()
	shiftRest := endA.end + shiftA + q.between(endA, &s[k]) - s[k].start()
	delta := float64(shiftA*(endA.pressure-head.pressure)) + float64(shiftB*(endB.pressure-endA.pressure)) +
		float64(shiftRest*(s[len(s)-1].pressure-endB.pressure))
	if delta >= best.delta {
		return
	}
	if j-i < k-j {
		delta = q.excess(q.excess(delta, best.delta, i, j, shiftA), best.delta, j, k, shiftB)
	} else {
		delta = q.excess(q.excess(delta, best.delta, j, k, shiftB), best.delta, i, j, shiftA)
	}
	delta = q.excess(delta, best.delta, k, len(s), shiftRest)
	if delta < best.delta {
		*best = change{delta, i, j, k}
	}
}

// trySwap keeps in best the swap of two tasks that are not neighbours, if it is better.
func (q *sequence) trySwap(best *change, i, j int) {
	s := q.slots
	a, b := &s[i], &s[j]
	endB := s[i-1].end + q.between(&s[i-1], b) + b.length
	shift := endB + q.between(b, &s[i+1]) - s[i+1].start()
	endA := s[j-1].end + shift + q.between(&s[j-1], a) + a.length
	shiftRest := endA + q.between(a, &s[j+1]) - s[j+1].start()
	delta := a.at(endA) + b.at(endB) - (a.cost - s[i-1].cost) - (b.cost - s[j-1].cost) +
		float64(shift*(s[j-1].pressure-a.pressure)) + float64(shiftRest*(s[len(s)-1].pressure-b.pressure))
	if delta >= best.delta {
		return
	}
	delta = q.excess(q.excess(delta, best.delta, i+1, j, shift), best.delta, j+1, len(s), shiftRest)
	if delta < best.delta {
		*best = change{delta, i, j, 0}
	}
}
