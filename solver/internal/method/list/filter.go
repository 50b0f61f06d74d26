package list

// Most moves are turned down, and timing one costs far more than guessing what
// it adds. The guesses here let the search skip those that stand little chance.

const (
	// jobTrust is the part of its landscapes' rise that moving a whole job is expected to cost.
	jobTrust = 0.3
	// squeezeTrust is the part of an overlap that is expected to come out of some task's length.
	squeezeTrust = 0.2
	// skipsPerTry is how many skipped moves there are to each that is timed anyway, so that no order is out of reach.
	skipsPerTry = 64
)

// skips reports whether to skip a move, given a guess at what it adds to the cost.
func (s *Search) skips(guess float64) bool {
	return guess > s.slack && s.rng.Intn(skipsPerTry) > 0
}

// skipsPass is skips for a task that passes others on its machine, up to and including one.
func (s *Search) skipsPass(t, other int32, with dependents) bool {
	switch {
	case s.rings[t].head == s.nowhere:
		return false
	case s.squeezes && s.isExact():
		return s.skips(s.guessSqueeze(t, other))
	default:
		return s.hasForecast() && s.skips(s.guessPass(t, other, with))
	}
}

func (s *Search) skipsSwap(a, b int32) bool {
	return s.skipsPass(a, b, linked) || s.skipsPass(b, a, linked)
}

// A retiming guesses the cost of a few tasks of one machine in a new order.
type retiming struct {
	ready int64
	// sure is what tasks that already press on others add. Of the delays that
	// first use up slack only the dearest counts, as they tend to reach the same jobs.
	sure, dearest float64
}

func (r *retiming) add(s *Search, t int32, awaitsJob, usesSlack bool) {
	task, on := &s.shop.tasks[t], &s.forecast.delays[t]
	if awaitsJob {
		r.ready = max(r.ready, s.shop.tasks[task.before].early+task.lag)
	}
	r.ready = max(r.ready+task.work, task.endMin, s.Of[t].Earliest+task.work)
	delay := float64(r.ready - task.early)
	r.sure += float64(on.job * delay)
	if delay > 0 {
		r.sure -= float64(on.pull * delay)
		if usesSlack {
			r.dearest = max(r.dearest, on.own.at(r.ready)-float64(on.job*delay))
		}
	}
	s.effort += 8
}

func (s *Search) guessPass(t, other int32, with dependents) float64 {
	tasks, delays := s.shop.tasks, s.forecast.delays
	later, first, last := s.pos[other] > s.pos[t], other, t
	if later {
		first, last = t, other
	}
	pushesJob := with == linked && later && s.isTask(tasks[t].after) && s.pos[tasks[t].after] < s.pos[other]
	pullsJob := with == linked && !later && s.pos[tasks[t].before] > s.pos[other]

	r := retiming{ready: tasks[s.rings[first].prev].early}
	if !later {
		r.add(s, t, !pullsJob, true)
	}
	for u, end := first, s.rings[last].next; u != end; u = s.rings[u].next {
		if u != t {
			r.add(s, u, true, !pushesJob)
		}
	}
	if later {
		r.add(s, t, true, !pushesJob)
	}
	if end := s.lastOf(t); pushesJob && s.guide.of[end].Landscape != nil {
		rest := s.Of[end].Earliest + tasks[end].work - s.Of[t].Earliest - tasks[t].work
		r.sure -= float64(delays[t].job * float64(r.ready-tasks[t].early))
		r.dearest = max(r.dearest, delays[end].own.at(r.ready+rest))
	}
	behind := float64(delays[last].machine * float64(r.ready-tasks[last].early))
	if next := s.rings[last].next; s.isTask(next) {
		r.dearest = max(r.dearest, delays[next].all.at(r.ready+tasks[next].work)-max(0, behind))
	}
	return r.sure + behind + r.dearest
}

// jobRise returns how far the landscape of a task's job rises if the job ends some time later.
func (s *Search) jobRise(t int32, by int64) float64 { return s.riseOf(s.lastOf(t), by) }

// passing returns the way that a task goes to pass another on its machine, and about how far.
func (s *Search) passing(t, other int32) (way int, by int64) {
	if by = s.timer.end(other) - s.timer.end(t); s.pos[other] > s.pos[t] {
		return 1, by
	}
	return -1, by - s.lengthOf(other) + s.lengthOf(t)
}

// skipsJobPass is doubtsPass for t's whole job.
func (s *Search) skipsJobPass(t, other int32) bool {
	if s.rings[t].head == s.nowhere || !s.hasForecast() {
		return false
	}
	way, by := s.passing(t, other)
	guess := s.jobRise(t, by)
	for u := t; u != other; {
		u = s.along(u, way)
		guess += s.jobRise(u, -int64(way)*s.choices[t].work)
	}
	return s.skips(guess * jobTrust)
}

func (s *Search) skipsJobShift(t int32, by int64) bool {
	if s.rings[t].head == s.nowhere || !s.hasForecast() {
		return false
	}
	way, guess, to := max(-1, min(1, by)), s.jobRise(t, by), s.middle(t)+2*by
	for u, next := t, s.along(t, int(way)); next != u && (to-s.middle(next))*way > 0; u, next = next, s.along(next, int(way)) {
		guess += min(0, s.jobRise(next, -way*s.choices[t].work))
	}
	return s.skips(guess * jobTrust)
}

func (s *Search) skipsJobSwap(a, b int32) bool {
	if !s.hasForecast() {
		return false
	}
	by := s.timer.end(b) - s.timer.end(a)
	return s.skips((s.jobRise(a, by) + s.jobRise(b, -by)) * jobTrust)
}

// guessSqueeze prices a pass by how far it pushes tasks into their jobs' other
// tasks, which must then be shortened. It reads no landscape: their slopes guessed no better than the mean rate.
func (s *Search) guessSqueeze(t, other int32) float64 {
	way, by := s.passing(t, other)
	overlap := s.overlap(t, by)
	for u := t; u != other; {
		u = s.along(u, way)
		overlap += s.overlap(u, -int64(way)*s.lengthOf(t))
	}
	return squeezeTrust * s.Scale / s.MeanWork * float64(overlap)
}

// overlap returns how far a task, moved by some time, would reach into a task linked to it or out of its window.
func (s *Search) overlap(t int32, by int64) int64 {
	s.effort += 15
	times, own := s.exact, &s.Of[t]
	if by > 0 {
		latest := own.Latest
		for _, arc := range own.After {
			latest = min(latest, times.start(arc.Other)-arc.Lag)
		}
		return max(0, times.end(t)+by-latest)
	}
	earliest := own.Earliest
	for _, arc := range own.Before {
		earliest = max(earliest, times.end(arc.Other)+arc.Lag)
	}
	return max(0, earliest-times.start(t)-by)
}
