// Package consensus fits a busy job shop whose jobs have little time to spare.
//
// One task out of order there delays a whole machine, and then all that follow, so local
// moves cannot mend a poor start. Instead it keeps two sets of times that need not be whole: in one each machine
// has moved its tasks as little as it can to keep them apart, and in the other each job has done so to
// keep them in order and on time. Each side starts from the other's times, pulled by their past
// differences, until the two agree: the alternating direction method of multipliers. The order of the times is then built.
package consensus

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// Supports is what its times take account of.
const Supports = model.Machines | model.SetupTimes | model.Links | model.Terms | model.EarlyFinish

// Suits reports whether the plan is jobs of listed tasks, each on one machine, that have a time to aim at.
func Suits(g *precedence.Graph) bool {
	for t := range g.Tasks {
		if modes := g.Tasks[t].Modes; len(modes) != 1 || len(modes[0].Uses) > 1 {
			return false
		}
	}
	aims := g.Makespan != 0 || slices.ContainsFunc(g.Of, func(t precedence.Task) bool { return t.Due < g.Horizon })
	return aims && len(g.Tasks) >= fewestTasks && 2*len(g.Groups) <= len(g.Tasks) &&
		!slices.ContainsFunc(g.Jobs, func(j model.Job) bool { return !j.Listed })
}

// Below fewestTasks, local moves reach every order soon enough.
const fewestTasks = 200

// A Search is the method. It makes runs, each from evenly spread times, for as long as they gain.
type Search struct {
	*times
	dispatcher *build.Dispatcher
	order      []int32

	rounds, roundsLeft int
	memory             float64 // the share of the past differences that a round keeps
	gained             bool    // in this run
	met                bool    // the sides have come near each other in some run
	failures           int     // runs in a row that did not
}

const (
	// Sides that are still farApart after trialRounds have more work than fits on time. Their order would be a poor start.
	farApart, trialRounds = 0.3, 24
	patience              = 60 // rounds of a run after its last gain
	builtEvery            = 6  // rounds
	// Above manyTasks, one run that gains nothing costs too much to risk another.
	manyTasks = 10_000
)

// New returns the method for a plan that suits it.
func New(g *precedence.Graph) *Search {
	return &Search{times: newTimes(g), dispatcher: build.NewDispatcher(g), order: slices.Clone(g.Order), gained: true}
}

// Moves lists its one move.
func (*Search) Moves() []method.Move { return []method.Move{{Name: "reconcile jobs and machines"}} }

// Adopt does nothing: the times of a schedule say little of where its tasks belong.
func (*Search) Adopt(*model.Solution, float64) {}

// Spent reports whether its runs have stopped gaining, or never can.
func (s *Search) Spent() bool {
	return !s.met && s.rounds >= trialRounds || s.failures > 1 || s.failures > 0 && len(s.order) > manyTasks
}

// Run makes rounds for a turn.
func (s *Search) Run(turn *method.Turn) {
	for turn.Going() && !s.Spent() {
		if s.roundsLeft == 0 {
			s.begin(turn)
		}
		s.reconcile(s.memory)
		s.rounds, s.roundsLeft = s.rounds+1, s.roundsLeft-1
		work, gain := int64(120*len(s.order)), 0.0
		if s.rounds%builtEvery == 0 && s.disagreement() < farApart {
			s.met = true
			gain = s.build(turn)
			work, s.dispatcher.Effort = work+s.dispatcher.Effort, 0
		}
		turn.Count(0, work, gain)
	}
}

func (s *Search) begin(turn *method.Turn) {
	s.failures++
	if s.gained {
		s.failures = 0
	}
	finish := float64(s.Horizon)
	if s.Makespan != 0 {
		finish = min(finish, max(s.leastFinish(), turn.Bound/float64(s.Sign*s.Makespan)))
	}
	s.spread(finish)
	// Each run differs in its memory alone, which is enough to send it another way.
	s.memory = 0.88 + float64(0.1*turn.Rand.Float())
	s.rounds, s.roundsLeft, s.gained = 0, patience, false
}

func (s *Search) build(turn *method.Turn) (gain float64) {
	slices.SortFunc(s.order, func(a, b int32) int { return cmp.Or(cmp.Compare(s.byJobs[a], s.byJobs[b]), cmp.Compare(a, b)) })
	if !s.dispatcher.Follow(s.order) {
		return 0
	}
	cost := s.Cost(s.dispatcher.Solution)
	if !turn.Beats(cost) {
		return 0
	}
	if !math.IsInf(turn.Best, 1) {
		gain = turn.Best - cost
	}
	turn.Offer(s.dispatcher.Solution, cost)
	s.gained, s.roundsLeft = true, 2*patience
	return gain
}
