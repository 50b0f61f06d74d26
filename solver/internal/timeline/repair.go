package timeline

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
)

// repairRounds bounds how often tasks that found no place are given first choice.
const repairRounds = 12

// Repair fits an old schedule to a changed plan. Tasks keep their order and, where
// they can, their times; those in the way move later, or failing that earlier.
// Tasks that old lacks are placed last.
func Repair(o *outline.Outline, old *model.Solution) Draft {
	r := repairer{board: newBoard(o), old: old, first: make([]bool, len(o.Tasks))}
	r.sortByOldStart()
	for range repairRounds {
		if r.round() && r.holds() {
			return Draft{r.Solution, true}
		}
	}
	return Draft{r.Solution, false}
}

type repairer struct {
	*board
	old   *model.Solution
	order []int32
	first []bool // tasks that choose before the others, as their limits are pressing
}

func (r *repairer) sortByOldStart() {
	key := func(t int32) int64 {
		if r.old.Mode[t] == model.None {
			return model.Never
		}
		return r.old.Start[t]
	}
	tasks := slices.Clone(r.Order)
	slices.SortStableFunc(tasks, func(x, y int32) int { return cmp.Compare(key(x), key(y)) })
	r.order = r.Sorted(nil, tasks, make([]bool, len(tasks)))
	for _, t := range tasks {
		r.first[t] = r.old.Mode[t] != model.None && (r.old.End[t] > r.Of[t].Latest || r.old.Start[t] > r.Tasks[t].StartMax)
	}
}

// wanted reports whether a task is to be present: an optional job stays as it was.
func (r *repairer) wanted(t int32) bool {
	job := r.Tasks[t].Job
	return job == model.None || r.Jobs[job].MayRun && (!r.Jobs[job].MaySkip || r.old.Mode[r.Jobs[job].Tasks[0]] != model.None)
}

// round places every task, and reports whether all found a spot.
func (r *repairer) round() bool {
	r.empty()
	for _, t := range r.order {
		if task := &r.Tasks[t]; r.wanted(t) && (task.StartMin == task.StartMax || task.EndMin == task.EndMax) {
			r.placeNear(t)
		}
	}
	for _, t := range slices.Backward(r.order) {
		if r.first[t] && r.wanted(t) && r.Mode[t] == model.None {
			r.placeNear(t)
		}
	}
	whole := true
	for _, t := range r.order {
		if r.wanted(t) && r.Mode[t] == model.None && !r.placeNear(t) {
			whole = false
			r.promote(t)
			r.placeAnyway(t)
		}
	}
	return whole
}

// promote gives a task first choice next time, or its predecessors if it had that already.
func (r *repairer) promote(t int32) {
	if !r.first[t] {
		r.first[t] = true
		return
	}
	for _, arc := range r.Of[t].Before {
		r.first[arc.Other] = true
	}
}

// placeNear puts a task on at its old time, or as near to it as there is room.
func (r *repairer) placeNear(t int32) bool {
	w := r.windowOf(t)
	if k := r.old.Mode[t]; k != model.None {
		mode := &r.Tasks[t].Modes[k]
		for _, use := range mode.Uses {
			if use.Height != model.None {
				r.Solution.Heights[use.Height] = r.old.Heights[use.Height]
			}
		}
		later, work := w, r.Work(r.old, t)
		later.startMin = max(w.startMin, r.old.Start[t])
		at, ok := r.earliest(t, k, work, later)
		if !ok {
			at, ok = r.latest(t, k, work, w)
		}
		if ok {
			r.put(t, at)
			return true
		}
	}
	at, ok := r.cheapestFrom(t, w)
	if ok {
		r.put(t, at)
	}
	return ok
}
