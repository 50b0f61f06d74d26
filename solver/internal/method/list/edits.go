package list

import (
	"slices"

	"example.com/swale/solver/internal/model/precedence"
)

// groupOf returns the tasks of t's job that are present whenever t is, as the list stands.
func (s *sequence) groupOf(t int32) []int32 {
	group := s.Of[t].Group
	if s.ways != nil && s.ways[group] != nil {
		return s.ways[group][s.routeOf(t)-1]
	}
	return s.Groups[group]
}

// lastOf returns the last task of t's job.
func (s *sequence) lastOf(t int32) int32 {
	job := s.groupOf(t)
	return job[len(job)-1]
}

// isChain reports whether a job's tasks are linked one to the next, and to nothing else.
func (s *sequence) isChain(job []int32) bool { return s.chains[s.Of[job[0]].Group] }

// putBeside puts each task of a job just after, or just before, another job's task on the same machine.
func (s *sequence) putBeside(job, other []int32, after bool, with dependents) {
	for i := range job {
		if after {
			i = len(job) - 1 - i
		}
		t := job[i]
		twin := s.twinOf(t, other, i)
		switch {
		case twin == t:
		case after:
			s.putAfter(t, twin, with)
		default:
			s.putBefore(t, twin, with)
		}
	}
}

// twinOf returns a job's task on t's machine, looking first at the same step. It returns t if there is none.
func (s *sequence) twinOf(t int32, job []int32, step int) int32 {
	head := s.rings[t].head
	if s.choices[t].lifted {
		head = s.ringFor(t)
	}
	if step < len(job) && s.rings[job[step]].head == head {
		return job[step]
	}
	for _, other := range job {
		if s.rings[other].head == head {
			return other
		}
	}
	return t
}

// swap exchanges two tasks of one machine, with what depends on them.
func (s *sequence) swap(a, b int32) bool {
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

// passTogether moves the tasks from first to last on a machine some places along it.
func (s *sequence) passTogether(first, last int32, places int) bool {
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

// setMode changes a task's mode, and keeps its length as far as that allows.
func (s *sequence) setMode(t, k int32) {
	c, mode := s.choose(t), &s.Tasks[t].Modes[k]
	c.mode, c.work = k, max(mode.MinWork, min(mode.MaxWork, c.work))
}

// modeOn returns a mode of a task that stands in a ring.
func (s *sequence) modeOn(t, head int32) (int32, bool) {
	k := slices.Index(s.heads[t], head)
	return int32(max(0, k)), k >= 0
}

// nearest returns the first task from t along the list, one way, that passes a test. It returns t if none is near.
func (s *sequence) nearest(t int32, way int, test func(int32) bool) int32 {
	for i, p := 0, int(s.pos[t])+way; i < searchReach && p >= 0 && p < len(s.order); i, p = i+1, p+way {
		if test(s.order[p]) {
			return s.order[p]
		}
	}
	return t
}

// searchReach is how far along the list a move looks for a partner.
const searchReach = 160

// findChains marks the groups whose tasks are linked one to the next, and to nothing else.
func findChains(g *precedence.Graph) []bool {
	chains := make([]bool, len(g.Groups))
	for group, tasks := range g.Groups {
		chains[group] = len(g.Of[tasks[0]].Before) == 0 && len(g.Of[tasks[len(tasks)-1]].After) == 0
		chains[group] = chains[group] && (group >= len(g.Jobs) || g.Jobs[group].Routes == 0)
		for i, t := range tasks[1:] {
			before := g.Of[t].Before
			chains[group] = chains[group] && len(before) == 1 && before[0].Other == tasks[i] && len(g.Of[tasks[i]].After) == 1
		}
	}
	return chains
}

// hasJobs reports whether some job has several tasks.
func (s *sequence) hasJobs() bool { return len(s.Groups) < len(s.order) }
