package list

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
)

// A lotTimer is the quick timer for chains of tasks through batching machines,
// where a job costs more the later it ends and waits between its tasks may be
// priced. A pass forward finds the earliest times and the batches. With waits, a
// pass back finds how late each batch could start at no cost, and a third
// delays it as far as its waits want. Each pass goes only as far as times change.
type lotTimer struct {
	*sequence
	judge    *judge
	lots     []lot // with the heads
	now, was lotTotals
	log      []lotChange
}

type lot struct {
	early, late, wanted, final int64 // starts
	place                      int64 // in its batch, from 1
	leader                     int64
	waited                     int64 // since the task before it, where that is priced

	work, lag, setup   int64
	startMin, startMax int64
	capacity           int64 // 1 unless it could join the run before it
	due                int64
	flow, tardy        float64
	before, after      int32
	wait               *outline.Price
	free               int64 // the longest wait that costs least
}

type lotTotals struct {
	ends, waits, eased float64
	overrun            int64
}

type lotChange struct {
	field *int64
	was   int64
}

// suitsLots reports whether a lotTimer can time a plan.
func suitsLots(o *outline.Outline) bool {
	if !oneLaneEach(o) || !plainChains(o) || o.HasOptions {
		return false
	}
	for t := range o.Of {
		ends, waits := 0, 0
		for _, p := range o.Of[t].Prices {
			_, left, _, isVee := slopesOf(&o.Prices[p])
			switch v, before := o.Prices[p].Of, o.Of[t].Before; {
			case isVee && left >= 0:
				ends++
			case v.Kind != model.Lag || !v.FromEnd || v.ToEnd || v.Of == v.Other:
				return false
			case int(v.Other) == t && (len(before) == 0 || before[0].Other != v.Of):
				return false
			case int(v.Other) == t:
				waits++
			}
		}
		if ends > 1 || waits > 1 {
			return false
		}
	}
	return true
}

func newLotTimer(s *sequence, j *judge) *lotTimer {
	lt := &lotTimer{sequence: s, judge: j, lots: make([]lot, len(s.pos))}
	for t := range lt.lots {
		l := &lt.lots[t]
		if l.before, l.after = s.nowhere, s.nowhere; !s.isTask(int32(t)) {
			l.late = model.Never
			continue
		}
		for _, arc := range s.Of[t].Before {
			l.before, l.lag = arc.Other, arc.Lag
		}
		for _, arc := range s.Of[t].After {
			l.after = arc.Other
		}
		for _, p := range s.Of[t].Prices {
			if price := &s.Prices[p]; price.Of.Kind != model.Lag {
				var right float64
				l.due, l.flow, right, _ = slopesOf(price)
				l.tardy = right - l.flow
			} else if int(price.Of.Other) == t {
				l.wait, l.free = price, freeWait(s.Outline, price)
			}
		}
	}
	return lt
}

func (lt *lotTimer) set(field *int64, value int64) {
	lt.log = append(lt.log, lotChange{field, *field})
	*field = value
}

// refresh copies a task's choice and its neighbour on the machine.
func (lt *lotTimer) refresh(t int32) {
	l, c, task, r := &lt.lots[t], &lt.choices[t], &lt.Tasks[t], lt.rings[t]
	lt.count(l, -1)
	l.work, l.setup, l.capacity = c.work, lt.setupBefore(t), 1
	l.startMin, l.startMax = max(task.StartMin, max(task.EndMin, c.endMin)-c.work), min(task.StartMax, min(task.EndMax, c.endMax)-c.work)
	if lt.isTask(r.prev) && lt.Tasks[r.prev].Family == task.Family && lt.choices[r.prev].work == c.work {
		l.capacity = lt.Resources[int(r.head)-len(lt.order)].Capacity
	}
	lt.count(l, 1)
}

func (lt *lotTimer) count(l *lot, sign int64) {
	end := l.early + l.work
	lt.now.ends += float64(float64(sign) * (float64(l.flow*float64(end)) + float64(l.tardy*float64(max(0, end-l.due)))))
	lt.now.overrun += sign * max(0, l.early-l.startMax)
}

func (lt *lotTimer) reset() score {
	last := len(lt.order) - 1
	for _, t := range lt.order {
		lt.refresh(t)
	}
	lt.forward(0, last, math.Inf(1))
	lt.settleWaits(0, last)
	lt.now = lotTotals{}
	for _, t := range lt.order {
		l := &lt.lots[t]
		if lt.count(l, 1); l.wait != nil {
			lt.countWait(l, 1)
		}
	}
	for p := range lt.Prices { // what the slopes leave out
		if due, left, _, isVee := slopesOf(&lt.Prices[p]); isVee {
			lt.now.ends += lt.Prices[p].At(due) - float64(left*float64(due))
		}
	}
	lt.keep()
	return lt.score()
}

func (lt *lotTimer) score() score {
	return score{lt.now.ends + lt.now.waits, float64(lt.now.overrun), lt.now.eased - lt.now.waits}
}

func (lt *lotTimer) try(limit float64) (score, bool) {
	// Whether a task can join a batch depends on the list's order too, so all that has moved is timed.
	lo, hi := lt.lo, lt.hi
	for p := lt.lo; p <= lt.hi; p++ {
		if after := lt.lots[lt.order[p]].after; lt.lots[after].place > 1 && lt.pos[lt.lots[after].leader] < int32(p) {
			hi = max(hi, int(lt.pos[after]))
		}
	}
	for _, t := range lt.touched {
		lt.refresh(t)
		l, r := &lt.lots[t], lt.rings[t]
		if lo = min(lo, int(lt.pos[l.leader])); lt.isTask(r.prev) {
			lo = min(lo, int(lt.pos[lt.lots[r.prev].leader]))
		}
		if hi = max(hi, int(lt.pos[t]), int(lt.pos[l.after]), int(lt.pos[r.next])); lt.isTask(r.next) {
			lt.refresh(r.next)
		}
	}
	lt.effort += int64(40 * len(lt.touched))
	hi, ok := lt.forward(lo, hi, limit)
	if !ok {
		return score{}, false
	}
	lt.settleWaits(lo, hi)
	return lt.score(), true
}

func (lt *lotTimer) forward(lo, hi int, limit float64) (int, bool) {
	lots, rings, pos := lt.lots, lt.rings, lt.pos
	room := limit - lt.now.eased + min(lt.now.eased, lt.judge.hope)
	reach, p := int32(hi), lo
	for ; p <= int(reach); p++ {
		t := lt.order[p]
		l, r := &lots[t], &rings[t]
		before, prev := &lots[l.before], &lots[r.prev]
		start, place, leader := max(l.startMin, before.early+before.work+l.lag), int64(1), int64(t)
		if prev.place < l.capacity && prev.early >= start && l.capacity > 1 && pos[l.before] < pos[prev.leader] {
			start, place, leader = prev.early, prev.place+1, prev.leader
		} else if start = max(start, prev.early+prev.work+l.setup); lots[r.next].capacity > 1 {
			start = max(start, lt.awaitedBy(t))
		}
		if start != l.early || leader != l.leader || place != l.place {
			lt.move(l, start, place, leader)
			reach = max(reach, pos[l.after], pos[r.next])
		}
		if p&7 == 0 && p > hi && lt.now.ends+float64(lt.judge.fine*float64(lt.now.overrun)) > room+lt.judge.hope {
			break
		}
	}
	lt.effort += int64(7*(p-lo) + 3*len(lt.log))
	return int(reach), p > int(reach) && lt.now.ends+float64(lt.judge.fine*float64(lt.now.overrun)) <= room
}

func (lt *lotTimer) move(l *lot, start, place, leader int64) {
	if leader != l.leader || place != l.place {
		lt.set(&l.leader, leader)
		lt.set(&l.place, place)
	}
	was := l.early
	lt.set(&l.early, start)
	lt.now.ends += float64(l.flow*float64(start-was)) + float64(l.tardy*float64(max(start, l.due-l.work)-max(was, l.due-l.work)))
	lt.now.overrun += max(start, l.startMax) - max(was, l.startMax)
}

// awaitedBy returns when the tasks that want to join a batch are ready.
func (lt *lotTimer) awaitedBy(leader int32) (ready int64) {
	for t, place := lt.rings[leader].next, int64(1); place < lt.lots[t].capacity && lt.choices[t].awaited; t, place = lt.rings[t].next, place+1 {
		l := &lt.lots[t]
		if lt.pos[l.before] >= lt.pos[leader] {
			break
		}
		ready = max(ready, l.startMin, lt.lots[l.before].early+lt.lots[l.before].work+l.lag)
	}
	return ready
}

// nextInBatch returns the task that shares t's batch and follows it, or None.
func (lt *lotTimer) nextInBatch(t int32) int32 {
	if next := lt.rings[t].next; lt.lots[next].place > 1 {
		return next
	}
	return model.None
}

func (lt *lotTimer) keep() {
	lt.log, lt.was = lt.log[:0], lt.now
	for p := lt.lo; p <= lt.hi && !lt.midMove; p++ {
		// Once together, tasks stay together when one of them is ready sooner.
		t := lt.order[p]
		lt.choices[t].awaited = lt.lots[t].place > 1 || lt.nextInBatch(t) != model.None
	}
}

func (lt *lotTimer) undo() {
	for i := len(lt.log) - 1; i >= 0; i-- {
		*lt.log[i].field = lt.log[i].was
	}
	for _, t := range lt.touched {
		if lt.refresh(t); lt.isTask(lt.rings[t].next) {
			lt.refresh(lt.rings[t].next)
		}
	}
	lt.effort += int64(len(lt.log) + 30*len(lt.touched))
	lt.log, lt.now = lt.log[:0], lt.was
}

func (lt *lotTimer) end(t int32) int64 {
	if lt.HasWaits {
		return lt.lots[t].final + lt.lots[t].work
	}
	return lt.lots[t].early + lt.lots[t].work
}

func (lt *lotTimer) write(into *model.Solution) {
	lt.writeChoices(into)
	for _, t := range lt.order {
		into.Start[t], into.End[t] = lt.end(t)-lt.lots[t].work, lt.end(t)
	}
}
