package list

import "math"

const (
	// reinsertPart is how often only the later part of a job is reinserted.
	reinsertPart = 0.2
	// mostHaste is the most that a reinserted task pays to end sooner, in slopes of its job's landscape.
	mostHaste = 2
)

// reinsertJob relaxes a job with much to gain and puts its tasks, one after
// another, in the gaps where the forecast says that they push others least.
// Only the whole is timed, and not each place.
func (s *Search) reinsertJob(limit float64) {
	s.lns.fragment, s.lns.holds.held = s.lns.fragment[:0], s.lns.holds.held[:0]
	if s.proposeReinsertion() {
		s.settle(limit)
	} else {
		s.abandon()
	}
}

func (s *Search) proposeReinsertion() bool {
	if !s.hasForecast() {
		return false
	}
	job, whole := s.groupOf(s.costlyTask(1+s.rng.Intn(2))), true
	if s.rng.Float() < reinsertPart {
		from := s.rng.Intn(len(job))
		job, whole = job[from:], from == 0
	}
	s.lns.fragment = append(s.lns.fragment, job...)
	tasks, last := s.shop.tasks, job[len(job)-1]
	curve := &s.guide.of[last]
	if curve.Landscape == nil {
		return false
	}
	ready := tasks[tasks[job[0]].before].early
	if whole {
		ready = s.reinsertFrom(job, curve)
	}
	haste := float64(s.rateAfter(curve, curve.best.Max)*mostHaste) * s.rng.Float()
	guess, changed := 0.0, false
	s.gaps = s.gaps[:0]
	for _, t := range job {
		if s.rings[t].head == s.nowhere {
			return false
		}
		found := s.cheapestGap(t, max(ready+tasks[t].lag, s.Of[t].Earliest), haste)
		if found.ring != s.rings[t] {
			guess, changed = guess+found.push-float64(s.forecast.delays[t].machine*float64(tasks[t].work)), true
		}
		s.gaps, ready = append(s.gaps, found.ring), found.end
	}
	s.effort += 60
	if !changed || s.skips(guess+curve.rise(tasks[last].late, max(ready, curve.best.Max)-tasks[last].late)) {
		return false
	}
	s.putInGaps(job, s.gaps)
	return s.lo <= s.hi
}

// reinsertFrom draws a start for a job, so that it ends at its best time or about where it does now.
func (s *Search) reinsertFrom(job []int32, curve *taskLandscape) int64 {
	var length int64
	for _, t := range job {
		length += s.shop.tasks[t].work + s.shop.tasks[t].lag
	}
	end := curve.best.Max
	if s.rng.Coin() {
		end = s.shop.tasks[job[len(job)-1]].late + int64(s.distance())*s.typicalDelay()
	}
	return end - length - int64(float64(length)*1.5*s.rng.Float())
}

// A gap is a place on a machine, with when a task would end there and what it would cost those behind.
type gap struct {
	ring
	end  int64
	push float64
}

// cheapestGap weighs what a task pushes against its haste for each unit of time that it waits.
func (s *Search) cheapestGap(t int32, ready int64, haste float64) gap {
	tasks, now := s.shop.tasks, s.rings[t]
	at := gap{ring: now}
	for s.isTask(at.prev) && tasks[at.prev].early > ready {
		at.prev, at.next = s.rings[at.prev].prev, at.prev
		s.effort += 2
	}
	best, lowest := at, math.Inf(1)
	for {
		s.effort += 2
		atEnd := !s.isTask(at.next)
		if atEnd || tasks[at.next].early > ready {
			at.end, at.push = max(ready, tasks[at.prev].early)+tasks[t].work, 0
			wait := float64(haste * float64(at.end-ready))
			if wait >= lowest {
				return best
			}
			if s.effort += 6; !atEnd {
				at.push = s.forecast.delays[at.next].all.at(at.end + tasks[at.next].work)
			}
			if wait+at.push < lowest {
				best, lowest = at, wait+at.push
			}
		}
		if atEnd {
			return best
		}
		if at.prev, at.next = at.next, s.rings[at.next].next; at.next == t {
			at.next = now.next
		}
	}
}

// putInGaps moves a chain's tasks in the list, each between two neighbours on its machine.
func (s *Search) putInGaps(job []int32, gaps []ring) {
	after := s.shop.tasks[job[0]].before
	for i, t := range job {
		prev, next := gaps[i].prev, gaps[i].next
		if s.isTask(prev) && s.pos[prev] > s.pos[after] {
			after = prev
		}
		if s.pos[t] < s.pos[after] {
			s.putAfter(t, after, linked)
		}
		switch {
		case !s.isTask(next) || s.pos[next] > s.pos[t]:
		case s.pos[next] > s.pos[after]:
			s.putBefore(t, next, linked)
		default:
			s.putAfter(t, after, linked)
			s.putAfter(next, t, inLine)
		}
		after = t
	}
}
