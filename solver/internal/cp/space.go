// Package cp solves any plan by propagation and search.
//
// Every task, choice and priced quantity is a pair of bounds on a trail. Rules
// narrow them until each task at its earliest obeys its links and calendars.
// That earliest schedule is the candidate: the search branches on whatever is
// wrong with it, be it an open choice, a clash on a resource or a needless cost.
package cp

import (
	"example.com/swale/solver/internal/cp/domain"
	"example.com/swale/solver/internal/model"
)

// A view is a variable or its negation, so that a rule written for lower
// bounds also serves upper bounds, and one written forwards also runs backwards.
type view int32

const noView view = -1

func (x view) neg() view            { return x ^ 1 }
func (x view) plain() view          { return x &^ 1 }
func (x view) negated() bool        { return x&1 == 1 }
func (x view) variable() domain.Var { return domain.Var(x >> 1) }

// A space holds what is still possible for a model.
type space struct {
	m     *model.Model
	store domain.Store
	// owners has, by variable, the presences under which its bounds hold.
	owners [][2]view
	always view // the presence of all that cannot be left out

	tasks     []task
	presence  []view // by job
	resources []resource
	priced    []view // parallel to the model's Vars
	peaks     []*peak
	flexible  []int32 // tasks with a choice of presence, of mode or of being a milestone
	order     []int32 // tasks, each after those that it waits for unless they wait for it
	cost      *costRule
	grain     int64 // a search may keep to its multiples

	network
	agenda
	work int64 // done so far, in about nanoseconds
}

// A task's variables.
type task struct {
	start, end, length view
	present            view
	number             view   // of its mode, when that is priced
	modes              []view // 0 once a mode is ruled out; nil when there is only one
	amounts            []amount
}

// An amount is what a task takes of a resource: 0 in a mode that does not use it.
type amount struct {
	resource int32
	view
}

// A mark is a moment to go back to.
type mark struct {
	bounds domain.Mark
	arcs   int
}

func (s *space) newView(lo, hi int64, owner view) view {
	s.owners = append(s.owners, [2]view{owner, owner})
	s.firstArc = append(s.firstArc, noArc, noArc)
	s.firstWatch = append(s.firstWatch, noWatch)
	return view(s.store.New(lo, hi)) << 1
}

func (s *space) min(x view) int64 {
	if x&1 == 0 {
		return s.store.Min(domain.Var(x >> 1))
	}
	return -s.store.Max(domain.Var(x >> 1))
}

func (s *space) max(x view) int64 {
	if x&1 == 0 {
		return s.store.Max(domain.Var(x >> 1))
	}
	return -s.store.Min(domain.Var(x >> 1))
}

func (s *space) fixed(x view) bool { return s.store.Fixed(x.variable()) }

// holds reports whether a yes-or-no variable is known to be yes.
func (s *space) holds(x view) bool { return s.store.Min(x.variable()) == 1 }

// ruledOut reports whether a yes-or-no variable is known to be no.
func (s *space) ruledOut(x view) bool { return s.store.Max(x.variable()) == 0 }

// raise removes the values below a limit. Like all rules, it returns false when no schedule is left.
func (s *space) raise(x view, limit int64) bool {
	if limit <= s.min(x) {
		return true
	}
	var left bool
	if x.negated() {
		left = s.store.SetMax(x.variable(), -limit)
	} else {
		left = s.store.SetMin(x.variable(), limit)
	}
	if !left {
		return s.emptied(x)
	}
	s.moved.push(int32(x))
	return true
}

func (s *space) lower(x view, limit int64) bool { return s.raise(x.neg(), -limit) }

func (s *space) confine(x view, lo, hi int64) bool { return s.raise(x, lo) && s.lower(x, hi) }

// emptied concludes that the tasks behind a variable with no value are not all present.
func (s *space) emptied(x view) bool {
	a, b := s.owners[x.variable()][0], s.owners[x.variable()][1]
	switch {
	case s.holds(a) && s.holds(b):
		return false
	case s.holds(a) || a == b:
		return s.lower(b, 0)
	case s.holds(b):
		return s.lower(a, 0)
	default:
		return true
	}
}

// follows reports whether the bounds of one variable may narrow another's.
func (s *space) follows(from, to view) bool {
	owner := s.owners[from.variable()][0]
	return s.holds(owner) || owner == s.owners[to.variable()][0]
}

func (s *space) mark() mark { return mark{s.store.Mark(), len(s.arcs)} }

// undo goes back to a moment at which the quick rules had settled.
func (s *space) undo(to mark) {
	s.work += 3 * int64(s.store.Mark()-to.bounds)
	s.store.Undo(to.bounds)
	s.dropArcs(to.arcs)
	s.moved.clear()
	s.quick.clear()
	s.slow.clear()
	s.slow.push(s.cost.id) // its limit is not on the trail
}
