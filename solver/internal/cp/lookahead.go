package cp

import "example.com/swale/solver/internal/model"

// A lookahead tells a dive which tasks a maximum lag is about to catch. Bounds do
// not, because the task at the lag's other end could still move later, though
// that would upset all that was arranged since.
type lookahead struct {
	anchors   []int32 // tasks that hold others back by a maximum lag
	latest    []int64 // by task: its last start that moves no anchor in the past
	untilLook int     // nodes
}

const lookEvery = 4

func newLookahead(m *model.Model) lookahead {
	f := lookahead{latest: make([]int64, len(m.Tasks))}
	listed := make([]bool, len(m.Tasks))
	add := func(t int32) {
		if !listed[t] {
			listed[t], f.anchors = true, append(f.anchors, t)
		}
	}
	for _, link := range m.Links {
		if link.Max < model.Never {
			add(link.From)
		}
		if link.Min < 0 {
			add(link.To)
		}
	}
	for _, v := range m.Vars {
		if v.Kind == model.Lag {
			add(v.Of)
			add(v.Other)
		}
	}
	return f
}

// lookAhead reads the latest starts with the anchors before an instant held where they are.
func (t *tree) lookAhead(now int64) {
	t.untilLook--
	if t.untilLook > 0 || len(t.anchors) == 0 {
		return
	}
	t.untilLook = lookEvery
	before, possible := t.mark(), true
	for _, a := range t.anchors {
		if start := t.Tasks[a].Start; t.Holds(t.Tasks[a].Present) && t.Min(start) < now {
			t.Lower(start, t.Min(start))
		}
	}
	for t.epoch++; possible && t.moved.size > 0; {
		possible = t.pushAlongArcs(View(t.moved.pop()))
	}
	for i := range t.Tasks {
		t.latest[i] = t.Max(t.Tasks[i].Start)
	}
	t.undo(before)
}
