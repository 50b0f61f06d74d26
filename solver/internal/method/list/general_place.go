package list

import (
	"math"

	"example.com/swale/solver/internal/model/precedence"
)

// forward places the list from a position on, and gives up once what it has placed costs too much.
func (gt *generalTimer) forward(lo, hi int, limit float64) bool {
	block := min(lo/stride, gt.fresh)
	gt.builder.Solution, gt.now = gt.early, gt.saved[block].totals
	gt.builder.Restore(&gt.saved[block].State)
	room := limit - gt.keptCost + min(gt.keptCost-gt.keptRising[len(gt.saved)], gt.weights.recoverable)
	if !gt.Additive || gt.Makespan != 0 {
		room = math.Inf(1)
	}
	copy(gt.rising[:block+1], gt.keptRising)
	for ; block < len(gt.saved); block++ {
		first, last := block*stride, min(len(gt.order), (block+1)*stride)
		if block > gt.fresh && first <= lo {
			gt.builder.Save(&gt.saved[block].State)
			gt.saved[block].totals, gt.fresh = gt.now, block
		}
		for p := first; p < last; p++ {
			t := gt.order[p]
			gt.place(t, int32(p))
			// A batch looks ahead for the tasks that it awaits, so a change can come before the move.
			if p < lo && (gt.early.Start[t] != gt.keptEarly.Start[t] || gt.leaders[t] != gt.keptLed[t]) {
				lo, gt.lo = p, p
			}
		}
		gt.effort += int64(18 * (last - first))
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
	gt.now.rising += st.fixed
	if st.absent {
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
	if st.picks && !gt.choices[t].lifted {
		gt.builder.Pick(&st.Placement, from)
	}
	if endMin > from+st.Work {
		from = max(from, st.Calendar.StartToEndFrom(endMin, st.Work, st.Pause))
	}
	leader := t
	if len(st.Lanes) > 0 && st.Lanes[0].Capacity > 1 {
		leader = gt.placeInBatch(st, from)
	} else {
		gt.builder.Behind(&st.Placement, from)
	}
	if over := max(st.Start-st.startMax, st.End-st.endMax); over > 0 || st.Excess > 0 {
		gt.now.overrun += float64(min(max(over, 0), gt.Horizon+1)) + float64(float64(st.Excess)*gt.MeanWork)
		if st.End > 2*gt.Horizon {
			st.Start, st.End = min(from, gt.Horizon), min(from, gt.Horizon)+st.Work
		}
	}
	gt.early.Start[t], gt.early.End[t], gt.leaders[t] = st.Start, st.End, leader
	gt.builder.Append(&st.Placement, leader)
	if st.timed {
		gt.now.rising += gt.risingCost(t, st.Start, st.End)
	}
}

// placeInBatch joins the last batch or begins another, and returns the task that leads it.
func (gt *generalTimer) placeInBatch(st *step, from int64) int32 {
	if leader, ok := gt.builder.Join(&st.Placement, from); ok {
		return leader
	}
	gt.builder.Behind(&st.Placement, max(from, gt.awaitedBy(st.Task, st)))
	return st.Task
}

// awaitedBy returns when the tasks that want to join a batch are ready, as far as that is known yet.
func (gt *generalTimer) awaitedBy(leader int32, st *step) (ready int64) {
	room := st.Lanes[0].Capacity - st.Lanes[0].Amount
	for t := gt.rings[leader].next; gt.isTask(t) && gt.choices[t].awaited; t = gt.rings[t].next {
		member := &gt.steps[t]
		if len(member.Lanes) == 0 || member.Family != st.Family || member.Work != st.Work || member.Lanes[0].Amount > room {
			break
		}
		for _, arc := range gt.Of[t].Before {
			if gt.pos[arc.Other] >= gt.pos[leader] {
				return ready
			}
		}
		from, _ := precedence.Raise(gt.early, gt.Of[t].Before, member.startMin, 0)
		ready, room = max(ready, from), room-member.Lanes[0].Amount
	}
	return ready
}
