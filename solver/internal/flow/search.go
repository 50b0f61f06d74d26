// Package flow shortens the makespan of flow shops, with one order of the jobs for all machines.
//
// It builds the order by inserting the longest jobs first (Nawaz, Enscore and Ham, 1983), then
// takes a few out and puts them back, again and again (Ruiz and Stützle, 2007). Overtaking is
// left to the tabu search.
package flow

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
	takenOut = 4    // jobs in each rebuild
	heat     = 0.04 // times the mean length: the temperature at which worse orders are accepted
)

// A Search is one worker's iterated greedy search.
type Search struct {
	*sequence
	found       *model.Solution
	target      int64
	temperature float64

	out      []int // jobs to put back, from the last
	makespan int64 // of the sequence
	round    []int // all jobs, in the order in which they are shifted
	next     int   // in round
	idle     int   // shifts since the last gain

	kept         []int // the order that each rebuild starts from
	keptMakespan int64
	spent        int64 // on the rebuild under way
}

// New returns a search for a model that Suits it.
func New(m *model.Model) *Search {
	s := &Search{sequence: newSequence(newLine(m)), found: m.NewSolution(), target: m.Horizon, keptMakespan: model.Never}
	totals := make([]int64, len(s.release))
	var sum int64
	for job := range totals {
		totals[job], s.round = s.total(job), append(s.round, job)
		sum += totals[job]
	}
	s.temperature = heat * float64(sum) / float64(len(s.tasks))
	s.out, s.kept = slices.Clone(s.round), slices.Clone(s.round)
	slices.SortStableFunc(s.out, func(a, b int) int { return cmp.Compare(totals[a], totals[b]) })
	return s
}

// Moves lists the kinds of move.
func (*Search) Moves() []method.Move {
	return []method.Move{shift: {Name: "move a job along the line"}, rebuild: {Name: "put a few jobs back", LNS: true}}
}

// Adopt ignores other schedules: most owe their gain to overtaking, which one order cannot hold.
func (*Search) Adopt(*model.Solution, float64) {}

// Run makes moves while the turn lasts.
func (s *Search) Run(turn *method.Turn) {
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
	s.makespan, s.out = s.insert(s.out[last], turn.Rand), s.out[:last]
	if last > 0 {
		turn.Work -= s.work
		s.spent, s.work = s.spent+s.work, 0
		return
	}
	turn.Work += s.spent
	s.work, s.spent = s.work+s.spent, 0
	if s.keptMakespan == model.Never {
		s.keep()
	}
	s.count(turn, rebuild, s.keptMakespan)
}

func (s *Search) shift(turn *method.Turn) {
	if s.next = (s.next + 1) % len(s.round); s.next == 0 {
		method.Shuffle(turn.Rand, s.round)
	}
	before := s.makespan
	s.makespan = s.insert(s.remove(slices.Index(s.jobs, s.round[s.next])), turn.Rand)
	if s.idle++; s.makespan < before {
		s.idle = 0
	}
	s.count(turn, shift, before)
}

func (s *Search) takeOut(rand *method.Rand) {
	if float64(s.makespan-s.keptMakespan) <= s.temperature*rand.Exp() {
		s.keep()
	} else {
		s.set(s.kept)
	}
	for range min(takenOut, len(s.jobs)) {
		s.out = append(s.out, s.remove(rand.Intn(len(s.jobs))))
	}
	s.idle = 0
}

func (s *Search) keep() {
	copy(s.kept, s.jobs)
	s.keptMakespan = s.makespan
}

func (s *Search) count(turn *method.Turn, kind int, before int64) {
	if s.makespan <= s.target {
		s.write(s.found)
		makespan := s.found.LatestEnd()
		turn.Offer(s.found, s.Price(makespan))
		s.target = makespan - 1
	}
	turn.Count(kind, s.work, s.Price(before-s.makespan))
	s.work = 0
}
