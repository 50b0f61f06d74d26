package search

import (
	"context"
	"math"
)

// Fining is a worker's search of the plan with fines, while the plan itself has no schedule. Every
// method can work on that, where few can start from nothing. It goes in stages that grow longer.
// Due dates guide the first, so that a looser deadline loses no schedule, and count for less in each.
type fining struct {
	fined         *finedSearch
	nearest       *Nearest // the best that the worker knows of
	settled       bool     // no nearer one is to be had
	guide         float64
	length, spent int64 // of the stage
	total         int64
}

const (
	firstGuide     = 0.5
	guideFall      = 4
	firstStage     = 100_000 // work for each task
	stageGrowth    = 3
	longestStage   = 1 << 35
	smallFinedPlan = 150 // tasks: up to here, propagation is as likely to find a schedule, as shifting overlaps is at any size
)

// fine gives a turn to the plan with fines if that is owed one. It returns the moves and the work that it took.
func (w *worker) fine(work, moves int64) (int64, int64) {
	f, s := &w.fining, w.search
	if w.best != nil {
		*f = fining{}
		return 0, 0
	}
	owed := w.spent / 2
	if len(w.graph.Tasks) > smallFinedPlan && !w.shiftsOverlaps() {
		owed = w.spent * int64(min(8, len(w.graph.Tasks)/smallFinedPlan))
	}
	switch {
	case f.settled && s.approaching:
		return 0, work
	case f.settled || f.total >= owed && !s.approaching:
		return 0, 0
	case f.fined == nil || f.spent >= f.length:
		w.beginStage()
		return 0, work
	}
	inner := f.fined.workers[0]
	before := inner.best
	moves, work = inner.takeTurn(work, moves, float64(f.spent)/float64(f.length))
	f.spent, f.total, w.moves = f.spent+work, f.total+work, w.moves+moves
	if inner.best != before {
		w.noteNearest(f.fined.nearest(inner.best))
	}
	if inner.settled() {
		f.spent, f.settled = f.length, inner.best == nil || f.guide == w.leastGuide()
	}
	return moves, work
}

// leastGuide is so low that all jobs together gain less by an hour than one hour's fine.
func (w *worker) leastGuide() float64 { return firstGuide / float64(1+len(w.graph.Jobs)) }

func (w *worker) beginStage() {
	f, s := &w.fining, w.search
	f.guide = max(f.guide/guideFall, w.leastGuide())
	if f.length == 0 {
		f.guide = firstGuide
	}
	if s.approaching {
		f.guide = w.leastGuide()
	}
	f.length, f.spent = min(longestStage, max(stageGrowth*f.length, shortestTurn+firstStage*int64(len(w.graph.Tasks)))), 0
	if ctx, seed := context.Background(), w.turn.Rand.Uint64(); f.nearest != nil {
		f.fined = s.newFined(ctx, f.nearest.upTo, f.guide, seed, f.nearest)
	} else {
		f.fined = s.firstFined(ctx, f.guide, seed)
	}
	if f.fined == nil {
		f.settled = true
		return
	}
	inner := f.fined.workers[0]
	inner.turn.Stop = w.turn.Stop
	inner.catchUp(f.fined.state)
	if inner.best != nil {
		w.noteNearest(f.fined.nearest(inner.best))
	}
}

func (w *worker) noteNearest(found *Nearest) {
	if found.beats(w.fining.nearest) {
		w.fining.nearest = found
	}
	if w.search.isValid(found) && !math.IsInf(w.turn.Bound, 1) && !w.refuses(found.solution) {
		w.turn.Offer(found.solution, w.graph.Cost(found.solution))
		w.best = found.solution
	}
}
