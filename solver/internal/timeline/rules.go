package timeline

import (
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
)

// Rules is the method that makes whole schedules by other dispatching rules.
// In an overloaded plan, which orders wait matters more than any local change.
type Rules struct {
	o     *outline.Outline
	d     *dispatcher
	tries int
}

// NewRules returns the method for a plan.
func NewRules(o *outline.Outline) *Rules { return &Rules{o: o} }

// Moves lists its one move.
func (*Rules) Moves() []method.Move { return []method.Move{{Name: "dispatch afresh"}} }

// Adopt does nothing: every move starts from an empty board.
func (*Rules) Adopt(*model.Solution, float64) {}

// Spent reports whether it has tried every rule.
func (r *Rules) Spent() bool { return r.tries >= len(rules) }

var rules = []rule{
	{lookAhead: 4}, {byTask: true, stretch: 1.5}, {lookAhead: 16}, {lookAhead: 0}, {byTask: true, stretch: 1},
	{lookAhead: 64}, {byTask: true, stretch: 2.5}, {lookAhead: 8}, {lookAhead: 1 << 20}, {lookAhead: -4},
}

// Run tries the next rules.
func (r *Rules) Run(turn *method.Turn) {
	if r.d == nil {
		r.d = newDispatcher(r.o)
	}
	for ; turn.Going() && !r.Spent(); r.tries++ {
		next := rules[r.tries]
		if next.byTask && (r.o.HasOptions || r.o.HasLoose) {
			continue
		}
		var gain float64
		if r.d.dispatch(next) {
			cost := r.o.Cost(r.d.Solution)
			if turn.Best < model.Huge {
				gain = turn.Best - cost
			}
			turn.Offer(r.d.Solution, cost)
		}
		turn.Count(0, r.d.work, gain)
		r.d.work = 0
	}
	if r.Spent() {
		r.d = nil
	}
}
