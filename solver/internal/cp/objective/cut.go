// Package objective propagates the cut f(x) ≤ z, where f is a model's cost,
// and no other rule. The search and the landscapes both use it.
//
// Every way to combine terms rises with each of them. So the least cost has
// each variable at its cheapest, and a value can stay only if the cost keeps
// within z while all the others are at theirs. That is bound-consistent when
// each variable is priced once (Laborie, "Objective Landscapes for Constraint
// Programming", 2018, section 3).
package objective

import (
	"math"

	"example.com/swale/solver/internal/cp/domain"
	"example.com/swale/solver/internal/model"
)

// A Cut keeps the cost of a model under a limit. It holds nothing that a store's
// Undo would have to take back, and serves one goroutine.
type Cut struct {
	model    *model.Model
	store    *domain.Store
	vars     []domain.Var
	presence []domain.Var

	// The cost is the sum of two groups: the plan's terms, and what is added to
	// them. When the terms are summed too, all is in the first.
	groups [2]group
	places [][2]place // by variable and group
	// rounding bounds the relative error of combining all the terms in any order.
	rounding float64
}

// New returns the cut over a store's variables. vars is parallel to m.Vars, and
// the bounds of one hold only while its tasks are present. presence has a 0..1
// variable for each job; a JobPresence in vars is that same variable.
func New(m *model.Model, store *domain.Store, vars, presence []domain.Var) *Cut {
	c := &Cut{model: m, store: store, vars: vars, presence: presence}
	c.rounding = float64(len(m.Terms)+len(m.Drift)+16) * 0x1p-51
	c.build()
	return c
}

// Propagate removes the bounds, and decides the presences, that would cost more
// than z. It returns false when nothing is left, and may have narrowed the store by then.
//
// It errs by a rounding error on the side of keeping values. A second call
// narrows more only where a variable is priced twice or a lag joins two optional jobs.
func (c *Cut) Propagate(z float64) bool {
	if math.IsInf(z, 0) {
		return z > 0
	}
	c.refresh()
	main, added := &c.groups[0], &c.groups[1]
	z += float64(c.rounding * (math.Abs(z) + main.size + added.size))
	return main.floor+added.floor <= z && c.prune(main, z-added.floor) && c.prune(added, z-main.floor)
}

// Floor returns the least cost that the store's bounds allow, up to rounding.
// When all is fixed it is exactly the model's Cost.
func (c *Cut) Floor() float64 {
	if c.settled() {
		return c.cost()
	}
	c.refresh()
	return c.groups[0].floor + c.groups[1].floor
}

// settled reports whether the store has decided all that the cost depends on.
func (c *Cut) settled() bool {
	for i, v := range c.model.Vars {
		if v.Kind == model.JobPresence {
			continue
		}
		if state := c.stateOf(c.jobsOf(v)); state == undecided || state == present && !c.store.Fixed(c.vars[i]) {
			return false
		}
	}
	return true
}

// cost repeats Model.Cost on a settled store, step for step, so that it rounds alike.
func (c *Cut) cost() float64 {
	m := c.model
	total, first := 0.0, true
	unsigned := combinerOf(m.Combine, 1)
	for i := range m.Terms {
		switch price, counts := c.price(&m.Terms[i]); {
		case !counts:
		case first:
			total, first = price, false
		default:
			total = unsigned.join(total, price)
		}
	}
	for i, v := range m.Vars {
		if v.Kind == model.LatestEnd {
			total += float64(m.Makespan * float64(c.store.Min(c.vars[i])))
		}
	}
	total = float64(m.Sign * total)
	for i := range m.Drift {
		price, _ := c.price(&m.Drift[i])
		total += price
	}
	return total
}

func (c *Cut) price(term *model.Term) (float64, bool) {
	if c.stateOf(c.jobsOf(c.model.Vars[term.Var])) == present {
		return term.Curve.At(c.store.Min(c.vars[term.Var])), true
	}
	return term.Skip, term.OfJob
}
