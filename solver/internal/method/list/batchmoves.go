package list

// joinBatch puts a task with another of its family, on that one's machine.
func joinBatch(m *mover) bool {
	t := m.anyTask()
	way, skip := 1-2*m.rng.Intn(2), m.rng.Intn(1+m.rng.Intn(8))
	other := m.nearest(t, way, func(u int32) bool {
		if m.Tasks[u].Family != m.Tasks[t].Family || m.rings[u].head == m.nowhere || m.sameBatch(t, u) {
			return false
		}
		skip--
		return skip < 0
	})
	k, ok := m.modeOn(t, m.rings[other].head)
	if other == t || !ok {
		return false
	}
	m.setMode(t, k)
	m.choose(t).awaited, m.choose(other).awaited = true, true
	if first, last := m.batchOf(other); m.pos[t] < m.pos[first] {
		m.putBefore(t, first, linked)
	} else {
		m.putAfter(t, last, linked)
	}
	return true
}

// toggleWait lets a batch leave without a task, or makes the run before a task wait for it.
func toggleWait(m *mover) bool {
	t := m.anyTask()
	if prev := m.rings[t].prev; !m.isTask(prev) || m.Tasks[prev].Family != m.Tasks[t].Family {
		return false
	}
	c := m.choose(t)
	c.awaited = !c.awaited
	return true
}

// moveBatch takes a whole batch past the next ones, or to another machine.
func moveBatch(m *mover) bool {
	t := m.anyTask()
	if m.rings[t].head == m.nowhere {
		return false
	}
	first, last := m.batchOf(t)
	if k, ok := m.otherMode(t); ok && m.rng.Intn(3) == 0 {
		head := m.headOf(&m.Tasks[t].Modes[k])
		for member := first; member != m.rings[last].next; member = m.rings[member].next {
			if k, ok := m.modeOn(member, head); ok {
				m.setMode(member, k)
			}
		}
		return true
	}
	places, edge := 0, last
	way := 1 - 2*m.rng.Intn(2)
	if way < 0 {
		edge = first
	}
	for batches := 1 + m.rng.Intn(1+m.rng.Intn(3)); batches > 0 && m.along(edge, way) != edge; places += way {
		edge = m.along(edge, way)
		if beyond := m.along(edge, way); beyond == edge || !m.sameBatch(edge, beyond) {
			batches--
		}
	}
	return places != 0 && m.passTogether(first, last, places)
}
