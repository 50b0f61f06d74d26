package list

import "example.com/swale/solver/internal/model"

func changeMode(m *mover) bool {
	t := m.anyTask()
	k, ok := m.otherMode(t)
	if !ok {
		return false
	}
	m.setMode(t, k)
	if m.rng.Coin() {
		to := int(m.pos[t]) + m.distance()*(1+m.rng.Intn(1+len(m.Resources)))
		m.carryTo(t, max(0, min(len(m.order)-1, to)), m.dependents())
	}
	return true
}

// tradeModes moves a task to another machine, and one that runs there about then to another of its own.
func tradeModes(m *mover) bool {
	t := m.anyTask()
	k, ok := m.otherMode(t)
	if !ok {
		return false
	}
	head, way := m.heads[t][k], 1-2*m.rng.Intn(2)
	other := m.nearest(t, way, func(u int32) bool { return m.rings[u].head == head && len(m.Tasks[u].Modes) > 1 })
	if other == t {
		return false
	}
	back, ok := m.modeOn(other, m.rings[t].head)
	if !ok || head == m.nowhere {
		back, _ = m.otherMode(other)
	}
	from := int(m.pos[t])
	m.setMode(t, k)
	m.setMode(other, back)
	m.carryTo(t, int(m.pos[other]), linked)
	m.carryTo(other, from, linked)
	return true
}

func changeLength(m *mover) bool {
	t := m.anyTask()
	mode := m.modeOf(t)
	work := m.another(m.choices[t].work, mode.MinWork, mode.MaxWork)
	if work == m.choices[t].work {
		return false
	}
	m.choose(t).work = work
	return true
}

func changeAmount(m *mover) bool {
	t := m.anyTask()
	uses := m.modeOf(t).Uses
	if len(uses) == 0 {
		return false
	}
	use := uses[m.rng.Intn(len(uses))]
	if use.Height == model.None {
		return false
	}
	m.setHeight(t, use.Height, m.another(m.heights[use.Height], use.Min, use.Max))
	return true
}

// changeAim lets a task be drawn later than is best for itself, to another dip
// of its cost or to make room for those before it, or takes that back.
func changeAim(m *mover) bool {
	t := m.anyTask()
	own, was := &m.Of[t], m.choices[t].aim
	aim := own.Aim
	switch pick := m.rng.Intn(4); {
	case was != own.Aim && pick > 0:
	case pick == 0:
		aim = m.timer.end(t) + int64(m.distance())*(1+int64(m.MeanWork)/8)
	case pick == 1 && len(own.Prices) > 0:
		m.ends = m.EndCorners(m.ends[:0], t)
		if len(m.ends) > 0 {
			aim = m.ends[m.rng.Intn(len(m.ends))]
		}
	case own.Aim < model.Never:
		aim = model.Never
	default:
		aim = 0
	}
	if aim == was {
		return false
	}
	m.choose(t).aim = aim
	return true
}
