package explain

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/solver/plan"
)

// A lane is the work on one resource. It is sorted when first needed.
type lane struct {
	sorted  bool
	byEnd   []stay
	profile []plateau
}

type stay struct {
	start, end plan.Time
	amount     int64
	task       int
}

// A plateau is the amount in use from one instant until the next plateau's.
type plateau struct {
	from   plan.Time
	amount int64
	higher int // the last plateau before it with more in use, or none
}

func (s *shop) lane(resource int) *lane {
	l := &s.lanes[resource]
	if !l.sorted {
		l.sorted = true
		slices.SortFunc(l.byEnd, func(a, b stay) int { return cmp.Or(cmp.Compare(a.end, b.end), a.task-b.task) })
	}
	return l
}

// endedBy returns how many stays end at an instant or before.
func (l *lane) endedBy(t plan.Time) int {
	return sort.Search(len(l.byEnd), func(k int) bool { return l.byEnd[k].end > t })
}

// endingAt returns the stays that end at an instant.
func (l *lane) endingAt(t plan.Time) []stay { return l.byEnd[l.endedBy(t-1):l.endedBy(t)] }

// lastFull returns the end of the last time, before an instant, with more than some amount in use.
func (l *lane) lastFull(before plan.Time, amount int64) (end plan.Time, found bool) {
	if l.profile == nil {
		l.buildProfile()
	}
	k := sort.Search(len(l.profile), func(k int) bool { return l.profile[k].from >= before }) - 1
	for k != none && l.profile[k].amount <= amount {
		k = l.profile[k].higher
	}
	if k == none || k+1 == len(l.profile) {
		return 0, false
	}
	return min(before, l.profile[k+1].from), true
}

func (l *lane) buildProfile() {
	changes := make([]plateau, 0, 2*len(l.byEnd))
	for _, s := range l.byEnd {
		changes = append(changes, plateau{from: s.start, amount: s.amount}, plateau{from: s.end, amount: -s.amount})
	}
	slices.SortFunc(changes, func(a, b plateau) int { return cmp.Compare(a.from, b.from) })
	var amount int64
	for k, change := range changes {
		amount += change.amount
		if k+1 < len(changes) && changes[k+1].from == change.from {
			continue
		}
		higher := len(l.profile) - 1
		for higher != none && l.profile[higher].amount <= amount {
			higher = l.profile[higher].higher
		}
		l.profile = append(l.profile, plateau{change.from, amount, higher})
	}
}
