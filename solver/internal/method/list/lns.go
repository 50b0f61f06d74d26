package list

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// An LNS move lifts a fragment's tasks off their resources, which leaves a
// cheaper schedule, and puts them back one by one, each in the best of the
// places near it. It ends early once the cost passes the limit.
type lns struct {
	marked []bool // by task: moves may choose it
	chains []bool // by group: see isChain
	alone  bool   // there are no light moves, so these must make the small changes too

	fragment []int32
	byJob    bool    // put whole jobs back at once
	nearOld  bool    // look for places near where tasks ran, and not where they run once lifted
	size     float64 // adapts so that about half of the moves get to the end
	holds    holds

	order   []int32 // before the move
	choices []choiceChange
	origins []origin // by task, for those of the fragment
	ends    []int64
	places  []place
}

const (
	// largestFragment bounds the mean number of tasks that a move relaxes.
	largestFragment = 10
	// nearOldShare is how often a move that is alone sets nearOld. A lifted task
	// runs when it likes, and on a busy machine no place near that time may be worth having.
	nearOldShare = 0.6
	// loneWarmth widens what a move may add when it is alone. Each
	// task takes its best place, so LNS moves climb less than those at the same heat.
	loneWarmth = 2.5
)

// An origin is where a task stood before it was lifted.
type origin struct {
	middle int64
	prev   int32 // on its machine
}

// A place is a candidate for a lifted task, or for its whole job.
type place struct {
	mode   int32
	beside int32 // None for a place by time
	after  bool
	end    int64
}

func newLNS(g *precedence.Graph, alone bool) lns {
	l := lns{
		marked: make([]bool, len(g.Tasks)), chains: make([]bool, len(g.Groups)), origins: make([]origin, len(g.Tasks)),
		alone: alone, size: 3, holds: newHolds(alone),
	}
	for group, tasks := range g.Groups {
		l.chains[group] = len(g.Of[tasks[0]].Before) == 0 && len(g.Of[tasks[len(tasks)-1]].After) == 0
		for i, t := range tasks[1:] {
			before := g.Of[t].Before
			l.chains[group] = l.chains[group] && len(before) == 1 && before[0].Other == tasks[i] && len(g.Of[tasks[i]].After) == 1
		}
	}
	return l
}

func (l *lns) begin(order []int32) {
	l.fragment, l.choices, l.byJob, l.order = l.fragment[:0], l.choices[:0], false, append(l.order[:0], order...)
	l.holds.held = l.holds.held[:0]
}

// rebuild makes one LNS move, and keeps it if it weighs no more than the limit.
func (s *Search) rebuild(fragment func(*Search), limit float64) {
	l, before, effort := &s.lns, s.now, s.effort
	l.begin(s.order)
	if fragment(s); len(l.fragment) == 0 {
		return
	}
	s.midMove = true
	defer func() { s.midMove = false }()
	if l.alone {
		limit += float64((loneWarmth - 1) * s.slack)
	}
	s.hold()
	l.nearOld = l.alone && !l.byJob && s.rng.Float() < nearOldShare
	for _, t := range l.fragment {
		l.origins[t] = origin{s.middle(t), s.rings[t].prev}
		s.remember(t).lifted = true
	}
	if !s.settle(math.Inf(1)) {
		return
	}
	finished := s.complete(limit)
	if !finished {
		s.restore()
	}
	s.release()
	s.lns.holds.reward(max(0, s.weigh(before)-s.weigh(s.now)), s.effort-effort)
	// A move that merely finds its way back says nothing of whether the fragment is large enough.
	if finished {
		l.size = min(l.size*1.02, largestFragment)
	} else {
		l.size = max(l.size/1.02, 2)
	}
}

// remember returns a task's choice for changing, so that restore can undo that.
func (s *Search) remember(t int32) *choice {
	s.lns.choices = append(s.lns.choices, choiceChange{t, s.choices[t]})
	return s.choose(t)
}

// restore returns to the list from before an LNS move.
func (s *Search) restore() {
	for _, change := range slices.Backward(s.lns.choices) {
		*s.choose(change.task) = change.was
	}
	for p, t := range s.lns.order {
		if s.order[p] != t {
			s.order[p], s.pos[t] = t, int32(p)
			s.widen(p, p)
		}
	}
	s.effort += int64(len(s.order))
	if !s.settle(math.Inf(1)) {
		panic("list: a schedule that was valid no longer is")
	}
}

func (s *Search) complete(limit float64) bool {
	l := &s.lns
	method.Shuffle(s.rng, l.fragment)
	if s.guide.on() && s.rng.Coin() {
		slices.SortStableFunc(l.fragment, func(a, b int32) int { return cmp.Compare(s.urgency(b), s.urgency(a)) })
	}
	for _, t := range l.fragment {
		if s.choices[t].lifted && (s.turn.Stop.Load() || !s.putBack(t, limit)) {
			return false
		}
	}
	return true
}

// urgency returns how steep the landscape of a task's job is, where it is steepest near its end.
func (s *Search) urgency(t int32) float64 {
	if s.guide.of[t].Landscape == nil {
		job := s.groupOf(t)
		t = job[len(job)-1]
	}
	end := s.timer.end(t)
	return max(math.Abs(s.steepness(t, end-1)), math.Abs(s.steepness(t, end+1)))
}

// putBack tries each place for a task, and takes the best if that is within the limit.
func (s *Search) putBack(t int32, limit float64) bool {
	l := &s.lns
	l.places = l.places[:0]
	if l.byJob && len(s.groupOf(t)) > 1 {
		s.placesForJob(t)
	} else {
		s.placesForTask(t)
	}
	best, floor := -1, s.weigh(s.now)
	for i := 0; i < len(l.places) && (best < 0 || limit > floor); i++ {
		s.putAt(t, l.places[i])
		if result, ok := s.price(limit); ok {
			best, limit = i, s.weigh(result)-1e-9
		}
		s.reject()
	}
	if best < 0 {
		return false
	}
	s.putAt(t, l.places[best])
	return s.settle(math.Inf(1))
}

func (s *Search) putAt(t int32, at place) {
	if job := s.groupOf(t); s.lns.byJob && len(job) > 1 {
		for _, task := range job {
			s.choose(task).lifted = false
		}
		if at.beside == model.None {
			s.endJobAt(job, at.end, 1, queued)
		} else {
			s.putBeside(job, s.groupOf(at.beside), at.after, queued)
		}
		return
	}
	s.choose(t).lifted = false
	switch s.setMode(t, at.mode); {
	case at.beside == model.None:
	case at.after:
		s.putAfter(t, at.beside, queued)
	default:
		s.putBefore(t, at.beside, queued)
	}
}

// placesEachWay is how many neighbours on each side a task may pass when it is put back.
const placesEachWay = 2

func (s *Search) placesForTask(t int32) {
	l := &s.lns
	for k := range int32(len(s.Tasks[t].Modes)) {
		if k == s.choices[t].mode || !s.isExact() && !l.holds.keepsMode(t) {
			s.placesNear(t, k)
		}
	}
	if old, ok := s.oldPlace(t); ok && l.alone && !l.nearOld && !slices.Contains(l.places, old) {
		l.places = append(l.places, old)
	}
	method.Shuffle(s.rng, l.places)
}

// oldPlace returns the place behind the last task that ran before a lifted one, if its machine still has one.
func (s *Search) oldPlace(t int32) (place, bool) {
	origins := s.lns.origins
	prev := origins[t].prev
	for s.isTask(prev) && s.choices[prev].lifted {
		prev = origins[prev].prev
	}
	return place{mode: s.choices[t].mode, beside: prev, after: true}, s.isTask(prev)
}

// placesNear lists the places on a mode's machine around the time at which a lifted task runs, or ran.
func (s *Search) placesNear(t, k int32) {
	l := &s.lns
	head := s.headOf(&s.Tasks[t].Modes[k])
	onIt := func(u int32) bool { return s.rings[u].head == head && !s.choices[u].absent && !s.choices[u].lifted }
	other := s.nearest(t, -1, onIt)
	if other == t {
		other = s.nearest(t, 1, onIt)
	}
	if other == t || head == s.nowhere {
		l.places = append(l.places, place{mode: k, beside: model.None})
		for i := 0; other != t && i < 2*placesEachWay; i++ {
			beside := s.neighbour(t, s.distance())
			l.places = append(l.places, place{mode: k, beside: beside, after: s.pos[beside] > s.pos[t]})
		}
		return
	}
	middle := s.middle(t)
	if l.nearOld {
		middle = l.origins[t].middle
	}
	for s.isTask(s.rings[other].next) && s.middle(s.rings[other].next) < middle {
		other = s.rings[other].next
	}
	for s.isTask(s.rings[other].prev) && s.middle(other) > middle {
		other = s.rings[other].prev
	}
	other = s.along(other, 1-placesEachWay)
	l.places = append(l.places, place{mode: k, beside: other})
	for i := 0; i < 2*placesEachWay && s.isTask(other); i, other = i+1, s.rings[other].next {
		l.places = append(l.places, place{mode: k, beside: other, after: true})
	}
}

func (s *Search) placesForJob(t int32) {
	l, job := &s.lns, s.groupOf(t)
	last := job[len(job)-1]
	s.placesNear(job[s.rng.Intn(len(job))], 0)
	l.places = append(l.places, place{beside: model.None, end: s.timer.end(last)})
	if s.guide.on() && s.guide.of[last].Landscape != nil {
		l.places = append(l.places, place{beside: model.None, end: s.timer.end(last) + s.offBest(last)})
	}
	method.Shuffle(s.rng, l.places)
}
