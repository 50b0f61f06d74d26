package cp

// A decision splits the schedules that are left in two. Its first side is tried first.
type decision struct {
	kind     kind
	forced   bool // nothing lies on the second side
	x, y     view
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
)

var deadEnd = decision{kind: impossible}

func bounded(x view, value int64, t int32) decision {
	return decision{kind: atLeast, x: x, value: value, step: 1, a: t, b: t}
}

// take applies one side of a decision.
func (t *tree) take(d *decision, first bool) bool {
	switch d.kind {
	case atLeast:
		if first {
			return t.raise(d.x, d.value)
		}
		return t.lower(d.x, d.value-d.step)
	case startNow:
		if first {
			return t.lower(d.x, d.value)
		}
		t.note(notedLater, d.a, d.a)
		return t.raise(d.x, d.value+t.grain)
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

func (t *tree) affirm(d *decision) {
	switch d.kind {
	case follow:
		t.post(after(d.x, d.y, 0))
	case sequence:
		t.putBefore(&t.resources[d.resource], d.a, d.b)
	case join:
		t.joinBatch(d.a, d.b)
	default:
		t.leaveOpenTime(&t.resources[d.resource], d.a, d.b, d.value)
	}
}

func (t *tree) deny(d *decision) {
	switch d.kind {
	case follow:
		t.post(after(d.y, d.x, t.grain))
	case sequence:
		t.putBefore(&t.resources[d.resource], d.b, d.a)
	case join:
		t.note(notedApart, min(d.a, d.b), max(d.a, d.b))
	default:
		t.note(notedBetween, d.a, d.b)
		if t.resources[d.resource].Calendar == nil {
			t.post(after(t.tasks[d.b].start, t.tasks[d.a].end, t.grain-d.value))
		}
	}
}

func (s *space) putBefore(r *resource, a, b int32) {
	s.leaveOpenTime(r, a, b, s.leastSetup(r, s.m.Tasks[a].Family, s.m.Tasks[b].Family))
}

func (s *space) leaveOpenTime(r *resource, a, b int32, open int64) {
	wait := after(s.tasks[a].end, s.tasks[b].start, open)
	wait.calendar = r.Calendar
	s.post(wait)
}
