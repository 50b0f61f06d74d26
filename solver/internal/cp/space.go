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

// A View is a variable or its negation, so that a rule written for lower
// bounds also serves upper bounds, and one written forwards also runs backwards.
type View int32

const NoView View = -1

func (x View) Neg() View            { return x ^ 1 }
func (x View) plain() View          { return x &^ 1 }
func (x View) negated() bool        { return x&1 == 1 }
func (x View) variable() domain.Var { return domain.Var(x >> 1) }

// A Space holds what is still possible for a model.
type Space struct {
	Model *model.Model
	store domain.Store
	// owners has, by variable, the presences under which its bounds hold.
	owners [][2]View
	Always View // the presence of all that cannot be left out

	Tasks     []TaskVars
	presence  []View // by job, and then by route
	Resources []Resource
	priced    []View // parallel to the model's Vars
	peaks     []*peak
	Flexible  []int32 // tasks with a choice of presence, of mode or of being a milestone
	order     []int32 // tasks, each after those that it waits for unless they wait for it
	cost      *costRule
	branchers []Brancher
	costRules []CostRule
	limits    []*limit
	grain     int64 // a search may keep to its multiples

	network
	agenda
	work int64 // done so far, in about nanoseconds
}

// A TaskVars's variables.
type TaskVars struct {
	Start, End, Length View
	Present            View
	Number             View   // of its mode, when that is priced
	Modes              []View // 0 once a mode is ruled out; nil when there is only one
	Amounts            []Amount
	Values             []View // parallel to model.Task.Values, each from 0 to the horizon
}

// An Amount is what a task takes of a resource: 0 in a mode that does not use it.
type Amount struct {
	Resource int32
	View
}

// readWork is what a search spends on the whole, for each bound that it reads.
const readWork = 9

// A mark is a moment to go back to.
type mark struct {
	bounds domain.Mark
	arcs   int
}

func (s *Space) newView(lo, hi int64, owner View) View {
	s.owners = append(s.owners, [2]View{owner, owner})
	s.firstArc = append(s.firstArc, noArc, noArc)
	s.firstWatch = append(s.firstWatch, noWatch)
	return View(s.store.New(lo, hi)) << 1
}

// Min returns the least value left. Every read of a bound counts as work, and nothing else does.
func (s *Space) Min(x View) int64 {
	s.work += readWork
	if x&1 == 0 {
		return s.store.Min(domain.Var(x >> 1))
	}
	return -s.store.Max(domain.Var(x >> 1))
}

// Max returns the greatest value left.
func (s *Space) Max(x View) int64 {
	s.work += readWork
	if x&1 == 0 {
		return s.store.Max(domain.Var(x >> 1))
	}
	return -s.store.Min(domain.Var(x >> 1))
}

func (s *Space) Fixed(x View) bool { return s.store.Fixed(x.variable()) }

// Holds reports whether a yes-or-no variable is known to be yes.
func (s *Space) Holds(x View) bool { return s.Min(x.plain()) == 1 }

// RuledOut reports whether a yes-or-no variable is known to be no.
func (s *Space) RuledOut(x View) bool { return s.Max(x.plain()) == 0 }

// Raise removes the values below a limit. Like all rules, it returns false when no schedule is left.
func (s *Space) Raise(x View, limit int64) bool {
	if limit <= s.Min(x) {
		return true
	}
	var left bool
	if x.negated() {
		left = s.store.SetMax(x.variable(), -limit)
	} else {
		left = s.store.SetMin(x.variable(), limit)
	}
	if !left {
		return s.Emptied(x)
	}
	s.moved.push(int32(x))
	return true
}

func (s *Space) Lower(x View, limit int64) bool { return s.Raise(x.Neg(), -limit) }

func (s *Space) Confine(x View, lo, hi int64) bool { return s.Raise(x, lo) && s.Lower(x, hi) }

// Emptied concludes that the tasks behind a variable with no value are not all present.
func (s *Space) Emptied(x View) bool {
	a, b := s.owners[x.variable()][0], s.owners[x.variable()][1]
	switch {
	case s.Holds(a) && s.Holds(b):
		return false
	case s.Holds(a) || a == b:
		return s.Lower(b, 0)
	case s.Holds(b):
		return s.Lower(a, 0)
	default:
		return true
	}
}

// follows reports whether the bounds of one variable may narrow another's.
func (s *Space) follows(from, to View) bool {
	owner := s.owners[from.variable()][0]
	return s.Holds(owner) || owner == s.owners[to.variable()][0]
}

func (s *Space) mark() mark { return mark{s.store.Mark(), len(s.arcs)} }

// undo goes back to a moment at which the quick rules had settled.
func (s *Space) undo(to mark) {
	s.store.Undo(to.bounds)
	s.dropArcs(to.arcs)
	s.moved.clear()
	s.quick.clear()
	s.slow.clear()
	s.slow.push(s.cost.id) // its limit is not on the trail
}
