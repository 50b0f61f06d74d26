package tabu

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// byLink marks a step of the path that no change of order can undo.
const byLink = -1

// tracePath picks one longest path at random. lanes[i] says what holds path[i] behind path[i−1].
func (w *walk) tracePath() {
	t, ties := w.none, 0
	for _, final := range w.finals {
		if nd := &w.nodes[final]; nd.end+nd.rest == w.value {
			ties++
			if ties == 1 || w.rand.Intn(ties) == 0 {
				t = final
			}
		}
	}
	w.path, w.lanes = w.path[:0], w.lanes[:0]
	for t != w.none {
		prev, lane := w.cause(t)
		w.path, w.lanes = append(w.path, t), append(w.lanes, lane)
		t = prev
	}
	slices.Reverse(w.path)
	slices.Reverse(w.lanes)
}

// cause returns a task that keeps t from starting earlier, if there is one.
func (w *walk) cause(t int32) (int32, int8) {
	nd := &w.nodes[t]
	start := nd.end - nd.length
	byMachine := w.nodes[nd.prev[machineLane]].end+nd.before[machineLane] == start && nd.prev[machineLane] != w.none
	byJob := w.nodes[nd.prev[jobLane]].end+nd.before[jobLane] == start && nd.prev[jobLane] != w.none
	switch {
	case byMachine && (!byJob || w.rand.Coin()):
		return nd.prev[machineLane], machineLane
	case byJob && nd.machine[jobLane] == model.None:
		return nd.prev[jobLane], byLink
	case byJob:
		return nd.prev[jobLane], jobLane
	}
	for _, a := range w.in[t] {
		if w.nodes[a.task].end+a.lag == start {
			return a.task, byLink
		}
	}
	return w.none, byLink
}
