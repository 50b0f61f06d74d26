package tabu

import (
	"slices"
	"sort"
)

// A move takes a task out of a queue and puts it between two neighbours.
type move struct {
	task, option int32
	prev, next   int32
	lane         int
}

// apply makes a move that closes no cycle, and times only what it can have changed.
func (g *graph) apply(m move) {
	nd := &g.nodes[m.task]
	machine, prev, next := nd.machine[m.lane], nd.prev[m.lane], nd.next[m.lane]
	i := g.position(machine, m.task)
	g.queues[machine] = slices.Delete(g.queues[machine], i, i+1)
	g.join(m.lane, prev, next, g.setup(machine, prev, next))

	g.choose(m.task, m.option)
	machine = nd.machine[m.lane]
	g.queues[machine] = slices.Insert(g.queues[machine], g.position(machine, m.next), m.task)
	g.join(m.lane, m.prev, m.task, g.setup(machine, m.prev, m.task))
	g.join(m.lane, m.task, m.next, g.setup(machine, m.task, m.next))

	switch {
	case m.prev != g.none && g.nodes[m.prev].place > nd.place:
		g.carry(nd.place, g.nodes[m.prev].place, 1)
	case m.next != g.none && g.nodes[m.next].place < nd.place:
		g.carry(nd.place, g.nodes[m.next].place, -1)
	}
	from, to := nd.place, nd.place
	if next != g.none {
		from = min(from, g.nodes[next].place)
	}
	if prev != g.none {
		to = max(to, g.nodes[prev].place)
	}
	g.retime(from, to)
}

// position returns where a task stands in a machine's queue. No task stands at the end.
func (g *graph) position(machine, t int32) int {
	queue := g.queues[machine]
	if t == g.none {
		return len(queue)
	}
	return sort.Search(len(queue), func(i int) bool { return g.nodes[queue[i]].place >= g.nodes[t].place })
}

// carry mends the order: the task at one place goes just past another, with all between that depends on it.
func (g *graph) carry(from, to, step int32) {
	held, free := g.held[:1], from
	held[0] = g.order[from]
	g.marked[held[0]] = true
	for i := from + step; i != to+step; i += step {
		if t := g.order[i]; g.tied(t, step > 0) {
			g.marked[t], held = true, append(held, t)
		} else {
			g.order[free], g.nodes[t].place = t, free
			free += step
		}
	}
	for _, t := range held {
		g.order[free], g.nodes[t].place, g.marked[t] = t, free, false
		free += step
	}
}

// tied reports whether a marked task comes right before t, or else right after it.
func (g *graph) tied(t int32, before bool) bool {
	nd := &g.nodes[t]
	lanes, arcs := &nd.next, g.out
	if before {
		lanes, arcs = &nd.prev, g.in
	}
	if nd.linked {
		for _, a := range arcs[t] {
			if g.marked[a.task] {
				return true
			}
		}
	}
	return g.marked[lanes[0]] || g.marked[lanes[1]]
}
