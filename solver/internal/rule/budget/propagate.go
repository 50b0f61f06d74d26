package budget

import (
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
)

// Post adds a propagator for each budget. They need no brancher, as a candidate has the least amounts.
func (Rule) Post(s *cp.Space) {
	for i := range s.Resources {
		if r := &s.Resources[i]; r.Kind == model.Budget {
			id := s.Add(propagator{r}, false)
			for _, c := range r.Claims {
				s.Watch(id, c.Amount, c.Present)
			}
		}
	}
}

type propagator struct{ *cp.Resource }

func (b propagator) Propagate(s *cp.Space) bool {
	left := b.Capacity
	for i := 0; i < len(b.Claims) && left >= 0; i++ {
		if c := &b.Claims[i]; s.Holds(c.Present) {
			left -= s.Min(c.Amount)
		}
	}
	if left < 0 {
		return false
	}
	for i := range b.Claims {
		c, most := &b.Claims[i], left
		if s.Holds(c.Present) {
			most += s.Min(c.Amount)
		}
		if !s.Lower(c.Amount, most) {
			return false
		}
	}
	return true
}
