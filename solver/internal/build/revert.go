package build

import (
	"slices"
	"sort"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A reverter puts a task back where the baseline has it, and with it every task that is in its way, or none of them.
type reverter struct {
	*Builder
	baseline *Baseline
	kept     *model.Solution // the builder between trips
	cost     float64
	latest   int64
	chain    []int32
	prices   []int32
	moved    [][]movedTask // by resource, in order of time
}

// A movedTask is a task that has moved from the baseline, on one resource.
type movedTask struct {
	task  int32
	reach int64 // the latest end of it and those before it
}

func newReverter(base *Baseline, b *Builder) *reverter {
	return &reverter{Builder: b, baseline: base, kept: b.Clone(), cost: b.Cost(b.Solution), latest: b.LatestEnd(), moved: make([][]movedTask, len(b.Resources))}
}

// index notes the tasks that have moved, which come in order of start.
func (rv *reverter) index(away []int32) {
	clear(rv.moved)
	for _, t := range away {
		if !rv.canReturn(t) {
			continue
		}
		for _, use := range rv.Tasks[t].Modes[rv.Mode[t]].Uses {
			moved, reach := rv.moved[use.Resource], rv.End[t]
			if len(moved) > 0 {
				reach = max(reach, moved[len(moved)-1].reach)
			}
			rv.moved[use.Resource] = append(moved, movedTask{t, reach})
		}
	}
}

func (rv *reverter) canReturn(t int32) bool {
	return rv.Mode[t] != model.None && rv.baseline.old.Mode[t] != model.None && rv.baseline.isMoved(rv.Solution, t)
}

func (rv *reverter) try(t int32) bool {
	rv.chain = rv.chain[:0]
	rv.join(t)
	if rv.putBack() && rv.sound() {
		cost := rv.newCost()
		if max(cost, rv.baseline.oldCost) <= max(rv.cost, rv.baseline.oldCost)+float64(rv.baseline.perMove*float64(len(rv.chain))) {
			rv.cost = cost
			for _, t := range rv.chain {
				rv.kept.Mode[t], rv.kept.Start[t], rv.kept.End[t] = rv.Mode[t], rv.Start[t], rv.End[t]
				rv.latest = max(rv.latest, rv.End[t])
				rv.CopyHeights(rv.kept, rv.Solution, t, rv.Mode[t])
			}
			return true
		}
	}
	for _, t := range rv.chain {
		rv.Lift(t)
	}
	for _, t := range rv.chain {
		rv.CopyHeights(rv.Solution, rv.kept, t, rv.kept.Mode[t])
		rv.Put(t, rv.origin(t))
	}
	return false
}

func (rv *reverter) origin(t int32) Spot {
	return Spot{rv.kept.Mode[t], rv.kept.Start[t], rv.kept.End[t]}
}

func (rv *reverter) join(t int32) {
	rv.Lift(t)
	rv.chain = append(rv.chain, t)
}

// putBack puts the chain back, which grows as it meets tasks in its way.
func (rv *reverter) putBack() bool {
	for i := 0; i < len(rv.chain); i++ { //nolint:intrange // the chain grows meanwhile
		for t := rv.chain[i]; !rv.putAsIn(rv.baseline.old, t); {
			other := rv.inTheWay(t)
			if other == model.None || len(rv.chain) == mostReverted {
				return false
			}
			rv.join(other)
		}
	}
	return true
}

// inTheWay returns a task that has moved and may be what keeps t from going back: by a link, on a machine, or in a pool.
func (rv *reverter) inTheWay(t int32) int32 {
	old, own := rv.baseline.old, &rv.Of[t]
	for side, arcs := range [...][]precedence.Arc{own.Before, own.LooseIn, own.After, own.LooseOut} {
		for _, arc := range arcs {
			gap := old.Point(t, arc.OwnEnd) - rv.Point(arc.Other, arc.OtherEnd)
			if side >= 2 {
				gap = -gap
			}
			if gap < arc.Lag && rv.canReturn(arc.Other) {
				return arc.Other
			}
		}
	}
	for _, inPools := range [...]bool{false, true} {
		for _, use := range rv.Tasks[t].Modes[old.Mode[t]].Uses {
			if (rv.Resources[use.Resource].Kind == model.Pool) != inPools {
				continue
			}
			if other := rv.movedAt(use.Resource, t); other != model.None {
				return other
			}
		}
	}
	return model.None
}

// movedAt returns a moved task on a resource that overlaps t's old time, or leaves no room for a setup.
func (rv *reverter) movedAt(r, t int32) int32 {
	resource, moved, family := &rv.Resources[r], rv.moved[r], rv.Tasks[t].Family
	start, end := rv.baseline.old.Start[t], rv.baseline.old.End[t]
	first := sort.Search(len(moved), func(i int) bool { return moved[i].reach > start })
	for _, other := range moved[max(0, first-1):min(len(moved), first+mostReverted)] {
		if !rv.canReturn(other.task) {
			continue
		}
		theirs := rv.Tasks[other.task].Family
		if resource.NeededBy(rv.Start[other.task], family, theirs) >= end {
			break
		}
		if resource.ReadyFor(rv.End[other.task], theirs, family) > start {
			return other.task
		}
	}
	return model.None
}

func (rv *reverter) sound() bool {
	for _, t := range rv.chain {
		if job := rv.Tasks[t].Job; !rv.SoundAfterLifting(t, rv.origin(t)) || job != model.None && rv.JobOverrun(job, rv.Solution) > 0 {
			return false
		}
	}
	return true
}

// newCost returns the builder's cost, or a little more where the makespan has fallen.
func (rv *reverter) newCost() float64 {
	if rv.Has(model.Combined|model.LateFinish) || len(rv.CostRules) > 0 {
		return rv.WholeCost()
	}
	rv.prices = rv.prices[:0]
	latest := rv.latest
	for _, t := range rv.chain {
		rv.prices, latest = append(rv.prices, rv.Of[t].Prices...), max(latest, rv.End[t])
	}
	slices.Sort(rv.prices)
	cost := rv.cost + float64(float64(rv.Sign*rv.Makespan)*float64(latest-rv.latest))
	for _, i := range slices.Compact(rv.prices) {
		cost += rv.In(&rv.Prices[i], rv.Solution) - rv.In(&rv.Prices[i], rv.kept)
	}
	return cost
}
