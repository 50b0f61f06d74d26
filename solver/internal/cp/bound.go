package cp

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
)

// Bound returns a cost that no schedule is below, or +Inf when it finds that there is none.
func Bound(m *model.Model) float64 {
	s, feasible := Root(m)
	if !feasible || !s.raiseLatestEnd() {
		return math.Inf(1)
	}
	return s.floor()
}

// raiseLatestEnd makes room for the work of each resource, with what must come before and after it.
func (s *Space) raiseLatestEnd() bool {
	i := slices.IndexFunc(s.Model.Vars, func(v model.Var) bool { return v.Kind == model.LatestEnd })
	if i < 0 {
		return true
	}
	tails, finish := s.tails(), -model.Never
	for _, rule := range s.Model.Rules {
		if bound, ok := rule.(finishRule); ok {
			finish = max(finish, bound.Finish(s, tails))
		}
	}
	return s.Raise(s.priced[i], finish)
}

// tails returns how long the plan goes on, at least, after each present task ends.
func (s *Space) tails() []int64 {
	tails := make([]int64, len(s.Tasks))
	for _, t := range slices.Backward(s.order) {
		for _, l := range s.Model.Tasks[t].Out {
			link := &s.Model.Links[l]
			if !s.Holds(s.Tasks[link.To].Present) {
				continue
			}
			tail := link.Min + tails[link.To]
			if !link.ToEnd {
				tail += s.Min(s.Tasks[link.To].Length)
			}
			if !link.FromEnd {
				tail -= s.Max(s.Tasks[t].Length)
			}
			tails[t] = min(max(tails[t], tail), s.Model.Horizon)
		}
	}
	return tails
}
