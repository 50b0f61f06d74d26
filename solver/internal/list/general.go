package list

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
	"example.com/swale/solver/internal/profile"
	"example.com/swale/solver/plan"
)

// A generalTimer times any plan. It places tasks in the list's order, each as
// early as it can go: behind the last run on a machine, into the last batch if
// that has room and starts late enough, into the first gap of a pool. Tasks that
// gain by waiting are then drawn later (see drawing.go). Deadlines, maximum lags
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
	rising, keptRising []float64
	keptCost           float64
	own                []memo // by task
	priced             []memo // by price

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
	g.drawing.cost = g.cost()
	return score{g.drawing.cost, overrun, g.lean()}, true
}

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
			g.place(g.order[p], int32(p))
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
	from, endMin := raise(g.early, g.Of[t].Before, st.startMin, st.endMin)
	if g.HasLoose {
		from = max(from, g.floors[t])
		for i, arc := range g.Of[t].LooseIn {
			if g.pos[arc.Other] < p {
				from, endMin = raise(g.early, g.Of[t].LooseIn[i:i+1], from, endMin)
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

// raise returns the lowest start and end that arcs from present tasks leave.
func raise(s *model.Solution, in []outline.Arc, startMin, endMin int64) (start, end int64) {
	for i := range in {
		switch arc := &in[i]; {
		case s.Mode[arc.Other] == model.None:
		case arc.OwnEnd:
			endMin = max(endMin, s.Point(arc.Other, arc.OtherEnd)+arc.Lag)
		default:
			startMin = max(startMin, s.Point(arc.Other, arc.OtherEnd)+arc.Lag)
		}
	}
	return startMin, endMin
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
		from, _ := raise(g.early, g.Of[t].Before, member.startMin, 0)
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

// risingCost returns a task's own cost, as if it could be drawn all the way to its aim.
func (g *generalTimer) risingCost(t int32, start, end int64) float64 {
	if own := &g.Of[t]; own.Drawn {
		point := end
		if own.AimAtStart {
			point = start
		}
		if point < own.Aim {
			end = min(own.Latest, end+own.Aim-point)
			start = end - own.Shortest
		}
	}
	m := &g.own[t]
	if m.x != start || m.y != end {
		*m = memo{start, end, g.OwnCost(t, start, end)}
		g.effort += 12
	}
	return m.price
}

// looseOverrun returns by how much loose arcs are broken. With delay, it asks their targets to start later.
func (g *generalTimer) looseOverrun(delay bool) (overrun float64) {
	for t := range int32(len(g.order)) {
		for _, arc := range g.Of[t].LooseIn {
			if g.steps[t].absent || g.steps[arc.Other].absent {
				continue
			}
			if over := g.early.Point(arc.Other, arc.OtherEnd) + arc.Lag - g.early.Point(t, arc.OwnEnd); over > 0 {
				if overrun += float64(over); delay {
					g.floors[t] = max(g.floors[t], min(g.Horizon, g.early.Start[t]+over))
				}
			}
		}
	}
	g.effort += int64(4 * len(g.Links))
	return overrun
}

// otherOverrun counts overspent budgets, and the pins of jobs whose first task is not known.
func (g *generalTimer) otherOverrun() (overrun float64) {
	for j := range g.Jobs {
		if !g.Jobs[j].Listed {
			overrun += float64(g.JobOverrun(int32(j), g.early))
		}
	}
	for r := 0; g.Has(model.Budget) && r < len(g.Resources); r++ {
		if budget := &g.Resources[r]; budget.Kind == model.Budget {
			over := -budget.Capacity
			for _, t := range budget.Users {
				amount, _ := g.Value(model.Var{Kind: model.Height, Of: t, Other: int32(r)}, g.early)
				over += amount
			}
			overrun += float64(float64(max(0, over)) * g.MeanWork)
			g.effort += int64(8 * len(budget.Users))
		}
	}
	return overrun
}

func (g *generalTimer) cost() float64 {
	g.effort += int64(7 * len(g.Prices))
	if !g.Additive {
		return g.Cost(g.final)
	}
	var cost float64
	if g.Makespan != 0 {
		cost = float64(float64(g.Sign*g.Makespan) * float64(g.final.LatestEnd()))
	}
	for p := range g.Prices {
		price, m := &g.Prices[p], &g.priced[p]
		x, present := g.Value(price.Of, g.final)
		switch {
		case !present:
			cost += float64(price.Sign * price.Skip)
			continue
		case m.x != x:
			m.x, m.price = x, price.At(x)
		}
		cost += m.price
	}
	return cost
}

// lean favours lists that do well on the whole, where the cost sees only the worst task or term.
func (g *generalTimer) lean() (lean float64) {
	if g.Sign*g.Makespan > 0 {
		var ends float64
		for t, end := range g.early.End {
			if !g.steps[t].absent {
				ends += float64(end)
			}
		}
		lean = float64(g.Sign*g.Makespan) * ends / float64(4*len(g.order))
	}
	if !g.Additive && g.Combine != plan.Product {
		lean += g.now.rising / float64(4*len(g.Prices))
	}
	return lean
}

func (g *generalTimer) keep() {
	g.fresh = min(g.fresh, g.lo/stride)
	g.keptCost = g.drawing.cost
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
