package list

import (
	"math"
	"slices"
)

func jobBesideJob(m *mover) bool {
	t := m.anyTask()
	other := m.neighbour(t, m.distance())
	if m.Of[other].Group == m.Of[t].Group || m.filter.skipsJobPass(t, other) {
		return false
	}
	m.putBeside(m.groupOf(t), m.groupOf(other), m.pos[other] > m.pos[t], linked)
	return true
}

// shiftJob moves a whole job in time, keeping its shape or closing up its waits.
func shiftJob(m *mover) bool {
	t := m.anyTask()
	by := int64(float64(m.distance()) * m.MeanWork * (0.5 + m.rng.Float()))
	if m.filter.skipsJobShift(t, by) {
		return false
	}
	m.endJobAt(m.groupOf(t), m.timer.end(m.lastOf(t))+by, m.squeeze(), linked)
	return m.lo <= m.hi
}

// swapJobs lets two nearby jobs take each other's places.
func swapJobs(m *mover) bool {
	t := m.anyTask()
	other := m.neighbour(t, m.distance())
	return m.Of[t].Group != m.Of[other].Group && !m.filter.skipsJobSwap(t, other) && m.swapGroups(m.groupOf(t), m.groupOf(other))
}

// toggleJob takes an optional job in or leaves it out, and may do the opposite to one that runs about then.
func toggleJob(m *mover) bool {
	t := m.pickable[m.rng.Intn(len(m.pickable))]
	if !m.Optional(t) || !m.Jobs[m.Tasks[t].Job].MayRun {
		return false
	}
	job, take := m.groupOf(t), m.choices[t].absent
	if route := m.Tasks[t].Route; route != 0 && !m.Jobs[m.Tasks[t].Job].MayTake(route) {
		return false
	}
	for _, task := range m.Groups[m.Of[t].Group] {
		m.choose(task).absent = !take || !slices.Contains(job, task)
	}
	if !take {
		return true
	}
	placeAfresh(m, job)
	if m.focused || m.rng.Intn(4) == 0 {
		return true
	}
	rival := m.order[max(0, min(len(m.order)-1, int(m.pos[t])+m.rng.Intn(25)-12))]
	if m.Optional(rival) && m.Of[rival].Group != m.Of[t].Group {
		for _, task := range m.Groups[m.Of[rival].Group] {
			m.choose(task).absent = true
		}
	}
	return true
}

// placeAfresh spreads a job that has no times over its window.
func placeAfresh(m *mover, job []int32) {
	with := m.dependents()
	first, last := &m.Of[job[0]], &m.Of[job[len(job)-1]]
	slack := max(0, min(last.Latest, max(last.Due, first.Earliest), m.lastEnd()+last.Shortest)-last.Earliest-last.Shortest)
	var delay int64
	for i, t := range job {
		delay += m.rng.Between(0, 2*(slack-delay)/int64(len(job)-i+1))
		m.endAtInList(t, 2*(m.Of[t].Earliest+delay)+m.choices[t].work, with)
	}
}

// towardsBest moves a task with much to gain, or its whole job, part or all of the way to its landscape's bottom.
func towardsBest(m *mover) bool {
	t := m.costlyTask(2)
	off := m.guide.offBest(t)
	if off == 0 || m.choices[t].absent {
		return false
	}
	by := int64(float64(off)*min(1, 1.5*m.rng.Float())) + int64(math.Copysign(m.MeanWork, float64(off))*m.rng.Float())
	job := m.groupOf(t)
	switch pick := m.rng.Intn(3); {
	case pick == 0 || len(job) == 1:
		m.endAt(t, m.timer.end(t)+by, linked)
	case pick == 1:
		m.endJobAt(job, m.timer.end(job[len(job)-1])+by, m.squeeze(), linked)
	default:
		other := m.along(t, int(float64(by)/m.MeanWork+math.Copysign(0.9, float64(by))))
		if m.Of[other].Group != m.Of[t].Group {
			m.putBeside(job, m.groupOf(other), by > 0, linked)
		}
	}
	return m.lo <= m.hi
}
