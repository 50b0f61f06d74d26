package list

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/capacity"
)

// A generalTimer times any plan. It places tasks in the list's order, each as
// early as it can go: behind the last run on a machine, into the last batch if
// that has room and starts late enough, into the first gap of a pool. Tasks that
// gain by waiting are then drawn later (see general_draw.go). Deadlines, maximum lags
// and budgets that this breaks count as overrun.
type generalTimer struct {
	*sequence
	weights *weights
	steps   []step

	early, keptEarly *model.Solution // after the forward pass
	final, keptFinal *model.Solution // after drawing; the same as the early ones where nothing pulls
	leaders, keptLed []int32         // the first task of each task's batch
	floors           []int64         // starts that maximum lags have asked for

	now   shopFloor
	saved []shopFloor // the state before every stride-th position, valid up to fresh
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

// A step is a task with its choice spelled out.
type step struct {
	work               int64
	startMin, startMax int64
	endMin, endMax     int64
	calendar           *model.Calendar
	lanes, pools       []booking
	fixed              float64 // the prices that do not depend on times
	excess             int64   // over capacities, whatever the time
	family             int32
	pause, absent      bool
	timed              bool // a price is on its own start or end
	alone              bool // it has one lane and no pool, so its batch can shift
}

type booking struct {
	amount, capacity int64
	resource         int32
}

// shopFloor is the state of the resources part of the way through the list.
type shopFloor struct {
	lanes   []lastRun
	pools   []capacity.Profile
	overrun float64
	rising  float64
}

type lastRun struct {
	start, end, load int64
	family, leader   int32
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
		leaders: make([]int32, n), keptLed: make([]int32, n), floors: make([]int64, n), saved: make([]shopFloor, n/stride+1),
		rising: make([]float64, n/stride+2), keptRising: make([]float64, n/stride+2), own: make([]memo, n), priced: make([]memo, len(s.Prices)),
	}
	gt.early.Heights, gt.keptEarly.Heights, gt.keptEarly.Mode = s.heights, s.heights, gt.early.Mode
	if gt.final, gt.keptFinal = gt.early, gt.keptEarly; s.Pulls {
		gt.final, gt.keptFinal = s.NewSolution(), s.NewSolution()
		for _, solution := range [...]*model.Solution{gt.final, gt.keptFinal} {
			solution.Mode, solution.Heights = gt.early.Mode, s.heights
		}
		gt.drawing = newDrawing(s.Graph)
	}
	start := &gt.saved[0]
	for _, resource := range s.Resources {
		start.lanes = append(start.lanes, lastRun{family: resource.Initial, leader: model.None})
		if s.Has(model.Pool) {
			start.pools = append(start.pools, capacity.Profile{})
			start.pools[len(start.pools)-1].Reset()
		}
	}
	for _, memos := range [...][]memo{gt.own, gt.priced} {
		for i := range memos {
			memos[i].x = math.MinInt64
		}
	}
	return gt
}

func (gt *generalTimer) copyFloor(to, from *shopFloor) {
	to.lanes, to.overrun, to.rising = append(to.lanes[:0], from.lanes...), from.overrun, from.rising
	if len(to.pools) < len(from.pools) {
		to.pools = make([]capacity.Profile, len(from.pools))
	}
	for r := range from.pools {
		if gt.Resources[r].Kind == model.Pool {
			to.pools[r].CopyFrom(&from.pools[r])
			gt.effort += 25
		}
	}
	gt.effort += 10 + int64(len(from.lanes))
}

func (gt *generalTimer) refresh(t int32) {
	st, c, task := &gt.steps[t], &gt.choices[t], &gt.Tasks[t]
	*st = step{lanes: st.lanes[:0], pools: st.pools[:0], absent: c.absent}
	gt.effort += 40
	if gt.early.Mode[t] = c.mode; c.absent {
		gt.early.Mode[t] = model.None
	} else {
		mode := gt.modeOf(t)
		st.work, st.calendar, st.family, st.pause = c.work, mode.Calendar, task.Family, task.Pause
		st.startMin, st.startMax, st.endMin, st.endMax = task.StartMin, task.StartMax, max(task.EndMin, c.endMin), min(task.EndMax, c.endMax)
		if j := task.Job; j != model.None && !gt.Jobs[j].Listed && t == gt.Groups[j][len(gt.Groups[j])-1] {
			st.endMin = max(st.endMin, gt.Jobs[j].EndMin)
		}
		if c.work > 0 && !c.lifted {
			gt.addBookings(st, mode)
		}
	}
	for _, p := range gt.Of[t].Prices {
		price := &gt.Prices[p]
		switch _, isPoint := price.Point(); {
		case isPoint && !c.absent:
			st.timed = true
		case price.Of.Kind == model.TaskLength && !c.absent:
			st.fixed += price.At(c.work)
		case price.Of.Kind != model.Lag && price.Of.Kind != model.JobLength:
			st.fixed += gt.In(price, gt.early)
		}
	}
}

func (gt *generalTimer) addBookings(st *step, mode *model.Mode) {
	for u := range mode.Uses {
		resource := &gt.Resources[mode.Uses[u].Resource]
		taken := booking{gt.early.Amount(&mode.Uses[u]), resource.Capacity, mode.Uses[u].Resource}
		switch {
		case resource.Kind == model.Budget || taken.amount == 0:
		case taken.amount > taken.capacity:
			st.excess += taken.amount - taken.capacity
		case resource.Kind == model.Pool:
			st.pools = append(st.pools, taken)
		default:
			st.lanes = append(st.lanes, taken)
			if last := len(st.lanes) - 1; resource.Kind == model.Batch {
				st.lanes[0], st.lanes[last] = st.lanes[last], st.lanes[0]
			}
		}
	}
	st.alone = len(st.lanes) == 1 && len(st.pools) == 0 && st.calendar == gt.Resources[st.lanes[0].resource].Calendar && !st.pause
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
	for i := 0; gt.Has(model.Batch) && i < len(gt.touched); i++ {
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
			if overrun = gt.looseOverrun(round < lagRounds-1); overrun == 0 {
				break
			}
		}
	} else if !gt.forward(lo, hi, limit) {
		return score{}, false
	}
	if overrun += gt.now.overrun + gt.otherOverrun(); gt.Pulls {
		copy(gt.final.Start, gt.early.Start)
		copy(gt.final.End, gt.early.End)
		if overrun == 0 {
			gt.draw()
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
	if gt.Has(model.Batch) && !gt.midMove {
		// Once together, tasks stay together when one of them is ready sooner.
		for _, t := range gt.order {
			if gt.choices[t].awaited = gt.leaders[t] != t; gt.choices[t].awaited {
				gt.choices[gt.leaders[t]].awaited = true
			}
		}
	}
	copyTimes(gt.keptEarly, gt.early)
	if gt.Pulls {
		copyTimes(gt.keptFinal, gt.final)
	}
	gt.effort += int64(20 + len(gt.order)/2)
}

func (gt *generalTimer) undo() {
	for _, change := range gt.choiceLog {
		gt.refresh(change.task)
	}
	copy(gt.leaders, gt.keptLed)
	copyTimes(gt.early, gt.keptEarly)
	gt.effort += int64(20 + len(gt.order)/3)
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
	if gt.Pulls && !gt.HasWaits {
		gt.tidy(into)
	}
}
