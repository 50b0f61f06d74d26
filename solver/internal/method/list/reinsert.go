package list

import "math"

const (
	// reinsertPart is how often only the later part of a job is reinserted.
	reinsertPart = 0.2
	// mostHaste is the most that a reinserted task pays to end sooner, in slopes of its job's cost.
	mostHaste = 2
)

// A reinserter moves whole jobs of a shop by its forecast.
type reinserter struct {
	*mover
	forecast *forecast
	gaps     []ring
}

// reinsertJob relaxes a job with much to gain and puts its tasks, one after
// another, in the gaps where the forecast says that they push others least.
// Only the whole is timed, and not each place.
func (re *reinserter) reinsertJob(limit float64) {
	if re.proposeReinsertion() {
		re.settle(limit)
	} else {
		re.abandon()
	}
}

func (re *reinserter) proposeReinsertion() bool {
	if !re.forecast.ready() {
		return false
	}
	job, whole := re.groupOf(re.costlyTask(1+re.rng.Intn(2))), true
	if re.rng.Float() < reinsertPart {
		from := re.rng.Intn(len(job))
		job, whole = job[from:], from == 0
	}
	tasks, last := re.forecast.shop.tasks, job[len(job)-1]
	best := re.forecast.bestEnd(last)
	if !re.forecast.isPriced(last) {
		return false
	}
	ready := tasks[tasks[job[0]].before].early
	if whole {
		ready = re.reinsertFrom(job, best)
	}
	haste := float64(re.forecast.rateAfter(last, best)*mostHaste) * re.rng.Float()
	guess, changed := 0.0, false
	re.gaps = re.gaps[:0]
	for _, t := range job {
		if re.rings[t].head == re.nowhere {
			return false
		}
		found := re.cheapestGap(t, max(ready+tasks[t].lag, re.Of[t].Earliest), haste)
		if found.ring != re.rings[t] {
			guess, changed = guess+found.push-float64(re.forecast.delays[t].machine*float64(tasks[t].work)), true
		}
		re.gaps, ready = append(re.gaps, found.ring), found.end
	}
	if !changed || re.filter.skips(guess+re.forecast.rise(last, tasks[last].late, max(ready, best)-tasks[last].late)) {
		return false
	}
	re.putInGaps(job, re.gaps)
	return re.lo <= re.hi
}

// reinsertFrom draws a start for a job, so that it ends at its best time or about where it does now.
func (re *reinserter) reinsertFrom(job []int32, end int64) int64 {
	var length int64
	for _, t := range job {
		length += re.forecast.shop.tasks[t].work + re.forecast.shop.tasks[t].lag
	}

	if re.rng.Coin() {
		end = re.forecast.shop.tasks[job[len(job)-1]].late + int64(re.distance())*re.forecast.typicalDelay()
	}
	return end - length - int64(float64(length)*1.5*re.rng.Float())
}

// A gap is a place on a machine, with when a task would end there and what it would cost those behind.
type gap struct {
	ring
	end  int64
	push float64
}

// cheapestGap weighs what a task pushes against its haste for each unit of time that it waits.
func (re *reinserter) cheapestGap(t int32, ready int64, haste float64) gap {
	tasks, now := re.forecast.shop.tasks, re.rings[t]
	at := gap{ring: now}
	for re.isTask(at.prev) && tasks[at.prev].early > ready {
		at.prev, at.next = re.rings[at.prev].prev, at.prev
	}
	best, lowest := at, math.Inf(1)
	for {
		atEnd := !re.isTask(at.next)
		if atEnd || tasks[at.next].early > ready {
			at.end, at.push = max(ready, tasks[at.prev].early)+tasks[t].work, 0
			wait := float64(haste * float64(at.end-ready))
			if wait >= lowest {
				return best
			}
			if !atEnd {
				at.push = re.forecast.delays[at.next].all.at(at.end + tasks[at.next].work)
			}
			if wait+at.push < lowest {
				best, lowest = at, wait+at.push
			}
		}
		if atEnd {
			return best
		}
		at.prev, at.next = at.next, re.rings[at.next].next
		if at.next == t {
			at.next = now.next
		}
	}
}

// putInGaps moves a chain's tasks in the list, each between two neighbours on its machine.
func (re *reinserter) putInGaps(job []int32, gaps []ring) {
	after := re.forecast.shop.tasks[job[0]].before
	for i, t := range job {
		prev, next := gaps[i].prev, gaps[i].next
		if re.isTask(prev) && re.pos[prev] > re.pos[after] {
			after = prev
		}
		if re.pos[t] < re.pos[after] {
			re.putAfter(t, after, linked)
		}
		switch {
		case !re.isTask(next) || re.pos[next] > re.pos[t]:
		case re.pos[next] > re.pos[after]:
			re.putBefore(t, next, linked)
		default:
			re.putAfter(t, after, linked)
			re.putAfter(next, t, inLine)
		}
		after = t
	}
}
