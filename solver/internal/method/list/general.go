package list

import (
	"math"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/model"
)

// A generalTimer times any plan. It has a builder place the tasks in the list's order, each as
// early as it can go. Tasks that gain by waiting are then drawn later (see general_draw.go).
// Deadlines, maximum lags and rules that this breaks count as overrun.
type generalTimer struct {
	*sequence
	weights *weights
	builder *build.Queue
	steps   []step

	early, keptEarly *model.Solution // after the forward pass
	final, keptFinal *model.Solution // after drawing; the same as the early ones where nothing pulls
	leaders, keptLed []int32         // the first task of each task's batch
	keptHeights      []int64         // where rules write some
	floors           []int64         // starts that maximum lags have asked for

	now   totals
	saved []checkpoint // the state before every stride-th position, valid up to fresh
	fresh int
	// rising is the part of the cost that drawing cannot lower, before every stride-th position.
	rising, keptRising  []float64
	triedCost, keptCost float64
	own                 []memo // by task
	priced              []memo // by price

	drawing drawing
}

// stride is how many positions lie between saved states.
const stride = 16

// A step is a task as the builder places it, with its limits and what it costs.
type step struct {
	build.Placement
	startMin, startMax int64
	endMin, endMax     int64
	fixed              float64 // the prices that do not depend on times
	absent             bool
	picks              bool // the builder chooses some of its resources
	timed              bool // a price is on its own start or end
	alone              bool // it has one lane and nothing else to keep to, so its batch can shift
}

// totals add up the tasks placed so far.
type totals struct{ overrun, rising float64 }

// A checkpoint is the state part of the way through the list.
type checkpoint struct {
	build.State
	totals
}

// A memo saves pricing a value that has not changed.
type memo struct {
	x, y  int64
	price float64
}

func newGeneralTimer(s *sequence, j *weights) *generalTimer {
	n := len(s.order)
	gt := &generalTimer{
		sequence: s, weights: j, steps: make([]step, n), early: s.NewSolution(), keptEarly: s.NewSolution(),
		leaders: make([]int32, n), keptLed: make([]int32, n), floors: make([]int64, n), saved: make([]checkpoint, n/stride+1),
		rising: make([]float64, n/stride+2), keptRising: make([]float64, n/stride+2), own: make([]memo, n), priced: make([]memo, len(s.Prices)),
	}
	gt.early.Heights, gt.keptEarly.Heights, gt.keptEarly.Mode = s.heights, s.heights, gt.early.Mode
	gt.final, gt.keptFinal = gt.early, gt.keptEarly
	if s.Pulls {
		gt.final, gt.keptFinal = s.NewSolution(), s.NewSolution()
		for _, solution := range [...]*model.Solution{gt.final, gt.keptFinal} {
			solution.Mode, solution.Heights = gt.early.Mode, s.heights
		}
		gt.drawing = newDrawing(s.Graph)
	}
	gt.builder = build.NewQueue(s.Graph, gt.early)
	gt.builder.Save(&gt.saved[0].State)
	for _, memos := range [...][]memo{gt.own, gt.priced} {
		for i := range memos {
			memos[i].x = math.MinInt64
		}
	}
	return gt
}

func (gt *generalTimer) refresh(t int32) {
	st, c, task := &gt.steps[t], &gt.choices[t], &gt.Tasks[t]
	*st = step{Placement: st.Placement, absent: c.absent}
	st.Lanes, st.Pools = st.Lanes[:0], st.Pools[:0]
	gt.effort += 40
	if c.absent {
		gt.early.Mode[t] = model.None
	} else {
		gt.early.Mode[t], st.picks = c.mode, gt.modeOf(t).Picks
		gt.resolve(t)
		st.startMin, st.startMax, st.endMin, st.endMax = task.StartMin, task.StartMax, task.EndMin, task.EndMax
		if j := task.Job; j != model.None && !gt.Jobs[j].Listed && t == gt.lastOf(t) {
			st.endMin = max(st.endMin, gt.Jobs[j].EndMin)
		}

	}
	for _, p := range gt.Of[t].Prices {
		price := &gt.Prices[p]
		switch _, isPoint := price.Point(); {
		case isPoint && c.absent && task.Route != 0: // the price is that of another route
		case isPoint && !c.absent:
			st.timed = true
		case price.Of.Kind == model.TaskLength && !c.absent:
			st.fixed += price.At(c.work)
		case price.Of.Kind != model.Lag && price.Of.Kind != model.JobLength:
			st.fixed += gt.In(price, gt.early)
		}
	}
}

// resolve spells out a present task with the amounts as they stand.
func (gt *generalTimer) resolve(t int32) {
	st, c := &gt.steps[t], &gt.choices[t]
	gt.builder.Resolve(&st.Placement, t, c.mode, c.work)
	if c.lifted {
		st.Lanes, st.Pools, st.Excess = st.Lanes[:0], st.Pools[:0], 0
	}
	st.alone = len(st.Lanes) == 1 && len(st.Pools) == 0 && st.Calendar == gt.Resources[st.Lanes[0].Resource].Calendar && !st.Pause && !gt.builder.HasPlacers()
}

func (gt *generalTimer) reset() score {
	for t := range int32(len(gt.order)) {
		gt.refresh(t)
	}
	gt.fresh = 0
	result, _ := gt.time(0, len(gt.order), math.Inf(1))
	gt.keep()
	return result
}

func (gt *generalTimer) try(limit float64) (score, bool) {
	for _, change := range gt.choiceLog {
		gt.refresh(change.task)
	}
	for i := 0; gt.Has(model.Batches) && i < len(gt.touched); i++ {
		// A batch's start depends on the tasks that it waits for.
		for _, t := range [...]int32{gt.touched[i], gt.rings[gt.touched[i]].prev} {
			if gt.isTask(t) {
				gt.lo = min(gt.lo, int(gt.pos[gt.keptLed[t]]))
			}
		}
	}
	return gt.time(gt.lo, gt.hi, limit)
}

// lagRounds is how often the list is timed again with later starts, to keep maximum lags.
const lagRounds = 4

func (gt *generalTimer) time(lo, hi int, limit float64) (score, bool) {
	var overrun float64
	if gt.HasLoose {
		clear(gt.floors)
		for round := range lagRounds {
			gt.fresh = 0
			gt.forward(0, hi, math.Inf(1))
			overrun = gt.looseOverrun(round < lagRounds-1)
			if overrun == 0 {
				break
			}
		}
	} else if !gt.forward(lo, hi, limit) {
		return score{}, false
	}
	overrun += gt.now.overrun + gt.pinOverrun() + gt.builder.Breach()
	if gt.Pulls {
		copy(gt.final.Start, gt.early.Start)
		copy(gt.final.End, gt.early.End)
		if overrun == 0 {
			gt.draw()
			gt.builder.Record()
			overrun = gt.builder.Breach()
		}
	}
	gt.triedCost = gt.cost()
	return score{gt.triedCost, overrun, gt.lean()}, true
}

func (gt *generalTimer) keep() {
	gt.fresh = min(gt.fresh, gt.lo/stride)
	gt.keptCost = gt.triedCost
	copy(gt.keptRising, gt.rising)
	copy(gt.keptLed, gt.leaders)
	if gt.Has(model.Batches) && !gt.midMove {
		// Once together, tasks stay together when one of them is ready sooner.
		for _, t := range gt.order {
			gt.choices[t].awaited = gt.leaders[t] != t
			if gt.choices[t].awaited {
				gt.choices[gt.leaders[t]].awaited = true
			}
		}
	}
	copyTimes(gt.keptEarly, gt.early)
	if gt.Pulls {
		copyTimes(gt.keptFinal, gt.final)
	}
	if gt.builder.HasPlacers() {
		gt.keptHeights = append(gt.keptHeights[:0], gt.heights...)
	}
	gt.finish(20 + len(gt.order)/2)
}

func (gt *generalTimer) undo() {
	for _, change := range gt.choiceLog {
		gt.refresh(change.task)
	}
	copy(gt.leaders, gt.keptLed)
	copyTimes(gt.early, gt.keptEarly)
	if gt.builder.HasPlacers() {
		copy(gt.heights, gt.keptHeights)
		for t := range int32(len(gt.steps)) {
			if gt.steps[t].picks {
				gt.resolve(t)
			}
		}
	}
	gt.finish(20 + len(gt.order)/3)
}

func (gt *generalTimer) finish(work int) {
	gt.effort, gt.builder.Effort = gt.effort+gt.builder.Effort+int64(work), 0
}

func copyTimes(to, from *model.Solution) {
	copy(to.Start, from.Start)
	copy(to.End, from.End)
}

func (gt *generalTimer) end(t int32) int64 {
	if gt.steps[t].absent {
		return gt.Of[t].Earliest
	}
	return gt.keptFinal.End[t]
}

func (gt *generalTimer) write(into *model.Solution) {
	gt.writeChoices(into)
	copyTimes(into, gt.keptFinal)
	if gt.Pulls && !gt.HasWaits && !gt.tidy(into) {
		gt.writeChoices(into)
		copyTimes(into, gt.keptFinal)
	}
}

func (gt *generalTimer) length(t int32) int64  { return gt.keptFinal.End[t] - gt.keptFinal.Start[t] }
func (gt *generalTimer) sortKey(t int32) int64 { return gt.keptEarly.Start[t] }
