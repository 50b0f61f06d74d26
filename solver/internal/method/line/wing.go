package line

import (
	"cmp"
	"math/bits"
	"slices"
)

// A load is some tasks' total length and slope.
type load struct{ length, slope float64 }

// A wing is the tasks on one side of the common time. Each two of them cost the nearer one's length
// times the farther one's slope. They keep their cheapest order: the steepest tasks for their length
// go nearest. Each task's place is thus known before the search, whoever else is there.
type wing struct {
	loads []load  // by task
	tasks []int32 // all of them, from the nearest
	rank  []int32 // by task, from 1
	tree  []load  // a Fenwick tree by rank, of the tasks that are here
	total load
}

func newWing(loads []load) wing {
	w := wing{loads: loads, tasks: make([]int32, len(loads)), rank: make([]int32, len(loads)), tree: make([]load, len(loads)+1)}
	for t := range w.tasks {
		w.tasks[t] = int32(t)
	}
	slices.SortFunc(w.tasks, func(a, b int32) int {
		return cmp.Or(cmp.Compare(loads[b].slope/loads[b].length, loads[a].slope/loads[a].length), cmp.Compare(a, b))
	})
	for i, t := range w.tasks {
		w.rank[t] = int32(i + 1)
	}
	return w
}

func (w *wing) add(t int32, sign float64) {
	length, slope := float64(sign*w.loads[t].length), float64(sign*w.loads[t].slope)
	w.total = load{w.total.length + length, w.total.slope + slope}
	for i := int(w.rank[t]); i < len(w.tree); i += i & -i {
		w.tree[i].length += length
		w.tree[i].slope += slope
	}
}

// nearer returns the load between the common time and a task's place.
func (w *wing) nearer(t int32) (sum load) {
	for i := w.rank[t] - 1; i > 0; i &= i - 1 {
		sum.length += w.tree[i].length
		sum.slope += w.tree[i].slope
	}
	return sum
}

func (w *wing) effort() int64 { return 30 + 5*int64(bits.Len(uint(len(w.loads)))) }

// withAll returns what a task costs together with each other one here.
func (w *wing) withAll(t int32, present bool) float64 {
	nearer := w.nearer(t)
	own, farther := w.loads[t], w.total.slope-nearer.slope
	if present {
		farther -= own.slope
	}
	return float64(own.slope*nearer.length) + float64(own.length*farther)
}

// together returns what two tasks cost when both are here.
func (w *wing) together(a, b int32) float64 {
	return min(float64(w.loads[a].length*w.loads[b].slope), float64(w.loads[b].length*w.loads[a].slope))
}
