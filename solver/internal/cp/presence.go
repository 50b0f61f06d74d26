package cp

// An arrival lets the bounds of an optional job, or of one of its routes, reach other tasks once it is present.
type arrival struct {
	job     int32
	present View
}

func (a arrival) Propagate(s *Space) bool {
	if s.Holds(a.present) {
		for _, t := range s.Model.Jobs[a.job].Tasks {
			s.wake(s.Tasks[t].Start)
			s.wake(s.Tasks[t].End)
		}
	}
	return true
}

// ModeOf returns a task's first mode that is not ruled out, and whether it is the only one.
func (s *Space) ModeOf(t int32) (first int32, only bool) {
	left := 0
	for k, mode := range s.Tasks[t].Modes {
		if !s.RuledOut(mode) {
			left++
			if left > 1 {
				return first, false
			}
			first = int32(k)
		}
	}
	return first, true
}

// Decided reports whether only a task's times and amounts are left to choose.
func (s *Space) Decided(t int32) bool {
	task := &s.Tasks[t]
	if !s.Holds(task.Present) {
		return s.RuledOut(task.Present)
	}
	_, only := s.ModeOf(t)
	return only && s.openPick(t) == NoView && (s.Min(task.Length) > 0 || s.Max(task.Length) == 0)
}

// openPick returns the amount of a resource that a task in its first mode may or may not be given, or NoView.
func (s *Space) openPick(t int32) View {
	k, _ := s.ModeOf(t)
	mode := &s.Model.Tasks[t].Modes[k]
	for u := 0; mode.Picks && u < len(mode.Uses); u++ {
		if x := s.Tasks[t].AmountOf(mode.Uses[u].Resource); mode.Uses[u].Picked && !s.Fixed(x) {
			return x
		}
	}
	return NoView
}
