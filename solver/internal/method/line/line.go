// Package line orders unlinked tasks on one machine, where the costs of their ends add up.
//
// Where no cost falls with time it runs an iterated local search over sequences. Where tasks
// are early or late about one common time, it anneals which side of that time each one takes.
package line

import (
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// Positions in Moves.
const (
	improve = iota
	shake
	cross
)

// A Search is one worker's search of a line.
type Search struct {
	shop    *shop
	descent *descent // nil where some cost falls with time
	vee     *vee     // nil where none does
	found   *model.Solution
}

// Supports is that of tasks with no links and no choices.
const Supports = model.Machines | model.SetupTimes | model.Terms | model.EarlyFinish

// Suits reports whether a plan is such a line.
func Suits(g *precedence.Graph) bool { return readShop(g) != nil }

// New returns a search for a plan that Suits it.
func New(g *precedence.Graph) *Search {
	s := &Search{shop: readShop(g), found: g.NewSolution()}
	if g.Pulls {
		s.vee = newVee(s.shop)
	} else {
		s.descent = newDescent(s.shop)
	}
	return s
}

// Moves lists the kinds of move.
func (*Search) Moves() []method.Move {
	return []method.Move{
		improve: {Name: "best place on the machine"},
		shake:   {Name: "shake the sequence"},
		cross:   {Name: "cross the common due date"},
	}
}

// Adopt goes on from another's schedule where that is likely to pay.
func (s *Search) Adopt(solution *model.Solution, _ float64) {
	if s.descent != nil {
		s.descent.adopt(solution)
	}
}

// Run makes moves while the turn lasts, and then offers the best that they reached.
func (s *Search) Run(turn *method.Turn) {
	switch {
	case s.descent != nil && s.descent.run(turn):
		s.descent.write(s.found)
	case s.vee != nil && s.vee.run(turn):
		s.vee.write(s.found)
	default:
		return
	}
	turn.Work -= 40 * int64(len(s.found.End))
	for t := range int32(len(s.found.End)) {
		if s.shop.Overrun(t, s.found) > 0 {
			return
		}
	}
	turn.Offer(s.found, s.shop.Cost(s.found))
}
