package flowshop

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A leg is a job's way over the machines [from, to) of the route.
type leg struct{ job, from, to int32 }

// A sequence is one order of legs for all machines. Most legs are whole jobs; a job in two
// legs is overtaken by those between them. With the ends of each prefix and the tails of each
// suffix, trying a job in every place costs about as much as timing the sequence once (Taillard, 1990).
type sequence struct {
	*line
	legs        []leg
	ends, tails []int64 // row i is for the first i legs, and for the last i
	front, back int     // how many of those rows are up to date, beyond row 0
	arrival     []int64 // for each job in two legs, the end of the first
	onward      []int64 // and the tail of the second
}

func newSequence(l *line) *sequence {
	n := len(l.release)
	cells := (2*n + 1) * len(l.route)
	return &sequence{
		line: l, legs: make([]leg, 0, 2*n), ends: make([]int64, cells), tails: make([]int64, cells),
		arrival: make([]int64, n), onward: make([]int64, n),
	}
}

func (s *sequence) whole(job int32) leg { return leg{job, 0, int32(len(s.route))} }

func (s *sequence) set(legs []leg) {
	s.legs, s.front, s.back = append(s.legs[:0], legs...), 0, 0
}

// replace puts other legs in the place of [i, j).
func (s *sequence) replace(i, j int, legs ...leg) {
	s.front, s.back = min(s.front, i), min(s.back, len(s.legs)-j)
	s.legs = slices.Replace(s.legs, i, j, legs...)
}

// remove takes a job out, and joins the legs of another that only it kept apart.
func (s *sequence) remove(job int32) {
	for i := 0; i < len(s.legs); {
		switch {
		case s.legs[i].job != job:
			i++
		case i > 0 && i+1 < len(s.legs) && s.legs[i-1].job == s.legs[i+1].job:
			s.replace(i-1, i+2, s.whole(s.legs[i-1].job))
		default:
			s.replace(i, i+1)
		}
	}
}

// time brings the ends up to date and returns the makespan.
func (s *sequence) time() int64 {
	for ; s.front < len(s.legs); s.front++ {
		l := s.legs[s.front]
		above, ends, lengths := s.row(s.ends, s.front), s.row(s.ends, s.front+1), s.row(s.lengths, int(l.job))
		end, first := s.release[l.job], l.from == 0
		if !first {
			end = s.arrival[l.job]
		}
		if int(l.to-l.from) < len(ends) {
			copy(ends, above)
		}
		for k := l.from; k < l.to; k++ {
			end = max(end, above[k]) + lengths[k]
			ends[k] = end
		}
		if first {
			s.arrival[l.job] = end
		}
	}
	return s.row(s.ends, s.front)[len(s.route)-1]
}

func (s *sequence) timeTails() {
	for ; s.back < len(s.legs); s.back++ {
		l := s.legs[len(s.legs)-1-s.back]
		below, tails, lengths := s.row(s.tails, s.back), s.row(s.tails, s.back+1), s.row(s.lengths, int(l.job))
		tail, last := int64(0), int(l.to) == len(tails)
		if !last {
			tail = s.onward[l.job]
		}
		if int(l.to-l.from) < len(tails) {
			copy(tails, below)
		}
		for k := l.to - 1; k >= l.from; k-- {
			tail = max(tail, below[k]) + lengths[k]
			tails[k] = tail
		}
		if last {
			s.onward[l.job] = tail
		}
	}
}

// write fills a solution from a sequence of all jobs.
func (s *sequence) write(to *model.Solution) {
	s.time()
	for i, l := range s.legs {
		for k := l.from; k < l.to; k++ {
			s.Place(to, s.tasks[int(l.job)*len(s.route)+int(k)], 0, s.row(s.ends, i+1)[k])
		}
	}
}
