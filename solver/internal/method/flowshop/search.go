// Package flowshop shortens the makespan of flow shops.
//
// It builds an order of the jobs by inserting the longest jobs first (Nawaz, Enscore and Ham, 1983), then
// takes a few out and puts them back, again and again (Ruiz and Stützle, 2007). A job that is put back
// may overtake its neighbour, or be overtaken by it, partway along the line.
package flowshop

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// Positions in Moves.
const (
	shift = iota
	rebuild
)

const (
	takenOut   = 8    // jobs in each rebuild
	heat       = 0.02 // times the mean length: the temperature at which worse orders are accepted
	inOneOrder = 30   // rebuilds before jobs may overtake, which takes longer to weigh
)

// A Search is one worker's iterated greedy search.
type Search struct {
	*inserter
	found       *model.Solution
	target      int64
	temperature float64

	out      []int32 // jobs to put back, from the last
	makespan int64   // of the sequence
	round    []int32 // all jobs, in the order in which they are shifted
	next     int     // in round
	idle     int     // shifts since the last gain

	before       []leg // the order before the shift under way
	kept         []leg // the order that each rebuild starts from
	keptMakespan int64
	rebuilds     int64
}

// New returns a search for a model that Suits it.
func New(m *model.Model) *Search {
	l := newLine(m)
	s := &Search{inserter: &inserter{sequence: newSequence(l), ahead: make([]pair, len(l.route))}, found: m.NewSolution(), target: m.Horizon, keptMakespan: model.Never}
	totals := make([]int64, len(s.release))
	var sum int64
	for job := range totals {
		totals[job], s.round = s.total(job), append(s.round, int32(job))
		sum += totals[job]
	}
	s.temperature = heat * float64(sum) / float64(len(s.tasks))
	s.out, s.before, s.kept = slices.Clone(s.round), make([]leg, 0, cap(s.legs)), make([]leg, 0, cap(s.legs))
	slices.SortStableFunc(s.out, func(a, b int32) int { return cmp.Compare(totals[a], totals[b]) })
	return s
}

// Moves lists the kinds of move.
func (*Search) Moves() []method.Move {
	return []method.Move{shift: {Name: "move a job along the line"}, rebuild: {Name: "put a few jobs back", LNS: true}}
}

// Adopt ignores other schedules: few can be written as a sequence of legs.
func (*Search) Adopt(*model.Solution, float64) {}

// Run makes moves while the turn lasts.
func (s *Search) Run(turn *method.Turn) {
	s.rand = turn.Rand
	for turn.Going() {
		switch {
		case len(s.out) > 0:
			s.putBack(turn)
		case s.idle < len(s.round):
			s.shift(turn)
		default:
			s.takeOut(turn.Rand)
		}
	}
}

// putBack inserts one job. A long rebuild spans many turns, and counts as a move when it is complete.
func (s *Search) putBack(turn *method.Turn) {
	last := len(s.out) - 1
	s.makespan, s.out = s.insert(s.out[last]), s.out[:last]
	if last > 0 {
		turn.Spend(rebuild, s.insertWork())
		return
	}

	if s.keptMakespan == model.Never {
		s.keep()
	}
	s.count(turn, rebuild, s.keptMakespan)
}

func (s *Search) shift(turn *method.Turn) {
	s.next = (s.next + 1) % len(s.round)
	before := s.makespan
	s.before = append(s.before[:0], s.legs...)
	s.remove(s.round[s.next])
	s.makespan = s.insert(s.round[s.next])
	s.idle++
	switch {
	case s.makespan < before:
		s.idle = 0
	case s.makespan > before: // it was overtaken by several, which no insertion brings back
		s.set(s.before)
		s.makespan = before
	}
	s.count(turn, shift, before)
}

func (s *Search) takeOut(rand *method.Rand) {
	if float64(s.makespan-s.keptMakespan) <= s.temperature*rand.Exp() {
		s.keep()
	} else {
		s.set(s.kept)
	}
	method.Shuffle(rand, s.round)
	s.out = append(s.out, s.round[:min(takenOut, len(s.round))]...)
	for _, job := range s.out {
		s.remove(job)
	}
	s.rebuilds++
	s.idle, s.overtaking = 0, s.rebuilds > inOneOrder
}

func (s *Search) keep() {
	s.kept = append(s.kept[:0], s.legs...)
	s.keptMakespan = s.makespan
}

func (s *Search) count(turn *method.Turn, kind int, before int64) {
	if s.makespan <= s.target {
		s.write(s.found)
		makespan := s.found.LatestEnd()
		turn.Offer(s.found, s.Price(makespan))
		s.target = makespan - 1
	}
	turn.Count(kind, s.insertWork(), s.Price(before-s.makespan))
}

// insertWork is that of weighing every place for one job.
func (s *Search) insertWork() int64 { return int64(200 + len(s.legs)*(40+6*len(s.route))) }
