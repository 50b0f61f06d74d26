package capacity

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A Run is a task on a machine, or all the tasks of one batch.
type Run struct {
	Start, End int64
	Load       int64
	Family     int32
	Leader     int32 // the task that began it
}

// Takes reports whether a batch is of another run's family, and has room for it.
func (r *Run) Takes(other Run, capacity int64) bool {
	return r.Family == other.Family && r.Load+other.Load <= capacity
}

// A Lane holds the runs of a machine or a batch resource, in order of time.
type Lane struct {
	*model.Resource
	Runs []Run
}

// Reset makes it the empty lane of a resource.
func (l *Lane) Reset(r *model.Resource) { l.Resource, l.Runs = r, l.Runs[:0] }

// EndingAfter returns the position of the first run that ends after t.
func (l *Lane) EndingAfter(t int64) int {
	lo, hi := 0, len(l.Runs)
	for lo < hi {
		if mid := int(uint(lo+hi) >> 1); l.Runs[mid].End <= t {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// readyFor returns when a family can start in the gap before run i.
func (l *Lane) readyFor(i int, family int32) int64 {
	end, from := int64(0), l.Initial
	if i > 0 {
		end, from = l.Runs[i-1].End, l.Runs[i-1].Family
	}
	return l.ReadyFor(end, from, family)
}

// neededBy returns when a family must end in the gap before run i.
func (l *Lane) neededBy(i int, family int32) int64 {
	if i == len(l.Runs) {
		return model.Never
	}
	return l.NeededBy(l.Runs[i].Start, family, l.Runs[i].Family)
}

func (l *Lane) joins(i int, r Run) bool {
	return l.Kind == model.Batch && i < len(l.Runs) && l.Runs[i].Takes(r, l.Capacity)
}

// Next returns r.Start if r fits, and otherwise the next start worth trying for that much work.
// After patience gaps it skips to the last patience gaps.
func (l *Lane) Next(r Run, work int64, patience int) int64 {
	first := l.EndingAfter(r.Start)
	for i := first; ; i++ {
		if i-first > patience {
			i = max(i, len(l.Runs)-patience)
		}
		start := max(r.Start, l.readyFor(i, r.Family))
		end := start + work
		if start == r.Start {
			end = r.End
		}
		if i == len(l.Runs) || end <= l.Runs[i].Start && end <= l.neededBy(i, r.Family) {
			return start
		}
		if batch := l.Runs[i]; l.joins(i, r) && (batch.Start == r.Start && batch.End == r.End || batch.Start > r.Start && batch.End-batch.Start >= work) {
			return batch.Start
		}
	}
}

// Tail returns the time after which there are only some runs.
func (l *Lane) Tail(runs int) int64 {
	if len(l.Runs) <= runs {
		return -model.Never
	}
	return l.Runs[len(l.Runs)-1-runs].End
}

// Previous is Next with time reversed: it returns r.End, or an earlier end. It is negative when there is none.
func (l *Lane) Previous(r Run, work, floor int64) int64 {
	for i := min(len(l.Runs), l.EndingAfter(r.End-1)+1); i >= 0; i-- {
		end := min(r.End, l.neededBy(i, r.Family))
		start := end - work
		if end == r.End {
			start = r.Start
		}
		if start >= l.readyFor(i, r.Family) || end < floor {
			return end
		}
		if i > 0 && l.joins(i-1, r) {
			if batch := l.Runs[i-1]; batch.Start == r.Start && batch.End == r.End || batch.End < r.End && batch.End-batch.Start >= work {
				return batch.End
			}
		}
	}
	return -1
}

// Book adds a run, or with a sign of -1 takes it off.
func (l *Lane) Book(r Run, sign int64) {
	switch i := l.EndingAfter(r.Start); {
	case i == len(l.Runs) || l.Runs[i].Start != r.Start:
		l.Runs = slices.Insert(l.Runs, i, r)
	case l.Runs[i].Load+sign*r.Load == 0:
		l.Runs = append(l.Runs[:i], l.Runs[i+1:]...)
	default:
		l.Runs[i].Load += sign * r.Load
	}
}

// SetupsFit reports whether every run has room for its setup.
func (l *Lane) SetupsFit() bool {
	for i := 0; l.Setups != nil && i < len(l.Runs); i++ {
		if l.readyFor(i, l.Runs[i].Family) > l.Runs[i].Start {
			return false
		}
	}
	return true
}

// SoundAround reports whether the runs on each side of a time have room for
// their setups. Taking a run out can break that, as a direct changeover may
// take longer than two by way of another family.
func (l *Lane) SoundAround(t int64) bool {
	i := l.EndingAfter(t)
	return l.Setups == nil || i == len(l.Runs) || l.readyFor(i, l.Runs[i].Family) <= l.Runs[i].Start
}
