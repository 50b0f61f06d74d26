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
	open := m.CalendarIn(mode, s)
	return max(mode.MinWork, min(mode.MaxWork, open.Worked(s.End[task])-open.Worked(s.Start[task])))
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
