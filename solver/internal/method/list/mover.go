package list

import (
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A mover is what a move works with: the list, the tasks that it may choose, chance and advice.
type mover struct {
	*timedList
	rng      *method.Rand
	pickable []int32
	marked   []bool // by task: it is in focus
	focused  bool
	guide    *guide
	filter   *filter
	aims     []landscapes.Aim // by task, or nil
	recipes  []int32          // see recipesOf
}

func newMover(g *precedence.Graph) *mover {
	list := newTimedList(g)

	return &mover{timedList: list, marked: make([]bool, len(g.Tasks)), guide: &guide{timedList: list}, filter: newFilter(list), recipes: list.recipesOf()}
}

func (m *mover) useRand(rng *method.Rand) { m.rng, m.filter.rng = rng, rng }

// focus makes moves reorder only some tasks. Nil frees all.
func (m *mover) focus(tasks []int32) {
	m.pickable, m.focused = tasks, tasks != nil
	if tasks == nil {
		m.pickable = m.Order
	}
	clear(m.marked)
	for _, t := range m.pickable {
		m.marked[t] = true
	}
}

// anyTask returns a task that moves may choose, a present one if it soon finds one.
func (m *mover) anyTask() int32 {
	for range 4 {
		if t := m.pickable[m.rng.Intn(len(m.pickable))]; !m.choices[t].absent {
			return t
		}
	}
	return m.pickable[m.rng.Intn(len(m.pickable))]
}

// distance returns a number of places, in either direction: mostly small, now and then large.
func (m *mover) distance() int {
	bits := m.rng.Uint64()
	places := 1 + int(bits>>8&0xffff)&(1<<reaches[bits>>1&15]-1)
	if bits&1 == 0 {
		return -places
	}
	return places
}

// neighbour returns the task some places along t's machine, or along the list if it has none.
func (m *mover) neighbour(t int32, places int) int32 {
	if m.rings[t].head != m.nowhere {
		return m.along(t, places)
	}
	return m.order[max(0, min(len(m.order)-1, int(m.pos[t])+places*(1+m.rng.Intn(6))))]
}

// another returns a value in a range: an end of it, one close by, or any.
func (m *mover) another(value, lo, hi int64) int64 {
	switch m.rng.Intn(5) {
	case 0:
		return lo
	case 1:
		return hi
	case 2:
		return m.rng.Between(lo, hi)
	default:
		return max(lo, min(hi, value+int64(m.distance())*(1+(hi-lo)>>(3+m.rng.Intn(12)))))
	}
}

func (m *mover) otherMode(t int32) (int32, bool) {
	count := len(m.Tasks[t].Modes)
	if count < 2 {
		return 0, false
	}
	return (m.choices[t].mode + 1 + int32(m.rng.Intn(count-1))) % int32(count), true
}

// squeeze returns how much of a job's waits to keep.
func (m *mover) squeeze() float64 {
	if m.rng.Coin() {
		return 1
	}
	return m.rng.Float()
}

// dependents returns how a move that may be made under a focus carries tasks.
func (m *mover) dependents() dependents {
	if m.focused {
		return queued
	}
	return linked
}

// costlyTask returns a task with much to gain: the best of a few drawn at random. Without landscapes it returns any.
func (m *mover) costlyTask(draws int) int32 {
	if !m.guide.on() {
		return m.anyTask()
	}
	best, most := int32(model.None), -1.0
	for range draws {
		t := m.guide.priced[m.rng.Intn(len(m.guide.priced))]
		if m.focused {
			t = m.lastOf(m.anyTask())
		}
		if gain := m.guide.gainOf(t); gain > most {
			best, most = t, gain
		}
	}
	return best
}

// reaches are the powers of two from which distance draws.
var reaches = [16]uint{0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 4, 5, 7}
