package line

import (
	"cmp"
	"math/bits"
	"slices"
)

// A ranking keeps a wing in its cheapest order: the steepest tasks for their length
// go nearest. Each task's place is thus known before the search, whoever else is there.
type ranking struct {
	loads []load  // by task
	tasks []int32 // all of them, from the nearest
	rank  []int32 // by task, from 1
	tree  []load  // a Fenwick tree by rank, of the tasks that are here
}

func newRanking(loads []load) *ranking {
	r := &ranking{loads: loads, tasks: make([]int32, len(loads)), rank: make([]int32, len(loads)), tree: make([]load, len(loads)+1)}
	for t := range r.tasks {
		r.tasks[t] = int32(t)
	}
	slices.SortFunc(r.tasks, func(a, b int32) int {
		return cmp.Or(cmp.Compare(loads[b].slope/loads[b].length, loads[a].slope/loads[a].length), cmp.Compare(a, b))
	})
	for i, t := range r.tasks {
		r.rank[t] = int32(i + 1)
	}
	return r
}

func (r *ranking) add(t int32, sign float64) {
	length, slope := float64(sign*r.loads[t].length), float64(sign*r.loads[t].slope)
	for i := int(r.rank[t]); i < len(r.tree); i += i & -i {
		r.tree[i].length += length
		r.tree[i].slope += slope
	}
}

// nearer returns the load between the common time and a task's place.
func (r *ranking) nearer(t int32) (sum load) {
	for i := r.rank[t] - 1; i > 0; i &= i - 1 {
		sum.length += r.tree[i].length
		sum.slope += r.tree[i].slope
	}
	return sum
}

func (r *ranking) effort() int64 { return 30 + 5*int64(bits.Len(uint(len(r.loads)))) }
