package insertion

import (
	"example.com/swale/solver/internal/model"
)

// An inserter puts a lifted job's tasks back between others, one after another, and goes back when one finds no place.
type inserter struct {
	*times
	places []place // those still to try, of all the tasks under way
	gaps   [][]gap // by place in the job
	tries  int     // that are left

	saved       []uint64 // the pending delays, before each task under way
	path, found []home   // the places taken so far, and those of the best way
}

// A place is behind a task, or first on a machine.
type place struct {
	prev  int32
	slack int64 // by how much the finish could be sooner
}

// insert places the tasks in the way that ends soonest, of those that it tries.
// It fails if none ends by the finish that was measured.
func (in *inserter) insert(tasks []int32) bool {
	in.findGaps(tasks)
	in.found = in.found[:0]
	in.mark(tasks, true)
	in.front = len(in.order)
	if in.forward {
		in.front = -1
	}
	in.extend(tasks, in.leastSlack())
	in.margin = 0
	ok := len(in.found) > 0
	for _, h := range in.found {
		ok = ok && in.place(h.task, h.prev)
	}
	in.front = len(in.order)
	ok = ok && in.settle(model.None)
	clear(in.pending)
	in.mark(tasks, false)
	return ok
}

func (in *inserter) mark(tasks []int32, moving bool) {
	for _, t := range tasks {
		in.moving[in.tasks[t].start.event], in.moving[in.tasks[t].end.event] = moving, moving
	}
}

// window returns the first start and the last end of a task behind another.
func (in *inserter) window(t, prev int32) (start, end int64) {
	own := &in.tasks[t]
	start, end = in.firstOf(own.start), in.lastOf(own.end)
	if in.isTask(prev) {
		start = max(start, in.firstOf(in.tasks[prev].end))
	}
	if next := in.tasks[prev].next; in.isTask(next) {
		end = min(end, in.lastOf(in.tasks[next].start))
	}
	return start, end
}

func (in *inserter) fits(t int32, start, end int64) bool {
	own := &in.tasks[t]
	return start+own.work <= end && start <= in.lastOf(own.start) && end >= in.firstOf(own.end)
}

// extend goes on from a path that has some slack left.
func (in *inserter) extend(tasks []int32, slack int64) {
	if len(tasks) == 0 {
		if slack >= in.margin {
			in.found, in.margin = append(in.found[:0], in.path...), slack+1
		}
		return
	}
	t, from, mark := tasks[0], len(in.places), len(in.trail)
	front, saved := in.front, len(in.saved)
	in.saved = append(in.saved, in.pending...)
	in.listPlaces(t, in.gaps[len(in.path)])
	for len(in.places) > from && in.tries > 0 && slack >= in.margin {
		next := in.takeBest(from)
		if next.slack < in.margin {
			break
		}
		in.tries--
		if in.place(t, next.prev) {
			in.path = append(in.path, home{t, next.prev})
			in.extend(tasks[1:], min(slack, next.slack, in.least))
			in.path = in.path[:len(in.path)-1]
		}
		in.lift(t)
		in.undo(mark)
		copy(in.pending, in.saved[saved:])
		in.front = front
	}
	in.places, in.saved = in.places[:from], in.saved[:saved]
}

func (in *inserter) listPlaces(t int32, gaps []gap) {
	for _, g := range gaps {
		if g.slack < in.margin {
			continue
		}
		// The job may have been in this gap already.
		for next := in.tasks[g.prev].next; in.isTask(next) && in.moving[in.tasks[next].start.event]; next = in.tasks[next].next {
			g.prev = next
		}
		if start, end := in.window(t, g.prev); in.fits(t, start, end) {
			slack := min(end-start-in.tasks[t].work+in.margin, g.latest-start, g.slack)
			in.places = append(in.places, place{g.prev, slack})
		}
	}
	in.visits += int64(len(gaps) / 2)
}

// takeBest removes and returns the place that leaves most slack, of those listed from some position on.
func (in *inserter) takeBest(from int) place {
	best, end := from, len(in.places)-1
	for i := from + 1; i <= end; i++ {
		if in.places[i].slack > in.places[best].slack {
			best = i
		}
	}
	taken := in.places[best]
	in.places[best], in.places = in.places[end], in.places[:end]
	return taken
}

// place puts a task on, and reports whether the times still hold.
func (in *inserter) place(t, prev int32) bool {
	own, next := &in.tasks[t], in.tasks[prev].next
	in.least = model.Never
	if in.isTask(prev) {
		in.front = max(in.front, int(in.reachedFrom[in.tasks[prev].end.event]))
	}
	ok := in.settle(model.None)
	in.put(t, prev)
	// One arc at a time, so that a cycle comes back to where its delay began.
	own.next = model.None
	ok = ok && (!in.isTask(prev) || in.follow(in.tasks[prev].end, own.start))
	own.next = next
	if !ok || !in.isTask(next) {
		return ok
	}
	if latest := in.lastOf(in.tasks[next].start) + in.margin - own.end.offset; latest < in.last[own.end.event] {
		in.set(&in.last[own.end.event], latest)
	}
	return in.follow(own.end, in.tasks[next].start)
}
