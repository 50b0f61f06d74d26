// Package project shortens the makespan of projects that share pools and budgets.
//
// A genetic search crosses schedules by time windows (Debels and Vanhoucke, 2007). Each child is
// built by serial generation, then pushed to either end of the schedule in turn while
// that shortens it (Valls, Ballestín and Quintanilla, 2005).
package project

import (
	"math"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/makespan"
	"example.com/swale/solver/internal/model"
)

// Positions in Moves.
const (
	shuffle = iota
	cross
	tighten
	economise
)

const (
	taskWork    = 75 // to place one task
	mostMembers = 400
	mostCells   = 1 << 19 // tasks in all members together
	firstEpoch  = 250     // children
	apart       = 0.35    // the distance between members as an epoch begins, as a share of the spread
)

// A Search is one worker's genetic search.
type Search struct {
	*pass
	population
	epoch makespan.Epoch // counted in children; each has a new population
	keys  []int64
	found *model.Solution

	adopted *member // its value is Never once it has been taken up
	child   *member
	kind    int   // of the move that made the child
	passes  int   // that the child has begun; 0 between children
	parent  int64 // the value to gain on
}

// New returns a search for a model that Suits it.
func New(m *model.Model) *Search {
	n := len(m.Tasks)
	s := &Search{
		pass: newPass(newProject(m)), population: newPopulation(max(4, min(mostMembers, mostCells/n)), n),
		keys: make([]int64, n), found: m.NewSolution(), adopted: newMember(n), child: newMember(n),
	}
	s.adopted.value = model.Never
	s.epoch.Length = firstEpoch
	s.restart()
	return s
}

func (s *Search) restart() {
	s.members, s.spread = s.members[:0], 0
	s.size = min(cap(s.members), int(math.Sqrt(float64(s.epoch.Length))))
}

// Moves lists the kinds of move.
func (*Search) Moves() []method.Move {
	return []method.Move{
		shuffle: {Name: "try new priorities"}, cross: {Name: "splice two schedules"},
		tighten: {Name: "close the gaps"}, economise: {Name: "fit the budgets"},
	}
}

// Adopt makes a schedule the next child.
func (s *Search) Adopt(from *model.Solution, _ float64) {
	copy(s.adopted.keys[forward], from.Start)
	for t, mode := range from.Mode {
		s.adopted.option[t] = s.OptionOf(t, mode)
	}
	s.adopted.value = from.LatestEnd()
}

// Run makes moves while the turn lasts. A move is one child, which in a large plan spans many turns.
func (s *Search) Run(turn *method.Turn) {
	for turn.Going() {
		var over bool
		if s.passes == 0 {
			over = !s.conceive(turn)
		} else if s.advance(turn.Rand) {
			over = !s.turnRound(turn)
		}
		turn.Spend(s.kind, int64(taskWork*min(atOnce, len(s.keys))))
		if over {
			turn.Count(s.kind, 0, s.Price(s.parent-s.child.value))
			s.passes = 0
		}
	}
}

// turnRound ends a pass. It begins the next, the other way, or else reports that the child is complete.
func (s *Search) turnRound(turn *method.Turn) bool {
	other, gained := 1-s.direction, s.value < s.child.value
	for t, end := range s.end {
		s.child.keys[other][t] = s.value - end
	}
	s.child.value = s.value
	// Only forward passes are offered: planners expect work to start as soon as it can.
	if s.direction == forward && s.value <= s.target {
		s.offer(turn)
	}
	if gained || s.direction == backward && s.value <= s.target {
		copy(s.keys, s.child.keys[other])
		s.open(other, s.keys, s.overlaps)
		s.passes++
		return true
	}
	copy(s.child.option, s.choices.option)
	s.admit(s.child, apart*s.epoch.Left(turn.Done))
	return false
}

func (s *Search) offer(turn *method.Turn) {
	for t, option := range s.choices.option {
		s.Place(s.found, int32(t), option, s.end[t])
	}
	makespan := s.found.LatestEnd()
	turn.Offer(s.found, s.Price(makespan))
	s.target = makespan - 1
}
