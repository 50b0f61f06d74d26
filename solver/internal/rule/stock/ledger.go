package stock

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/model"
)

// A ledger is a stock's level over time. It is read from its end, near which most tasks are placed.
type ledger struct {
	entries []entry // in order, one for an instant, and none of 0
	closing int64   // the level after the last
}

type entry struct{ at, amount int64 }

// ledgerOf reuses its entries, which may be in any order.
func ledgerOf(entries []entry) ledger {
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.at, b.at) })
	l := ledger{entries: entries[:0]}
	for _, e := range entries {
		l.add(e.at, e.amount)
	}
	return l
}

func (l *ledger) copyFrom(other *ledger) {
	l.entries, l.closing = append(l.entries[:0], other.entries...), other.closing
}

func (l *ledger) add(at, amount int64) {
	if amount == 0 {
		return
	}
	l.closing += amount
	i := len(l.entries)
	for i > 0 && l.entries[i-1].at > at {
		i--
	}
	switch {
	case i == 0 || l.entries[i-1].at < at:
		l.entries = slices.Insert(l.entries, i, entry{at, amount})
	case l.entries[i-1].amount+amount == 0:
		l.entries = slices.Delete(l.entries, i-1, i)
	default:
		l.entries[i-1].amount += amount
	}
}

// A stretch is a time over which the level stands still.
type stretch struct{ from, to, level int64 }

// backTo visits the stretches that end after an instant, the last first, until it is told to stop.
func (l *ledger) backTo(instant int64, visit func(stretch) bool) {
	s := stretch{to: model.Never, level: l.closing}
	for i := len(l.entries) - 1; i >= 0 && s.to > instant; i-- {
		s.from = l.entries[i].at
		if !visit(s) {
			return
		}
		s.to, s.level = s.from, s.level-l.entries[i].amount
	}
	s.from = -model.Never
	if s.to > instant {
		visit(s)
	}
}
