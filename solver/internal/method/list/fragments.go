package list

import "slices"

// relax adds a task to the fragment, if moves may choose it.
func (s *Search) relax(t int32) {
	if l := &s.lns; l.marked[t] && !s.choices[t].absent && !slices.Contains(l.fragment, t) {
		l.fragment = append(l.fragment, t)
	}
}

// mostOfAJob is how many of a job's tasks one move relaxes.
const mostOfAJob = 24

func (s *Search) relaxJob(t int32) {
	job := s.groupOf(t)
	for _, task := range job {
		s.lns.byJob = s.lns.byJob && s.lns.marked[task]
	}
	if len(job) > mostOfAJob {
		first := max(0, min(len(job)-mostOfAJob, slices.Index(job, t)-mostOfAJob/2))
		job, s.lns.byJob = job[first:first+mostOfAJob], false
	}
	for _, task := range job {
		s.relax(task)
	}
}

func (s *Search) fragmentSize() int { return 2 + s.rng.Intn(int(2*s.lns.size)-2) }

// timeWindow relaxes tasks that run close together: they compete, so one can seldom move unless the others do.
func (s *Search) timeWindow() {
	size := s.fragmentSize()
	first := max(0, int(s.pos[s.anyTask()])-size/2)
	for _, t := range s.order[first:min(len(s.order), first+searchReach)] {
		if s.relax(t); len(s.lns.fragment) >= size {
			return
		}
	}
}

// oneMachine relaxes a stretch of one machine's queue.
func (s *Search) oneMachine() {
	t := s.anyTask()
	for range s.fragmentSize() {
		s.relax(t)
		t = s.along(t, 1)
	}
}

// nearbyJobs relaxes a job and one or two that meet it on a machine.
func (s *Search) nearbyJobs() {
	t := s.anyTask()
	s.lns.byJob = s.rng.Coin()
	s.relaxJob(t)
	for size := s.fragmentSize(); len(s.lns.fragment) < size || s.rng.Intn(3) == 0; size-- {
		s.relaxJob(s.neighbour(t, s.distance()))
	}
}

// mostToGain relaxes a job that stands high on its landscape, and the job in its way that is cheapest to push.
func (s *Search) mostToGain() {
	t := s.costlyTask(3)
	s.lns.byJob = s.rng.Coin()
	s.relaxJob(t)
	if s.guide.of[t].Landscape == nil {
		return
	}
	way := 1
	if s.offBest(t) < 0 {
		way = -1
	}
	job := s.groupOf(t)
	for size := s.fragmentSize(); len(s.lns.fragment) < size || s.rng.Intn(3) == 0; size-- {
		a := s.neighbour(job[s.rng.Intn(len(job))], way*(1+s.rng.Intn(2)))
		if b := s.neighbour(job[s.rng.Intn(len(job))], way*(1+s.rng.Intn(3))); s.riskOf(b, -way) < s.riskOf(a, -way) {
			a = b
		}
		s.relaxJob(a)
	}
}

// riskOf returns how much the landscape of a task's job rises if it is pushed one way by a mean task.
func (s *Search) riskOf(t int32, way int) float64 {
	if s.guide.of[t].Landscape == nil {
		t = s.lastOf(t)
	}
	return s.riseOf(t, int64(way)*int64(s.MeanWork))
}
