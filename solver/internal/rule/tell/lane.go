package tell

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/solver/plan"
)

// A Lane is the work on one resource. It is sorted when first needed.
type Lane struct {
	sorted  bool
	byEnd   []Stay
	profile []plateau
}

// A Stay is a task on a resource.
type Stay struct {
	Start, End plan.Time
	Amount     int64
	Task       int
}

// A plateau is the amount in use from one instant until the next plateau's.
type plateau struct {
	from   plan.Time
	amount int64
	higher int // the last plateau before it with more in use, or None
}

func (s *Schedule) Lane(resource int) *Lane {
	l := &s.lanes[resource]
	if !l.sorted {
		l.sorted = true
		slices.SortFunc(l.byEnd, func(a, b Stay) int { return cmp.Or(cmp.Compare(a.End, b.End), a.Task-b.Task) })
	}
	return l
}

// endedBy returns how many stays end at an instant or before.
func (l *Lane) endedBy(t plan.Time) int {
	return sort.Search(len(l.byEnd), func(k int) bool { return l.byEnd[k].End > t })
}

// LastBy returns the last stay that ends at an instant or before. With none, its task is None and its end 0.
func (l *Lane) LastBy(t plan.Time) Stay {
	if ended := l.endedBy(t); ended > 0 {
		return l.byEnd[ended-1]
	}
	return Stay{Task: None}
}

// EndingAt returns the stays that end at an instant.
func (l *Lane) EndingAt(t plan.Time) []Stay { return l.byEnd[l.endedBy(t-1):l.endedBy(t)] }

// LastFull returns the end of the last time, before an instant, with more than some amount in use, or 0.
func (l *Lane) LastFull(before plan.Time, amount int64) plan.Time {
	k := l.plateauAt(before - 1)
	for k != None && l.profile[k].amount <= amount {
		k = l.profile[k].higher
	}
	if k == None || k+1 == len(l.profile) {
		return 0
	}
	return min(before, l.profile[k+1].from)
}

// InUse returns how much tasks take at an instant.
func (l *Lane) InUse(at plan.Time) int64 {
	if k := l.plateauAt(at); k != None {
		return l.profile[k].amount
	}
	return 0
}

func (l *Lane) plateauAt(t plan.Time) int {
	if l.profile == nil {
		l.buildProfile()
	}
	return sort.Search(len(l.profile), func(k int) bool { return l.profile[k].from > t }) - 1
}

func (l *Lane) buildProfile() {
	changes := make([]plateau, 0, 2*len(l.byEnd))
	for _, s := range l.byEnd {
		changes = append(changes, plateau{from: s.Start, amount: s.Amount}, plateau{from: s.End, amount: -s.Amount})
	}
	slices.SortFunc(changes, func(a, b plateau) int { return cmp.Compare(a.from, b.from) })
	var amount int64
	for k, change := range changes {
		amount += change.amount
		if k+1 < len(changes) && changes[k+1].from == change.from {
			continue
		}
		higher := len(l.profile) - 1
		for higher != None && l.profile[higher].amount <= amount {
			higher = l.profile[higher].higher
		}
		l.profile = append(l.profile, plateau{change.from, amount, higher})
	}
}
