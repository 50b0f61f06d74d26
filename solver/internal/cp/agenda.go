package cp

// A Propagator narrows bounds, and returns false when no schedule is left.
type Propagator interface {
	Propagate(s *Space) bool
}

// The agenda lists what has changed and which rules have yet to see it.
//
// Quick rules always run to the end, as the candidate relies on them. Slow
// rules only prune: the search checks resources and costs for itself.
type agenda struct {
	rules      []Propagator
	isSlow     []bool
	firstWatch []int32 // by variable
	watches    []watch

	moved       queue // views whose lower bound rose
	quick, slow queue
	slowRules   int
	// Thorough switches on the rules that pay in proofs but not in short dives.
	Thorough bool
	// Ordering says that a short search puts tasks in order and fixes none in time, so a machine's timetable would not pay.
	Ordering bool
}

type watch struct{ rule, next int32 }

const noWatch = -1

// slowRounds stops rules that push each other on by small steps across a long horizon.
const slowRounds = 12

// An outcome is how far propagation got.
type outcome uint8

const (
	settled outcome = iota
	failed
	unsettled // out of work; another call goes on
)

func (s *Space) Add(r Propagator, slow bool, watched ...View) int32 {
	id := int32(len(s.rules))
	s.rules, s.isSlow = append(s.rules, r), append(s.isSlow, slow)
	if slow {
		s.slowRules++
	}
	s.Watch(id, watched...)
	return id
}

func (s *Space) Watch(id int32, watched ...View) {
	for _, x := range watched {
		if x != NoView && !s.Fixed(x) {
			s.watches = append(s.watches, watch{id, s.firstWatch[x.variable()]})
			s.firstWatch[x.variable()] = int32(len(s.watches) - 1)
		}
	}
}

func (s *Space) schedule(id int32) {
	if s.isSlow[id] {
		s.slow.push(id)
	} else {
		s.quick.push(id)
	}
}

// wake has both bounds of a variable looked at again.
func (s *Space) wake(x View) {
	s.moved.push(int32(x))
	s.moved.push(int32(x.Neg()))
}

// propagate runs rules until none has more to say, or about that much work is done.
func (s *Space) propagate(work int64) outcome { return s.propagateWith(work, slowRounds*s.slowRules) }

func (s *Space) propagateWith(work int64, slowRuns int) outcome {
	s.epoch++
	limit := s.work + work
	for alive := true; alive; {
		switch busy := s.moved.size > 0 || s.quick.size > 0; {
		case busy && s.work > limit:
			return unsettled
		case s.moved.size > 0:
			alive = s.spread(View(s.moved.pop()))
		case busy:
			alive = s.rules[s.quick.pop()].Propagate(s)
		case s.slow.size > 0 && slowRuns > 0 && s.work <= limit:
			slowRuns--
			alive = s.rules[s.slow.pop()].Propagate(s)
		default:
			return settled
		}
	}
	return failed
}

// settleQuick runs the quick rules alone, and reports whether they settle in good time with a schedule left.
func (s *Space) settleQuick() bool { return s.propagateWith(s.stride(), 0) == settled }

func (s *Space) spread(x View) bool {
	for w := s.firstWatch[x.variable()]; w != noWatch; w = s.watches[w].next {
		s.schedule(s.watches[w].rule)
	}
	return s.pushAlongArcs(x)
}

// A queue holds each of some numbers at most once, first in and first out.
type queue struct {
	ring       []int32
	waiting    []bool
	head, size int
}

func newQueue(numbers int) queue {
	room := 1
	for room < numbers {
		room *= 2
	}
	return queue{ring: make([]int32, room), waiting: make([]bool, numbers)}
}

func (q *queue) push(n int32) {
	if !q.waiting[n] {
		q.waiting[n] = true
		q.ring[(q.head+q.size)&(len(q.ring)-1)] = n
		q.size++
	}
}

func (q *queue) pop() int32 {
	n := q.ring[q.head]
	q.waiting[n] = false
	q.head = (q.head + 1) & (len(q.ring) - 1)
	q.size--
	return n
}

func (q *queue) clear() {
	for q.size > 0 {
		q.pop()
	}
}
