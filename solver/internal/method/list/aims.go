package list

import (
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/model"
)

// UseAims tells the search where prices send each task, or with nil takes that away.
func (s *Search) UseAims(aims []landscapes.Aim) {
	s.aims = aims
	s.setPriors()
}

// followsPrices leaves out loaded shops, where prices share each job out over most of the plan.
func followsPrices(s *Search) bool { return s.aims != nil && !s.isShop() && s.Loose(s.best.cost) }

// astray returns how far a task's job ends from the nearest time that prices send it to.
func (m *mover) astray(t int32) int64 {
	t = m.lastOf(t)
	if len(m.aims[t]) == 0 {
		return 0
	}
	end, least := m.timer.end(t), model.Never
	for _, share := range m.aims[t] {
		least = min(least, max(share.End-end, end-share.End))
	}
	return least
}

// toPricedTime moves a job that is astray to where prices send it, which may be days away.
func toPricedTime(m *mover) bool {
	t := m.anyTask()
	if other := m.anyTask(); m.astray(other) > m.astray(t) {
		t = other
	}
	job, last := m.groupOf(t), m.lastOf(t)
	if len(m.aims[last]) == 0 || m.choices[t].absent {
		return false
	}
	k := m.aims[last].Draw(m.rng.Float())
	switch end := m.aims[last][k].End; m.rng.Intn(3) {
	case 0:
		m.endAt(last, end, linked)
	case 1:
		m.endJobAt(job, end, m.squeeze(), linked)
	default:
		for i, later := 0, end > m.timer.end(last); i < len(job); i++ {
			task := job[i]
			if later {
				task = job[len(job)-1-i]
			}
			if aim := m.aims[task]; k < len(aim) {
				m.endAt(task, aim[k].End, linked)
			}
		}
	}
	return m.lo <= m.hi
}

// presenceOf returns how sure prices are that an optional job should run, or 0 without them.
func (m *mover) presenceOf(job int32) float64 {
	if m.aims == nil {
		return 0
	}
	return m.aims[m.Groups[job][0]].Presence()
}
