package line

import (
	"cmp"
	"slices"
)

// A load is some tasks' total length and slope.
type load struct{ length, slope float64 }

// A wing is the tasks on one side of the common time, the steepest for their length nearest to it.
// Each two of them cost the nearer one's length times the farther one's slope.
type wing struct {
	loads []load  // by task
	order []int32 // all tasks, from the nearest
	rank  []int32 // by task, from 1
	tree  []load  // a Fenwick tree by rank, of the tasks that are here
	total load
}

func newWing(loads []load) wing {
	w := wing{loads: loads, order: make([]int32, len(loads)), rank: make([]int32, len(loads)), tree: make([]load, len(loads)+1)}
	for t := range w.order {
		w.order[t] = int32(t)
	}
	slices.SortFunc(w.order, func(a, b int32) int {
		return cmp.Or(cmp.Compare(loads[b].slope/loads[b].length, loads[a].slope/loads[a].length), cmp.Compare(a, b))
	})
	for i, t := range w.order {
		w.rank[t] = int32(i + 1)
	}
	return w
}

// add puts a task in with the sign 1, and takes it out with -1.
func (w *wing) add(t int32, sign float64) {
	length, slope := float64(sign*w.loads[t].length), float64(sign*w.loads[t].slope)
	for i := int(w.rank[t]); i < len(w.tree); i += i & -i {
		w.tree[i].length += length
		w.tree[i].slope += slope
	}
	w.total.length += length
	w.total.slope += slope
}

// withAll returns what a task costs together with each other one here.
func (w *wing) withAll(t int32, present bool) float64 {
	var nearer load
	for i := w.rank[t] - 1; i > 0; i &= i - 1 {
		nearer.length += w.tree[i].length
		nearer.slope += w.tree[i].slope
	}
	own, farther := w.loads[t], w.total.slope-nearer.slope
	if present {
		farther -= own.slope
	}
	return float64(own.slope*nearer.length) + float64(own.length*farther)
}

// together returns what two tasks cost when both are here.
func (w *wing) together(a, b int32) float64 {
	if w.rank[a] > w.rank[b] {
		a, b = b, a
	}
	return float64(w.loads[a].length * w.loads[b].slope)
}
