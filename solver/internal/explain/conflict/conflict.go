// Package conflict explains an infeasible plan by a small set of its rules that cannot all hold.
//
// It takes tasks and rules away, in ever smaller lots, for as long as what is
// left is still proven infeasible. Each lot that goes only loosens the plan, so
// the set is a true conflict whenever the work stops. A plain overload is told as a sum instead.
package conflict

import (
	"context"
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Budgets, in the search's units of work.
const (
	totalWork   = 1_500_000_000
	workPerTask = 100_000 // added to the total
	copyWork    = 2_500   // to copy, index and model one task
	leastSearch = 3_000_000
	mostSearch  = 300_000_000
	// searchedTasks is how few tasks are searched although propagation proved the whole.
	searchedTasks = 24
)

type finder struct {
	ix       *plan.Index
	kept     *selection
	search   int64 // allowed in each test
	workLeft int64
}

// Find returns a conflict of a plan that is proven infeasible, in a planner's
// words, and the positions of the pins in it. It is never empty. It depends on
// the plan alone, unless the context ends first: then it is larger, and summarised.
func Find(ctx context.Context, ix *plan.Index) (rules []string, pins []int) {
	f := newFinder(ix)
	// What fails with resources to spare is the cause, though it may overload some of them too.
	if !f.drop(ctx, f.kept.list(tell.Capacities)) {
		if sum := findSum(ix); sum != nil && (sum.isLarge() || !f.refuted(ctx)) {
			return sum.describe(), sum.Positions(tell.Pins)
		}
	}
	kept := f.shrink(ctx)
	return kept.describe(), kept.Positions(tell.Pins)
}

func newFinder(ix *plan.Index) *finder {
	return &finder{ix: ix, kept: everything(ix), workLeft: totalWork + workPerTask*int64(len(ix.Plan.Tasks))}
}

func (f *finder) shrink(ctx context.Context) *selection {
	ix := f.ix
	// Tasks that no pin or deadline waits for can mostly go after all others, so they are the first to try without.
	pinned := pinnedTasks(ix)
	unpinned, unlimited := notAwaited(ix, pinned), notAwaited(ix, append(tasksWithDeadlines(ix), pinned...))
	if !f.drop(ctx, unpinned) && !f.drop(ctx, unlimited) {
		f.measure(ctx)
		if !f.drop(ctx, unpinned) {
			f.drop(ctx, unlimited)
		}
	}
	f.dropAll(ctx, f.kept.list(tell.Tasks))
	f.kept.dropIdle()
	if len(f.kept.list(tell.Tasks)) <= searchedTasks {
		f.search = max(f.search, leastSearch)
	}
	for which := range tell.Kinds {
		f.dropAll(ctx, f.kept.list(which))
		f.kept.dropIdle()
	}
	return f.kept
}

// measure allows each test twice the search that the whole plan needs.
func (f *finder) measure(ctx context.Context) {
	if f.refuted(ctx) {
		return
	}
	f.search = mostSearch
	before := f.workLeft
	if f.refuted(ctx) {
		f.search = leastSearch + 2*(before-f.workLeft)
	} else {
		f.search = mostSearch / 10
	}
}

// dropAll tries lots of half the rules, then of a quarter, and so on down to single ones.
func (f *finder) dropAll(ctx context.Context, rules []part) {
	for size := len(rules); size > 0 && f.going(ctx); size = min(size/2, (len(rules)+1)/2) {
		var needed []part
		for lot := range slices.Chunk(rules, size) {
			if !f.drop(ctx, lot) {
				needed = append(needed, lot...)
			}
		}
		rules = needed
	}
}

func (f *finder) going(ctx context.Context) bool { return f.workLeft > 0 && ctx.Err() == nil }

// drop takes some rules away if the rest is proven infeasible.
func (f *finder) drop(ctx context.Context, lot []part) bool {
	if !f.going(ctx) {
		return false
	}
	f.kept.set(lot, false)
	dropped := f.refuted(ctx)
	f.kept.set(lot, !dropped)
	return dropped
}

func (f *finder) refuted(ctx context.Context) bool {
	if !f.going(ctx) {
		return false
	}
	p := f.kept.loose()
	f.workLeft -= copyWork*int64(len(p.Tasks)) + 10*int64(len(f.ix.Plan.Tasks)+len(f.ix.Plan.Links))
	// A copy that cannot be modelled proves nothing, so the rules that it lacks stay.
	ix, err := p.Index()
	if err != nil {
		return false
	}
	m, err := rule.Model(ix, 0)
	if err != nil {
		return false
	}
	refuted, work := cp.Refute(ctx, m, f.search)
	f.workLeft -= work
	return refuted
}
