package list

// anyTask returns a task that moves may choose, a present one if it soon finds one.
func (s *Search) anyTask() int32 {
	for range 4 {
		if t := s.pickable[s.rng.Intn(len(s.pickable))]; !s.choices[t].absent {
			return t
		}
	}
	return s.pickable[s.rng.Intn(len(s.pickable))]
}

// distance returns a number of places, in either direction: mostly small, now and then large.
func (s *Search) distance() int {
	bits := s.rng.Uint64()
	places := 1 + int(bits>>8&0xffff)&(1<<reaches[bits>>1&15]-1)
	if bits&1 == 0 {
		return -places
	}
	return places
}

// reaches are the powers of two from which distance draws.
var reaches = [16]uint{0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 4, 5, 7}

// neighbour returns the task some places along t's machine, or along the list if it has none.
func (s *Search) neighbour(t int32, places int) int32 {
	if s.rings[t].head != s.nowhere {
		return s.along(t, places)
	}
	return s.order[max(0, min(len(s.order)-1, int(s.pos[t])+places*(1+s.rng.Intn(6))))]
}

func (s *Search) pass(t int32, with dependents) bool {
	other := s.neighbour(t, s.distance())
	if other == t || s.skipsPass(t, other, with) {
		return false
	}
	s.carryTo(t, int(s.pos[other]), with)
	return true
}

func (s *Search) shiftTask() bool { return s.pass(s.anyTask(), queued) }

func (s *Search) carryTask() bool { return s.pass(s.anyTask(), linked) }

func (s *Search) swapTasks() bool {
	t := s.anyTask()
	places := s.distance()
	other := s.along(t, places+max(-1, min(1, places)))
	return other != t && !s.skipsSwap(t, other) && s.swap(t, other)
}

// swap exchanges two tasks of one machine, with what depends on them.
func (s *Search) swap(a, b int32) bool {
	if s.pos[a] > s.pos[b] {
		a, b = b, a
	}
	if len(s.Links) == 0 {
		s.exchange(a, b)
		return true
	}
	before := s.rings[b].prev
	s.putBefore(b, a, linked)
	if before != a {
		s.putAfter(a, before, linked)
	}
	return true
}

// shiftRun moves a few neighbours on a machine together, which keeps the setups between them.
func (s *Search) shiftRun() bool {
	first := s.anyTask()
	last := s.along(first, 1+s.rng.Intn(1+s.rng.Intn(8)))
	return s.passTogether(first, last, s.distance())
}

// passTogether moves the tasks from first to last on a machine some places along it.
func (s *Search) passTogether(first, last int32, places int) bool {
	if places > 0 {
		other := s.along(last, places)
		for t := last; other != last && t != s.rings[first].prev; t = s.rings[t].prev {
			s.putAfter(t, other, linked)
		}
		return other != last
	}
	other := s.along(first, places)
	for t := first; other != first && t != s.rings[last].next; t = s.rings[t].next {
		s.putBefore(t, other, linked)
	}
	return other != first
}
