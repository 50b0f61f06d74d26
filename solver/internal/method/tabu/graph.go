package tabu

import "example.com/swale/solver/internal/model"

// A node is a task in the graph. Its longest path runs for end − length + tail.
type node struct {
	end           int64 // at the earliest
	tail          int64 // from its start to the end of the schedule
	length        int64
	ready, rest   int64    // the least time before and after it, by all but its two lanes
	before, after [2]int64 // the setup or lag to its neighbour in each lane
	prev, next    [2]int32
	place         int32 // in graph.order
	machine       [2]int32
	linked        bool // it has links that no lane holds
}

// An arc is a link that no lane holds.
type arc struct {
	task int32
	lag  int64
}

// A graph is a schedule as a queue of tasks on each machine, timed as early as can be.
type graph struct {
	*shop
	nodes   []node // and one more, for no task
	none    int32
	in, out [][]arc
	option  []int32
	queues  [][]int32
	order   []int32 // every arc leads forward in it
	finals  []int32 // the tasks in which a longest path can end
	target  int64   // the makespan to reach
	value   int64   // the longest path; at most target only if all deadlines are met

	marked []bool
	held   []int32
}

func newGraph(s *shop) *graph {
	n := len(s.Tasks)
	g := &graph{
		shop: s, nodes: make([]node, n+1), none: int32(n), in: make([][]arc, n), out: make([][]arc, n),
		option: make([]int32, n), queues: make([][]int32, len(s.room)), order: make([]int32, n),
		target: s.Horizon, marked: make([]bool, n+1), held: make([]int32, 0, n),
	}
	for machine, room := range s.room {
		g.queues[machine] = make([]int32, 0, room)
	}
	for t := range s.Tasks {
		g.nodes[t].prev[jobLane], g.nodes[t].next[jobLane], g.nodes[t].machine[jobLane] = g.none, g.none, s.second[t]
		if s.Deadlines || len(s.Tasks[t].Out) == 0 {
			g.finals = append(g.finals, int32(t))
		}
	}
	for _, link := range s.Links {
		g.addLink(link)
	}
	return g
}

func (g *graph) addLink(link model.Link) {
	from, to := &g.nodes[link.From], &g.nodes[link.To]
	if from.machine[jobLane] == model.None && to.machine[jobLane] == model.None && from.next[jobLane] == g.none && to.prev[jobLane] == g.none {
		g.join(jobLane, link.From, link.To, link.Min)
		return
	}
	g.out[link.From] = append(g.out[link.From], arc{link.To, link.Min})
	g.in[link.To] = append(g.in[link.To], arc{link.From, link.Min})
	from.linked, to.linked = true, true
}

func (g *graph) join(lane int, from, to int32, gap int64) {
	g.nodes[from].next[lane], g.nodes[from].after[lane] = to, gap
	g.nodes[to].prev[lane], g.nodes[to].before[lane] = from, gap
}

func (g *graph) choose(t, option int32) {
	o, nd := &g.Options[t][option], &g.nodes[t]
	g.option[t], nd.machine[machineLane] = option, g.machines[t][option]
	nd.length, nd.ready, nd.rest = o.Length, o.Release, o.Margin(g.target)
}

// rebuild makes the queues follow order and option.
func (g *graph) rebuild() {
	for machine := range g.queues {
		g.queues[machine] = g.queues[machine][:0]
	}
	for place, t := range g.order {
		g.choose(t, g.option[t])
		g.nodes[t].place = int32(place)
		for lane, machine := range g.nodes[t].machine {
			if machine == model.None {
				continue
			}
			last := g.at(g.queues[machine], len(g.queues[machine])-1)
			g.join(lane, last, t, g.setup(machine, last, t))
			g.join(lane, t, g.none, 0)
			g.queues[machine] = append(g.queues[machine], t)
		}
	}
	g.retime(0, g.none-1)
}

// at returns the task at a position, or no task beyond either end.
func (g *graph) at(queue []int32, i int) int32 {
	if uint(i) < uint(len(queue)) {
		return queue[i]
	}
	return g.none
}

// aim lowers the target, and with it the margins that stand for deadlines.
func (g *graph) aim(target int64) {
	g.target = target
	if g.Deadlines {
		g.rebuild()
	}
}

// retime computes the ends from one place in the order on, and the tails up to another.
func (g *graph) retime(from, to int32) {
	nodes := g.nodes
	for _, t := range g.order[from:] {
		nd := &nodes[t]
		if nd.linked {
			nd.ready = g.readyAfter(t, g.Options[t][g.option[t]].Release)
		}
		nd.end = later(later(nd.ready, nodes[nd.prev[1]].end+nd.before[1]), nodes[nd.prev[0]].end+nd.before[0]) + nd.length
	}
	order := g.order[:to+1]
	for i := len(order) - 1; i >= 0; i-- {
		t := order[i]
		nd := &nodes[t]
		if nd.linked {
			nd.rest = g.restBefore(t, g.Options[t][g.option[t]].Margin(g.target))
		}
		nd.tail = later(later(nd.rest, nodes[nd.next[1]].tail+nd.after[1]), nodes[nd.next[0]].tail+nd.after[0]) + nd.length
	}
	var value int64
	for _, t := range g.finals {
		value = max(value, nodes[t].end+nodes[t].rest)
	}
	g.value = value
}

// later is max without a branch. The compiler keeps branches in these loops, and they cannot be predicted.
func later(a, b int64) int64 {
	d := a - b
	return a - d&(d>>63)
}

func (g *graph) readyAfter(t int32, ready int64) int64 {
	for _, a := range g.in[t] {
		ready = max(ready, g.nodes[a.task].end+a.lag)
	}
	return ready
}

func (g *graph) restBefore(t int32, rest int64) int64 {
	for _, a := range g.out[t] {
		rest = max(rest, g.nodes[a.task].tail+a.lag)
	}
	return rest
}

// mayReach is false only if no path leads from one task to another.
func (g *graph) mayReach(from, to int32) bool {
	a, b := &g.nodes[from], &g.nodes[to]
	return from != g.none && to != g.none &&
		(from == to || a.tail-a.length >= b.tail && a.end <= b.end-b.length && a.place < b.place)
}

// canFollow reports that t can come after another task in a lane without closing a cycle.
func (g *graph) canFollow(lane int, t, other int32) bool {
	if g.nodes[t].linked {
		for _, a := range g.out[t] {
			if g.mayReach(a.task, other) {
				return false
			}
		}
	}
	return !g.mayReach(g.nodes[t].next[1-lane], other)
}

// canLead reports that t can come before another task in a lane without closing a cycle.
func (g *graph) canLead(lane int, t, other int32) bool {
	if g.nodes[t].linked {
		for _, a := range g.in[t] {
			if g.mayReach(other, a.task) {
				return false
			}
		}
	}
	return !g.mayReach(other, g.nodes[t].prev[1-lane])
}
