package list

import "example.com/swale/solver/internal/method"

// A filter skips the moves that stand little chance. Most are turned down, and timing one costs far more than guessing what it adds.
type filter struct {
	*timedList

	forecast *forecast
	rng      *method.Rand
	slack    float64 // how much the move in hand may add to the cost
	squeezes bool    // most costs are on lengths, so a move costs what it squeezes
}

func newFilter(list *timedList) *filter {

	return &filter{timedList: list, forecast: newForecast(list), squeezes: pricesLengths(list.Graph)}
}

const (
	// jobTrust is the part of the jobs' own rise that moving a whole job is expected to cost.
	jobTrust = 0.3
	// squeezeTrust is the part of an overlap that is expected to come out of some task's length.
	squeezeTrust = 0.2
	// skipsPerTry is how many skipped moves there are to each that is timed anyway, so that no order is out of reach.
	skipsPerTry = 64
)

// skips reports whether to skip a move, given a guess at what it adds to the cost.
func (f *filter) skips(guess float64) bool {
	return guess > f.slack && f.rng.Intn(skipsPerTry) > 0
}

// skipsPass is skips for a task that passes others on its machine, up to and including one.
func (f *filter) skipsPass(t, other int32, with dependents) bool {
	switch {
	case f.rings[t].head == f.nowhere:
		return false
	case f.squeezes && f.isExact():
		return f.skips(f.guessSqueeze(t, other))
	default:
		return f.forecast.ready() && f.skips(f.guessPass(t, other, with))
	}
}

func (f *filter) skipsSwap(a, b int32) bool {
	return f.skipsPass(a, b, linked) || f.skipsPass(b, a, linked)
}

// A retiming guesses the cost of a few tasks of one machine in a new order.
type retiming struct {
	ready int64
	// sure is what tasks that already press on others add. Of the delays that
	// first use up slack only the dearest counts, as they tend to reach the same jobs.
	sure, dearest float64
}

func (r *retiming) add(f *filter, t int32, awaitsJob, usesSlack bool) {
	task, on := &f.forecast.shop.tasks[t], &f.forecast.delays[t]
	if awaitsJob {
		r.ready = max(r.ready, f.forecast.shop.tasks[task.before].early+task.lag)
	}
	r.ready = max(r.ready+task.work, task.endMin, f.Of[t].Earliest+task.work)
	delay := float64(r.ready - task.early)
	r.sure += float64(on.job * delay)
	if delay > 0 {
		r.sure -= float64(on.pull * delay)
		if usesSlack {
			r.dearest = max(r.dearest, on.own.at(r.ready)-float64(on.job*delay))
		}
	}
}

func (f *filter) guessPass(t, other int32, with dependents) float64 {
	tasks, delays := f.forecast.shop.tasks, f.forecast.delays
	later, first, last := f.pos[other] > f.pos[t], other, t
	if later {
		first, last = t, other
	}
	pushesJob := with == linked && later && f.isTask(tasks[t].after) && f.pos[tasks[t].after] < f.pos[other]
	pullsJob := with == linked && !later && f.pos[tasks[t].before] > f.pos[other]

	r := retiming{ready: tasks[f.rings[first].prev].early}
	if !later {
		r.add(f, t, !pullsJob, true)
	}
	for u, end := first, f.rings[last].next; u != end; u = f.rings[u].next {
		if u != t {
			r.add(f, u, true, !pushesJob)
		}
	}
	if later {
		r.add(f, t, true, !pushesJob)
	}
	if end := f.lastOf(t); pushesJob && f.forecast.isPriced(end) {
		rest := f.Of[end].Earliest + tasks[end].work - f.Of[t].Earliest - tasks[t].work
		r.sure -= float64(delays[t].job * float64(r.ready-tasks[t].early))
		r.dearest = max(r.dearest, delays[end].own.at(r.ready+rest))
	}
	behind := float64(delays[last].machine * float64(r.ready-tasks[last].early))
	if next := f.rings[last].next; f.isTask(next) {
		r.dearest = max(r.dearest, delays[next].all.at(r.ready+tasks[next].work)-max(0, behind))
	}
	return r.sure + behind + r.dearest
}

// skipsJobPass is doubtsPass for t's whole job.
func (f *filter) skipsJobPass(t, other int32) bool {
	if f.rings[t].head == f.nowhere || !f.forecast.ready() {
		return false
	}
	way, by := f.passing(t, other)
	guess := f.forecast.jobRise(t, by)
	for u := t; u != other; {
		u = f.along(u, way)
		guess += f.forecast.jobRise(u, -int64(way)*f.choices[t].work)
	}
	return f.skips(guess * jobTrust)
}

func (f *filter) skipsJobShift(t int32, by int64) bool {
	if f.rings[t].head == f.nowhere || !f.forecast.ready() {
		return false
	}
	way, guess, to := max(-1, min(1, by)), f.forecast.jobRise(t, by), f.middle(t)+2*by
	for u, next := t, f.along(t, int(way)); next != u && (to-f.middle(next))*way > 0; u, next = next, f.along(next, int(way)) {
		guess += min(0, f.forecast.jobRise(next, -way*f.choices[t].work))
	}
	return f.skips(guess * jobTrust)
}

func (f *filter) skipsJobSwap(a, b int32) bool {
	if !f.forecast.ready() {
		return false
	}
	by := f.timer.end(b) - f.timer.end(a)
	return f.skips((f.forecast.jobRise(a, by) + f.forecast.jobRise(b, -by)) * jobTrust)
}

// guessSqueeze prices a pass by how far it pushes tasks into their jobs' other
// tasks, which must then be shortened.  Their own slopes guessed no better than the mean rate.
func (f *filter) guessSqueeze(t, other int32) float64 {
	way, by := f.passing(t, other)
	overlap := f.overlap(t, by)
	for u := t; u != other; {
		u = f.along(u, way)
		overlap += f.overlap(u, -int64(way)*f.timer.length(t))
	}
	return squeezeTrust * f.Scale / f.MeanWork * float64(overlap)
}

// overlap returns how far a task, moved by some time, would reach into a task linked to it or out of its window.
func (f *filter) overlap(t int32, by int64) int64 {
	times, own := f.exact, &f.Of[t]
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
