package list

import "slices"

func (s *Search) groupOf(t int32) []int32 { return s.Groups[s.Of[t].Group] }

// lastOf returns the last task of t's job.
func (s *Search) lastOf(t int32) int32 {
	job := s.groupOf(t)
	return job[len(job)-1]
}

func (s *Search) jobBesideJob() bool {
	t := s.anyTask()
	other := s.neighbour(t, s.distance())
	if s.Of[other].Group == s.Of[t].Group || s.skipsJobPass(t, other) {
		return false
	}
	s.putBeside(s.groupOf(t), s.groupOf(other), s.pos[other] > s.pos[t], linked)
	return true
}

// putBeside puts each task of a job just after, or just before, another job's task on the same machine.
func (s *Search) putBeside(job, other []int32, after bool, with dependents) {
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
func (s *Search) twinOf(t int32, job []int32, step int) int32 {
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

// shiftJob moves a whole job in time, keeping its shape or closing up its waits.
func (s *Search) shiftJob() bool {
	t := s.anyTask()
	by := int64(float64(s.distance()) * s.MeanWork * (0.5 + s.rng.Float()))
	if s.skipsJobShift(t, by) {
		return false
	}
	s.endJobAt(s.groupOf(t), s.timer.end(s.lastOf(t))+by, s.squeeze(), linked)
	return s.lo <= s.hi
}

// squeeze returns how much of a job's waits to keep.
func (s *Search) squeeze() float64 {
	if s.rng.Coin() {
		return 1
	}
	return s.rng.Float()
}

// endJobAt puts each task of a job where it would run if the job ended at a time, with some share of its waits.
func (s *Search) endJobAt(job []int32, end int64, waits float64, with dependents) {
	ends := s.lns.ends[:0]
	for i := len(job) - 1; i >= 0; i-- {
		ends = append(ends, end)
		if end -= s.choices[job[i]].work; i > 0 {
			end -= int64(waits * float64(s.timer.end(job[i])-s.choices[job[i]].work-s.timer.end(job[i-1])))
		}
	}
	slices.Reverse(ends)
	s.lns.ends = ends
	later := ends[len(job)-1] > s.timer.end(job[len(job)-1])
	for i := range job {
		if later {
			i = len(job) - 1 - i
		}
		s.endAt(job[i], ends[i], with)
	}
}

// middle returns twice the time at which a task is half done.
func (s *Search) middle(t int32) int64 { return 2*s.timer.end(t) - s.choices[t].work }

// endAt moves a task to the place where it would run if it ended at a time.
func (s *Search) endAt(t int32, end int64, with dependents) {
	middle, other := 2*end-s.choices[t].work, t
	if s.rings[t].head == s.nowhere {
		s.endAtInList(t, middle, with)
		return
	}
	for next := s.rings[t].next; s.isTask(next) && s.middle(next) < middle; next = s.rings[next].next {
		other = next
		s.effort += 5
	}
	if other != t {
		s.putAfter(t, other, with)
		return
	}
	for prev := s.rings[t].prev; s.isTask(prev) && s.middle(prev) > middle; prev = s.rings[prev].prev {
		other = prev
		s.effort += 5
	}
	if s.effort += 15; other != t {
		s.putBefore(t, other, with)
	}
}

// endAtInList is endAt for a task that stands in no ring just now. Only tasks of its own machine count, if it has one.
func (s *Search) endAtInList(t int32, middle int64, with dependents) {
	head, from := s.ringFor(t), int(s.pos[t])
	counts := func(p int) bool {
		other := s.order[p]
		return !s.choices[other].absent && (head == s.nowhere || s.rings[other].head == head)
	}
	to := from
	for p := from + 1; p < len(s.order) && (!counts(p) || s.middle(s.order[p]) < middle); p++ {
		if s.effort += 3; counts(p) {
			to = p
		}
	}
	for p := from - 1; to <= from && p >= 0 && (!counts(p) || s.middle(s.order[p]) > middle); p-- {
		if s.effort += 3; counts(p) {
			to = p
		}
	}
	s.carryTo(t, to, with)
}

// swapJobs lets two nearby jobs take each other's places.
func (s *Search) swapJobs() bool {
	t := s.anyTask()
	other := s.neighbour(t, s.distance())
	return s.Of[t].Group != s.Of[other].Group && !s.skipsJobSwap(t, other) && s.swapGroups(s.groupOf(t), s.groupOf(other))
}

func (s *Search) swapGroups(a, b []int32) bool {
	if len(a) == len(b) && s.isChain(a) && s.isChain(b) {
		for i := range a {
			s.exchange(a[i], b[i])
		}
		return true
	}
	endA, endB := s.timer.end(a[len(a)-1]), s.timer.end(b[len(b)-1])
	s.endJobAt(a, endB, 1, linked)
	s.endJobAt(b, endA, 1, linked)
	return s.lo <= s.hi
}

// isChain reports whether a job's tasks are linked one to the next, and to nothing else.
func (s *Search) isChain(job []int32) bool { return s.lns.chains[s.Of[job[0]].Group] }

// toggleJob takes an optional job in or leaves it out, and may do the opposite to one that runs about then.
func (s *Search) toggleJob() bool {
	t := s.pickable[s.rng.Intn(len(s.pickable))]
	if !s.Optional(t) || !s.Jobs[s.Tasks[t].Job].MayRun {
		return false
	}
	job, take := s.groupOf(t), s.choices[t].absent
	for _, task := range job {
		s.choose(task).absent = !take
	}
	if !take {
		return true
	}
	s.placeAfresh(job)
	if s.focused || s.rng.Intn(4) == 0 {
		return true
	}
	rival := s.order[max(0, min(len(s.order)-1, int(s.pos[t])+s.rng.Intn(25)-12))]
	if s.Optional(rival) && s.Of[rival].Group != s.Of[t].Group {
		for _, task := range s.groupOf(rival) {
			s.choose(task).absent = true
		}
	}
	return true
}

// placeAfresh spreads a job that has no times over its window.
func (s *Search) placeAfresh(job []int32) {
	with := s.dependents()
	first, last := &s.Of[job[0]], &s.Of[job[len(job)-1]]
	slack := max(0, min(last.Latest, max(last.Due, first.Earliest), s.lastEnd()+last.Shortest)-last.Earliest-last.Shortest)
	var delay int64
	for i, t := range job {
		delay += s.rng.Between(0, 2*(slack-delay)/int64(len(job)-i+1))
		s.endAtInList(t, 2*(s.Of[t].Earliest+delay)+s.choices[t].work, with)
	}
}

// lastEnd returns about when the schedule ends.
func (s *Search) lastEnd() int64 {
	var last int64
	for _, t := range s.order[max(0, len(s.order)-8):] {
		last = max(last, s.timer.end(t))
	}
	return last + int64(8*s.MeanWork)
}
