package cp

// An arrival lets the bounds of an optional job reach other tasks once it is present.
type arrival struct{ job int32 }

func (a arrival) propagate(s *space) bool {
	if s.holds(s.presence[a.job]) {
		for _, t := range s.m.Jobs[a.job].Tasks {
			s.wake(s.tasks[t].start)
			s.wake(s.tasks[t].end)
		}
	}
	return true
}

// modeOf returns a task's first mode that is not ruled out, and whether it is the only one.
func (s *space) modeOf(t int32) (first int32, only bool) {
	left := 0
	for k, mode := range s.tasks[t].modes {
		if !s.ruledOut(mode) {
			if left++; left > 1 {
				return first, false
			}
			first = int32(k)
		}
	}
	return first, true
}

// decided reports whether only a task's times and amounts are left to choose.
func (s *space) decided(t int32) bool {
	task := &s.tasks[t]
	if !s.holds(task.present) {
		return s.ruledOut(task.present)
	}
	_, only := s.modeOf(t)
	return only && (s.min(task.length) > 0 || s.max(task.length) == 0)
}
