package build

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A run is a task on a machine, or all the tasks of one batch.
type run struct {
	start, end int64
	load       int64
	family     int32
}

// A lane holds the runs of a machine or a batch resource, in order of time.
type lane struct {
	*model.Resource
	runs []run
}

// endingAfter returns the position of the first run that ends after t.
func (l *lane) endingAfter(t int64) int {
	lo, hi := 0, len(l.runs)
	for lo < hi {
		if mid := int(uint(lo+hi) >> 1); l.runs[mid].end <= t {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// readyFor returns when a family can start in the gap before run i.
func (l *lane) readyFor(i int, family int32) int64 {
	end, from := int64(0), l.Initial
	if i > 0 {
		end, from = l.runs[i-1].end, l.runs[i-1].family
	}
	if l.Setups == nil {
		return end
	}
	return l.Calendar.After(end, l.Setup(from, family))
}

// neededBy returns when a family must end in the gap before run i.
func (l *lane) neededBy(i int, family int32) int64 {
	switch {
	case i == len(l.runs):
		return model.Never
	case l.Setups == nil:
		return l.runs[i].start
	default:
		return l.Calendar.Before(l.runs[i].start, l.Setup(family, l.runs[i].family))
	}
}

func (l *lane) joins(i int, r run) bool {
	return l.Kind == model.Batch && i < len(l.runs) && l.runs[i].family == r.family && l.runs[i].load+r.load <= l.Capacity
}

// next returns r.start if r fits, and otherwise the next start worth trying for that much work.
// After patience gaps it skips to the last patience gaps.
func (l *lane) next(r run, work int64, patience int) int64 {
	first := l.endingAfter(r.start)
	for i := first; ; i++ {
		if i-first > patience {
			i = max(i, len(l.runs)-patience)
		}
		start := max(r.start, l.readyFor(i, r.family))
		end := start + work
		if start == r.start {
			end = r.end
		}
		if i == len(l.runs) || end <= l.runs[i].start && end <= l.neededBy(i, r.family) {
			return start
		}
		if batch := l.runs[i]; l.joins(i, r) && (batch.start == r.start && batch.end == r.end || batch.start > r.start && batch.end-batch.start >= work) {
			return batch.start
		}
	}
}

// tail returns the time after which there are only some runs.
func (l *lane) tail(runs int) int64 {
	if len(l.runs) <= runs {
		return -model.Never
	}
	return l.runs[len(l.runs)-1-runs].end
}

// previous is next with time reversed: it returns r.end, or an earlier end. It is negative when there is none.
func (l *lane) previous(r run, work, floor int64) int64 {
	for i := min(len(l.runs), l.endingAfter(r.end-1)+1); i >= 0; i-- {
		end := min(r.end, l.neededBy(i, r.family))
		start := end - work
		if end == r.end {
			start = r.start
		}
		if start >= l.readyFor(i, r.family) || end < floor {
			return end
		}
		if i > 0 && l.joins(i-1, r) {
			if batch := l.runs[i-1]; batch.start == r.start && batch.end == r.end || batch.end < r.end && batch.end-batch.start >= work {
				return batch.end
			}
		}
	}
	return -1
}

func (l *lane) add(r run) {
	if i := l.endingAfter(r.start); i < len(l.runs) && l.runs[i].start == r.start {
		l.runs[i].load += r.load
	} else {
		l.runs = slices.Insert(l.runs, i, r)
	}
}

func (l *lane) remove(r run) {
	i := l.endingAfter(r.start)
	if l.runs[i].load -= r.load; l.runs[i].load == 0 {
		l.runs = append(l.runs[:i], l.runs[i+1:]...)
	}
}

// soundAround reports whether the runs on each side of a time have room for
// their setups. Taking a run out can break that, as a direct changeover may
// take longer than two by way of another family.
func (l *lane) soundAround(t int64) bool {
	i := l.endingAfter(t)
	return l.Setups == nil || i == len(l.runs) || l.readyFor(i, l.runs[i].family) <= l.runs[i].start
}
