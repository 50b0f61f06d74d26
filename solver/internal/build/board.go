// Package build places tasks into the gaps between others that stay where
// they are. It makes first schedules, repairs old ones, and shares out
// pools among tasks that are paid by what they get.
package build

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/capacity"
)

// A board is a partial schedule that never overloads a resource.
// A task that is not on it has no mode.
type board struct {
	*precedence.Graph
	*model.Solution
	lanes    []lane
	pools    []capacity.Profile
	spent    []int64
	patience int
	aside    int32     // a pool that is kept elsewhere just now, or model.None
	ample    []float64 // by task: how far from its least work to its most to go, if there is room; nil for the least
	work     int64     // done so far, as in method.Turn
	timeUp   <-chan struct{}
}

// A spot is a way to place a task, with the heights that the board then holds.
type spot struct {
	mode       int32
	start, end int64
}

// A window bounds a task's start and its end.
type window struct{ startMin, startMax, endMin, endMax int64 }

func newBoard(g *precedence.Graph) *board {
	n := len(g.Resources)
	b := &board{Graph: g, Solution: g.NewSolution(), lanes: make([]lane, n), pools: make([]capacity.Profile, n), spent: make([]int64, n), aside: model.None}
	for r := range b.lanes {
		b.lanes[r].Resource = &g.Resources[r]
	}
	b.empty()
	return b
}

func (b *board) empty() {
	for r := range b.lanes {
		b.lanes[r].runs, b.spent[r] = b.lanes[r].runs[:0], 0
		b.pools[r].Reset()
	}
	for t := range b.Mode {
		b.Mode[t] = model.None
	}
	b.patience = math.MaxInt32
}

// fewTasks are placed so quickly that haste would save nothing.
const fewTasks = 5000

// hurried reports whether time is up for a large plan. Tasks then go behind all others, and none is drawn later.
func (b *board) hurried() bool {
	select {
	case <-b.timeUp:
		return len(b.Tasks) > fewTasks
	default:
		return false
	}
}

func (b *board) spotOf(t int32) spot { return spot{b.Mode[t], b.Start[t], b.End[t]} }

func (b *board) put(t int32, at spot) {
	if b.Mode[t], b.Start[t], b.End[t] = at.mode, at.start, at.end; at.mode != model.None {
		b.book(t, 1)
	}
}

// lift takes a task off, if it is on, and returns where it was.
func (b *board) lift(t int32) spot {
	at := b.spotOf(t)
	if at.mode != model.None {
		b.book(t, -1)
		b.Mode[t] = model.None
	}
	return at
}

func (b *board) book(t int32, sign int64) {
	uses := b.Tasks[t].Modes[b.Mode[t]].Uses
	for u := range uses {
		r := uses[u].Resource
		taken := run{b.Start[t], b.End[t], b.Amount(&uses[u]), b.Tasks[t].Family}
		b.work += 45 + int64(len(b.lanes[r].runs)>>3)
		switch kind := b.Resources[r].Kind; {
		case kind == model.Budget:
			b.spent[r] += sign * taken.load
		case taken.start == taken.end || taken.load == 0 || r == b.aside:
		case kind == model.Pool:
			b.pools[r].Add(taken.start, taken.end, sign*taken.load)
		case sign > 0:
			b.lanes[r].add(taken)
		default:
			b.lanes[r].remove(taken)
		}
	}
}

// affords reports whether a mode's amounts are within the capacities and what is left of the budgets.
func (b *board) affords(mode *model.Mode, work int64) bool {
	for u := range mode.Uses {
		r := mode.Uses[u].Resource
		if resource := &b.Resources[r]; (work > 0 || resource.Kind == model.Budget) && b.spent[r]+b.Amount(&mode.Uses[u]) > resource.Capacity {
			return false
		}
	}
	return true
}

// earliest returns the first spot from the window's lower limits. It stops looking once past the upper ones.
func (b *board) earliest(t, k int32, work int64, w window) (spot, bool) {
	task := &b.Tasks[t]
	mode := &task.Modes[k]
	if !b.affords(mode, work) {
		return spot{}, false
	}
	rounds := mostRounds
	if b.hurried() {
		b.patience, rounds = 0, 2
	}
	from := max(w.startMin, mode.Calendar.StartToEndFrom(w.endMin, work, task.Pause))
	for round := 1; ; round++ {
		if round%rounds == 0 {
			from = b.skipToLastGaps(mode, from)
		}
		start, end := mode.Calendar.Earliest(from, work, task.Pause)
		if start > w.startMax || end > w.endMax {
			return spot{}, false
		}
		from = start
		for u := 0; u < len(mode.Uses) && from == start && work > 0; u++ {
			r, amount := mode.Uses[u].Resource, b.Amount(&mode.Uses[u])
			b.work += 50
			switch b.Resources[r].Kind {
			case model.Budget:
			case model.Pool:
				if r != b.aside {
					from = b.pools[r].Next(start, end, work, b.Resources[r].Capacity-amount, b.patience)
				}
			default:
				from = b.lanes[r].next(run{start, end, amount, task.Family}, work, b.patience)
			}
		}
		if from == start {
			return spot{k, start, end}, true
		}
	}
}

// mostRounds is how often a task may be offered a gap by one resource that another, or a shift, refuses.
const mostRounds = 128

// skipToLastGaps returns the next time from which one of a mode's resources has
// no more gaps than the board has patience for. Without it, every task of a crowded plan would visit every shift.
func (b *board) skipToLastGaps(mode *model.Mode, from int64) int64 {
	next := model.Never
	for _, use := range mode.Uses {
		if tail := b.tailOf(use.Resource, b.patience); tail > from {
			next = min(next, tail)
		}
	}
	if next == model.Never {
		return from
	}
	return next
}

// tailOf returns the time after which a resource has only some gaps.
func (b *board) tailOf(r int32, gaps int) int64 {
	return max(b.lanes[r].tail(gaps), b.pools[r].Tail(gaps))
}

// latest returns the last spot within the window.
func (b *board) latest(t, k int32, work int64, w window) (spot, bool) {
	task := &b.Tasks[t]
	mode := &task.Modes[k]
	if !b.affords(mode, work) {
		return spot{}, false
	}
	by := min(w.endMax, mode.Calendar.EndToStartBy(w.startMax, work, task.Pause))
	for {
		start, end := mode.Calendar.Latest(by, work, task.Pause)
		if start < w.startMin || end < w.endMin {
			return spot{}, false
		}
		by = end
		for u := 0; u < len(mode.Uses) && by == end && work > 0; u++ {
			r, amount := mode.Uses[u].Resource, b.Amount(&mode.Uses[u])
			b.work += 50
			switch b.Resources[r].Kind {
			case model.Budget:
			case model.Pool:
				by = b.pools[r].Previous(start, end, work, b.Resources[r].Capacity-amount)
			default:
				by = b.lanes[r].previous(run{start, end, amount, task.Family}, work, w.startMin)
			}
		}
		if by == end {
			return spot{k, start, end}, true
		}
	}
}

// windowOf returns where a task may go, given its limits and its links to tasks on the board.
func (b *board) windowOf(t int32) window {
	task, own := &b.Tasks[t], &b.Of[t]
	w := window{max(task.StartMin, own.Earliest), task.StartMax, task.EndMin, min(task.EndMax, own.Latest)}
	w.startMin, w.endMin = precedence.Raise(b.Solution, own.Before, w.startMin, w.endMin)
	w.startMax, w.endMax = precedence.Lower(b.Solution, own.After, w.startMax, w.endMax)
	if b.HasLoose {
		w.startMin, w.endMin = precedence.Raise(b.Solution, own.LooseIn, w.startMin, w.endMin)
		w.startMax, w.endMax = precedence.Lower(b.Solution, own.LooseOut, w.startMax, w.endMax)
	}
	b.work += 30
	return w
}

// soundAfterLifting reports whether the setups still fit around a spot that a task has left.
func (b *board) soundAfterLifting(t int32, was spot) bool {
	if was.mode == model.None {
		return true
	}
	for _, use := range b.Tasks[t].Modes[was.mode].Uses {
		if l := &b.lanes[use.Resource]; !l.soundAround(was.start) || !l.soundAround(was.end) {
			return false
		}
	}
	return true
}

// setupsFit reports whether every run on the board has room for its setup.
func (b *board) setupsFit() bool {
	for r := range b.lanes {
		l := &b.lanes[r]
		for i := 0; l.Setups != nil && i < len(l.runs); i++ {
			if l.readyFor(i, l.runs[i].family) > l.runs[i].start {
				return false
			}
		}
	}
	return true
}

// load replaces what is on the board with a valid schedule.
func (b *board) load(s *model.Solution) {
	b.empty()
	copy(b.Heights, s.Heights)
	for t := range int32(len(b.Tasks)) {
		b.put(t, spot{s.Mode[t], s.Start[t], s.End[t]})
	}
}

// costOf returns the sum of the prices that a task has a part in.
func (b *board) costOf(t int32) (cost float64) {
	for _, p := range b.Of[t].Prices {
		cost += b.In(&b.Prices[p], b.Solution)
	}
	return cost
}

// holdsAfterMoving reports whether a task keeps its limits and links, and left room for the setups where it was.
func (b *board) holdsAfterMoving(t int32, was spot) bool {
	w, job := b.windowOf(t), b.Tasks[t].Job
	return b.End[t] <= w.endMax && b.Start[t] <= w.startMax && b.Overrun(t, b.Solution) == 0 &&
		b.soundAfterLifting(t, was) && (job == model.None || b.JobOverrun(job, b.Solution) == 0)
}
