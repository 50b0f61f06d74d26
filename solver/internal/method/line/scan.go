package line

const (
	reach      = 1000 // how many places a task may move at once where there are setups
	blockReach = 64   // and a block
	// How much setup time a move may add and still be weighed, in mean setups.
	taskSlack, blockSlack = 0.7, 0.02
)

// bestChange returns the best move of the task at a place, among those that gain more than rounding.
func (q *sequence) bestChange(at int) (best change, found bool) {
	best.delta = -1e-9 - float64(1e-11*max(q.cost(), -q.cost()))
	if q.hasSetups {
		q.scanWithSetups(&best, at, max(1, at-reach), min(q.tail()-1, at+reach))
		q.scanBlocks(&best, at)
		return best, best.i > 0
	}
	q.scanInsertions(&best, at)
	for i := 1; i < at-1; i++ {
		if q.slots[at].pressure > q.slots[i].pressure { // else nothing that would run sooner gains by it
			q.trySwap(&best, i, at)
		}
	}
	for j := at + 2; j < q.tail(); j++ {
		if q.slots[j].pressure > q.slots[at].pressure {
			q.trySwap(&best, at, j)
		}
	}
	return best, best.i > 0
}

// scanInsertions weighs every place for one task where there are no setups, each from the one before.
func (q *sequence) scanInsertions(best *change, at int) {
	s, own := q.slots, &q.slots[at]
	now := own.at(own.end)
	passed := -now
	for i := at - 1; i > 0 && passed < 0; i-- {
		passed += s[i].at(s[i].end+own.length) - s[i].at(s[i].end)
		if delta := passed + own.at(s[i].start()+own.length); delta < best.delta {
			*best = change{delta, i, at, at + 1}
		}
	}
	passed = -now
	for j := at + 1; j < q.tail(); j++ {
		passed += s[j].at(s[j].end-own.length) - s[j].at(s[j].end)
		if delta := passed + own.at(s[j].end); delta < best.delta {
			*best = change{delta, at, at + 1, j + 1}
		}
	}
}

// scanWithSetups weighs the insertions and swaps of one task, but for those that add much setup time
// (Subramanian and Farias, 2017).
func (q *sequence) scanWithSetups(best *change, at, lo, hi int) {
	s, own := q.slots, &q.slots[at]
	before, after := &s[at-1], &s[at+1]
	allowed := own.setup + after.setup + float64(taskSlack*q.meanSetup)
	closing := q.between(before, after)
	for i := lo; i <= hi+1; i++ {
		entering := q.between(&s[i-1], own) - s[i].setup
		if closing+entering+q.between(own, &s[i]) <= allowed {
			if i < at {
				q.tryExchange(best, i, at, at+1)
			} else if i > at+1 {
				q.tryExchange(best, at, at+1, i)
			}
		}
		if i <= hi && (i < at-1 || i > at+1) &&
			entering+q.between(own, &s[i+1])-s[i+1].setup+q.between(before, &s[i])+q.between(&s[i], after) <= allowed {
			q.trySwap(best, min(i, at), max(i, at))
		}
	}
}

// scanBlocks weighs exchanges of blocks that cut the sequence just before a place. As in Lin and Kernighan's
// search, it makes one new join after another, and goes on only while they have added little setup time.
func (q *sequence) scanBlocks(best *change, a int) {
	s := q.slots
	lo, hi := max(1, a-blockReach), min(q.tail(), a+blockReach)
	allowed := s[a].setup + float64(blockSlack*q.meanSetup)
	for b := lo; b <= hi; b++ {
		left := allowed - q.between(&s[a-1], &s[b])
		if left <= 0 || b == a {
			continue
		}
		left += s[b].setup
		if b < a {
			q.scanThirdCut(best, a, b, b+1, a-1, left)
		} else {
			q.scanThirdCut(best, a, b, b+1, hi, left)
			q.scanThirdCut(best, a, b, lo, a-1, left)
		}
	}
}

func (q *sequence) scanThirdCut(best *change, a, b, lo, hi int, left float64) {
	s, row := q.slots, q.setups[q.slots[b-1].row:]
	for c := lo; c <= hi; c++ {
		switch {
		case row[s[c].column] >= left:
		case b < a:
			q.tryExchange(best, b, c, a)
		case c < a:
			q.tryExchange(best, c, a, b)
		default:
			q.tryExchange(best, a, b, c)
		}
	}
}
