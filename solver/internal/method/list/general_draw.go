package list

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/capacity"
)

// Drawing shifts one task or batch at a time while all others stay, so the
// schedule is valid after every step. A pass back through the list shifts each
// as late as its aim allows, which makes room for those before it. A pass
// forward then returns those that had no use for the delay.
type drawing struct {
	beside  []neighbour // by resource: the run just drawn
	wanted  []int64     // by task: the least start that it has a use for
	members []int32     // by task: the next in its batch
	waits   [][]wait    // by the task that the wait follows
	pools   []capacity.Profile
}

type neighbour struct {
	time   int64
	family int32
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
		beside: make([]neighbour, len(g.Resources)), wanted: make([]int64, n), members: make([]int32, n),
		waits: make([][]wait, n), pools: make([]capacity.Profile, len(g.Resources)),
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
	for r := range d.beside {
		d.beside[r] = neighbour{model.Never, model.None}
	}
	for t := range d.members {
		d.members[t] = model.None
	}
	for p := len(gt.order) - 1; p >= 0; p-- {
		t := gt.order[p]
		st := &gt.steps[t]
		if st.absent {
			continue
		}
		if leader := gt.leaders[t]; leader != t {
			d.members[t], d.members[leader] = d.members[leader], t
			gt.passLanes(st, gt.final.Start[t], 1)
			continue
		}
		gt.drawLater(t, finish)
		gt.passLanes(st, gt.final.Start[t], 0)
	}
	gt.effort += int64(18 * len(gt.order))
	if gt.HasWaits {
		gt.takeUpSlack(gt.final, gt.leaders, gt.now.pools)
	}
}

// passLanes records a task as the run beside the next one on its lanes, from one of them on.
func (gt *generalTimer) passLanes(st *step, time int64, first int) {
	for _, taken := range st.lanes[first:] {
		gt.drawing.beside[taken.resource] = neighbour{time, st.family}
	}
}

// shiftable reports whether a task is alone, or in a batch whose members need nothing else.
func (gt *generalTimer) shiftable(leader int32) bool {
	if gt.drawing.members[leader] == model.None {
		return len(gt.steps[leader].lanes) < 2 || !gt.Has(model.Batch)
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
	for _, taken := range st.lanes {
		next, resource := gt.drawing.beside[taken.resource], &gt.Resources[taken.resource]
		if resource.Setups != nil && next.family != model.None {
			next.time = resource.Calendar.Before(next.time, resource.Setups.Between(st.family, next.family))
		}
		endMax = min(endMax, next.time)
	}
	if startMax > s.Start[leader] && endMax > s.End[leader] && gt.shiftable(leader) {
		start, end := gt.lastFree(leader, min(endMax, st.calendar.EndToStartBy(startMax, st.work, st.pause)))
		for t := leader; t != model.None; t = gt.drawing.members[t] {
			s.Start[t], s.End[t] = start, end
		}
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

// lastFree moves a task in the pools to its last place that ends by a time, and returns that.
func (gt *generalTimer) lastFree(t int32, by int64) (start, end int64) {
	st, s := &gt.steps[t], gt.final
	if st.calendar == nil && len(st.pools) == 0 {
		return by - st.work, by
	}
	gt.book(gt.now.pools, st, s.Start[t], s.End[t], -1)
	for {
		gt.effort += 20
		if start, end = st.calendar.Latest(by, st.work, st.pause); start <= s.Start[t] {
			start, end = s.Start[t], s.End[t]
			break
		}
		by = end
		for i := 0; i < len(st.pools) && by == end; i++ {
			by = gt.now.pools[st.pools[i].resource].Previous(start, end, st.work, st.pools[i].capacity-st.pools[i].amount)
		}
		if by == end {
			break
		}
	}
	gt.book(gt.now.pools, st, start, end, 1)
	return start, end
}

func (gt *generalTimer) book(pools []capacity.Profile, st *step, start, end, sign int64) {
	for _, taken := range st.pools {
		pools[taken.resource].Add(start, end, sign*taken.amount)
		gt.effort += 45
	}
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

// tidy takes up the slack of a kept schedule, which changes no cost where no wait is priced.
func (gt *generalTimer) tidy(s *model.Solution) {
	d := &gt.drawing
	for r := range d.pools {
		d.pools[r].Reset()
	}
	for t := range d.members {
		d.members[t] = model.None
	}
	for _, t := range gt.order {
		if st := &gt.steps[t]; !st.absent {
			gt.book(d.pools, st, s.Start[t], s.End[t], 1)
			if d.wanted[t] = gt.keptEarly.Start[t]; gt.Of[t].Drawn || gt.Sign*gt.Makespan < 0 || gt.choices[t].aim != gt.Of[t].Aim {
				d.wanted[t] = s.Start[t]
			}
			if leader := gt.keptLed[t]; leader != t {
				d.members[t], d.members[leader] = d.members[leader], t
			}
		}
	}
	gt.takeUpSlack(s, gt.keptLed, d.pools)
}

// takeUpSlack moves each task or batch as early as it can go, but not before it is wanted.
func (gt *generalTimer) takeUpSlack(s *model.Solution, leaders []int32, pools []capacity.Profile) {
	d := &gt.drawing
	for r := range d.beside {
		d.beside[r] = neighbour{0, gt.Resources[r].Initial}
	}
	for _, t := range gt.order {
		st := &gt.steps[t]
		if st.absent {
			continue
		}
		if leaders[t] == t && d.wanted[t] < s.Start[t] && gt.shiftable(t) {
			gt.drawEarlier(t, s, pools)
		}
		gt.passLanes(st, s.End[t], 0)
	}
	gt.effort += int64(14 * len(gt.order))
}

func (gt *generalTimer) drawEarlier(leader int32, s *model.Solution, pools []capacity.Profile) {
	st, d := &gt.steps[leader], &gt.drawing
	var from, endMin int64
	for t := leader; t != model.None; t = d.members[t] {
		from, endMin = precedence.Raise(s, gt.Of[t].Before, max(from, d.wanted[t], gt.steps[t].startMin), max(endMin, gt.steps[t].endMin))
		from, endMin = precedence.Raise(s, gt.Of[t].LooseIn, from, endMin)
	}
	for _, taken := range st.lanes {
		last, resource := d.beside[taken.resource], &gt.Resources[taken.resource]
		from = max(from, resource.Calendar.After(last.time, resource.Setup(last.family, st.family)))
	}
	if from = max(from, st.calendar.StartToEndFrom(endMin, st.work, st.pause)); from >= s.Start[leader] {
		return
	}
	gt.book(pools, st, s.Start[leader], s.End[leader], -1)
	start, end := st.calendar.Earliest(from, st.work, st.pause)
	for i := 0; i < len(st.pools) && start < s.Start[leader]; i++ {
		taken := st.pools[i]
		if next := pools[taken.resource].Next(start, end, st.work, taken.capacity-taken.amount, len(gt.order)); next != start {
			start, end = st.calendar.Earliest(next, st.work, st.pause)
			i = -1
		}
	}
	for t := leader; t != model.None && start < s.Start[t]; t = d.members[t] {
		s.Start[t], s.End[t] = start, end
	}
	gt.book(pools, st, s.Start[leader], s.End[leader], 1)
}
