package flowshop

import (
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// A place is where a job goes: before leg i, or around or inside it.
type place struct {
	i         int
	overtaken int32 // the job or that leg's, which leads up to the turn and follows from there
	turn      int32 // a position in the route; 0 when neither is overtaken
}

// An inserter finds the best place for a job.
type inserter struct {
	*sequence
	rand       *method.Rand
	overtaking bool

	best    place
	longest int64 // of the paths that the job makes in that place
	ties    int
	ahead   []pair
}

// A pair is two jobs that have passed some machines.
type pair struct {
	first, second int64 // their ends
	longest       int64 // of the paths that leave them on those machines
}

// insert puts a job in one of its best places and returns the makespan.
func (s *inserter) insert(job int32) int64 {
	makespan := s.time()
	s.timeTails()
	s.longest, s.ties = model.Never, 0
	s.tryBetween(job)
	if s.overtaking && s.longest > makespan {
		s.ties = 0
		for i, l := range s.legs {
			if l == s.whole(l.job) {
				s.tryOvertaking(i, job, l.job)
				s.tryOvertaking(i, l.job, job)
			}
		}
	}
	if p := s.best; p.turn == 0 {
		s.replace(p.i, p.i, s.whole(job))
	} else {
		other := job + s.legs[p.i].job - p.overtaken
		s.replace(p.i, p.i+1, leg{p.overtaken, 0, p.turn}, s.whole(other), leg{p.overtaken, p.turn, int32(len(s.route))})
	}
	return max(makespan, s.longest)
}

func (s *inserter) weigh(p place, longest int64) {
	if longest < s.longest {
		s.longest, s.ties = longest, 0
	} else if s.ties == 0 {
		return // overtaking has to gain something
	}
	s.ties++
	if s.rand.Intn(s.ties) == 0 {
		s.best = p
	}
}

func (s *inserter) tryBetween(job int32) {
	n, lengths := len(s.legs), s.row(s.lengths, int(job))
	for i := range n + 1 {
		ends, tails := s.row(s.ends, i), s.row(s.tails, n-i)
		end, longest := s.release[job], int64(0)
		for k := 0; k < len(lengths) && longest <= s.longest; k++ {
			end = max(end, ends[k]) + lengths[k]
			longest = max(longest, end+tails[k])
		}
		if longest <= s.longest {
			s.weigh(place{i: i}, longest)
		}
	}
}

// tryOvertaking puts two jobs in the place of leg i, and lets the second overtake the
// first at each machine in turn (Benavides and Ritt, 2018).
func (s *inserter) tryOvertaking(i int, first, second int32) {
	ends, tails := s.row(s.ends, i), s.row(s.tails, len(s.legs)-1-i)
	a, b := s.row(s.lengths, int(first)), s.row(s.lengths, int(second))
	p, latest := pair{first: s.release[first], second: s.release[second]}, 0
	for ; latest < len(a)-1; latest++ {
		p.first = max(p.first, ends[latest]) + a[latest]
		p.second = max(p.second, p.first) + b[latest]
		p.longest = max(p.longest, p.second+tails[latest])
		if p.longest > s.longest {
			break
		}
		s.ahead[latest+1] = p
	}
	var firstTail, secondTail, entering int64
	k := len(a) - 1
	for ; k > 0 && latest > 0 && entering <= s.longest; k-- {
		firstTail = max(firstTail, tails[k]) + a[k]
		secondTail = max(secondTail, firstTail) + b[k]
		entering = max(entering, ends[k]+secondTail)
		if k > latest {
			continue
		}
		p := &s.ahead[k]
		if longest := max(entering, p.longest, p.first+firstTail, p.second+secondTail); longest <= s.longest {
			s.weigh(place{i, first, int32(k)}, longest)
		}
	}
}
