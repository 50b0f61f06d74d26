package list

import "math"

// towardsBest moves a task with much to gain, or its whole job, part or all of the way to its landscape's bottom.
func (s *Search) towardsBest() bool {
	t := s.needy(2)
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

// bySteepness puts a task where Smith's rule would: behind the steeper tasks
// of its machine and ahead of the flatter. Half of the time it looks for that
// place on the other side of its landscape's bottom, and may send a task from there the other way.
func (s *Search) bySteepness() bool {
	t := s.guide.sighted[s.rng.Intn(len(s.guide.sighted))]
	if s.rings[t].head == s.nowhere {
		return false
	}
	if s.rng.Intn(4) == 0 {
		return s.slide(t, t, s.timer.end(t)) != t
	}
	other := s.cross(t)
	if other != t && s.rng.Coin() {
		if other = s.along(other, s.distance()); other != t && s.guide.sights[other].Landscape != nil {
			s.cross(other)
		}
	}
	return s.lo <= s.hi
}

// cross moves a task to the other side of its landscape's bottom, and returns its new neighbour.
func (s *Search) cross(t int32) int32 {
	best, way, edge := s.guide.sights[t].best, 1, t
	beyond := best.Max + 1
	if s.offBest(t) < 0 {
		way, beyond = -1, best.Min-1
	}
	beyond += s.timer.end(t) - s.valueOf(t, s.timer.end(t))
	for next := s.along(edge, way); next != edge && (s.timer.end(next)-beyond)*int64(way) < 0; next = s.along(edge, way) {
		edge = next
		s.effort += 6
	}
	return s.slide(t, edge, beyond)
}

// slide puts t beside a task of its machine, then moves it on past those that
// should give way to it, given its steepness at a time. It returns the last that it passed.
func (s *Search) slide(t, from int32, at int64) int32 {
	own := s.steepness(t, at)
	for _, way := range [...]int{1, -1} {
		edge := from
		for next := s.along(edge, way); next != edge; next = s.along(edge, way) {
			other := s.steepness(next, s.timer.end(next))
			if next != t && (other*own < 0 || (other-own)*float64(way) <= 0) {
				break
			}
			edge = next
		}
		if edge != from {
			from = edge
			break
		}
	}
	if from == t {
		return t
	}
	if job := s.groupOf(t); len(job) > 1 && s.rng.Coin() {
		s.putBeside(job, s.groupOf(from), s.pos[from] > s.pos[t], linked)
	} else {
		s.carryTo(t, int(s.pos[from]), linked)
	}
	return from
}
