package cp

// A Decision splits the schedules that are left in two. Its first side is tried first.
type Decision struct {
	kind     kind
	forced   bool // nothing lies on the second side
	x, y     View
	a, b     int32 // the tasks concerned, which answer for a failure
	resource int32
	value    int64
	step     int64 // between the two sides of atLeast
}

type kind uint8

const (
	impossible kind = iota // no schedule is left
	atLeast                // x ≥ value, or x ≤ value − step
	follow                 // y ≥ x, or y < x
	sequence               // task a runs before task b on the resource, or b before a
	join                   // a and b share a batch, or do not
	changeOver             // the whole setup lies between a and b, or another run does
	startNow               // a starts at its earliest, or later
	suppose                // b comes straight after a on the resource, or it does not; both sides only take note
	impose                 // y ≥ x + value
)

// DeadEnd says that no schedule is left.
var DeadEnd = Decision{kind: impossible}

// AtLeast tries x ≥ value, and then x < value. A task answers for a failure.
func AtLeast(x View, value int64, t int32) Decision {
	return Decision{kind: atLeast, x: x, value: value, step: 1, a: t, b: t}
}

// Follow tries y ≥ x, and then y < x, for instants of two tasks.
func Follow(x, y View, a, b int32) Decision { return Decision{kind: follow, x: x, y: y, a: a, b: b} }

// Suppose splits on whether one task comes straight after another on a resource, or with itself for that, first of all.
// It narrows nothing: rules read the answer from Supposed.
func Suppose(resource, a, b int32) Decision {
	return Decision{kind: suppose, resource: resource, a: a, b: b}
}

// Supposed returns which side of a Suppose the search is on, if it has come to that.
func (s *Space) Supposed(resource, a, b int32) (yes, no bool) {
	return s.noted(supposition(resource, true), a, b), s.noted(supposition(resource, false), a, b)
}

func supposition(resource int32, yes bool) note {
	if yes {
		return notedSupposed - note(2*int64(resource))
	}
	return notedSupposed - note(2*int64(resource)) - 1
}

// Impose holds y ≥ x + lag, which follows from the decisions so far.
func Impose(x, y View, lag int64, t int32) Decision {
	return Decision{kind: impose, forced: true, x: x, y: y, value: lag, a: t, b: t}
}

// Require holds x ≥ value, which follows from the decisions so far.
func Require(x View, value int64, t int32) Decision {
	d := AtLeast(x, value, t)
	d.forced = true
	return d
}

// take applies one side of a decision.
func (t *tree) take(d *Decision, first bool) bool {
	switch d.kind {
	case atLeast:
		if first {
			return t.Raise(d.x, d.value)
		}
		return t.Lower(d.x, d.value-d.step)
	case startNow:
		if first {
			return t.Lower(d.x, d.value)
		}
		t.note(notedLater, d.a, d.a)
		return t.Raise(d.x, d.value+t.grain)
	case suppose:
		t.note(supposition(d.resource, first), d.a, d.b)
		t.slow.push(t.cost.id)
		for _, l := range t.limits {
			t.slow.push(l.id)
		}
		return true
	case impose:
		t.post(after(d.x, d.y, d.value))
		return true
	case impossible:
		return false
	default:
		if first {
			t.affirm(d)
		} else {
			t.deny(d)
		}
		return true
	}
}

func (t *tree) affirm(d *Decision) {
	switch d.kind {
	case follow:
		t.post(after(d.x, d.y, 0))
	case sequence:
		t.putBefore(&t.Resources[d.resource], d.a, d.b)
	case join:
		t.joinBatch(d.a, d.b)
	default:
		t.leaveOpenTime(&t.Resources[d.resource], d.a, d.b, d.value)
	}
}

func (t *tree) deny(d *Decision) {
	switch d.kind {
	case follow:
		t.post(after(d.y, d.x, t.grain))
	case sequence:
		t.putBefore(&t.Resources[d.resource], d.b, d.a)
	case join:
		t.note(notedApart, min(d.a, d.b), max(d.a, d.b))
	default:
		t.note(notedBetween, d.a, d.b)
		if t.Resources[d.resource].Calendar == nil {
			t.post(after(t.Tasks[d.b].Start, t.Tasks[d.a].End, t.grain-d.value))
		}
	}
}

func (s *Space) putBefore(r *Resource, a, b int32) {
	s.leaveOpenTime(r, a, b, s.leastSetup(r, s.Model.Tasks[a].Family, s.Model.Tasks[b].Family))
}

func (s *Space) leaveOpenTime(r *Resource, a, b int32, open int64) {
	wait := after(s.Tasks[a].End, s.Tasks[b].Start, open)
	wait.calendar = r.Calendar
	s.post(wait)
}
