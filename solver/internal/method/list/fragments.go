package list

import "slices"

// relax adds a task to the fragment, if moves may choose it.
func (l *lns) relax(t int32) {
	if l.marked[t] && !l.choices[t].absent && !slices.Contains(l.fragment, t) {
		l.fragment = append(l.fragment, t)
	}
}

// mostOfAJob is how many of a job's tasks one move relaxes.
const mostOfAJob = 24

func (l *lns) relaxJob(t int32) {
	job := l.groupOf(t)
	for _, task := range job {
		l.byJob = l.byJob && l.marked[task]
	}
	if len(job) > mostOfAJob {
		first := max(0, min(len(job)-mostOfAJob, slices.Index(job, t)-mostOfAJob/2))
		job, l.byJob = job[first:first+mostOfAJob], false
	}
	for _, task := range job {
		l.relax(task)
	}
}

func (l *lns) fragmentSize() int { return 2 + l.rng.Intn(int(2*l.size)-2) }

// timeWindow relaxes tasks that run close together: they compete, so one can seldom move unless the others do.
func (l *lns) timeWindow() {
	size := l.fragmentSize()
	first := max(0, int(l.pos[l.anyTask()])-size/2)
	for _, t := range l.order[first:min(len(l.order), first+searchReach)] {
		l.relax(t)
		if len(l.fragment) >= size {
			return
		}
	}
}

// oneMachine relaxes a stretch of one machine's queue.
func (l *lns) oneMachine() {
	t := l.anyTask()
	for range l.fragmentSize() {
		l.relax(t)
		t = l.along(t, 1)
	}
}

// nearbyJobs relaxes a job and one or two that meet it on a machine.
func (l *lns) nearbyJobs() {
	t := l.anyTask()
	l.byJob = l.rng.Coin()
	l.relaxJob(t)
	for size := l.fragmentSize(); len(l.fragment) < size || l.rng.Intn(3) == 0; size-- {
		l.relaxJob(l.neighbour(t, l.distance()))
	}
}

// mostToGain relaxes a job that stands high on its landscape, and the job in its way that is cheapest to push.
func (l *lns) mostToGain() {
	t := l.costlyTask(3)
	l.byJob = l.rng.Coin()
	l.relaxJob(t)
	if l.guide.of[t].Landscape == nil {
		return
	}
	way := 1
	if l.guide.offBest(t) < 0 {
		way = -1
	}
	job := l.groupOf(t)
	for size := l.fragmentSize(); len(l.fragment) < size || l.rng.Intn(3) == 0; size-- {
		a := l.neighbour(job[l.rng.Intn(len(job))], way*(1+l.rng.Intn(2)))
		if b := l.neighbour(job[l.rng.Intn(len(job))], way*(1+l.rng.Intn(3))); l.guide.riskOf(b, -way) < l.guide.riskOf(a, -way) {
			a = b
		}
		l.relaxJob(a)
	}
}
