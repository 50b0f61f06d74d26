// Package tabu shortens the makespan of job shops, flexible shops and open shops.
//
// Tabu walks move tasks on a longest path. Their best schedules form an elite, and each new
// walk starts between two of its members, as in path relinking (Peng, Lü and Cheng, 2015).
package tabu

import (
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/makespan"
	"example.com/swale/solver/internal/model"
)

// Positions in Moves.
const (
	reorder = iota
	reassign
	blend
)

// A Search is one worker's tabu search.
type Search struct {
	*walk
	sorter *makespan.Sorter
	keys   []int64
	found  *model.Solution

	adopted  *memory // its value is Never once it has been taken up
	best     *memory // of this walk
	elite    elite
	stalled  int64          // steps since best improved
	epoch    makespan.Epoch // counted in steps
	patience int64          // the steps that a walk goes on without improving
}

// New returns a search for a model that Suits it.
func New(m *model.Model) *Search {
	n := len(m.Tasks)
	s := &Search{walk: newWalk(newGraph(newShop(m))), keys: make([]int64, n), found: m.NewSolution(), adopted: newMemory(n), best: newMemory(n)}
	s.sorter = s.NewSorter()
	s.epoch.Length = firstEpoch * int64(n)
	s.fitEpoch()
	s.elite.members = make([]*memory, 0, largestElite)
	for range largestElite {
		s.elite.spare = append(s.elite.spare, newMemory(n))
	}
	return s
}

// Moves lists the kinds of move.
func (*Search) Moves() []method.Move {
	return []method.Move{reorder: {Name: "reorder a bottleneck"}, reassign: {Name: "change machine"}, blend: {Name: "blend two schedules"}}
}

// Adopt has the next turn start a walk from a schedule.
func (s *Search) Adopt(from *model.Solution, _ float64) {
	copy(s.adopted.start, from.Start)
	for t, mode := range from.Mode {
		s.adopted.option[t] = s.OptionOf(t, mode)
	}
	s.adopted.value = from.LatestEnd()
}

// Run makes moves while the turn lasts.
func (s *Search) Run(turn *method.Turn) {
	s.rand = turn.Rand
	for turn.Going() {
		kind, before := blend, s.best.value
		switch {
		case s.adopted.value < model.Never:
			s.takeUp(turn.Done)
		case s.best.value == model.Never:
			s.begin()
		case s.stalled > s.patience:
			s.retire(turn.Done)
			s.breed(turn.Done)
		default:
			var moved bool
			kind, moved = s.step()
			if !moved {
				s.stalled += s.patience / 16
			}
			s.stalled++
			s.epoch.Moves++
		}
		var gain float64
		if s.value < s.best.value {
			s.improve(turn)
			if kind != blend {
				gain = s.Price(before - s.value)
			}
		}
		turn.Count(kind, s.stepWork(), gain)
	}
}

// stepWork follows the number of tasks, most of which a step times again, and the machines that it may weigh.
func (s *Search) stepWork() int64 {
	if s.Has(model.Modes) {
		return int64(1500 + 14*len(s.keys))
	}
	return int64(600 + 6*len(s.keys))
}

func (s *Search) improve(turn *method.Turn) {
	if s.value <= s.target {
		for t, option := range s.option {
			s.Place(s.found, int32(t), option, s.nodes[t].end)
		}
		makespan := s.found.LatestEnd()
		turn.Offer(s.found, s.Price(makespan))
		s.aim(makespan - 1)
	}
	s.best.keep(s.graph)
	s.record, s.stalled = s.value, 0
}
