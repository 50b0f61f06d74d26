package flow

import (
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// A sequence is one order of some jobs for all machines. With the ends of each
// prefix and the tails of each suffix, trying a job in every place costs about as much
// as timing the sequence once (Taillard, 1990).
type sequence struct {
	*line
	jobs        []int
	ends, tails []int64 // row i is for the first i jobs, and for the last i
	floors      []int64 // the makespan of the last i jobs alone
	front, back int     // how many of those rows are up to date, beyond row 0
	work        int64
}

func newSequence(l *line) *sequence {
	n := len(l.release)
	cells := (n + 1) * len(l.route)
	return &sequence{line: l, jobs: make([]int, 0, n), ends: make([]int64, cells), tails: make([]int64, cells), floors: make([]int64, n+1)}
}

func (s *sequence) set(jobs []int) {
	s.jobs, s.front, s.back = append(s.jobs[:0], jobs...), 0, 0
}

func (s *sequence) remove(i int) (job int) {
	job = s.jobs[i]
	s.jobs = slices.Delete(s.jobs, i, i+1)
	s.front, s.back = min(s.front, i), min(s.back, len(s.jobs)-i)
	return job
}

// insert puts a job in one of its best places and returns the makespan.
func (s *sequence) insert(job int, rand *method.Rand) int64 {
	s.timeEnds()
	s.timeTails()
	n, lengths := len(s.jobs), s.row(s.lengths, job)
	best, place, ties := model.Never, 0, 0
	for i := range n + 1 {
		ends, tails := s.row(s.ends, i), s.row(s.tails, n-i)
		end, makespan := s.release[job], s.floors[n-i]
		for k := 0; k < len(lengths) && makespan <= best; k++ {
			end = max(end, ends[k]) + lengths[k]
			makespan = max(makespan, end+tails[k])
		}
		if makespan < best {
			best, ties = makespan, 0
		}
		if makespan == best {
			if ties++; rand.Intn(ties) == 0 {
				place = i
			}
		}
	}
	s.jobs = slices.Insert(s.jobs, place, job)
	s.front, s.back = place, n-place
	s.work += 50 + int64(n*(10+len(lengths)))
	return best
}

func (s *sequence) timeEnds() {
	s.work += int64((len(s.jobs) - s.front) * (4 + len(s.route)))
	for ; s.front < len(s.jobs); s.front++ {
		job := s.jobs[s.front]
		above, ends, end := s.row(s.ends, s.front), s.row(s.ends, s.front+1), s.release[job]
		for k, length := range s.row(s.lengths, job) {
			end = max(end, above[k]) + length
			ends[k] = end
		}
	}
}

func (s *sequence) timeTails() {
	s.work += int64((len(s.jobs) - s.back) * (4 + len(s.route)))
	for ; s.back < len(s.jobs); s.back++ {
		job := s.jobs[len(s.jobs)-1-s.back]
		below, tails, lengths := s.row(s.tails, s.back), s.row(s.tails, s.back+1), s.row(s.lengths, job)
		var tail int64
		for k := len(lengths) - 1; k >= 0; k-- {
			tail = max(tail, below[k]) + lengths[k]
			tails[k] = tail
		}
		s.floors[s.back+1] = max(s.floors[s.back], s.release[job]+tail)
	}
}

// write fills a solution from a sequence of all jobs.
func (s *sequence) write(to *model.Solution) {
	s.timeEnds()
	for i, job := range s.jobs {
		for k, end := range s.row(s.ends, i+1) {
			s.Place(to, s.tasks[job*len(s.route)+k], 0, end)
		}
	}
	s.work += 10 * int64(len(s.tasks))
}
