package cp

// A gap holds to − from = size: a task's length, a job's, or a priced lag.
type gap struct{ from, to, size View }

// connectGap lets the network carry bounds across the gap, where it can see cycles.
func (s *Space) connectGap(g gap) {
	s.connect(arc{from: g.from, to: g.to, by: g.size})
	s.connect(arc{from: g.to, to: g.from, by: g.size.Neg()})
}

func (g gap) Propagate(s *Space) bool { return s.KeepGap(g.from, g.to, g.size) }

// KeepGap narrows three variables so that to − from = size.
func (s *Space) KeepGap(from, to, size View) bool {
	least, most := s.Min(to)-s.Max(from), s.Max(to)-s.Min(from)
	return s.Confine(size, least, most) && s.shift(from, to, size) && s.shift(to, from, size.Neg())
}

func (s *Space) shift(from, to, by View) bool {
	return !s.follows(from, to) || s.Confine(to, s.Min(from)+s.Min(by), s.Max(from)+s.Max(by))
}
