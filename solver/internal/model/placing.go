package model

// StartToEndFrom returns the first start from which work ends at end or later.
func (c *Calendar) StartToEndFrom(end, work int64, pause bool) int64 {
	if c == nil || work == 0 || !pause {
		return end - work
	}
	return c.Unit(max(0, c.Worked(end-1)-work+1))
}

// EndToStartBy returns the last end for which work starts at start or earlier.
func (c *Calendar) EndToStartBy(start, work int64, pause bool) int64 {
	if c == nil || work == 0 || !pause || start >= Never {
		return min(Never, start+work)
	}
	return c.Unit(c.Worked(start+1) + work - 1)
}

// Work returns the time that a present task works.
func (m *Model) Work(s *Solution, task int32) int64 {
	mode := &m.Tasks[task].Modes[s.Mode[task]]
	return max(mode.MinWork, min(mode.MaxWork, mode.Calendar.Worked(s.End[task])-mode.Calendar.Worked(s.Start[task])))
}
