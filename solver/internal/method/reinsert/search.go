// Package reinsert fits jobs whose tasks are held together by maximum lags. Few changes of order
// keep to those, so it lifts a few whole chains out and puts each back where all of it fits.
//
// A chain that would be late stays out, since it would make others late in turn, and weighs
// more the longer it does. So the method needs no schedule to start from.
package reinsert

import (
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// Supports is what it keeps to. Every chain is present, and takes its least lengths.
const Supports = model.Core&^(model.Lengths|model.OptionalJobs|model.JobPins|model.Combined|model.LateFinish) |
	model.Away | model.Groups | model.Stock

// Suits reports whether a plan is mostly short chains that are tied in time.
func Suits(g *precedence.Graph) bool {
	if !g.Has(model.MaximumLags) {
		return false
	}
	chains, tied := g.Chains(), 0
	for _, chain := range chains {
		alone := !slices.ContainsFunc(chain, func(t int32) bool {
			return slices.ContainsFunc(g.Of[t].After, func(arc precedence.Arc) bool { return !slices.Contains(chain, arc.Other) })
		})
		if len(chain) > longestChain {
			return false
		}
		if alone && slices.ContainsFunc(chain, func(t int32) bool { return len(g.Of[t].LooseOut) > 0 }) {
			tied += len(chain)
		}
	}
	return len(chains) > 2 && 4*tied >= len(g.Tasks)
}

const longestChain = 200

// A Search is the method. It works in cycles that grow longer, each from nothing.
type Search struct {
	*partial
	rng         *method.Rand
	cooling     method.Cooling
	heat, noise float64
	weights     []float64 // by chain: what leaving it out costs
	forced      bool      // every chain now goes in, at any cost
	fewOut      bool      // when that last began, nearly all were in, and cheaply
	spent       bool

	// The move in hand: the chain that it began with, all its chains and their tasks, and those that found no place.
	seed                  int32
	lifted, tasks, failed []int32
}

// New returns the method for a plan.
func New(g *precedence.Graph) *Search {
	n := int64(len(g.Tasks))
	s := &Search{partial: newPartial(g), fewOut: true, cooling: method.Cooling{First: 300_000 * n, Longest: 20_000_000 * n}}
	s.weights = make([]float64, len(s.chains))
	s.Noise = func() float64 { return float64(s.noise * s.rng.Float()) }
	return s
}

// Moves lists its one move.
func (*Search) Moves() []method.Move { return []method.Move{{Name: "reinsert chains", LNS: true}} }

// Adopt does nothing: a schedule with late chains in it is no help in fitting them all on time.
func (*Search) Adopt(*model.Solution, float64) {}

// Spent reports whether too many chains cannot be on time. Once there is a schedule, a list does better at choosing which wait.
func (s *Search) Spent() bool { return s.spent }

// Run anneals for a turn.
func (s *Search) Run(turn *method.Turn) {
	s.rng = turn.Rand
	for moves := 0; turn.Going(); moves++ {
		if moves%64 == 0 {
			s.cool(turn)
		}
		gain := s.move()
		s.offer(turn)
		work := 2*s.Effort + 1000 // the builder's count leaves out calendars and windows
		s.Effort = 0
		s.cooling.Spend(work)
		turn.Count(0, work, gain)
	}
}

// Temperatures and weights are in the cost of a typical delay.
const (
	hot, cold = 0.1, 0.05
	// A weight grows with each try to put its chain back.
	firstWeight, weightGrowth, forcedWeight = 0.5, 1.001, 1000
	// From forcedFrom of a cycle, chains go in at any cost. It is worth another if no more than mostOut
	// of them had to, and the others cost less than half of what the best schedule does.
	forcedFrom, mostOut = 0.9, 0.1
)

func (s *Search) cool(turn *method.Turn) {
	progress := s.cooling.Progress(turn)
	switch {
	case progress >= 1:
		s.cooling.Next(turn)
		progress, s.forced, s.spent = 0, false, !s.fewOut
		s.weigh(firstWeight)
		s.begin(s.dropsOut)
		s.offer(turn)
	case !s.forced && progress > forcedFrom:
		s.forced, s.fewOut = true, float64(len(s.out)) <= mostOut*float64(len(s.chains)) && s.cost-s.Floor < (turn.Best-s.Floor)/2
		s.weigh(forcedWeight)
	}
	s.heat = s.Scale * method.Between(hot, cold, progress)
}

func (s *Search) weigh(delays float64) {
	for c := range s.weights {
		s.weights[c] = delays * s.Scale
	}
}

func (s *Search) offer(turn *method.Turn) {
	if len(s.out) == 0 && turn.Beats(s.cost) && s.Breach() == 0 {
		s.cost = s.WholeCost()
		turn.Offer(s.Solution, s.cost)
	}
}
