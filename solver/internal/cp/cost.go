package cp

import (
	"math"

	"example.com/swale/solver/internal/cp/domain"
	"example.com/swale/solver/internal/cp/objective"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// The costRule removes the values that cannot be part of a schedule better than toBeat.
type costRule struct {
	id     int32
	cut    *objective.Cut
	whole  bool // every schedule costs a whole number
	toBeat float64
}

func variables(views []View) []domain.Var {
	vars := make([]domain.Var, len(views))
	for i, x := range views {
		vars[i] = x.variable()
	}
	return vars
}

func (s *Space) addCostRule() {
	s.cost = &costRule{
		cut:   objective.New(s.Model, &s.store, variables(s.priced), variables(s.presence)),
		whole: costsAreWhole(s.Model) && len(s.costRules) == 0, toBeat: math.Inf(1),
	}
	s.cost.id = s.Add(s.cost, true, s.priced...)
	s.Watch(s.cost.id, s.presence...)
}

// mustBeat keeps the search to schedules that cost less, until it is called again.
func (s *Space) mustBeat(cost float64) {
	if cost != s.cost.toBeat {
		s.cost.toBeat = cost
		s.slow.push(s.cost.id)
	}
}

func (c *costRule) Propagate(s *Space) bool {
	if math.IsInf(c.toBeat, 1) {
		return true
	}
	s.work += 8 * readWork * int64(len(s.priced)) // the cut reads the store itself
	limit := c.toBeat - s.leastOfRules()
	if c.whole && math.Abs(limit) < 1<<50 {
		limit = math.Ceil(limit) - 1
	} else if !method.Below(c.cut.Floor(), limit) {
		return false
	}
	return s.cutAt(c.cut, limit)
}

func (s *Space) leastOfRules() (least float64) {
	for _, rule := range s.costRules {
		least += rule.Least(s)
	}
	return least
}

// cutAt removes the values with which some terms come to more than a limit.
func (s *Space) cutAt(cut *objective.Cut, limit float64) bool {
	since := s.store.Mark()
	if !cut.Propagate(limit) {
		return false
	}
	for at := since; at < s.store.Mark(); at++ {
		s.wake(View(s.store.Changed(at)) << 1)
	}
	return s.grain <= 1 || s.keepToGrain()
}

// floor returns a cost that no schedule left is below.
func (s *Space) floor() float64 {
	c := s.cost
	floor := c.cut.Floor() + s.leastOfRules()
	if c.whole && math.Abs(floor) < 1<<50 {
		return float64(int64(math.Ceil(floor - 1e-3))) // by way of an integer, which has no −0
	}
	return floor
}

func costsAreWhole(m *model.Model) bool {
	whole := func(x float64) bool { return x == math.Trunc(x) }
	for _, terms := range [...][]model.Term{m.Terms, m.Drift} {
		for _, term := range terms {
			if !whole(term.Skip) || !term.Curve.Whole() {
				return false
			}
		}
	}
	return whole(m.Makespan)
}
