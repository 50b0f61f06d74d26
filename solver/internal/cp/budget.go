package cp

// A budget keeps the amounts of all present tasks within the capacity.
type budget struct{ *resource }

func (b budget) propagate(s *space) bool {
	s.work += 12 * int64(len(b.claims))
	left := b.Capacity
	for i := range b.claims {
		if c := &b.claims[i]; s.holds(c.present) {
			if left -= s.min(c.amount); left < 0 {
				return false
			}
		}
	}
	for i := range b.claims {
		c, most := &b.claims[i], left
		if s.holds(c.present) {
			most += s.min(c.amount)
		}
		if !s.lower(c.amount, most) {
			return false
		}
	}
	return true
}
