package tabu

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A memory is a schedule that the search can go back to.
type memory struct {
	start  []int64
	option []int32
	value  int64
}

func newMemory(tasks int) *memory {
	return &memory{make([]int64, tasks), make([]int32, tasks), model.Never}
}

func (m *memory) keep(g *graph) {
	for t := range m.start {
		m.start[t] = g.nodes[t].end - g.nodes[t].length
	}
	copy(m.option, g.option)
	m.value = g.value
}

// An elite is a few good schedules that differ from each other.
type elite struct {
	members, spare []*memory // members has the best first
	size           int
}

// distance counts the tasks that b does another way than the graph, and the near neighbours that it does in the other order.
func (g *graph) distance(b *memory) int {
	const near = 6
	d := 0
	for t, option := range g.option {
		if option != b.option[t] {
			d++
		}
	}
	for _, queue := range g.queues {
		for i, t := range queue {
			for _, u := range queue[i+1 : min(len(queue), i+1+near)] {
				d += int(uint64(b.start[u]-b.start[t]) >> 63)
			}
		}
	}
	return d
}

// admit offers the graph's schedule. It takes the place of all members within a radius
// if it is as good as they are, or else of the worst once there are enough.
func (e *elite) admit(g *graph, radius int) {
	var near uint64
	for i, m := range e.members {
		if g.distance(m) <= radius {
			if m.value < g.value {
				return
			}
			near |= 1 << i
		}
	}
	for i := len(e.members) - 1; i >= 0; i-- {
		if near>>i&1 == 1 {
			e.drop(i)
		}
	}
	if last := len(e.members) - 1; last+1 >= e.size {
		if e.members[last].value < g.value {
			return
		}
		e.drop(last)
	}
	m := e.spare[len(e.spare)-1]
	e.spare = e.spare[:len(e.spare)-1]
	m.keep(g)
	rank := 0
	for rank < len(e.members) && e.members[rank].value < m.value {
		rank++
	}
	e.members = slices.Insert(e.members, rank, m)
}

func (e *elite) drop(i int) {
	e.spare = append(e.spare, e.members[i])
	e.members = slices.Delete(e.members, i, i+1)
}
