package list

import "example.com/swale/solver/internal/model"

// setMode changes a task's mode, and keeps its length as far as that allows.
func (s *Search) setMode(t, k int32) {
	c, mode := s.choose(t), &s.Tasks[t].Modes[k]
	c.mode, c.work = k, max(mode.MinWork, min(mode.MaxWork, c.work))
}

func (s *Search) otherMode(t int32) (int32, bool) {
	count := len(s.Tasks[t].Modes)
	if count < 2 {
		return 0, false
	}
	return (s.choices[t].mode + 1 + int32(s.rng.Intn(count-1))) % int32(count), true
}

// modeOn returns a mode of a task that stands in a ring.
func (s *Search) modeOn(t, head int32) (int32, bool) {
	for k := range s.Tasks[t].Modes {
		if s.headOf(&s.Tasks[t].Modes[k]) == head {
			return int32(k), true
		}
	}
	return 0, false
}

func (s *Search) changeMode() bool {
	t := s.anyTask()
	k, ok := s.otherMode(t)
	if !ok {
		return false
	}
	s.setMode(t, k)
	if s.rng.Coin() {
		to := int(s.pos[t]) + s.distance()*(1+s.rng.Intn(1+len(s.Resources)))
		s.carryTo(t, max(0, min(len(s.order)-1, to)), s.dependents())
	}
	return true
}

// tradeModes moves a task to another machine, and one that runs there about then to another of its own.
func (s *Search) tradeModes() bool {
	t := s.anyTask()
	k, ok := s.otherMode(t)
	if !ok {
		return false
	}
	head, way := s.headOf(&s.Tasks[t].Modes[k]), 1-2*s.rng.Intn(2)
	other := s.nearest(t, way, func(u int32) bool { return s.rings[u].head == head && len(s.Tasks[u].Modes) > 1 })
	if other == t {
		return false
	}
	back, ok := s.modeOn(other, s.rings[t].head)
	if !ok || head == s.nowhere {
		back, _ = s.otherMode(other)
	}
	from := int(s.pos[t])
	s.setMode(t, k)
	s.setMode(other, back)
	s.carryTo(t, int(s.pos[other]), linked)
	s.carryTo(other, from, linked)
	return true
}

// searchReach is how far along the list a move looks for a partner.
const searchReach = 160

// nearest returns the first task from t along the list, one way, that passes a test. It returns t if none is near.
func (s *Search) nearest(t int32, way int, test func(int32) bool) int32 {
	for i, p := 0, int(s.pos[t])+way; i < searchReach && p >= 0 && p < len(s.order); i, p = i+1, p+way {
		if s.effort += 3; test(s.order[p]) {
			return s.order[p]
		}
	}
	return t
}

// another returns a value in a range: an end of it, one close by, or any.
func (s *Search) another(value, lo, hi int64) int64 {
	switch s.rng.Intn(5) {
	case 0:
		return lo
	case 1:
		return hi
	case 2:
		return s.rng.Between(lo, hi)
	default:
		return max(lo, min(hi, value+int64(s.distance())*(1+(hi-lo)>>(3+s.rng.Intn(12)))))
	}
}

func (s *Search) changeLength() bool {
	t := s.anyTask()
	mode := s.modeOf(t)
	work := s.another(s.choices[t].work, mode.MinWork, mode.MaxWork)
	if work == s.choices[t].work {
		return false
	}
	s.choose(t).work = work
	return true
}

func (s *Search) changeAmount() bool {
	t := s.anyTask()
	uses := s.modeOf(t).Uses
	if len(uses) == 0 {
		return false
	}
	use := uses[s.rng.Intn(len(uses))]
	if use.Height == model.None {
		return false
	}
	s.setHeight(t, use.Height, s.another(s.heights[use.Height], use.Min, use.Max))
	return true
}

// changeAim lets a task be drawn later than is best for itself, to another dip
// of its cost or to make room for those before it, or takes that back.
func (s *Search) changeAim() bool {
	t := s.anyTask()
	own, was := &s.Of[t], s.choices[t].aim
	aim := own.Aim
	switch pick := s.rng.Intn(4); {
	case was != own.Aim && pick > 0:
	case pick == 0:
		aim = s.timer.end(t) + int64(s.distance())*(1+int64(s.MeanWork)/8)
	case pick == 1 && len(own.Prices) > 0:
		if s.lns.ends = s.EndCorners(s.lns.ends[:0], t); len(s.lns.ends) > 0 {
			aim = s.lns.ends[s.rng.Intn(len(s.lns.ends))]
		}
	case own.Aim < model.Never:
		aim = model.Never
	default:
		aim = 0
	}
	if aim == was {
		return false
	}
	s.choose(t).aim = aim
	return true
}
