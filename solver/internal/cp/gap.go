package cp

// A gap holds to − from = size: a task's length, a job's, or a priced lag.
type gap struct{ from, to, size view }

// connectGap lets the network carry bounds across the gap, where it can see cycles.
func (s *space) connectGap(g gap) {
	s.connect(arc{from: g.from, to: g.to, by: g.size})
	s.connect(arc{from: g.to, to: g.from, by: g.size.neg()})
}

func (g gap) propagate(s *space) bool {
	s.work += 50
	least, most := s.min(g.to)-s.max(g.from), s.max(g.to)-s.min(g.from)
	return s.confine(g.size, least, most) && s.shift(g.from, g.to, g.size) && s.shift(g.to, g.from, g.size.neg())
}

func (s *space) shift(from, to, by view) bool {
	return !s.follows(from, to) || s.confine(to, s.min(from)+s.min(by), s.max(from)+s.max(by))
}
