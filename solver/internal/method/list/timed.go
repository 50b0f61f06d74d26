package list

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A timedList is a sequence with the times that a timer gives it. A move changes the
// sequence, and is then settled or abandoned.
type timedList struct {
	*sequence
	weights
	timer timer // quick or exact, whichever is in use
	quick timer
	exact *exactTimer // nil where it does not apply
	flows bool        // the plan is a flow shop
	now   score
	// changes counts the moves kept and the fresh starts, for those that derive something from the times.
	changes int
	timed   int // how often the timer has tried a move

	// An LNS move is many moves, and these take them all back.
	oldOrder   []int32
	oldChoices []choiceChange
	ends       []int64 // scratch
}

// TimesQuickly reports whether a move costs only as much as the times that it changes.
func TimesQuickly(g *precedence.Graph) bool { return suitsShop(g) || suitsLots(g) }

func newTimedList(g *precedence.Graph) *timedList {
	l := &timedList{sequence: newSequence(g), weights: weights{penalty: 4 * g.Scale / g.MeanWork, recoverable: g.Scale}}
	switch {
	case suitsShop(g):
		l.quick = newShopTimer(l.sequence, &l.weights)
	case suitsLots(g):
		l.quick = newLotTimer(l.sequence, &l.weights)
	default:
		l.quick = newGeneralTimer(l.sequence, &l.weights)
	}
	l.flows = l.isShop() && l.flowsOneWay()
	if suitsExact(g) && (g.Pulls || g.Has(model.Lengths) || g.HasLoose) {
		l.exact = newExactTimer(l.sequence)
	}
	return l
}

// startAt takes the list from a schedule. Exact timing needs a valid one.
func (l *timedList) startAt(from *model.Solution, exact bool) {
	l.load(from)
	l.timer = l.quick
	if exact {
		l.exact.from.CopyFrom(from)
		l.timer = l.exact
	}
	l.now, l.changes = l.timer.reset(), l.changes+1
}

// resort puts the list back in order of time, which keeps moves short. No machine's order changes.
func (l *timedList) resort() {
	l.sortBy(func(t int32) int64 {
		if l.choices[t].absent {
			return l.Of[t].Earliest
		}
		return l.timer.sortKey(t)
	})
	if !l.isExact() { // its network does not follow the list
		l.now = l.timer.reset()
	}
}

// mark begins a series of moves that restore can take back.
func (l *timedList) mark() {
	l.oldOrder, l.oldChoices = append(l.oldOrder[:0], l.order...), l.oldChoices[:0]
}

func (l *timedList) isExact() bool { return l.exact != nil && l.timer == timer(l.exact) }

// settle times a proposed move, and keeps it if it weighs no more than the limit.
func (l *timedList) settle(limit float64) bool {
	result, ok := l.price(limit)
	if !ok {
		l.reject()
		return false
	}
	if l.lo <= l.hi {
		l.timer.keep()
	}
	l.keep()
	l.now, l.changes = result, l.changes+1
	return true
}

// price times a proposed move. keep or reject follows.
func (l *timedList) price(limit float64) (score, bool) {
	if l.lo > l.hi {
		return l.now, l.weigh(l.now) <= limit
	}
	l.relink()
	l.timed++
	result, ok := l.timer.try(limit)
	return result, ok && l.weigh(result) <= limit
}

func (l *timedList) reject() {
	l.undo()
	l.timer.undo()
	l.forget()
}

// abandon takes back a move that was never timed.
func (l *timedList) abandon() {
	l.undo()
	l.forget()
}

// remember returns a task's choice for changing, so that restore can undo that.
func (l *timedList) remember(t int32) *choice {
	l.oldChoices = append(l.oldChoices, choiceChange{t, l.choices[t]})
	return l.choose(t)
}

// restore returns to the list from before an LNS move.
func (l *timedList) restore() {
	for _, change := range slices.Backward(l.oldChoices) {
		*l.choose(change.task) = change.was
	}
	for p, t := range l.oldOrder {
		if l.order[p] != t {
			l.order[p], l.pos[t] = t, int32(p)
			l.widen(p, p)
			l.shifted = append(l.shifted, t)
		}
	}
	l.effort += int64(len(l.order))
	if !l.settle(math.Inf(1)) {
		panic("list: a schedule that was valid no longer is")
	}
}

func (l *timedList) isShop() bool {
	_, shop := l.quick.(*shopTimer)
	return shop
}
