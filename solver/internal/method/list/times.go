package list

import "slices"

// middle returns twice the time at which a task is half done.
func (l *timedList) middle(t int32) int64 { return 2*l.timer.end(t) - l.choices[t].work }

// endAt moves a task to the place where it would run if it ended at a time.
func (l *timedList) endAt(t int32, end int64, with dependents) {
	middle, other := 2*end-l.choices[t].work, t
	if l.rings[t].head == l.nowhere {
		l.endAtInList(t, middle, with)
		return
	}
	for next := l.rings[t].next; l.isTask(next) && l.middle(next) < middle; next = l.rings[next].next {
		other = next
	}
	if other != t {
		l.putAfter(t, other, with)
		return
	}
	for prev := l.rings[t].prev; l.isTask(prev) && l.middle(prev) > middle; prev = l.rings[prev].prev {
		other = prev
	}
	if other != t {
		l.putBefore(t, other, with)
	}
}

// endAtInList is endAt for a task that stands in no ring just now. Only tasks of its own machine count, if it has one.
func (l *timedList) endAtInList(t int32, middle int64, with dependents) {
	head, from := l.ringFor(t), int(l.pos[t])
	counts := func(p int) bool {
		other := l.order[p]
		return !l.choices[other].absent && (head == l.nowhere || l.rings[other].head == head)
	}
	to := from
	for p := from + 1; p < len(l.order) && (!counts(p) || l.middle(l.order[p]) < middle); p++ {
		if counts(p) {
			to = p
		}
	}
	for p := from - 1; to <= from && p >= 0 && (!counts(p) || l.middle(l.order[p]) > middle); p-- {
		if counts(p) {
			to = p
		}
	}
	l.carryTo(t, to, with)
}

// endJobAt puts each task of a job where it would run if the job ended at a time, with some share of its waits.
func (l *timedList) endJobAt(job []int32, end int64, waits float64, with dependents) {
	ends := l.ends[:0]
	for i := len(job) - 1; i >= 0; i-- {
		ends = append(ends, end)
		end -= l.choices[job[i]].work
		if i > 0 {
			end -= int64(waits * float64(l.timer.end(job[i])-l.choices[job[i]].work-l.timer.end(job[i-1])))
		}
	}
	slices.Reverse(ends)
	l.ends = ends
	later := ends[len(job)-1] > l.timer.end(job[len(job)-1])
	for i := range job {
		if later {
			i = len(job) - 1 - i
		}
		l.endAt(job[i], ends[i], with)
	}
}

// lastEnd returns about when the schedule ends.
func (l *timedList) lastEnd() int64 {
	var last int64
	for _, t := range l.order[max(0, len(l.order)-8):] {
		last = max(last, l.timer.end(t))
	}
	return last + int64(8*l.MeanWork)
}

func (l *timedList) sameBatch(a, b int32) bool {
	return l.isTask(b) && l.rings[a].head == l.rings[b].head && l.timer.end(a) == l.timer.end(b)
}

func (l *timedList) batchOf(t int32) (first, last int32) {
	for first = t; l.sameBatch(t, l.rings[first].prev); {
		first = l.rings[first].prev
	}
	for last = t; l.sameBatch(t, l.rings[last].next); {
		last = l.rings[last].next
	}
	return first, last
}

// passing returns the way that a task goes to pass another on its machine, and about how far.
func (l *timedList) passing(t, other int32) (way int, by int64) {
	by = l.timer.end(other) - l.timer.end(t)
	if l.pos[other] > l.pos[t] {
		return 1, by
	}
	return -1, by - l.timer.length(other) + l.timer.length(t)
}

func (l *timedList) swapGroups(a, b []int32) bool {
	if len(a) == len(b) && l.isChain(a) && l.isChain(b) {
		for i := range a {
			l.exchange(a[i], b[i])
		}
		return true
	}
	endA, endB := l.timer.end(a[len(a)-1]), l.timer.end(b[len(b)-1])
	l.endJobAt(a, endB, 1, linked)
	l.endJobAt(b, endA, 1, linked)
	return l.lo <= l.hi
}
