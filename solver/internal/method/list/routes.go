package list

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// findWays lists, for each job with routes, its tasks on each of them.
func findWays(g *precedence.Graph) [][][]int32 {
	if !g.Has(model.Routes) {
		return nil
	}
	ways := make([][][]int32, len(g.Groups))
	for j := range g.Jobs {
		for route := range g.Jobs[j].Routes {
			ways[j] = append(ways[j], slices.DeleteFunc(slices.Clone(g.Groups[j]), func(t int32) bool { return !g.Tasks[t].On(route + 1) }))
		}
	}
	return ways
}

// routeOf returns a task's own route, or else the one that its job takes.
func (s *sequence) routeOf(t int32) int32 {
	job := &s.Jobs[s.Tasks[t].Job]
	if route := s.Tasks[t].Route; route != 0 {
		return route
	}
	for _, other := range job.Tasks {
		if route := s.Tasks[other].Route; route != 0 && !s.choices[other].absent {
			return route
		}
	}
	return max(1, job.Route)
}

// changeRoute has a job take another route, whose tasks go where the old one's ran.
func changeRoute(m *mover) bool {
	t := m.anyTask()
	j := m.Tasks[t].Job
	if j == model.None || m.Jobs[j].Routes == 0 || m.Jobs[j].Route != 0 || m.choices[t].absent {
		return false
	}
	job, old := &m.Jobs[j], m.routeOf(t)
	route := (old+int32(m.rng.Intn(int(job.Routes)-1)))%job.Routes + 1
	from := model.Never
	for _, task := range job.Tasks {
		if m.Tasks[task].Route == old {
			from = min(from, m.timer.end(task)-m.choices[task].work)
		}
		m.choose(task).absent = !m.Tasks[task].On(route)
	}
	for _, task := range m.ways[j][route-1] {
		if m.Tasks[task].Route == 0 {
			continue
		}
		if k, other := m.otherMode(task); other && m.rng.Coin() {
			m.setMode(task, k)
		}
		from += int64(m.squeeze()*m.rng.Float()*m.MeanWork) + m.choices[task].work
		m.endAtInList(task, 2*from-m.choices[task].work, m.dependents())
	}
	return true
}
