package group

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A matcher deals members to a mode's demands, by augmenting paths. A member that it has taken stays taken,
// so adding them in order of preference gives the best full set, if there is any.
type matcher struct {
	*need
	serves []int32 // by use: the demand, or None
	filled []int   // by demand
	tried  []bool  // by demand
	taken  int
}

func anyone(int32) bool { return true }

func (m *matcher) reset(n *need, uses int) {
	m.need, m.taken, m.serves, m.filled, m.tried = n, 0, m.serves[:0], m.filled[:0], m.tried[:0]
	for range uses {
		m.serves = append(m.serves, model.None)
	}
	for range n.demands {
		m.filled, m.tried = append(m.filled, 0), append(m.tried, false)
	}
}

// add takes one more member, if the demands have room for it.
func (m *matcher) add(use int32) bool {
	if m.taken == m.total || m.serves[use] != model.None {
		return false
	}
	clear(m.tried)
	if !m.seat(use) {
		return false
	}
	m.taken++
	return true
}

func (m *matcher) seat(use int32) bool {
	for d := range int32(len(m.demands)) {
		wanted := &m.demands[d]
		if m.tried[d] || !slices.Contains(wanted.among, use) {
			continue
		}
		m.tried[d] = true
		if m.filled[d] < wanted.count || m.shared && m.makeRoom(d) {
			m.serves[use] = d
			m.filled[d]++
			return true
		}
	}
	return false
}

// makeRoom moves a member of a full demand to another.
func (m *matcher) makeRoom(d int32) bool {
	for _, other := range m.demands[d].among {
		if m.serves[other] == d && m.seat(other) {
			m.filled[d]--
			return true
		}
	}
	return false
}

// addAll offers each member that passes a test, and returns how many are taken by then.
func (m *matcher) addAll(test func(use int32) bool) int {
	for _, wanted := range m.demands {
		for _, use := range wanted.among {
			if test(use) {
				m.add(use)
			}
		}
	}
	return m.taken
}

// write gives a solution the members taken.
func (m *matcher) write(uses []model.Use, s *model.Solution) {
	for u := range uses {
		switch {
		case !uses[u].Picked:
		case m.serves[u] == model.None:
			s.Heights[uses[u].Height] = 0
		default:
			s.Heights[uses[u].Height] = 1
		}
	}
}
