package list

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A Retimer lends the list's timers to a search that finds its orders another way.
type Retimer struct {
	list     *timedList
	exact    bool
	timed    *model.Solution
	byStart  []int32
	standing []int32 // by head: the task that had the next place in its ring
}

// NewRetimer returns one that is exact where it can be. Exact timing starts from nothing whenever a mode or a
// presence changes, which takes as long as a whole move, so it is then kept for what the quick timers cannot do.
func NewRetimer(g *precedence.Graph) *Retimer {
	l := newTimedList(g)
	exact := l.exact != nil && (g.Has(model.Lengths) || g.HasLoose || !g.Has(model.Modes|model.OptionalJobs))
	return &Retimer{list: l, exact: exact, timed: g.NewSolution(), standing: make([]int32, len(l.rings))}
}

// Retime gives a valid schedule the best times that it finds for its order and its choices, if they
// cost less than a limit. It returns the schedule's cost, and the work done.
func (r *Retimer) Retime(s *model.Solution, cost, limit float64) (float64, int64) {
	l := r.list
	l.effort = 0
	timed := true
	if l.isExact() && slices.Equal(s.Mode, l.exact.from.Mode) && slices.Equal(s.Heights, l.exact.from.Heights) {
		r.reorder(s)
		timed = l.settle(limit)
	} else {
		l.startAt(s, r.exact)
	}
	if timed && l.now.overrun == 0 && l.now.cost < limit && method.Below(l.now.cost, cost) {
		l.timer.write(r.timed)
		s.CopyFrom(r.timed)
		cost = l.Cost(s)
	}
	return cost, l.effort
}

// reorder proposes a schedule's order as a move, so that the exact timer only repairs what has changed.
func (r *Retimer) reorder(s *model.Solution) {
	l := r.list
	start := func(t int32) int64 {
		if l.choices[t].absent {
			return model.Never // last, or it would pull those that it follows forward
		}
		return s.Start[t]
	}
	r.byStart = append(r.byStart[:0], l.order...)
	slices.SortStableFunc(r.byStart, func(a, b int32) int { return cmp.Compare(start(a), start(b)) })
	l.order = l.Sorted(l.order[:0], r.byStart, l.carry.placed)
	l.widen(0, len(l.order)-1)
	for head := len(l.order); head < len(l.rings); head++ {
		r.standing[head] = l.rings[head].next
	}
	for p, t := range l.order {
		l.pos[t] = int32(p)
		if head := l.rings[t].head; head != l.nowhere {
			if r.standing[head] != t {
				l.markMoved(t)
				l.touch(t)
			}
			r.standing[head] = l.rings[r.standing[head]].next
		}
	}
	l.effort += int64(60 * len(l.order))
}
