package cp

import (
	"math"

	"example.com/swale/solver/internal/cp/objective"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// A Limit is a model.CostRule that only forbids: another cost, over the same variables, must stay at most some value.
type Limit interface {
	Limited() (measure *model.Model, most float64)
}

type limit struct {
	id      int32
	measure *model.Model
	most    float64
	cut     *objective.Cut
	rules   []CostRule
}

func (s *Space) addLimit(rule Limit) {
	l := &limit{}
	l.measure, l.most = rule.Limited()
	l.cut = objective.New(l.measure, &s.store, variables(s.priced), variables(s.presence))
	for _, inner := range l.measure.CostRules {
		l.rules = append(l.rules, inner.(CostRule))
	}
	l.id = s.Add(l, true, s.priced...)
	s.Watch(l.id, s.presence...)
	s.limits = append(s.limits, l)
}

func (l *limit) Propagate(s *Space) bool {
	left := l.most + float64(1e-9*(1+math.Abs(l.most)))
	for _, rule := range l.rules {
		left -= rule.Least(s)
	}
	return s.cutAt(l.cut, left)
}

// exceeded returns a limit that a solution passes, or nil.
func (s *Space) exceeded(candidate *model.Solution) *limit {
	for _, l := range s.limits {
		if method.Below(l.most, l.measure.Cost(candidate)) {
			return l
		}
	}
	return nil
}

// wantsLateFinish reports whether a model, or one of its limits, gains as the latest end rises.
func wantsLateFinish(m *model.Model) bool {
	for _, rule := range m.CostRules {
		if l, is := rule.(Limit); is {
			if measure, _ := l.Limited(); wantsLateFinish(measure) {
				return true
			}
		}
	}
	return m.Sign*m.Makespan < 0
}
