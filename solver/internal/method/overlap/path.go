package overlap

import (
	"math"
	"slices"
	"sort"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A path is some tasks of which each starts within a range of time after the one before ends.
type path struct {
	tasks []int32
	lags  []lag // before each task
}

type lag struct{ min, max int64 }

// pathsOf returns nil unless the links only make paths.
func pathsOf(g *precedence.Graph) (paths []path) {
	place := make([]int, len(g.Tasks))
	for _, t := range g.Order {
		before, wait := int32(model.None), lag{0, model.Never}
		for _, l := range g.Tasks[t].In {
			link := &g.Links[l]
			if before != model.None && link.From != before || !link.FromEnd || link.ToEnd || link.Min < 0 || g.Of[link.From].Rank >= g.Of[t].Rank {
				return nil
			}
			before, wait = link.From, lag{max(wait.min, link.Min), min(wait.max, link.Max)}
		}
		if before == model.None {
			place[t], paths = len(paths), append(paths, path{})
		} else {
			place[t] = place[before]
		}
		p := &paths[place[t]]
		if before != model.None && p.tasks[len(p.tasks)-1] != before {
			return nil
		}
		p.tasks, p.lags = append(p.tasks, t), append(p.lags, wait)
	}
	return paths
}

// A spot is one way to place a task, with the cheapest way to place its path up to there.
type spot struct {
	start, end int64
	cost       float64
	mode       int32
	before     int32 // among the spots
}

// A placer finds the cheapest times and modes of a lifted path by dynamic programming, on a grid about its present starts.
type placer struct {
	*draft
	weights *weights
	spots   []spot
	rows    [][2]int // the spots of each mode of the last task, in order of time
	next    [][2]int
	queue   []int
}

// What a spot costs, for each unit of time, where an overlap costs its weight. Due dates keep the jobs spread out as the plan
// spreads them, a slower mode takes time from others, and a slope drawn at random sends a task to one side of its gap.
const dueCost, workCost, steepestSlope = 0.5, 2, 0.05

// In mean tasks: what any overlap counts beside its depth, and the most depth that counts.
// The first is small, so that a slight overlap can travel along a machine until it meets a gap.
const touch, deepest = 0.07, 2

// gridSteps is how many starts a task tries on each side of its own.
const gridSteps = 32

// place moves a path to its cheapest spots. It always has some, as those that it had are on the grid.
func (pl *placer) place(p *path, step int64, rng *method.Rand) {
	pl.spots, pl.rows = pl.spots[:0], pl.rows[:0]
	for i, t := range p.tasks {
		pl.next = pl.next[:0]
		slope := float64(steepestSlope * (float64(2*rng.Float()) - 1))
		for k := range int32(len(pl.Tasks[t].Modes)) {
			first := len(pl.spots)
			pl.addSpots(t, k, step, i == 0)
			for _, row := range pl.rows {
				pl.follow(pl.spots[first:], row, p.lags[i])
			}
			pl.spots = pl.spots[:first+len(slices.DeleteFunc(pl.spots[first:], func(s spot) bool { return math.IsInf(s.cost, 1) }))]
			pl.price(t, pl.spots[first:], slope, i == len(p.tasks)-1)
			pl.next = append(pl.next, [2]int{first, len(pl.spots)})
		}
		pl.rows, pl.next = pl.next, pl.rows
	}
	best := pl.rows[0][0]
	for i := best; i < len(pl.spots); i++ {
		if pl.spots[i].cost < pl.spots[best].cost {
			best = i
		}
	}
	for _, t := range slices.Backward(p.tasks) {
		s := &pl.spots[best]
		pl.Mode[t], pl.Start[t], pl.End[t], best = s.mode, s.start, s.end, int(s.before)
	}
}

// addSpots lists where a task keeps to its limits and its calendar.
func (pl *placer) addSpots(t, k int32, step int64, leads bool) {
	task, mode := &pl.Tasks[t], &pl.Tasks[t].Modes[k]
	for _, use := range pl.uses(t, k) {
		if use.Min > pl.Resources[use.Resource].Capacity {
			return
		}
	}
	s, open := spot{mode: k, cost: math.Inf(1)}, pl.calendarOf(t, k)
	if leads {
		s.cost = 0
	}
	// The grid is in open time, so that it reaches across nights and weekends.
	now, before := open.Worked(pl.Start[t]), open.Worked(task.StartMin)
	var shift, closes int64 // the clock's lead over open time, and until when that holds
	for at := now - min(gridSteps, (now-before)/step)*step; at <= now+gridSteps*step; at += step {
		if at+shift >= closes {
			shift = open.Unit(at) - at
			_, closes = open.Window(at + shift)
		}
		s.start, s.end = at+shift, at+shift+mode.MinWork
		if s.start > task.StartMax || s.start >= model.Never {
			break
		}
		if s.end > closes && task.Pause {
			s.end = open.After(s.start, mode.MinWork)
		}
		if (s.end <= closes || task.Pause) && s.end >= task.EndMin && s.end <= task.EndMax {
			pl.spots = append(pl.spots, s)
		}
		pl.effort += 10
	}
}

// follow gives some spots the cheapest of a row that each may come after, by a sliding minimum.
func (pl *placer) follow(spots []spot, row [2]int, wait lag) {
	queue, head, next := pl.queue[:0], 0, row[0]
	for i := range spots {
		s := &spots[i]
		for ; next < row[1] && pl.spots[next].end+wait.min <= s.start; next++ {
			for len(queue) > head && pl.spots[queue[len(queue)-1]].cost >= pl.spots[next].cost {
				queue = queue[:len(queue)-1]
			}
			queue = append(queue, next)
		}
		for head < len(queue) && pl.spots[queue[head]].end+wait.max < s.start {
			head++
		}
		if head < len(queue) && pl.spots[queue[head]].cost < s.cost {
			s.cost, s.before = pl.spots[queue[head]].cost, int32(queue[head])
		}
	}
	pl.queue, pl.effort = queue, pl.effort+int64(7*len(spots))
}

// price adds a task's own part to the cost of its spots in one mode.
func (pl *placer) price(t int32, spots []spot, slope float64, last bool) {
	if len(spots) == 0 {
		return
	}
	k := spots[0].mode
	open, reach := pl.calendarOf(t, k), int64(deepest*pl.MeanWork)
	due, work := open.Worked(pl.Of[t].Due), float64(workCost*float64(pl.Tasks[t].Modes[k].MinWork))
	for i := range spots {
		s := &spots[i]
		s.cost += work + float64(slope*float64(max(-reach, min(reach, s.start-pl.Start[t]))))
		if last && pl.Of[t].Due < pl.Horizon {
			s.cost += float64(dueCost * math.Abs(float64(open.Worked(s.end)-due)))
		}
	}
	for _, o := range pl.obstaclesTo(t, k, spots[0].start, spots[len(spots)-1].end) {
		weight, first := pl.weights.of(o.pair), sort.Search(len(spots), func(i int) bool { return spots[i].end > o.from })
		i := first
		for ; i < len(spots) && spots[i].start < o.to; i++ {
			if depth := o.depth(spots[i].start, spots[i].end); depth > 0 {
				spots[i].cost += float64(weight * (float64(touch*pl.MeanWork) + float64(min(depth, reach))))
			}
		}
		pl.effort += int64(70 + 2*(i-first))
	}
}
