package cp

import "example.com/swale/solver/internal/model"

// The network holds every rule of the form "this instant is at least so long
// after that one": links, lengths, and the orders that the search decides.
type network struct {
	arcs     []arc
	firstArc []int32 // by view
	chains   []chain // by view
	epoch    uint32
}

// An arc holds to ≥ from + weight while both are present.
type arc struct {
	from, to View
	by       View // when set, its lower bound is the weight
	next     int32
	weight   int64
	calendar *model.Calendar // when set, the weight is positive and counts open time
}

const noArc = -1

// A chain records that the arcs which last pushed a view prove view ≥ anchor + sum.
// One that comes back to its anchor with a positive sum is an impossible cycle,
// found after a few laps however long the horizon. The anchor moves on at each
// power of two, as in Brent's cycle finding, so it ends up inside the cycle.
type chain struct {
	sum    int64
	anchor View
	depth  uint32
	epoch  uint32
}

const firstAnchorMove = 32

// Connect is for a rule's Post. It holds to ≥ from + lag while both are present.
func (s *Space) Connect(from, to View, lag int64) { s.connect(after(from, to, lag)) }

// connect adds an arc and its mirror image, which carries upper bounds back.
func (s *Space) connect(a arc) {
	s.addArc(a)
	a.from, a.to = a.to.Neg(), a.from.Neg()
	s.addArc(a)
}

func (s *Space) addArc(a arc) {
	a.next, s.firstArc[a.from] = s.firstArc[a.from], int32(len(s.arcs))
	s.arcs = append(s.arcs, a)
}

func (s *Space) dropArcs(keep int) {
	for i := len(s.arcs) - 1; i >= keep; i-- {
		s.firstArc[s.arcs[i].from] = s.arcs[i].next
	}
	s.arcs = s.arcs[:keep]
}

func after(from, to View, weight int64) arc {
	return arc{from: from, to: to, by: NoView, weight: weight}
}

// post adds an arc during the search.
func (s *Space) post(a arc) {
	if a.weight <= 0 {
		a.calendar = nil
	}
	s.connect(a)
	if a.calendar != nil || s.Min(a.from)+a.weight > s.Min(a.to) {
		s.moved.push(int32(a.from))
	}
	if a.calendar != nil || s.Max(a.from)+a.weight > s.Max(a.to) {
		s.moved.push(int32(a.to.Neg()))
	}
}

// Posted reports whether one arc says that to ≥ from + weight.
func (s *Space) Posted(from, to View, weight int64) bool {
	for i := s.firstArc[from]; i != noArc; i = s.arcs[i].next {
		if a := &s.arcs[i]; a.to == to && a.by == NoView && a.weight >= weight {
			return true
		}
	}
	return false
}

// MayFollow reports whether neither the bounds nor one arc forbid to ≥ from.
func (s *Space) MayFollow(from, to View) bool {
	return s.Min(from) <= s.Max(to) && !s.Posted(to, from, 1)
}

// A note is a decision that narrows nothing by itself. It is kept as an arc
// too slack to bind, so that going back takes it away.
type note int64

const (
	notedApart    note = note(-2*model.Never) - iota // two tasks are not in one batch
	notedBetween                                     // another run lies between two tasks
	notedLater                                       // a task was tried at its earliest
	notedFull                                        // a task was tried with its best amount
	notedSupposed                                    // and below it, two for each resource: see Suppose
)

func (s *Space) note(n note, a, b int32) {
	s.addArc(after(s.Tasks[a].Length, s.Tasks[b].Length, int64(n)))
}

func (s *Space) noted(n note, a, b int32) bool {
	for i := s.firstArc[s.Tasks[a].Length]; i != noArc; i = s.arcs[i].next {
		if s.arcs[i].to == s.Tasks[b].Length && s.arcs[i].weight == int64(n) {
			return true
		}
	}
	return false
}

func (s *Space) pushAlongArcs(x View) bool {
	owner := s.owners[x.variable()][0]
	sure := owner == s.Always || s.Holds(owner)
	if !sure && s.RuledOut(owner) {
		return true
	}
	at := s.Min(x)
	for i := s.firstArc[x]; i != noArc; {
		a := &s.arcs[i]
		i = a.next
		weight := a.weight
		if a.by != NoView {
			weight = s.Min(a.by)
		}
		limit := at + weight
		if a.calendar != nil {
			limit = openTimeLater(a.calendar, x, at, weight)
		}
		if limit > s.Min(a.to) && (sure || s.owners[a.to.variable()][0] == owner) && !s.push(x, a.to, weight, limit) {
			return false
		}
	}
	return true
}

func openTimeLater(c *model.Calendar, x View, at, work int64) int64 {
	if x.negated() {
		return -c.Before(-at, work)
	}
	return c.After(at, work)
}

func (s *Space) push(from, to View, weight, limit int64) bool {
	c := s.chains[from]
	if c.epoch != s.epoch {
		c = chain{anchor: from, epoch: s.epoch}
	}
	c.sum += weight
	c.depth++
	if c.anchor == to && c.sum > 0 {
		return s.Emptied(to)
	}
	if c.anchor == to || c.depth >= firstAnchorMove && c.depth&(c.depth-1) == 0 {
		c.anchor, c.sum = to, 0
	}
	s.chains[to] = c
	return s.Raise(to, limit)
}
