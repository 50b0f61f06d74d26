package list

import "math"

// towardsBest moves a task with much to gain, or its whole job, part or all of the way to its landscape's bottom.
func (s *Search) towardsBest() bool {
	t := s.costlyTask(2)
	off := s.offBest(t)
	if off == 0 || s.choices[t].absent {
		return false
	}
	by := int64(float64(off)*min(1, 1.5*s.rng.Float())) + int64(math.Copysign(s.MeanWork, float64(off))*s.rng.Float())
	job := s.groupOf(t)
	switch pick := s.rng.Intn(3); {
	case pick == 0 || len(job) == 1:
		s.endAt(t, s.timer.end(t)+by, linked)
	case pick == 1:
		s.endJobAt(job, s.timer.end(job[len(job)-1])+by, s.squeeze(), linked)
	default:
		other := s.along(t, int(float64(by)/s.MeanWork+math.Copysign(0.9, float64(by))))
		if s.Of[other].Group != s.Of[t].Group {
			s.putBeside(job, s.groupOf(other), by > 0, linked)
		}
	}
	return s.lo <= s.hi
}
