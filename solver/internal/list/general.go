package list

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/profile"
)

// A generalTimer times any plan. It places tasks in the list's order, each as
// early as it can go: behind the last run on a machine, into the last batch if
// that has room and starts late enough, into the first gap of a pool. Tasks that
// gain by waiting are then drawn later (see general_draw.go). Deadlines, maximum lags
// and budgets that this breaks count as overrun.
type generalTimer struct {
	*sequence
	judge *judge
	steps []step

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
	lanes, pools       []seat
	fixed              float64 // the prices that do not depend on times
	excess             int64   // over capacities, whatever the time
	family             int32
	pause, absent      bool
	timed              bool // a price is on its own start or end
	alone              bool // it has one lane and no pool, so its batch can shift
}

type seat struct {
	amount, capacity int64
	resource         int32
}

// shopFloor is the state of the resources part of the way through the list.
type shopFloor struct {
	lanes   []lastRun
	pools   []profile.Profile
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

func newGeneralTimer(s *sequence, j *judge) *generalTimer {
	n := len(s.order)
	g := &generalTimer{
		sequence: s, judge: j, steps: make([]step, n), early: s.NewSolution(), keptEarly: s.NewSolution(),
		leaders: make([]int32, n), keptLed: make([]int32, n), floors: make([]int64, n), saved: make([]shopFloor, n/stride+1),
		rising: make([]float64, n/stride+2), keptRising: make([]float64, n/stride+2), own: make([]memo, n), priced: make([]memo, len(s.Prices)),
	}
	g.early.Heights, g.keptEarly.Heights, g.keptEarly.Mode = s.heights, s.heights, g.early.Mode
	if g.final, g.keptFinal = g.early, g.keptEarly; s.Pulls {
		g.final, g.keptFinal = s.NewSolution(), s.NewSolution()
		for _, solution := range [...]*model.Solution{g.final, g.keptFinal} {
			solution.Mode, solution.Heights = g.early.Mode, s.heights
		}
		g.drawing = newDrawing(s.Outline)
	}
	start := &g.saved[0]
	for _, resource := range s.Resources {
		start.lanes = append(start.lanes, lastRun{family: resource.Initial, leader: model.None})
		if s.Has(model.Pool) {
			start.pools = append(start.pools, profile.Profile{})
			start.pools[len(start.pools)-1].Reset()
		}
	}
	for _, memos := range [...][]memo{g.own, g.priced} {
		for i := range memos {
			memos[i].x = math.MinInt64
		}
	}
	return g
}

func (g *generalTimer) copyFloor(to, from *shopFloor) {
	to.lanes, to.overrun, to.rising = append(to.lanes[:0], from.lanes...), from.overrun, from.rising
	if len(to.pools) < len(from.pools) {
		to.pools = make([]profile.Profile, len(from.pools))
	}
	for r := range from.pools {
		if g.Resources[r].Kind == model.Pool {
			to.pools[r].CopyFrom(&from.pools[r])
			g.effort += 25
		}
	}
	g.effort += 10 + int64(len(from.lanes))
}

func (g *generalTimer) refresh(t int32) {
	st, c, task := &g.steps[t], &g.choices[t], &g.Tasks[t]
	*st = step{lanes: st.lanes[:0], pools: st.pools[:0], absent: c.absent}
	g.effort += 40
	if g.early.Mode[t] = c.mode; c.absent {
		g.early.Mode[t] = model.None
	} else {
		mode := g.modeOf(t)
		st.work, st.calendar, st.family, st.pause = c.work, mode.Calendar, task.Family, task.Pause
		st.startMin, st.startMax, st.endMin, st.endMax = task.StartMin, task.StartMax, max(task.EndMin, c.endMin), min(task.EndMax, c.endMax)
		if j := task.Job; j != model.None && !g.Jobs[j].Listed && t == g.Groups[j][len(g.Groups[j])-1] {
			st.endMin = max(st.endMin, g.Jobs[j].EndMin)
		}
		if c.work > 0 && !c.lifted {
			g.seat(st, mode)
		}
	}
	for _, p := range g.Of[t].Prices {
		price := &g.Prices[p]
		switch _, isPoint := price.Point(); {
		case isPoint && !c.absent:
			st.timed = true
		case price.Of.Kind == model.TaskLength && !c.absent:
			st.fixed += price.At(c.work)
		case price.Of.Kind != model.Lag && price.Of.Kind != model.JobLength:
			st.fixed += g.In(price, g.early)
		}
	}
}

func (g *generalTimer) seat(st *step, mode *model.Mode) {
	for u := range mode.Uses {
		resource := &g.Resources[mode.Uses[u].Resource]
		taken := seat{g.early.Amount(&mode.Uses[u]), resource.Capacity, mode.Uses[u].Resource}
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
	st.alone = len(st.lanes) == 1 && len(st.pools) == 0 && st.calendar == g.Resources[st.lanes[0].resource].Calendar && !st.pause
}

func (g *generalTimer) reset() score {
	for t := range int32(len(g.order)) {
		g.refresh(t)
	}
	g.fresh = 0
	result, _ := g.time(0, len(g.order), math.Inf(1))
	g.keep()
	return result
}

func (g *generalTimer) try(limit float64) (score, bool) {
	for _, change := range g.choiceLog {
		g.refresh(change.task)
	}
	for i := 0; g.Has(model.Batch) && i < len(g.touched); i++ {
		// A batch's start depends on the tasks that it waits for.
		for _, t := range [...]int32{g.touched[i], g.rings[g.touched[i]].prev} {
			if g.isTask(t) {
				g.lo = min(g.lo, int(g.pos[g.keptLed[t]]))
			}
		}
	}
	return g.time(g.lo, g.hi, limit)
}

// lagRounds is how often the list is timed again with later starts, to keep maximum lags.
const lagRounds = 4

func (g *generalTimer) time(lo, hi int, limit float64) (score, bool) {
	var overrun float64
	if g.HasLoose {
		clear(g.floors)
		for round := range lagRounds {
			g.fresh = 0
			g.forward(0, hi, math.Inf(1))
			if overrun = g.looseOverrun(round < lagRounds-1); overrun == 0 {
				break
			}
		}
	} else if !g.forward(lo, hi, limit) {
		return score{}, false
	}
	if overrun += g.now.overrun + g.otherOverrun(); g.Pulls {
		copy(g.final.Start, g.early.Start)
		copy(g.final.End, g.early.End)
		if overrun == 0 {
			g.draw()
		}
	}
	g.triedCost = g.cost()
	return score{g.triedCost, overrun, g.lean()}, true
}

func (g *generalTimer) keep() {
	g.fresh = min(g.fresh, g.lo/stride)
	g.keptCost = g.triedCost
	copy(g.keptRising, g.rising)
	copy(g.keptLed, g.leaders)
	if g.Has(model.Batch) && !g.midMove {
		// Once together, tasks stay together when one of them is ready sooner.
		for _, t := range g.order {
			if g.choices[t].awaited = g.leaders[t] != t; g.choices[t].awaited {
				g.choices[g.leaders[t]].awaited = true
			}
		}
	}
	copyTimes(g.keptEarly, g.early)
	if g.Pulls {
		copyTimes(g.keptFinal, g.final)
	}
	g.effort += int64(20 + len(g.order)/2)
}

func (g *generalTimer) undo() {
	for _, change := range g.choiceLog {
		g.refresh(change.task)
	}
	copy(g.leaders, g.keptLed)
	copyTimes(g.early, g.keptEarly)
	g.effort += int64(20 + len(g.order)/3)
}

func copyTimes(to, from *model.Solution) {
	copy(to.Start, from.Start)
	copy(to.End, from.End)
}

func (g *generalTimer) end(t int32) int64 {
	if g.steps[t].absent {
		return g.Of[t].Earliest
	}
	return g.keptFinal.End[t]
}

func (g *generalTimer) write(into *model.Solution) {
	g.writeChoices(into)
	copyTimes(into, g.keptFinal)
	if g.Pulls && !g.HasWaits {
		g.tidy(into)
	}
}
