package line

import (
	"math"

	"example.com/swale/solver/internal/method"
)

const (
	poolSize = 8
	patience = 24 // cycles without a new member before the pool is emptied
	alike    = 5  // sequences are alike when fewer than one join in so many differs
)

// A pool holds the best sequences of past cycles, to start new ones from crosses of them (Xu, Lü and Cheng, 2014).
type pool struct {
	members [][]slot
	stale   int    // cycles since one joined
	emptied int    // how often
	taken   []bool // by task
}

func newPool(slots int) pool {
	p := pool{members: make([][]slot, poolSize), taken: make([]bool, slots)}
	for i := range p.members {
		p.members[i] = make([]slot, slots)
	}
	p.members = p.members[:0]
	return p
}

func costOf(slots []slot) float64 { return slots[len(slots)-1].cost }

// offer keeps a sequence in place of the worst, or of one much like it. A pool that has stopped changing is emptied.
func (p *pool) offer(q *sequence) {
	rival, worst := -1, math.Inf(-1)
	for i, member := range p.members {
		if q.resembles(member) {
			rival, worst = i, costOf(member)
			break
		}
		if len(p.members) == poolSize && costOf(member) > worst {
			rival, worst = i, costOf(member)
		}
	}
	p.stale++
	switch {
	case rival < 0:
		p.members = p.members[:len(p.members)+1]
		copy(p.members[len(p.members)-1], q.slots)
	case method.Below(q.cost(), worst):
		copy(p.members[rival], q.slots)
		p.stale = 0
	case p.stale > patience:
		p.members, p.stale, p.emptied = p.members[:0], 0, p.emptied+1
	}
}

// resembles reports whether most tasks have the same successor in another sequence.
func (q *sequence) resembles(other []slot) bool {
	differ := 0
	for i := 1; i < len(other)-2; i++ {
		if q.place[other[i].task]+1 != q.place[other[i+1].task] {
			differ++
		}
	}
	return differ*alike < len(other)
}

// breed orders a sequence at random until the pool is full. After that it keeps a stretch
// of one member where it is, and gives the other tasks the order that they have in another.
func (p *pool) breed(q *sequence, rand *method.Rand) {
	tasks := q.tail() - 1
	if len(p.members) < poolSize {
		method.Shuffle(rand, q.slots[1:q.tail()])
		return
	}
	pick := rand.Intn(poolSize)
	first, second := p.members[pick], p.members[(pick+1+rand.Intn(poolSize-1))%poolSize]
	width := tasks/4 + rand.Intn(tasks/2+1)
	from := 1 + min(tasks-width, max(0, rand.Intn(tasks)-width/2))
	clear(p.taken)
	for i := from; i < from+width; i++ {
		q.slots[i], p.taken[first[i].task] = first[i], true
	}
	next := 1
	for _, own := range second[1 : tasks+1] {
		if next == from {
			next += width
		}
		if !p.taken[own.task] {
			q.slots[next] = own
			next++
		}
	}
}
