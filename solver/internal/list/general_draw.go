package list

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
	"example.com/swale/solver/internal/profile"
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
	pools   []profile.Profile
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

func newDrawing(o *outline.Outline) drawing {
	n := len(o.Tasks)
	d := drawing{
		beside: make([]neighbour, len(o.Resources)), wanted: make([]int64, n), members: make([]int32, n),
		waits: make([][]wait, n), pools: make([]profile.Profile, len(o.Resources)),
	}
	for p := range o.Prices {
		price := &o.Prices[p]
		v := price.Of
		if v.Kind == model.JobLength {
			tasks := o.Groups[v.Of]
			v = model.Var{Kind: model.Lag, Of: tasks[0], Other: tasks[len(tasks)-1], ToEnd: true}
		}
		if v.Kind != model.Lag {
			continue
		}
		d.waits[v.Of] = append(d.waits[v.Of], wait{freeWait(o, price), v.Other, v.FromEnd, v.ToEnd})
	}
	return d
}

func (g *generalTimer) draw() {
	d, finish := &g.drawing, g.Horizon
	if g.Sign*g.Makespan > 0 {
		finish = g.early.LatestEnd()
	}
	for r := range d.beside {
		d.beside[r] = neighbour{model.Never, model.None}
	}
	for t := range d.members {
		d.members[t] = model.None
	}
	for p := len(g.order) - 1; p >= 0; p-- {
		t := g.order[p]
		st := &g.steps[t]
		if st.absent {
			continue
		}
		if leader := g.leaders[t]; leader != t {
			d.members[t], d.members[leader] = d.members[leader], t
			g.passLanes(st, g.final.Start[t], 1)
			continue
		}
		g.drawLater(t, finish)
		g.passLanes(st, g.final.Start[t], 0)
	}
	g.effort += int64(18 * len(g.order))
	if g.HasWaits {
		g.takeUpSlack(g.final, g.leaders, g.now.pools)
	}
}

// passLanes records a task as the run beside the next one on its lanes, from one of them on.
func (g *generalTimer) passLanes(st *step, time int64, first int) {
	for _, taken := range st.lanes[first:] {
		g.drawing.beside[taken.resource] = neighbour{time, st.family}
	}
}

// shiftable reports whether a task is alone, or in a batch whose members need nothing else.
func (g *generalTimer) shiftable(leader int32) bool {
	if g.drawing.members[leader] == model.None {
		return len(g.steps[leader].lanes) < 2 || !g.Has(model.Batch)
	}
	for t := leader; t != model.None; t = g.drawing.members[t] {
		if !g.steps[t].alone {
			return false
		}
	}
	return true
}

func (g *generalTimer) drawLater(leader int32, finish int64) {
	st, s := &g.steps[leader], g.final
	startMax, endMax := model.Never, finish
	for t := leader; t != model.None; t = g.drawing.members[t] {
		startMax, endMax = g.limitsOf(t, startMax, endMax)
	}
	for _, taken := range st.lanes {
		next, resource := g.drawing.beside[taken.resource], &g.Resources[taken.resource]
		if resource.Setups != nil && next.family != model.None {
			next.time = resource.Calendar.Before(next.time, resource.Setups.Between(st.family, next.family))
		}
		endMax = min(endMax, next.time)
	}
	if startMax > s.Start[leader] && endMax > s.End[leader] && g.shiftable(leader) {
		start, end := g.lastFree(leader, min(endMax, st.calendar.EndToStartBy(startMax, st.work, st.pause)))
		for t := leader; t != model.None; t = g.drawing.members[t] {
			s.Start[t], s.End[t] = start, end
		}
	}
	for t := leader; g.HasWaits && t != model.None; t = g.drawing.members[t] {
		g.drawing.wanted[t] = g.wantedBy(t)
	}
}

// limitsOf narrows a latest start and end by a task's limits, its aim and the tasks after it.
func (g *generalTimer) limitsOf(t int32, startMax, endMax int64) (start, end int64) {
	own, s := &g.Of[t], g.final
	startMax, endMax = min(startMax, g.steps[t].startMax), min(endMax, g.steps[t].endMax)
	if own.AimAtStart {
		startMax = min(startMax, g.choices[t].aim)
	} else {
		endMax = min(endMax, g.choices[t].aim)
	}
	if j := g.Tasks[t].Job; j != model.None && s.Start[t] <= g.Jobs[j].StartMax {
		startMax = min(startMax, g.Jobs[j].StartMax)
	}
	startMax, endMax = outline.Lower(s, own.After, startMax, endMax)
	return outline.Lower(s, own.LooseOut, startMax, endMax)
}

// lastFree moves a task in the pools to its last place that ends by a time, and returns that.
func (g *generalTimer) lastFree(t int32, by int64) (start, end int64) {
	st, s := &g.steps[t], g.final
	if st.calendar == nil && len(st.pools) == 0 {
		return by - st.work, by
	}
	g.book(g.now.pools, st, s.Start[t], s.End[t], -1)
	for {
		g.effort += 20
		if start, end = st.calendar.Latest(by, st.work, st.pause); start <= s.Start[t] {
			start, end = s.Start[t], s.End[t]
			break
		}
		by = end
		for i := 0; i < len(st.pools) && by == end; i++ {
			by = g.now.pools[st.pools[i].resource].Previous(start, end, st.work, st.pools[i].capacity-st.pools[i].amount)
		}
		if by == end {
			break
		}
	}
	g.book(g.now.pools, st, start, end, 1)
	return start, end
}

func (g *generalTimer) book(pools []profile.Profile, st *step, start, end, sign int64) {
	for _, taken := range st.pools {
		pools[taken.resource].Add(start, end, sign*taken.amount)
		g.effort += 45
	}
}

// wantedBy returns the least start that keeps what drawing has gained for a task.
func (g *generalTimer) wantedBy(t int32) int64 {
	s := g.final
	if g.Of[t].Drawn || g.Sign*g.Makespan < 0 {
		return s.Start[t]
	}
	wanted := g.early.Start[t]
	for _, w := range g.drawing.waits[t] {
		if s.Mode[w.to] == model.None {
			continue
		}
		other := g.early.Start[w.to]
		if g.pos[w.to] > g.pos[t] {
			other = max(other, min(g.drawing.wanted[w.to], s.Start[w.to]))
		}
		wanted = max(wanted, other+(s.Point(w.to, w.toEnd)-s.Start[w.to])-w.free-(s.Point(t, w.fromEnd)-s.Start[t]))
	}
	return wanted
}

// tidy takes up the slack of a kept schedule, which changes no cost where no wait is priced.
func (g *generalTimer) tidy(s *model.Solution) {
	d := &g.drawing
	for r := range d.pools {
		d.pools[r].Reset()
	}
	for t := range d.members {
		d.members[t] = model.None
	}
	for _, t := range g.order {
		if st := &g.steps[t]; !st.absent {
			g.book(d.pools, st, s.Start[t], s.End[t], 1)
			if d.wanted[t] = g.keptEarly.Start[t]; g.Of[t].Drawn || g.Sign*g.Makespan < 0 || g.choices[t].aim != g.Of[t].Aim {
				d.wanted[t] = s.Start[t]
			}
			if leader := g.keptLed[t]; leader != t {
				d.members[t], d.members[leader] = d.members[leader], t
			}
		}
	}
	g.takeUpSlack(s, g.keptLed, d.pools)
}

// takeUpSlack moves each task or batch as early as it can go, but not before it is wanted.
func (g *generalTimer) takeUpSlack(s *model.Solution, leaders []int32, pools []profile.Profile) {
	d := &g.drawing
	for r := range d.beside {
		d.beside[r] = neighbour{0, g.Resources[r].Initial}
	}
	for _, t := range g.order {
		st := &g.steps[t]
		if st.absent {
			continue
		}
		if leaders[t] == t && d.wanted[t] < s.Start[t] && g.shiftable(t) {
			g.drawEarlier(t, s, pools)
		}
		g.passLanes(st, s.End[t], 0)
	}
	g.effort += int64(14 * len(g.order))
}

func (g *generalTimer) drawEarlier(leader int32, s *model.Solution, pools []profile.Profile) {
	st, d := &g.steps[leader], &g.drawing
	var from, endMin int64
	for t := leader; t != model.None; t = d.members[t] {
		from, endMin = outline.Raise(s, g.Of[t].Before, max(from, d.wanted[t], g.steps[t].startMin), max(endMin, g.steps[t].endMin))
		from, endMin = outline.Raise(s, g.Of[t].LooseIn, from, endMin)
	}
	for _, taken := range st.lanes {
		last, resource := d.beside[taken.resource], &g.Resources[taken.resource]
		from = max(from, resource.Calendar.After(last.time, resource.Setup(last.family, st.family)))
	}
	if from = max(from, st.calendar.StartToEndFrom(endMin, st.work, st.pause)); from >= s.Start[leader] {
		return
	}
	g.book(pools, st, s.Start[leader], s.End[leader], -1)
	start, end := st.calendar.Earliest(from, st.work, st.pause)
	for i := 0; i < len(st.pools) && start < s.Start[leader]; i++ {
		taken := st.pools[i]
		if next := pools[taken.resource].Next(start, end, st.work, taken.capacity-taken.amount, len(g.order)); next != start {
			start, end = st.calendar.Earliest(next, st.work, st.pause)
			i = -1
		}
	}
	for t := leader; t != model.None && start < s.Start[t]; t = d.members[t] {
		s.Start[t], s.End[t] = start, end
	}
	g.book(pools, st, s.Start[leader], s.End[leader], 1)
}
