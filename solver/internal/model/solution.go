package model

// A Solution gives every task a mode and times. Whoever receives one from the
// search treats it as read-only.
type Solution struct {
	Start, End []int64
	Mode       []int32 // position in Task.Modes, or None when absent
	Heights    []int64 // see Use.Height and Task.Values
}

// NewSolution returns a solution with every task at 0 in its first mode.
func (m *Model) NewSolution() *Solution {
	n := len(m.Tasks)
	return &Solution{make([]int64, n), make([]int64, n), make([]int32, n), make([]int64, m.Heights)}
}

// CopyFrom overwrites s with another solution of the same model.
func (s *Solution) CopyFrom(other *Solution) {
	s.Start = append(s.Start[:0], other.Start...)
	s.End = append(s.End[:0], other.End...)
	s.Mode = append(s.Mode[:0], other.Mode...)
	s.Heights = append(s.Heights[:0], other.Heights...)
}

// Clone returns a copy that shares nothing with s.
func (s *Solution) Clone() *Solution {
	clone := &Solution{}
	clone.CopyFrom(s)
	return clone
}

// Amount returns how much of a resource one of the chosen modes' uses takes.
func (s *Solution) Amount(use *Use) int64 {
	if use.Height == None {
		return use.Min
	}
	return s.Heights[use.Height]
}

// Point returns a task's end or its start.
func (s *Solution) Point(task int32, end bool) int64 {
	if end {
		return s.End[task]
	}
	return s.Start[task]
}

// CopyHeights gives a task in one solution the amounts of one of its modes, and the values, that it has in another.
func (m *Model) CopyHeights(to, from *Solution, task, mode int32) {
	for _, use := range m.Tasks[task].Modes[mode].Uses {
		if use.Height != None {
			to.Heights[use.Height] = from.Heights[use.Height]
		}
	}
	for _, v := range m.Tasks[task].Values {
		to.Heights[v] = from.Heights[v]
	}
}

// Work returns the time that a present task works.
func (m *Model) Work(s *Solution, task int32) int64 {
	mode := &m.Tasks[task].Modes[s.Mode[task]]
	return max(mode.MinWork, min(mode.MaxWork, m.CalendarIn(mode, s).Between(s.Start[task], s.End[task])))
}

// CalendarIn returns when all the resources are open that a mode takes in a solution.
func (m *Model) CalendarIn(mode *Mode, s *Solution) *Calendar {
	open := mode.Calendar
	for u := 0; mode.Picks && u < len(mode.Uses); u++ {
		if use := &mode.Uses[u]; use.Picked && s.Amount(use) > 0 {
			open = open.And(m.Resources[use.Resource].Calendar)
		}
	}
	return open
}
