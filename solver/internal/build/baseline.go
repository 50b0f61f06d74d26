package build

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

const (
	// moveShare of a typical delay's cost is what it is worth to leave one task where it was.
	moveShare     = 0.01
	restorePasses = 4
	restoreWork   = 10_000_000
	mostReverted  = 256
)

// A Baseline is the schedule that a planner had before a change, and wants to keep as much of as they can.
type Baseline struct {
	g       *precedence.Graph
	old     *model.Solution
	oldCost float64 // what old would cost, were it still valid
	perMove float64
}

// NewBaseline takes a schedule that need not be valid or whole.
func NewBaseline(g *precedence.Graph, old *model.Solution) *Baseline {
	return &Baseline{g: g, old: old, oldCost: g.Cost(old), perMove: float64(moveShare * g.Scale)}
}

// Moved returns the tasks that s has moved, added or left out.
func (base *Baseline) Moved(s *model.Solution) (tasks []int32) {
	for t := range int32(len(s.Mode)) {
		if base.isMoved(s, t) {
			tasks = append(tasks, t)
		}
	}
	return tasks
}

func (base *Baseline) isMoved(s *model.Solution, t int32) bool {
	return s.Mode[t] != base.old.Mode[t] || s.Mode[t] != model.None && s.Start[t] != base.old.Start[t]
}

// Loss returns how much more s costs than the old schedule. A gain counts as
// none, since a repair is no reason to move tasks for what a search could win anyway.
func (base *Baseline) Loss(s *model.Solution) float64 { return max(0, base.g.Cost(s)-base.oldCost) }

// Disruption is the loss, and a small charge for each task that has moved.
func (base *Baseline) Disruption(s *model.Solution) float64 {
	return base.Loss(s) + float64(base.perMove*float64(len(base.Moved(s))))
}

// barelyChanged reports whether s disrupts so little that no other repair is worth trying.
func (base *Baseline) barelyChanged(s *model.Solution) bool {
	return base.Disruption(s) <= 2*base.perMove
}

// Restore returns a valid schedule with tasks put back wherever that is valid and lowers the disruption.
func (base *Baseline) Restore(s *model.Solution) *model.Solution {
	b := New(base.g)
	b.Load(s)
	return base.restore(b)
}

func byStart(s *model.Solution, tasks []int32) []int32 {
	slices.SortFunc(tasks, func(x, y int32) int { return cmp.Or(cmp.Compare(s.Start[x], s.Start[y]), cmp.Compare(x, y)) })
	return tasks
}

func (base *Baseline) restore(b *Builder) *model.Solution {
	before := b.Clone()
	reverter := newReverter(base, b)
	limit := b.Effort + restoreWork + int64(1000*len(b.Tasks))
	for pass, gained := 0, true; pass < restorePasses && gained; pass++ {
		away := byStart(b.Solution, base.Moved(b.Solution))
		reverter.index(away)
		gained = pass == 0
		if pass%2 == 1 {
			slices.Reverse(away)
		}
		for _, t := range away {
			if b.Effort < limit && !b.hurried() && reverter.canReturn(t) && reverter.try(t) {
				gained = true
			}
		}
	}
	if !b.holds() {
		return before
	}
	return b.Clone()
}

// putAsIn puts a task on at the start and in the mode that it has in a schedule, if it fits there.
func (b *Builder) putAsIn(s *model.Solution, t int32) bool {
	b.CopyHeights(b.Solution, s, t, s.Mode[t])
	w := b.WindowOf(t)
	w.StartMin, w.StartMax = max(w.StartMin, s.Start[t]), min(w.StartMax, s.Start[t])
	patience := b.patience
	b.patience = 0
	at, ok := b.Earliest(t, s.Mode[t], b.Work(s, t), w)
	b.patience = patience
	if ok {
		b.Put(t, at)
	}
	return ok
}
