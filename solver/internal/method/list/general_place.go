package list

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// forward places the list from a position on, and gives up once what it has placed costs too much.
func (gt *generalTimer) forward(lo, hi int, limit float64) bool {
	block := min(lo/stride, gt.fresh)
	gt.copyFloor(&gt.now, &gt.saved[block])
	room := limit - gt.keptCost + min(gt.keptCost-gt.keptRising[len(gt.saved)], gt.weights.recoverable)
	if !gt.Additive || gt.Makespan != 0 {
		room = math.Inf(1)
	}
	copy(gt.rising[:block+1], gt.keptRising)
	for ; block < len(gt.saved); block++ {
		first, last := block*stride, min(len(gt.order), (block+1)*stride)
		if block > gt.fresh && first <= lo {
			gt.copyFloor(&gt.saved[block], &gt.now)
			gt.fresh = block
		}
		for p := first; p < last; p++ {
			t := gt.order[p]
			gt.place(t, int32(p))
			// A batch looks ahead for the tasks that it awaits, so a change can come before the move.
			if p < lo && (gt.early.Start[t] != gt.keptEarly.Start[t] || gt.leaders[t] != gt.keptLed[t]) {
				lo, gt.lo = p, p
			}
		}
		gt.effort += int64(14 * (last - first))
		gt.rising[block+1] = gt.now.rising
		penalty := float64(gt.weights.penalty * gt.now.overrun)
		if last > hi && gt.now.rising+penalty-gt.keptRising[block+1] > room+gt.weights.recoverable {
			return false
		}
	}
	return gt.now.rising-gt.keptRising[len(gt.saved)] <= room
}

func (gt *generalTimer) place(t, p int32) {
	st := &gt.steps[t]
	if gt.now.rising += st.fixed; st.absent {
		return
	}
	from, endMin := precedence.Raise(gt.early, gt.Of[t].Before, st.startMin, st.endMin)
	if gt.HasLoose {
		from = max(from, gt.floors[t])
		for i, arc := range gt.Of[t].LooseIn {
			if gt.pos[arc.Other] < p {
				from, endMin = precedence.Raise(gt.early, gt.Of[t].LooseIn[i:i+1], from, endMin)
			}
		}
	}
	if endMin > from+st.work {
		from = max(from, st.calendar.StartToEndFrom(endMin, st.work, st.pause))
	}
	start, end, leader := gt.firstFree(t, st, from)
	if over := max(start-st.startMax, end-st.endMax); over > 0 || st.excess > 0 {
		gt.now.overrun += float64(min(max(over, 0), gt.Horizon+1)) + float64(float64(st.excess)*gt.MeanWork)
		if end > 2*gt.Horizon {
			start, end = min(from, gt.Horizon), min(from, gt.Horizon)+st.work
		}
	}
	gt.early.Start[t], gt.early.End[t], gt.leaders[t] = start, end, leader
	for _, taken := range st.lanes {
		if run := &gt.now.lanes[taken.resource]; leader != t && run.end == end && run.start == start {
			run.load += taken.amount
		} else {
			*run = lastRun{start, end, taken.amount, st.family, leader}
		}
	}
	for _, taken := range st.pools {
		gt.now.pools[taken.resource].Add(start, end, taken.amount)
		gt.effort += 30
	}
	if st.timed {
		gt.now.rising += gt.risingCost(t, start, end)
	}
}

// firstFree returns the first place from a time on, and the task that leads the batch there.
func (gt *generalTimer) firstFree(t int32, st *step, from int64) (start, end int64, leader int32) {
	if len(st.lanes) > 0 {
		if batch := &gt.now.lanes[st.lanes[0].resource]; batch.start >= from && gt.canJoin(st, batch) {
			return batch.start, batch.end, batch.leader
		}
	}
	if len(st.lanes) > 0 && st.lanes[0].capacity > 1 {
		from = max(from, gt.awaitedBy(t, st))
	}
	for _, taken := range st.lanes {
		from = max(from, gt.readyFor(taken.resource, st.family))
	}
	if st.calendar == nil && len(st.pools) == 0 {
		return from, from + st.work, t
	}
	for {
		start, end = st.calendar.Earliest(from, st.work, st.pause)
		gt.effort += 12
		if from = gt.pastPools(st, start, end); from == start || start >= model.Never {
			return start, end, t
		}
	}
}

// awaitedBy returns when the tasks that want to join a batch are ready, as far as that is known yet.
func (gt *generalTimer) awaitedBy(leader int32, st *step) (ready int64) {
	room := st.lanes[0].capacity - st.lanes[0].amount
	for t := gt.rings[leader].next; gt.isTask(t) && gt.choices[t].awaited; t = gt.rings[t].next {
		member := &gt.steps[t]
		if len(member.lanes) == 0 || member.family != st.family || member.work != st.work || member.lanes[0].amount > room {
			break
		}
		for _, arc := range gt.Of[t].Before {
			if gt.pos[arc.Other] >= gt.pos[leader] {
				return ready
			}
		}
		from, _ := precedence.Raise(gt.early, gt.Of[t].Before, member.startMin, 0)
		ready, room = max(ready, from), room-member.lanes[0].amount
		gt.effort += 8
	}
	return ready
}

func (gt *generalTimer) pastPools(st *step, start, end int64) int64 {
	for _, taken := range st.pools {
		gt.effort += 25
		if next := gt.now.pools[taken.resource].Next(start, end, st.work, taken.capacity-taken.amount, math.MaxInt32); next != start {
			return next
		}
	}
	return start
}

func (gt *generalTimer) readyFor(r, family int32) int64 {
	run, resource := &gt.now.lanes[r], &gt.Resources[r]
	if resource.Setups == nil {
		return run.end
	}
	return resource.Calendar.After(run.end, resource.Setup(run.family, family))
}

func (gt *generalTimer) canJoin(st *step, batch *lastRun) bool {
	if batch.family != st.family || batch.leader == model.None || batch.load+st.lanes[0].amount > st.lanes[0].capacity {
		return false
	}
	if start, end := st.calendar.Earliest(batch.start, st.work, st.pause); start != batch.start || end != batch.end {
		return false
	}
	for _, taken := range st.lanes[1:] {
		run := &gt.now.lanes[taken.resource]
		shared := run.start == batch.start && run.end == batch.end && run.family == st.family && run.load+taken.amount <= taken.capacity
		if !shared && gt.readyFor(taken.resource, st.family) > batch.start {
			return false
		}
	}
	return gt.pastPools(st, batch.start, batch.end) == batch.start
}
