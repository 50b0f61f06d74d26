package list

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// Drawing shifts one task or batch at a time while all others stay, so the
// schedule is valid after every step. A pass back through the list shifts each
// as late as its aim allows, which makes room for those before it. A pass
// forward then returns those that had no use for the delay.
type drawing struct {
	wanted  []int64  // by task: the least start that it has a use for
	members []int32  // by task: the next in its batch
	waits   [][]wait // by the task that the wait follows
}

// A wait is a priced lag, which costs least while it is at most free.
type wait struct {
	free           int64
	to             int32
	fromEnd, toEnd bool
}

func newDrawing(g *precedence.Graph) drawing {
	n := len(g.Tasks)
	d := drawing{
		wanted: make([]int64, n), members: make([]int32, n),
		waits: make([][]wait, n),
	}
	for p := range g.Prices {
		price := &g.Prices[p]
		v := price.Of
		if v.Kind == model.JobLength {
			tasks := g.Groups[v.Of]
			v = model.Var{Kind: model.Lag, Of: tasks[0], Other: tasks[len(tasks)-1], ToEnd: true}
		}
		if v.Kind != model.Lag {
			continue
		}
		d.waits[v.Of] = append(d.waits[v.Of], wait{freeWait(g, price), v.Other, v.FromEnd, v.ToEnd})
	}
	return d
}

func (gt *generalTimer) draw() {
	d, finish := &gt.drawing, gt.Horizon
	if gt.Sign*gt.Makespan > 0 {
		finish = gt.early.LatestEnd()
	}
	gt.builder.Solution = gt.final
	gt.builder.FaceBack()
	for t := range d.members {
		d.members[t] = model.None
	}
	for p := len(gt.order) - 1; p >= 0; p-- {
		t := gt.order[p]
		st := &gt.steps[t]
		if st.absent {
			continue
		}
		st.Start, st.End = gt.final.Start[t], gt.final.End[t]
		if leader := gt.leaders[t]; leader != t {
			d.members[t], d.members[leader] = d.members[leader], t
			gt.builder.Pass(&st.Placement, st.Lanes[1:])
			continue
		}
		gt.drawLater(t, finish)
		gt.builder.Pass(&st.Placement, st.Lanes)
	}
	gt.effort += int64(18 * len(gt.order))
	if gt.HasWaits {
		gt.takeUpSlack(gt.final, gt.leaders)
	}
}

// shiftable reports whether a task is alone, or in a batch whose members need nothing else.
func (gt *generalTimer) shiftable(leader int32) bool {
	if gt.drawing.members[leader] == model.None {
		return len(gt.steps[leader].Lanes) < 2 || !gt.Has(model.Batches)
	}
	for t := leader; t != model.None; t = gt.drawing.members[t] {
		if !gt.steps[t].alone {
			return false
		}
	}
	return true
}

func (gt *generalTimer) drawLater(leader int32, finish int64) {
	st, s := &gt.steps[leader], gt.final
	startMax, endMax := model.Never, finish
	for t := leader; t != model.None; t = gt.drawing.members[t] {
		startMax, endMax = gt.limitsOf(t, startMax, endMax)
	}
	if gt.shiftable(leader) {
		gt.builder.Postpone(&st.Placement, startMax, endMax)
		gt.shiftBatch(st, s)
	}
	for t := leader; gt.HasWaits && t != model.None; t = gt.drawing.members[t] {
		gt.drawing.wanted[t] = gt.wantedBy(t)
	}
}

// limitsOf narrows a latest start and end by a task's limits, its aim and the tasks after it.
func (gt *generalTimer) limitsOf(t int32, startMax, endMax int64) (start, end int64) {
	own, s := &gt.Of[t], gt.final
	startMax, endMax = min(startMax, gt.steps[t].startMax), min(endMax, gt.steps[t].endMax)
	if own.AimAtStart {
		startMax = min(startMax, gt.choices[t].aim)
	} else {
		endMax = min(endMax, gt.choices[t].aim)
	}
	if j := gt.Tasks[t].Job; j != model.None && s.Start[t] <= gt.Jobs[j].StartMax {
		startMax = min(startMax, gt.Jobs[j].StartMax)
	}
	startMax, endMax = precedence.Lower(s, own.After, startMax, endMax)
	return precedence.Lower(s, own.LooseOut, startMax, endMax)
}

// wantedBy returns the least start that keeps what drawing has gained for a task.
func (gt *generalTimer) wantedBy(t int32) int64 {
	s := gt.final
	if gt.Of[t].Drawn || gt.Sign*gt.Makespan < 0 {
		return s.Start[t]
	}
	wanted := gt.early.Start[t]
	for _, w := range gt.drawing.waits[t] {
		if s.Mode[w.to] == model.None {
			continue
		}
		other := gt.early.Start[w.to]
		if gt.pos[w.to] > gt.pos[t] {
			other = max(other, min(gt.drawing.wanted[w.to], s.Start[w.to]))
		}
		wanted = max(wanted, other+(s.Point(w.to, w.toEnd)-s.Start[w.to])-w.free-(s.Point(t, w.fromEnd)-s.Start[t]))
	}
	return wanted
}

// tidy takes up the slack of a kept schedule, which changes no cost where no wait is priced. It reports whether the rules still hold.
func (gt *generalTimer) tidy(s *model.Solution) bool {
	d := &gt.drawing
	gt.builder.Solution, gt.builder.Replaying = s, true
	gt.builder.Reset()
	for t := range d.members {
		d.members[t] = model.None
	}
	for _, t := range gt.order {
		if st := &gt.steps[t]; !st.absent {
			st.Start, st.End = s.Start[t], s.End[t]
			gt.builder.Append(&st.Placement, gt.keptLed[t])
			d.wanted[t] = gt.keptEarly.Start[t]
			if gt.Of[t].Drawn || gt.Sign*gt.Makespan < 0 || gt.choices[t].aim != gt.Of[t].Aim {
				d.wanted[t] = s.Start[t]
			}
			if leader := gt.keptLed[t]; leader != t {
				d.members[t], d.members[leader] = d.members[leader], t
			}
		}
	}
	gt.takeUpSlack(s, gt.keptLed)
	gt.builder.Solution, gt.builder.Replaying = gt.early, false
	return gt.builder.Breach() == 0
}

// takeUpSlack moves each task or batch as early as it can go, but not before it is wanted.
func (gt *generalTimer) takeUpSlack(s *model.Solution, leaders []int32) {
	d := &gt.drawing
	gt.builder.FaceForward()
	for _, t := range gt.order {
		st := &gt.steps[t]
		if st.absent {
			continue
		}
		st.Start, st.End = s.Start[t], s.End[t]
		if leaders[t] == t && d.wanted[t] < s.Start[t] && gt.shiftable(t) {
			gt.drawEarlier(t, s)
		}
		gt.builder.Pass(&st.Placement, st.Lanes)
	}
	gt.effort += int64(14 * len(gt.order))
}

func (gt *generalTimer) drawEarlier(leader int32, s *model.Solution) {
	st, d := &gt.steps[leader], &gt.drawing
	var from, endMin int64
	for t := leader; t != model.None; t = d.members[t] {
		from, endMin = precedence.Raise(s, gt.Of[t].Before, max(from, d.wanted[t], gt.steps[t].startMin), max(endMin, gt.steps[t].endMin))
		from, endMin = precedence.Raise(s, gt.Of[t].LooseIn, from, endMin)
	}
	gt.builder.Advance(&st.Placement, from, endMin)
	gt.shiftBatch(st, s)
}

// shiftBatch gives the tasks of a batch the times of its leader.
func (gt *generalTimer) shiftBatch(leader *step, s *model.Solution) {
	for t := leader.Task; t != model.None; t = gt.drawing.members[t] {
		s.Start[t], s.End[t] = leader.Start, leader.End
	}
}
