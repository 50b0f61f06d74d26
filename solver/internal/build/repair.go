package build

import (
	"cmp"
	"context"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

const (
	// repairRounds bounds how often tasks that found no place are given first choice.
	repairRounds = 12
	// repairWork is the point after which no further strategy of repair is begun.
	repairWork = 40_000_000
	// slackReach is how far back, in mean tasks, a displaced task looks for a gap.
	slackReach = 32
)

// A strategy is one way to repair. With nothing set, tasks in the way move later and push others on.
type strategy struct {
	stay  bool // all that still fits stays, and the displaced tasks take the gaps
	left  bool // a displaced task takes an earlier gap, if there is one
	modes bool // a displaced task may change its mode and its members
	pack  bool // every task starts as early as it can, which gathers the slack where it is needed
	rush  bool // new tasks choose first
}

var strategies = []strategy{
	{stay: true, left: true, modes: true}, {rush: true, left: true}, {}, {pack: true},
	{left: true, modes: true}, {pack: true, modes: true, rush: true},
}

// Repair fits an old schedule to a changed plan in several ways, and returns
// the least disruptive. Once the context has ended it finishes in haste.
func Repair(ctx context.Context, g *precedence.Graph, old *model.Solution) Draft {
	r, baseline := repairer{Builder: New(g), old: old}, NewBaseline(g, old)
	r.timeUp = ctx.Done()
	r.sortByOldStart()
	var best Draft
	for tried, strategy := range strategies {
		r.strategy = strategy
		switch valid := r.repair(); {
		case valid:
			if found := baseline.restore(r.Builder); !best.Valid || baseline.Disruption(found) < baseline.Disruption(best.Solution) {
				best = Draft{found, true}
			}
		case best.Solution == nil:
			best.Solution = r.Clone()
		}
		if best.Valid && baseline.barelyChanged(best.Solution) || tried > 0 && r.Effort > repairWork || r.hurried() {
			break
		}
	}
	return best
}

// CloseUp returns a valid schedule after tasks have moved up, in the same order,
// into room that a change has freed. Those that gain nothing by it stay.
func CloseUp(g *precedence.Graph, s *model.Solution) *model.Solution {
	r, baseline := repairer{Builder: New(g), strategy: strategy{pack: true}, old: s}, NewBaseline(g, s)
	r.sortByOldStart()
	if !r.repair() || g.Cost(r.Solution) >= baseline.oldCost {
		return s
	}
	before := baseline.oldCost
	baseline.oldCost = g.Cost(r.Solution)
	if closed := baseline.restore(r.Builder); g.Cost(closed) < before {
		return closed
	}
	return s
}

type repairer struct {
	*Builder
	strategy
	old   *model.Solution
	order []int32
	first []bool // tasks that choose before the others, as their limits are pressing
}

func (r *repairer) repair() bool {
	r.first = make([]bool, len(r.Tasks))
	for t := range r.first {
		r.first[t] = r.old.Mode[t] != model.None && (r.old.End[t] > r.Of[t].Latest || r.old.Start[t] > r.Tasks[t].StartMax)
	}
	for range repairRounds {
		if whole := r.round(); !whole && r.hurried() {
			break
		} else if !whole {
			continue
		}
		// A round that placed every task has learned nothing for the next.
		if r.pack && r.Pulls && r.holds() {
			r.pullAllLate()
		}
		return r.holds()
	}
	return false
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
}

// wanted reports whether a task is to be present: an optional job stays as it was, and so does a route.
func (r *repairer) wanted(t int32) bool { return r.Keeps(t, r.old) }

// round places every task, and reports whether all found a spot.
func (r *repairer) round() bool {
	r.Empty()
	for _, t := range r.order {
		if r.wanted(t) && r.Tasks[t].Fixed() {
			r.placeNear(t)
		}
	}
	for _, t := range slices.Backward(r.order) {
		if r.first[t] && r.wanted(t) && r.Mode[t] == model.None {
			r.placeNear(t)
		}
	}
	if r.rush {
		r.placeNew()
	}
	if r.stay {
		r.keepWhatFits()
	}
	whole := true
	for _, t := range r.order {
		if r.wanted(t) && r.Mode[t] == model.None && !r.placeNear(t) && (!r.stay || !r.pushOn(t)) {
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

func (r *repairer) placeNew() {
	for _, t := range r.order {
		waits := slices.ContainsFunc(r.Of[t].Before, func(arc precedence.Arc) bool { return r.Mode[arc.Other] == model.None })
		if r.wanted(t) && r.Mode[t] == model.None && r.old.Mode[t] == model.None && !waits {
			r.placeNear(t)
		}
	}
}

func (r *repairer) keepWhatFits() {
	r.patience = dispatchPatience
	for _, t := range r.order {
		if r.wanted(t) && r.Mode[t] == model.None && r.old.Mode[t] != model.None {
			r.putAsIn(r.old, t)
		}
	}
}

// pushOn places a task that has no room before those that follow it, by taking them off.
func (r *repairer) pushOn(t int32) bool {
	for _, arc := range r.Of[t].After {
		if !r.first[arc.Other] && !r.Tasks[arc.Other].Fixed() {
			r.Lift(arc.Other)
		}
	}
	return r.placeNear(t)
}

// placeNear puts a task on at its old time, or as near to it as there is room.
func (r *repairer) placeNear(t int32) bool {
	w := r.WindowOf(t)
	at, ok := Spot{}, false
	if r.old.Mode[t] != model.None {
		at, ok = r.nearOld(t, w)
	}
	if !ok {
		at, ok = r.cheapestFrom(t, w)
	}
	if ok {
		r.Put(t, at)
	}
	return ok
}

func (r *repairer) nearOld(t int32, w Window) (Spot, bool) {
	k, was, work := r.old.Mode[t], r.old.Start[t], r.Work(r.old, t)
	r.CopyHeights(r.Solution, r.old, t, k)
	later, earlier := w, w
	earlier.StartMin, earlier.StartMax = max(w.StartMin, was-int64(slackReach*r.MeanWork)), min(w.StartMax, was)
	later.StartMin = max(w.StartMin, was)
	if r.pack && !r.first[t] {
		later.StartMin = earlier.StartMin
	}
	at, ok := r.Earliest(t, k, work, later)
	if ok && at.Start <= was {
		return at, true
	}
	if r.left {
		if gap, found := r.Latest(t, k, work, earlier); found {
			return gap, true
		}
	}
	if r.modes && (len(r.Tasks[t].Modes) > 1 || r.Tasks[t].Modes[k].Picks) {
		if other, found := r.cheapestFrom(t, later); found && (!ok || other.End < at.End) {
			return other, true
		}
		r.CopyHeights(r.Solution, r.old, t, k)
	}
	if !ok {
		return r.Latest(t, k, work, w)
	}
	return at, true
}
