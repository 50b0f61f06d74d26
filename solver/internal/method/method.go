// Package method says what the search asks of each way to improve a schedule,
// and holds the tools that they share.
package method

import (
	"math"
	"sync/atomic"

	"example.com/swale/solver/internal/model"
)

// A Method keeps a current schedule in a form of its own and moves it.
// Each worker has its own instance. All chance comes from the turn, and it
// never reads a clock, so a seed replays its moves.
type Method interface {
	// Moves lists its kinds of move. Turn.Count takes a position in this list.
	Moves() []Move
	// Adopt tells it of a valid schedule that is better than any it has found,
	// which it must not change. It decides whether and when to go on from there.
	Adopt(s *model.Solution, cost float64)
	// Run makes moves while the turn lasts, and goes on from there next time.
	Run(turn *Turn)
}

// A Move is one kind of change to a schedule.
type Move struct {
	Name string // in a planner's words, such as "time window"
	LNS  bool   // it relaxes a fragment and completes it again; the others are light moves
}

// A Tally counts what one kind of move has done.
type Tally struct {
	Tries, Gains int64
	Gained       float64
	Work         int64
}

// A Turn is a few milliseconds of one worker's effort.
type Turn struct {
	Rand *Rand
	// Work is left to spend. One unit is about a nanosecond on a current processor.
	Work int64
	// MovesLeft may still be tried.
	MovesLeft int64
	// Done is the share of the whole run that is over: 0 while the run has no end.
	Done float64
	// Stop is set when the run must end at once. Long moves poll it.
	Stop *atomic.Bool
	// Tallies has one entry for each of the method's Moves.
	Tallies []Tally

	// Best is the lowest cost known to this worker, or +Inf.
	Best float64
	// Found is the schedule behind Best, once Improved is set.
	Found    *model.Solution
	Improved bool
	// Bound is a proven lower limit on the cost. +Inf proves that there is no schedule.
	Bound float64
}

// Going reports whether another move may start.
func (t *Turn) Going() bool { return t.Work > 0 && t.MovesLeft > 0 && !t.Stop.Load() }

// Count records one move: its work, and how much it lowered the current cost, if at all.
func (t *Turn) Count(move int, work int64, gain float64) {
	tally := &t.Tallies[move]
	tally.Tries++
	tally.Work += work
	if gain > 0 {
		tally.Gains++
		tally.Gained += float64(gain)
	}
	t.Work -= work
	t.MovesLeft--
}

// Spend records work on a move that was not tried after all, or is not over yet.
func (t *Turn) Spend(move int, work int64) {
	t.Tallies[move].Work += work
	t.Work -= work
}

// Beats reports whether a cost is better than Best by more than rounding.
func (t *Turn) Beats(cost float64) bool { return Below(cost, t.Best) }

// Offer keeps a copy of a valid schedule if it beats the best.
func (t *Turn) Offer(s *model.Solution, cost float64) {
	if t.Beats(cost) {
		t.Found.CopyFrom(s)
		t.Best, t.Improved = cost, true
	}
}

// Below reports whether one cost is lower than another by more than rounding.
func Below(cost, other float64) bool {
	if math.IsInf(cost, 0) {
		return cost < other
	}
	// The allowance for terms that cancel shrinks with the cost, or tiny weights would all look alike.
	size := math.Abs(cost)
	return cost+float64(1e-10*size)+min(1e-9, float64(1e-6*size)+1e-14) < other
}

// Kinds says which kinds of move a search may make.
type Kinds struct{ LNS, Light bool }

// Allow reports whether a move is of one of the kinds.
func (k Kinds) Allow(move Move) bool { return move.LNS && k.LNS || !move.LNS && k.Light }

// A Step is what one LNS move did.
type Step struct {
	Move    string
	Relaxed []int32
	// The fragment grew around Seed. Var is the variable that it was chosen for, with so much to gain, or model.None.
	Seed, Var int32
	Gain      float64
	Held      []Hold
	// Choices and DeadEnds count the search of the fragment. Exhausted says that it left nothing untried.
	Choices, DeadEnds int64
	Exhausted         bool
	Inserted          bool // the tasks went back one by one, each to its cheapest place
}

// A Hold keeps one of the model's variables within a window for the time of a move.
type Hold struct {
	Var      int32
	Min, Max int64
}
