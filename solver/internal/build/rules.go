package build

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// Rules is the method that makes whole schedules by other dispatching rules.
// In an overloaded plan, which orders wait matters more than any local change.
type Rules struct {
	g          *precedence.Graph
	d          *dispatcher
	tries      int
	landscapes *landscapes.Set
}

// NewRules returns the method for a plan.
func NewRules(g *precedence.Graph) *Rules { return &Rules{g: g} }

// Moves lists its one move.
func (*Rules) Moves() []method.Move { return []method.Move{{Name: "dispatch afresh"}} }

// Adopt does nothing: every move starts from an empty board.
func (*Rules) Adopt(*model.Solution, float64) {}

// Spent reports whether it has tried every rule.
func (r *Rules) Spent() bool { return r.tries >= len(rules) }

var rules = []rule{
	{pure: true, ample: 0.5}, {pure: true, ample: 0.7}, {byTask: true, stretch: 1, ample: 0.6}, {byTask: true, stretch: 2, ample: 0.75},
	{lookAhead: 4}, {byTask: true, stretch: 1.5}, {lookAhead: 16}, {lookAhead: 0}, {byTask: true, stretch: 1},
	{lookAhead: 64}, {byTask: true, stretch: 2.5}, {lookAhead: 8}, {lookAhead: 1 << 20}, {lookAhead: -4},
}

// UseLandscapes gives it landscapes to read, or with nil takes them away.
func (r *Rules) UseLandscapes(t *landscapes.Set) { r.landscapes = t }

// shares spreads a mean share of their ranges of lengths over the tasks. With
// landscapes, those that fall most steeply get all of theirs, and the rest none.
func (r *Rules) shares(mean float64) []float64 {
	if mean == 0 {
		return nil
	}
	shares := slices.Repeat([]float64{mean}, len(r.g.Tasks))
	if r.landscapes == nil {
		return shares
	}
	var priced []int32
	for _, price := range r.g.Prices {
		if t := price.Of.Of; price.Of.Kind == model.TaskLength {
			_, shares[t] = r.landscapes.Of[price.Var].Slopes(r.landscapes.Of[price.Var].Domain().Min)
			priced = append(priced, t)
		}
	}
	slices.Sort(priced)
	priced = slices.Compact(priced)
	slices.SortStableFunc(priced, func(a, b int32) int { return cmp.Compare(shares[a], shares[b]) })
	for rank, t := range priced {
		if falls := shares[t] < 0; falls && float64(rank) < mean*float64(len(priced)) {
			shares[t] = 1
		} else {
			shares[t] = 0
		}
	}
	return shares
}

// Run tries the next rules.
func (r *Rules) Run(turn *method.Turn) {
	if r.d == nil {
		r.d = newDispatcher(r.g)
	}
	for ; turn.Going() && !r.Spent(); r.tries++ {
		next := rules[r.tries]
		if next.byTask && (r.g.HasOptions || r.g.HasLoose) || next.ample > 0 && !r.g.HasRanges {
			continue
		}
		var gain float64
		r.d.ample = r.shares(next.ample)
		if r.d.dispatch(next) {
			cost := r.g.Cost(r.d.Solution)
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
