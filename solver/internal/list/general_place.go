package list

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
)

// forward places the list from a position on, and gives up once what it has placed costs too much.
func (g *generalTimer) forward(lo, hi int, limit float64) bool {
	block := min(lo/stride, g.fresh)
	g.copyFloor(&g.now, &g.saved[block])
	room := limit - g.keptCost + min(g.keptCost-g.keptRising[len(g.saved)], g.judge.hope)
	if !g.Additive || g.Makespan != 0 {
		room = math.Inf(1)
	}
	copy(g.rising[:block+1], g.keptRising)
	for ; block < len(g.saved); block++ {
		first, last := block*stride, min(len(g.order), (block+1)*stride)
		if block > g.fresh && first <= lo {
			g.copyFloor(&g.saved[block], &g.now)
			g.fresh = block
		}
		for p := first; p < last; p++ {
			t := g.order[p]
			g.place(t, int32(p))
			// A batch looks ahead for the tasks that it awaits, so a change can come before the move.
			if p < lo && (g.early.Start[t] != g.keptEarly.Start[t] || g.leaders[t] != g.keptLed[t]) {
				lo, g.lo = p, p
			}
		}
		g.effort += int64(14 * (last - first))
		g.rising[block+1] = g.now.rising
		fine := float64(g.judge.fine * g.now.overrun)
		if last > hi && g.now.rising+fine-g.keptRising[block+1] > room+g.judge.hope {
			return false
		}
	}
	return g.now.rising-g.keptRising[len(g.saved)] <= room
}

func (g *generalTimer) place(t, p int32) {
	st := &g.steps[t]
	if g.now.rising += st.fixed; st.absent {
		return
	}
	from, endMin := outline.Raise(g.early, g.Of[t].Before, st.startMin, st.endMin)
	if g.HasLoose {
		from = max(from, g.floors[t])
		for i, arc := range g.Of[t].LooseIn {
			if g.pos[arc.Other] < p {
				from, endMin = outline.Raise(g.early, g.Of[t].LooseIn[i:i+1], from, endMin)
			}
		}
	}
	if endMin > from+st.work {
		from = max(from, st.calendar.StartToEndFrom(endMin, st.work, st.pause))
	}
	start, end, leader := g.firstFree(t, st, from)
	if over := max(start-st.startMax, end-st.endMax); over > 0 || st.excess > 0 {
		g.now.overrun += float64(min(max(over, 0), g.Horizon+1)) + float64(float64(st.excess)*g.MeanWork)
		if end > 2*g.Horizon {
			start, end = min(from, g.Horizon), min(from, g.Horizon)+st.work
		}
	}
	g.early.Start[t], g.early.End[t], g.leaders[t] = start, end, leader
	for _, taken := range st.lanes {
		if run := &g.now.lanes[taken.resource]; leader != t && run.end == end && run.start == start {
			run.load += taken.amount
		} else {
			*run = lastRun{start, end, taken.amount, st.family, leader}
		}
	}
	for _, taken := range st.pools {
		g.now.pools[taken.resource].Add(start, end, taken.amount)
		g.effort += 30
	}
	if st.timed {
		g.now.rising += g.risingCost(t, start, end)
	}
}

// firstFree returns the first place from a time on, and the task that leads the batch there.
func (g *generalTimer) firstFree(t int32, st *step, from int64) (start, end int64, leader int32) {
	if len(st.lanes) > 0 {
		if batch := &g.now.lanes[st.lanes[0].resource]; batch.start >= from && g.canJoin(st, batch) {
			return batch.start, batch.end, batch.leader
		}
	}
	if len(st.lanes) > 0 && st.lanes[0].capacity > 1 {
		from = max(from, g.awaitedBy(t, st))
	}
	for _, taken := range st.lanes {
		from = max(from, g.readyFor(taken.resource, st.family))
	}
	if st.calendar == nil && len(st.pools) == 0 {
		return from, from + st.work, t
	}
	for {
		start, end = st.calendar.Earliest(from, st.work, st.pause)
		g.effort += 12
		if from = g.pastPools(st, start, end); from == start || start >= model.Never {
			return start, end, t
		}
	}
}

// awaitedBy returns when the tasks that want to join a batch are ready, as far as that is known yet.
func (g *generalTimer) awaitedBy(leader int32, st *step) (ready int64) {
	room := st.lanes[0].capacity - st.lanes[0].amount
	for t := g.rings[leader].next; g.isTask(t) && g.choices[t].awaited; t = g.rings[t].next {
		member := &g.steps[t]
		if len(member.lanes) == 0 || member.family != st.family || member.work != st.work || member.lanes[0].amount > room {
			break
		}
		for _, arc := range g.Of[t].Before {
			if g.pos[arc.Other] >= g.pos[leader] {
				return ready
			}
		}
		from, _ := outline.Raise(g.early, g.Of[t].Before, member.startMin, 0)
		ready, room = max(ready, from), room-member.lanes[0].amount
		g.effort += 8
	}
	return ready
}

func (g *generalTimer) pastPools(st *step, start, end int64) int64 {
	for _, taken := range st.pools {
		g.effort += 25
		if next := g.now.pools[taken.resource].Next(start, end, st.work, taken.capacity-taken.amount, math.MaxInt32); next != start {
			return next
		}
	}
	return start
}

func (g *generalTimer) readyFor(r, family int32) int64 {
	run, resource := &g.now.lanes[r], &g.Resources[r]
	if resource.Setups == nil {
		return run.end
	}
	return resource.Calendar.After(run.end, resource.Setup(run.family, family))
}

func (g *generalTimer) canJoin(st *step, batch *lastRun) bool {
	if batch.family != st.family || batch.leader == model.None || batch.load+st.lanes[0].amount > st.lanes[0].capacity {
		return false
	}
	if start, end := st.calendar.Earliest(batch.start, st.work, st.pause); start != batch.start || end != batch.end {
		return false
	}
	for _, taken := range st.lanes[1:] {
		run := &g.now.lanes[taken.resource]
		shared := run.start == batch.start && run.end == batch.end && run.family == st.family && run.load+taken.amount <= taken.capacity
		if !shared && g.readyFor(taken.resource, st.family) > batch.start {
			return false
		}
	}
	return g.pastPools(st, batch.start, batch.end) == batch.start
}
