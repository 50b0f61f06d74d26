package list

func pass(m *mover, t int32, with dependents) bool {
	other := m.neighbour(t, m.distance())
	if other == t || m.filter.skipsPass(t, other, with) {
		return false
	}
	m.carryTo(t, int(m.pos[other]), with)
	return true
}

func shiftTask(m *mover) bool { return pass(m, m.anyTask(), queued) }

func carryTask(m *mover) bool { return pass(m, m.anyTask(), linked) }

func swapTasks(m *mover) bool {
	t := m.anyTask()
	places := m.distance()
	other := m.along(t, places+max(-1, min(1, places)))
	return other != t && !m.filter.skipsSwap(t, other) && m.swap(t, other)
}

// shiftRun moves a few neighbours on a machine together, which keeps the setups between them.
func shiftRun(m *mover) bool {
	first := m.anyTask()
	last := m.along(first, 1+m.rng.Intn(1+m.rng.Intn(8)))
	return m.passTogether(first, last, m.distance())
}
