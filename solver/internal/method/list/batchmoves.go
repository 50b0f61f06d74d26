package list

import "slices"

// joinBatch puts a task with another of its family, on that one's machine.
func joinBatch(m *mover) bool {
	t := m.anyTask()
	other := kinOf(m, t)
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

// kinOf returns a nearby task of t's family in another batch, or else t.
func kinOf(m *mover, t int32) int32 {
	way, skip := 1-2*m.rng.Intn(2), m.rng.Intn(1+m.rng.Intn(8))
	return m.nearest(t, way, func(u int32) bool {
		if m.Tasks[u].Family != m.Tasks[t].Family || m.rings[u].head == m.nowhere || m.sameBatch(t, u) {
			return false
		}
		skip--
		return skip < 0
	})
}

// tradeBatches lets two tasks of a family take each other's places, which leaves every batch as full as it was.
func tradeBatches(m *mover) bool {
	t := m.anyTask()
	other := kinOf(m, t)
	there, fits := m.modeOn(t, m.rings[other].head)
	here, fitsToo := m.modeOn(other, m.rings[t].head)
	if other == t || !fits || !fitsToo {
		return false
	}
	m.setMode(t, there)
	m.setMode(other, here)
	a, b := m.choose(t), m.choose(other)
	a.awaited, b.awaited = b.awaited, a.awaited
	if m.pos[t] > m.pos[other] {
		t, other = other, t
	}
	from := int(m.pos[t])
	m.carryTo(t, int(m.pos[other]), linked)
	m.carryTo(other, from, linked)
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
		head := m.heads[t][k]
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

// mostGathered bounds the tasks that gatherBatch moves.
const mostGathered = 8

// gatherBatch opens a batch with several tasks of a family at once. For one alone it would seldom pay.
func gatherBatch(m *mover) bool {
	t := m.anyTask()
	k, ok := m.otherMode(t)
	head := m.heads[t][k]
	if !ok || head == m.nowhere || m.choices[t].absent {
		return false
	}
	canJoin := func(u int32) bool {
		on := m.rings[u].head
		return m.Tasks[u].Family == m.Tasks[t].Family && on != head && on != m.nowhere && slices.Contains(m.heads[u], head) && m.rng.Intn(4) > 0
	}
	members := append(make([]int32, 0, mostGathered), t)
	for room := min(m.Resources[int(head)-len(m.order)].Capacity, mostGathered) - 1; room > 0; room-- {
		last := members[len(members)-1]
		if next := m.nearest(last, 1, canJoin); next != last {
			members = append(members, next)
		}
	}
	if len(members) < 2 {
		return false
	}
	anchor := members[m.rng.Intn(len(members))]
	for _, member := range members {
		k, _ := m.modeOn(member, head)
		m.setMode(member, k)
		m.choose(member).awaited = true
		m.putBefore(member, anchor, linked)
	}
	return true
}
