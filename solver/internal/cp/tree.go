package cp

import (
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// A tree is a depth-first search of a space that can stop after any node.
type tree struct {
	*Space
	style
	lookahead
	rng        *method.Rand
	landscapes *landscapes.Set // or nil
	root       mark
	path       []branch
	alive      bool // the last decision did not fail at once
	failures   int64
	candidate  *model.Solution

	usualLength float64
	latestEnd   int32          // its place in the model's Vars
	modePrices  []*model.Curve // by task

	blame  []float64        // by task: its part in failures, recent ones counting most
	fresh  float64          // the blame for the next failure
	bias   []int64          // by task: added to its urgency
	due    []int64          // by task: the start that its costs favour, or Never
	wanted []int64          // the same in this search, or where prices send it
	guide  []landscapes.Aim // the prices' aims, if this search follows them
	aimed  bool             // due has been read

	last, lastConflict Decision // the one just taken, and one of which both sides failed
	lastChance         bool     // the last decision has no side left to try
	clash              clash
	running            []*Claim
	corners            []int64
}

type branch struct {
	Decision
	before mark
	second bool
}

// An event is what one step of a tree came to.
type event uint8

const (
	searching event = iota
	found           // the candidate is a valid schedule
	exhausted
)

func newTree(m *model.Model) *tree {
	s, open := newSpace(m)
	s.grain = grainOf(m)
	n := len(m.Tasks)
	t := &tree{
		Space: s, lookahead: newLookahead(m), alive: open, candidate: m.NewSolution(), fresh: 1, usualLength: 1,
		modePrices: make([]*model.Curve, n), blame: make([]float64, n), bias: make([]int64, n), due: make([]int64, n), wanted: make([]int64, n),
	}
	for i := range m.Tasks {
		t.due[i], t.wanted[i] = model.Never, model.Never
		t.usualLength += float64(min(m.Tasks[i].Shortest(), m.Horizon)) / float64(n)
	}
	for _, term := range m.Terms {
		if v := m.Vars[term.Var]; v.Kind == model.ModeNumber {
			t.modePrices[v.Of] = term.Curve
		}
	}
	for i, v := range m.Vars {
		if v.Kind == model.LatestEnd {
			t.latestEnd = int32(i)
		}
	}
	return t
}

// settleRoot propagates for a while before any decision, and marks the root once it has settled.
func (t *tree) settleRoot() outcome {
	if !t.alive {
		return failed
	}
	result := t.propagate(t.stride())
	t.store.Squash(0)
	t.root, t.alive = t.mark(), result != failed
	if result == settled && !t.aimed {
		t.aimed = true
		t.readAims()
	}
	return result
}

func (t *tree) backToRoot() {
	t.undo(t.root)
	t.path, t.alive = t.path[:0], true
}

// squashTrail keeps bounds that creep on, as through the weeks of a calendar, from growing the trail.
func (t *tree) squashTrail() {
	last := t.root
	if len(t.path) > 0 {
		last = t.path[len(t.path)-1].before
	}
	t.store.Squash(last.bounds)
}

// mostRemembered bounds a tree's trail, arcs and path together, at about 100 MB.
const mostRemembered = 2 << 20

// tooDeep reports whether the search must start again for want of memory. A
// path can be as long as the horizon, since a decision may move a task by one unit.
func (t *tree) tooDeep() bool {
	return int(t.store.Mark()-t.root.bounds)+len(t.arcs)-t.root.arcs+2*len(t.path) > mostRemembered+16*t.store.Len()
}

// takeWork returns the work done since it was last called.
func (t *tree) takeWork() int64 {
	work := t.work
	t.work = 0
	return work
}

// step visits one node.
func (t *tree) step() event {
	t.work += 10 * readWork // even a node that fails at once
	if !t.alive {
		return t.backtrack()
	}
	switch t.propagate(t.stride()) {
	case failed:
		return t.backtrack()
	case unsettled:
		t.squashTrail()
		return searching
	default:
	}
	d, faulty := t.retry()
	if !faulty {
		d, faulty = t.findFault()
	}
	result := searching
	if !faulty {
		t.readCandidate()
		d, result = t.improve(), found
	}
	if !d.forced && d.kind != impossible {
		t.path = append(t.path, branch{Decision: d, before: t.mark()})
	}
	t.last, t.lastChance = d, d.forced || d.kind == impossible
	t.alive = t.take(&d, true)
	return result
}

// retry returns the order that last failed both ways, until one way holds again.
// That goes back past the decisions that had no part in the failure, for two
// nodes each (Lecoutre, Saïs, Tabary and Vidal, 2009).
func (t *tree) retry() (Decision, bool) {
	if t.last == t.lastConflict || t.lastConflict.kind == sequence && !t.mustPart(&t.lastConflict) {
		t.lastConflict = DeadEnd
	}
	return t.lastConflict, t.lastConflict.kind != impossible
}

// mustPart reports whether the two tasks of a decision are sure not to fit on its resource together.
func (t *tree) mustPart(d *Decision) bool {
	left := t.Resources[d.resource].Capacity
	for _, i := range [...]int32{d.a, d.b} {
		task := &t.Tasks[i]
		left -= t.Takes(&Claim{Length: task.Length, Amount: task.AmountOf(d.resource), Present: task.Present})
	}
	return left < 0
}

// findFault returns a decision on what keeps the candidate from being a schedule, if anything does.
func (t *tree) findFault() (Decision, bool) {
	open, clashing := t.undecided(), t.findClash()
	against, at, broken := t.findBreach()
	if clashing && (!broken || t.clash.at < at) {
		at, broken = t.clash.at, false
	}
	switch {
	case open != model.None && (t.byBlame || t.Min(t.Tasks[open].Start) <= at):
		return t.decide(open), true
	case broken:
		return against, true
	case clashing:
		if t.looksAhead {
			t.lookAhead(t.clash.at)
		}
		return t.resolve(&t.clash), true
	}
	for _, p := range t.peaks {
		if !p.reached(t.Space) {
			return p.choose(t.Space), true
		}
	}
	return DeadEnd, false
}

// findBreach returns the decision against the earliest breach of a rule that has a brancher, and its time, or Never.
func (t *tree) findBreach() (first Decision, at int64, broken bool) {
	at = model.Never
	for _, b := range t.branchers {
		if d, when, found := b.Fault(t.Space); found && (!broken || when < at) {
			first, at, broken = d, when, true
		}
	}
	return first, at, broken
}

func (t *tree) backtrack() event {
	if t.lastChance && t.lastConflict.kind == impossible {
		t.failures++
		if t.last != DeadEnd {
			t.accuse(&t.last)
		}
	}
	if t.lastChance && t.lastConflict.kind == impossible && (t.last.kind == sequence || t.last.kind == follow) && !t.placing {
		t.lastConflict, t.lastConflict.forced = t.last, false
	}
	for len(t.path) > 0 && t.path[len(t.path)-1].second {
		t.path = t.path[:len(t.path)-1]
	}
	if len(t.path) == 0 {
		t.alive = false
		return exhausted
	}
	last := &t.path[len(t.path)-1]
	t.undo(last.before)
	t.last, t.lastChance = last.Decision, true
	last.second, t.alive = true, t.take(&last.Decision, false)
	return searching
}

func (t *tree) accuse(d *Decision) {
	const growth, tooLarge = 1.002, 1e100
	t.blame[d.a] += t.fresh
	t.blame[d.b] += t.fresh
	t.fresh *= growth
	if t.fresh > tooLarge {
		for i := range t.blame {
			t.blame[i] /= tooLarge
		}
		t.fresh /= tooLarge
	}
}

// readCandidate writes down every task at its earliest, with its least amounts.
func (t *tree) readCandidate() {
	c := t.candidate
	for i := range t.Tasks {
		task := &t.Tasks[i]
		if t.RuledOut(task.Present) {
			c.Start[i], c.End[i], c.Mode[i] = 0, 0, model.None
			continue
		}
		c.Start[i], c.End[i] = t.Min(task.Start), t.Min(task.End)
		c.Mode[i], _ = t.ModeOf(int32(i))
		for _, use := range t.Model.Tasks[i].Modes[c.Mode[i]].Uses {
			if use.Height != model.None {
				c.Heights[use.Height] = t.Min(task.AmountOf(use.Resource))
			}
		}
		for v, x := range task.Values {
			c.Heights[t.Model.Tasks[i].Values[v]] = t.Min(x)
		}
	}
}

func (t *TaskVars) AmountOf(resource int32) View {
	for _, a := range t.Amounts {
		if a.Resource == resource {
			return a.View
		}
	}
	return NoView
}
