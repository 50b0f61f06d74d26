package list

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// Step makes one LNS move from the best schedule, of a kind or with -1 of any, and accepts nothing worse.
func (s *Search) Step(turn *method.Turn, kind int) method.Step {
	s.turn = turn
	s.useRand(turn.Rand)
	s.cycle.Restart()
	s.cycleBest.cost = math.Inf(1)
	valid := s.best.cost < math.Inf(1)
	if valid || s.timer == nil {
		s.startFrom(s.best.Solution, valid && s.exact != nil && !s.Has(model.Modes))
	}
	for kind < 0 || moves[kind].propose != nil || !s.Can(kind) {
		kind = s.rng.Intn(len(moves))
	}
	// One step at a time can afford far more than a move in a run.
	size, alone := s.lns.size, s.lns.alone
	s.lns.size, s.lns.alone, s.cycle.heat = 8, true, 0
	gain := s.attempt(kind)
	s.lns.size, s.lns.alone = size, alone
	turn.Count(kind, s.effort, gain)
	s.effort = 0
	return method.Step{Move: moves[kind].name, Relaxed: slices.Clone(s.lns.fragment), Held: slices.Clone(s.lns.holds.held)}
}
