package list

// joinBatch puts a task with another of its family, on that one's machine.
func (s *Search) joinBatch() bool {
	t := s.anyTask()
	way, skip := 1-2*s.rng.Intn(2), s.rng.Intn(1+s.rng.Intn(8))
	other := s.nearest(t, way, func(u int32) bool {
		if s.Tasks[u].Family != s.Tasks[t].Family || s.rings[u].head == s.nowhere || s.sameBatch(t, u) {
			return false
		}
		skip--
		return skip < 0
	})
	k, ok := s.modeOn(t, s.rings[other].head)
	if other == t || !ok {
		return false
	}
	s.setMode(t, k)
	s.choose(t).awaited, s.choose(other).awaited = true, true
	if first, last := s.batchOf(other); s.pos[t] < s.pos[first] {
		s.putBefore(t, first, linked)
	} else {
		s.putAfter(t, last, linked)
	}
	return true
}

// toggleWait lets a batch leave without a task, or makes the run before a task wait for it.
func (s *Search) toggleWait() bool {
	t := s.anyTask()
	if prev := s.rings[t].prev; !s.isTask(prev) || s.Tasks[prev].Family != s.Tasks[t].Family {
		return false
	}
	c := s.choose(t)
	c.awaited = !c.awaited
	return true
}

func (s *Search) sameBatch(a, b int32) bool {
	return s.isTask(b) && s.rings[a].head == s.rings[b].head && s.timer.end(a) == s.timer.end(b)
}

func (s *Search) batchOf(t int32) (first, last int32) {
	for first = t; s.sameBatch(t, s.rings[first].prev); {
		first = s.rings[first].prev
	}
	for last = t; s.sameBatch(t, s.rings[last].next); {
		last = s.rings[last].next
	}
	return first, last
}

// moveBatch takes a whole batch past the next ones, or to another machine.
func (s *Search) moveBatch() bool {
	t := s.anyTask()
	if s.rings[t].head == s.nowhere {
		return false
	}
	first, last := s.batchOf(t)
	if k, ok := s.otherMode(t); ok && s.rng.Intn(3) == 0 {
		head := s.headOf(&s.Tasks[t].Modes[k])
		for member := first; member != s.rings[last].next; member = s.rings[member].next {
			if k, ok := s.modeOn(member, head); ok {
				s.setMode(member, k)
			}
		}
		return true
	}
	places, edge := 0, last
	way := 1 - 2*s.rng.Intn(2)
	if way < 0 {
		edge = first
	}
	for batches := 1 + s.rng.Intn(1+s.rng.Intn(3)); batches > 0 && s.along(edge, way) != edge; places += way {
		edge = s.along(edge, way)
		if beyond := s.along(edge, way); beyond == edge || !s.sameBatch(edge, beyond) {
			batches--
		}
	}
	return places != 0 && s.passTogether(first, last, places)
}
