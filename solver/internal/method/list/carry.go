package list

// A carrier is scratch space for reordering the list.
type carrier struct {
	marks   []uint32 // by task or head: equal to stamp when it must go along
	stamp   uint32
	carried []int32
	times   []int64
	placed  []bool
}

// A dependents says what else a carried task takes along.
type dependents uint8

const (
	// linked takes the tasks that links put after it, past whatever is in their way.
	linked dependents = iota
	// queued also takes what queues behind those, so that no other order changes.
	queued
	// inLine also takes what queues behind the task itself, so that no order changes at all.
	inLine
)

// carryTo moves a task just past the one at a position, earlier or later, with what depends on it.
func (s *sequence) carryTo(t int32, to int, with dependents) {
	from, step := int(s.pos[t]), 1
	if to == from {
		return
	}
	if to < from {
		step = -1
	}
	c := &s.carry
	c.stamp++
	if c.stamp == 0 {
		clear(c.marks)
		c.stamp++
	}
	s.widen(min(from, to), max(from, to))
	s.markMoved(t)
	s.markDependents(t, step)
	if head := s.rings[t].head; with == inLine && head != s.nowhere {
		c.marks[head] = c.stamp
	}
	carried, free := c.carried[:0], from
	carried = append(carried, t)
	for p := from + step; p != to+step; p += step {
		u := s.order[p]
		if c.marks[u] != c.stamp && (with == linked || c.marks[s.rings[u].head] != c.stamp) {
			s.order[free], s.pos[u] = u, int32(free)
			free += step
			continue
		}
		carried = append(carried, u)
		s.markDependents(u, step)
		if head := s.rings[u].head; with == linked {
			s.markMoved(u)
		} else if head != s.nowhere {
			c.marks[head] = c.stamp
		}
	}
	for _, u := range carried {
		s.order[free], s.pos[u] = u, int32(free)
		free += step
	}
	s.shifted = append(s.shifted, carried...)
	c.carried = carried
	s.effort += int64(15 + 2*(to-from)*step + 8*len(carried))
}

func (s *sequence) markDependents(t int32, step int) {
	arcs := s.Of[t].After
	if step < 0 {
		arcs = s.Of[t].Before
	}
	for i := range arcs {
		s.carry.marks[arcs[i].Other] = s.carry.stamp
	}
}

// putAfter moves a task to just after another, and putBefore to just before.
func (s *sequence) putAfter(t, other int32, with dependents) {
	to := int(s.pos[other])
	if s.pos[t] > s.pos[other] {
		to++
	}
	s.carryTo(t, to, with)
}

func (s *sequence) putBefore(t, other int32, with dependents) {
	to := int(s.pos[other])
	if s.pos[t] < s.pos[other] {
		to--
	}
	s.carryTo(t, to, with)
}

// exchange swaps the places of two tasks. The caller sees to it that links allow it.
func (s *sequence) exchange(a, b int32) {
	s.pos[a], s.pos[b] = s.pos[b], s.pos[a]
	s.order[s.pos[a]], s.order[s.pos[b]] = a, b
	s.widen(int(min(s.pos[a], s.pos[b])), int(max(s.pos[a], s.pos[b])))
	s.markMoved(a)
	s.markMoved(b)
	s.shifted = append(s.shifted, a, b)
}

// along returns the task so many places on in a ring, or back if negative, stopping at its ends.
func (s *sequence) along(t int32, places int) int32 {
	for ; places > 0 && s.isTask(s.rings[t].next); places-- {
		t = s.rings[t].next
	}
	for ; places < 0 && s.isTask(s.rings[t].prev); places++ {
		t = s.rings[t].prev
	}
	return t
}
