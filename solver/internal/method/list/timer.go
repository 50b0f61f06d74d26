package list

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A timer gives the sequence's tasks their times.
type timer interface {
	// reset times the whole list afresh.
	reset() score
	// try times it after a move. It may give up on any score that weighs more than the limit.
	// keep or undo follows, and undo comes after the sequence's own.
	try(limit float64) (score, bool)
	keep()
	undo()
	// end returns when a task ends in the kept schedule.
	end(t int32) int64
	// length returns how long it is there, pauses included.
	length(t int32) int64
	// sortKey returns a time for a present task, by which the list can be sorted with no machine changing its order.
	sortKey(t int32) int64
	// write gives the kept schedule's times.
	write(into *model.Solution)
}

// A score is what a list costs.
type score struct {
	cost float64
	// overrun is the time by which it breaks rules: 0 for a valid schedule.
	overrun float64
	// lean breaks ties where many lists cost the same.
	lean float64
}

// A weights weighs scores, for the search and its timers alike.
type weights struct {
	penalty float64 // for each unit of overrun
	// recoverable is the most that the rest of a list is expected to win back,
	// once the part that a move changed has been timed.
	recoverable float64
	// ease, unless 0, is the most that a unit of waiting weighs. A steep price
	// would freeze the search, and a capped one gives it no way down.
	ease float64
}

// eased returns what a wait weighs, given its price.
func (j *weights) eased(wait *precedence.Price, x, free int64, price float64) float64 {
	if j.ease == 0 || x <= free {
		return price
	}
	straight := wait.At(free) + float64(j.ease*float64(x-free))
	if straight < price || wait.At(x+1) == price {
		return straight
	}
	return price
}

func (j *weights) weigh(s score) float64 { return s.cost + s.lean + float64(j.penalty*s.overrun) }

// wholeScale returns a power of ten that turns slopes into whole numbers as
// finely as it can, while their total times a span stays clear of overflow.
func wholeScale(total float64, span int64) float64 {
	scale := 1e22
	for scale*max(total, 1e-9)*float64(span) > 0x1p58 && scale > 1e-200 {
		scale /= 10
	}
	return scale
}

func whole(x, scale float64) int64 { return int64(math.Round(float64(x * scale))) }

// writeChoices gives a solution the sequence's modes and heights.
func (s *sequence) writeChoices(into *model.Solution) {
	copy(into.Heights, s.heights)
	for t := range s.choices {
		into.Mode[t] = s.choices[t].mode
		if s.choices[t].absent {
			into.Mode[t] = model.None
		}
	}
}
