package capacity

import (
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
)

// An energy rule fails when the tasks that lie within some stretch of time need
// more amount × length than the resource has there (Wolf and Schrader, 2005).
type energy struct {
	*cp.Resource
	packing
}

func (e *energy) Propagate(s *cp.Space) bool {
	e.loads = e.loads[:0]
	for i := range e.Claims {
		if c := &e.Claims[i]; s.Takes(c) > 0 {
			e.loads = append(e.loads, load{head: s.Min(c.Start), tail: -s.Max(c.End), length: s.Min(c.Length), amount: s.Takes(c)})
		}
	}
	return e.finish(s, e.Capacity) <= 0
}

// A load is work that starts no sooner than head, and is followed by a wait of tail.
type load struct{ head, tail, length, amount int64 }

// A packing pours loads into a capacity as if they could be split at will.
type packing struct {
	loads          []load
	byHead, byTail cp.Ranking
	leaves         []int32
	tree           thetaTree
}

// finish returns a time before which the loads and their tails cannot all be over.
func (p *packing) finish(s *cp.Space, capacity int64) int64 {
	n := len(p.loads)
	if n == 0 || capacity == 0 || float64(capacity)*float64(s.Model.Horizon)*float64(n+2) > float64(model.Never) {
		return -model.Never
	}
	if len(p.leaves) != n {
		p.byHead, p.byTail, p.leaves = cp.NewRanking(n), cp.NewRanking(n), make([]int32, n)
	}
	for i := range n {
		p.byHead[i].Key, p.byTail[i].Key = p.loads[p.byHead[i].Item].head, -p.loads[p.byTail[i].Item].tail
	}
	p.byHead.Sort()
	p.byTail.Sort()
	for leaf, r := range p.byHead {
		p.leaves[r.Item] = int32(leaf)
	}
	p.tree.reset(n)
	finish := -model.Never
	for _, r := range p.byTail {
		l := p.loads[r.Item]
		p.tree.set(p.leaves[r.Item], workLeaf(l.head*capacity, l.length*min(l.amount, capacity)))
		finish = max(finish, (p.tree.end()+capacity-1)/capacity+l.tail)
	}
	return finish
}
