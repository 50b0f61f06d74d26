// Package dispatch makes whole schedules by one priority rule after another.
package dispatch

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// Rules is the method that makes whole schedules by other dispatching rules.
// In an overloaded plan, which orders wait matters more than any local change.
type Rules struct {
	g     *precedence.Graph
	d     *build.Dispatcher
	tries int
}

// New returns the method for a plan.
func New(g *precedence.Graph) *Rules { return &Rules{g: g} }

// Moves lists its one move.
func (*Rules) Moves() []method.Move { return []method.Move{{Name: "dispatch afresh"}} }

// Adopt does nothing: every move starts from nothing.
func (*Rules) Adopt(*model.Solution, float64) {}

// Spent reports whether it has tried every rule.
func (r *Rules) Spent() bool { return r.tries >= len(rules) }

// A rule is a priority, with the mean share of its range of lengths that a task takes.
type rule struct {
	build.Priority
	ample float64
}

func byJob(lookAhead float64) build.Priority { return build.Priority{LookAhead: lookAhead} }
func byTask(stretch float64) build.Priority  { return build.Priority{ByTask: true, Stretch: stretch} }

var rules = []rule{
	{build.Priority{Pure: true, Aimed: true}, 0},
	{build.Priority{Pure: true}, 0.5}, {build.Priority{Pure: true}, 0.7}, {byTask(1), 0.6}, {byTask(2), 0.75},
	{byJob(4), 0}, {byTask(1.5), 0}, {byJob(16), 0}, {byJob(0), 0}, {byTask(1), 0},
	{byJob(64), 0}, {byTask(2.5), 0}, {byJob(8), 0}, {byJob(1 << 20), 0}, {byJob(-4), 0},
}

// shares spreads a mean share of their ranges of lengths over the tasks. Of those
// whose length is priced, the ones that fall most steeply get all of theirs, and the rest none.
func (r *Rules) shares(mean float64) []float64 {
	if mean == 0 {
		return nil
	}
	shares := slices.Repeat([]float64{mean}, len(r.g.Tasks))
	var priced []int32
	for _, price := range r.g.Prices {
		if t := price.Of.Of; price.Of.Kind == model.TaskLength {
			shares[t] = price.At(r.g.Of[t].Shortest+1) - price.At(r.g.Of[t].Shortest)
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
		r.d = build.NewDispatcher(r.g)
	}
	for ; turn.Going() && !r.Spent(); r.tries++ {
		next := rules[r.tries]
		if next.ByTask && (r.g.Has(model.OptionalJobs|model.Routes) || r.g.HasLoose) || next.ample > 0 && !r.g.Has(model.Lengths) ||
			next.Aimed && !r.g.Has(model.MaximumLags) {
			continue
		}
		var gain float64
		next.Ample = r.shares(next.ample)
		if r.d.Dispatch(next.Priority) {
			cost := r.g.Cost(r.d.Solution)
			if turn.Best < model.Huge {
				gain = turn.Best - cost
			}
			turn.Offer(r.d.Solution, cost)
		}
		turn.Count(0, r.d.Effort, gain)
		r.d.Effort = 0
	}
	if r.Spent() {
		r.d = nil
	}
}
