package list

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// An LNS move lifts a fragment's tasks off their resources, which leaves a
// cheaper schedule, and puts them back one by one, each in the best of the
// places near it. It ends early once the cost passes the limit.
type lns struct {
	*mover

	fragment []int32
	byJob    bool    // put whole jobs back at once
	size     float64 // adapts so that about half of the moves get to the end

	places []place
}

const (
	// largestFragment bounds the mean number of tasks that a move relaxes.
	largestFragment = 10
)

// A place is a candidate for a lifted task, or for its whole job.
type place struct {
	mode   int32
	beside int32 // None for a place by time
	after  bool
	end    int64
}

// rebuild makes one LNS move, and keeps it if it weighs no more than the limit.
func (l *lns) rebuild(fragment func(*lns), limit float64, stop *atomic.Bool) {
	l.mark()
	l.fragment, l.byJob = l.fragment[:0], false
	fragment(l)
	if len(l.fragment) == 0 {
		return
	}
	l.midMove = true
	defer func() { l.midMove = false }()
	for _, t := range l.fragment {
		l.remember(t).lifted = true
	}
	if !l.settle(math.Inf(1)) {
		return
	}
	finished := l.complete(limit, stop)
	if !finished {
		l.restore()
	}
	// A move that merely finds its way back says nothing of whether the fragment is large enough.
	if finished {
		l.size = min(l.size*1.02, largestFragment)
	} else {
		l.size = max(l.size/1.02, 2)
	}
}

func (l *lns) complete(limit float64, stop *atomic.Bool) bool {
	method.Shuffle(l.rng, l.fragment)
	if l.guide.on() && l.rng.Coin() {
		slices.SortStableFunc(l.fragment, func(a, b int32) int { return cmp.Compare(l.guide.urgency(b), l.guide.urgency(a)) })
	}
	for _, t := range l.fragment {
		if l.choices[t].lifted && (stop.Load() || !l.putBack(t, limit)) {
			return false
		}
	}
	return true
}

// putBack tries each place for a task, and takes the best if that is within the limit.
func (l *lns) putBack(t int32, limit float64) bool {
	l.places = l.places[:0]
	if l.byJob && len(l.groupOf(t)) > 1 {
		l.placesForJob(t)
	} else {
		l.placesForTask(t)
	}
	best, floor := -1, l.weigh(l.now)
	for i := 0; i < len(l.places) && (best < 0 || limit > floor); i++ {
		l.putAt(t, l.places[i])
		if result, ok := l.price(limit); ok {
			best, limit = i, l.weigh(result)-1e-9
		}
		l.reject()
	}
	if best < 0 {
		return false
	}
	l.putAt(t, l.places[best])
	return l.settle(math.Inf(1))
}

func (l *lns) putAt(t int32, at place) {
	if job := l.groupOf(t); l.byJob && len(job) > 1 {
		for _, task := range job {
			l.choose(task).lifted = false
		}
		if at.beside == model.None {
			l.endJobAt(job, at.end, 1, queued)
		} else {
			l.putBeside(job, l.groupOf(at.beside), at.after, queued)
		}
		return
	}
	l.choose(t).lifted = false
	l.setMode(t, at.mode)
	switch {
	case at.beside == model.None:
	case at.after:
		l.putAfter(t, at.beside, queued)
	default:
		l.putBefore(t, at.beside, queued)
	}
}

// placesEachWay is how many neighbours on each side a task may pass when it is put back.
const placesEachWay = 2

func (l *lns) placesForTask(t int32) {
	for k := range int32(len(l.Tasks[t].Modes)) {
		if k == l.choices[t].mode || !l.isExact() {
			l.placesNear(t, k)
		}
	}
	method.Shuffle(l.rng, l.places)
}

// placesNear lists the places on a mode's machine around the time at which a lifted task runs.
func (l *lns) placesNear(t, k int32) {
	head := l.heads[t][k]
	onIt := func(u int32) bool { return l.rings[u].head == head && !l.choices[u].absent && !l.choices[u].lifted }
	other := l.nearest(t, -1, onIt)
	if other == t {
		other = l.nearest(t, 1, onIt)
	}
	if other == t || head == l.nowhere {
		l.places = append(l.places, place{mode: k, beside: model.None})
		for i := 0; other != t && i < 2*placesEachWay; i++ {
			beside := l.neighbour(t, l.distance())
			l.places = append(l.places, place{mode: k, beside: beside, after: l.pos[beside] > l.pos[t]})
		}
		return
	}
	middle := l.middle(t)
	for l.isTask(l.rings[other].next) && l.middle(l.rings[other].next) < middle {
		other = l.rings[other].next
	}
	for l.isTask(l.rings[other].prev) && l.middle(other) > middle {
		other = l.rings[other].prev
	}
	other = l.along(other, 1-placesEachWay)
	l.places = append(l.places, place{mode: k, beside: other})
	for i := 0; i < 2*placesEachWay && l.isTask(other); i, other = i+1, l.rings[other].next {
		l.places = append(l.places, place{mode: k, beside: other, after: true})
	}
}

func (l *lns) placesForJob(t int32) {
	job := l.groupOf(t)
	last := job[len(job)-1]
	l.placesNear(job[l.rng.Intn(len(job))], 0)
	l.places = append(l.places, place{beside: model.None, end: l.timer.end(last)})
	if l.guide.on() && l.guide.of[last].Landscape != nil {
		l.places = append(l.places, place{beside: model.None, end: l.timer.end(last) + l.guide.offBest(last)})
	}
	method.Shuffle(l.rng, l.places)
}
