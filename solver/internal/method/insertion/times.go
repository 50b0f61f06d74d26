package insertion

import (
	"math/bits"
	"slices"

	"example.com/swale/solver/internal/model"
)

// times has the first and the last time of each event, for the machines' orders and a finish to keep to.
type times struct {
	*network
	real              uint32 // the number of tasks that stand for no machine
	first, last       []int64
	order             []int32 // the events, by their times in the current schedule
	trail             []change
	queue             []int32
	queued            []bool
	rank, reachedFrom []int32 // by event: see number
	moving            []bool  // by event: it belongs to a lifted job, and so has no true place in the order
	// Delays that have yet to be passed on, by place in the order. Only those up to the front can reach the job being placed.
	pending       []uint64
	front, lowest int
	visits        int64
	least         int64 // the least slack of the events that were delayed
	margin        int64 // all last times count as this much sooner, once there is a finish to beat
}

type change struct {
	at  *int64
	was int64
}

func newTimes(n *network, tasks int) *times {
	count := len(n.events)
	x := &times{network: n, real: uint32(tasks), first: make([]int64, count), last: make([]int64, count), queued: make([]bool, count)}
	x.rank, x.reachedFrom, x.moving, x.pending = make([]int32, count), make([]int32, count), make([]bool, count), make([]uint64, count/64+1)
	for e := range int32(count) {
		x.order = append(x.order, e)
	}
	return x
}

func (x *times) isTask(t int32) bool { return uint32(t) < x.real }

func (x *times) firstOf(p point) int64 { return x.first[p.event] + p.offset }
func (x *times) lastOf(p point) int64  { return x.last[p.event] + p.offset - x.margin }

// measure finds all times afresh, for orders that have no cycle of positive length. Going by the
// current schedule, it visits most events once each way.
func (x *times) measure(finish int64) {
	x.trail, x.margin = x.trail[:0], 0
	for e := range x.events {
		own := &x.events[e]
		x.first[e], x.last[e], x.queued[e] = own.soonest, finish-own.reach, true
	}
	for _, e := range x.order {
		for x.queue = append(x.queue[:0], e); len(x.queue) > 0; {
			x.pushOn(x.pop())
		}
	}
	for e := range x.queued {
		x.queued[e] = true
	}
	for _, e := range slices.Backward(x.order) {
		for x.queue = append(x.queue[:0], e); len(x.queue) > 0; {
			x.pullBack(x.pop())
		}
	}
}

func (x *times) pop() int32 {
	e := x.queue[len(x.queue)-1]
	x.queue, x.queued[e] = x.queue[:len(x.queue)-1], false
	x.visits++
	return e
}

func (x *times) wake(e int32) {
	if !x.queued[e] {
		x.queue, x.queued[e] = append(x.queue, e), true
	}
}

func (x *times) pushOn(e int32) {
	own, at := &x.events[e], x.first[e]
	for _, a := range own.after {
		if at+a.lag > x.first[a.other] {
			x.first[a.other] = at + a.lag
			x.wake(a.other)
		}
	}
	for _, t := range own.ends {
		if next := x.tasks[t].next; x.isTask(next) {
			if start, end := x.tasks[next].start, at+x.tasks[t].end.offset; end > x.firstOf(start) {
				x.first[start.event] = end - start.offset
				x.wake(start.event)
			}
		}
	}
}

func (x *times) pullBack(e int32) {
	own, at := &x.events[e], x.last[e]
	for _, a := range own.before {
		if at-a.lag < x.last[a.other] {
			x.last[a.other] = at - a.lag
			x.wake(a.other)
		}
	}
	for _, t := range own.starts {
		if prev := x.tasks[t].prev; x.isTask(prev) {
			if end, start := x.tasks[prev].end, at+x.tasks[t].start.offset; start < x.lastOf(end) {
				x.last[end.event] = start - end.offset
				x.wake(end.event)
			}
		}
	}
}

// follow delays a start to an end, with all that must then wait, up to the front. It fails if an event runs out of
// time, or if the delay comes back round to the end, which no times could meet.
func (x *times) follow(end, start point) bool {
	return x.delay(start.event, x.firstOf(end)-start.offset, end.event) && x.settle(end.event)
}

// settle passes on the delays of the events up to the front, in the order of the current schedule.
func (x *times) settle(cause int32) bool {
	for word := 0; ; {
		var e int32
		if len(x.queue) > 0 {
			e = x.pop()
		} else {
			word, x.lowest = min(word, x.lowest), len(x.pending)
			for word < len(x.pending) && x.pending[word] == 0 {
				word++
			}
			if word == len(x.pending) {
				return true
			}
			rank := word<<6 + bits.TrailingZeros64(x.pending[word])
			if rank > x.front {
				return true
			}
			e = x.order[rank]
			x.pending[word] &= x.pending[word] - 1
			x.visits++
		}
		own, at, ok := &x.events[e], x.first[e], true
		for _, a := range own.after {
			ok = ok && x.delay(a.other, at+a.lag, cause)
		}
		for _, t := range own.ends {
			if next := x.tasks[t].next; ok && x.isTask(next) {
				ok = x.delay(x.tasks[next].start.event, at+x.tasks[t].end.offset-x.tasks[next].start.offset, cause)
			}
		}
		if !ok {
			for len(x.queue) > 0 {
				x.pop()
			}
			return false
		}
	}
}

func (x *times) delay(e int32, to int64, cause int32) bool {
	if to <= x.first[e] {
		return true
	}
	if to > x.last[e]-x.margin || e == cause || to > x.events[e].limit {
		return false
	}
	x.set(&x.first[e], to)
	x.least = min(x.least, x.last[e]-to)
	if rank := x.rank[e]; x.moving[e] {
		x.wake(e)
	} else {
		x.pending[rank>>6] |= 1 << (rank & 63)
		x.lowest = min(x.lowest, int(rank>>6))
	}
	return true
}

func (x *times) set(at *int64, to int64) {
	x.trail = append(x.trail, change{at, *at})
	*at = to
}

func (x *times) undo(mark int) {
	for _, c := range slices.Backward(x.trail[mark:]) {
		*c.at = c.was
	}
	x.trail = x.trail[:mark]
}

func (x *times) leastSlack() int64 {
	least := model.Never
	for e, at := range x.first {
		least = min(least, x.last[e]-at)
	}
	return least
}

// finish returns the latest end, with every event at its first time.
func (x *times) finish() (finish int64) {
	for e, at := range x.first {
		finish = max(finish, at+x.events[e].reach)
	}
	return finish
}

// sort brings the order up to date. It is mostly so already.
func (x *times) sort() {
	for i, e := range x.order {
		for ; i > 0 && x.first[x.order[i-1]] > x.first[e]; i-- {
			x.order[i] = x.order[i-1]
		}
		x.order[i] = e
	}
	x.number()
}

// number notes each event's place in the order, and the last place from which a delay could reach it.
func (x *times) number() {
	reach := len(x.order) - 1
	for i, e := range slices.Backward(x.order) {
		if x.forward && x.first[e] < x.first[x.order[reach]] {
			reach = i
		}
		x.rank[e], x.reachedFrom[e] = int32(i), int32(reach)
	}
}
