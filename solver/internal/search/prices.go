package search

import (
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/landscapes/priced"
	"example.com/swale/solver/internal/method/dispatch"
)

// pricing is a worker's part in the prices.
type pricing struct {
	work        int64          // spent on finding them
	prices      *priced.Prices // the best that it has been told of
	shared      float64        // the cost of the search's best schedule, as last told
	startedOver bool
	aloneUntil  int64 // of the worker's spent
}

const (
	// eagerPricing is the work within which most plans' prices settle. After it they get an eighth of their share.
	eagerPricing = 800_000_000
	// With ripeForEachTask of work, prices know on which day each job belongs.
	ripeForEachTask = 400_000
	// A schedule made by prices is worth going on from, though it costs up to so many times as much above the floor.
	worthStartingOver = 2.5
	// aloneForEachTask is the work that such a schedule gets to overtake the best.
	aloneForEachTask = 3_000_000
)

// price gives a turn to the prices if they are owed one, and returns its work. The last worker finds them
// once there is a schedule, with half of its work, or a third where it is the only one.
func (w *worker) price(work int64) int64 {
	s, p := w.search, &w.pricing
	if !s.pricing || w.id < len(s.workers)-1 || w.best == nil {
		return 0
	}
	ripe := int64(ripeForEachTask * len(w.graph.Tasks))
	if !p.startedOver && p.prices != nil && (p.work >= ripe || s.config.Prices.Settled()) && w.gainsByStartingOver() {
		return w.startOver()
	}
	owed := w.spent / int64(3-min(2, len(s.workers)))
	if owed > eagerPricing {
		owed = eagerPricing + (owed-eagerPricing)/8
	}
	if p.work >= owed {
		return 0
	}
	spent := s.config.Prices.TryAdvance(work)
	p.work += spent
	return spent
}

// gainsByStartingOver reports whether the search works in windows, or by LNS alone. No job gets far
// that way, so those that the first schedule has put on the wrong day would stay on it.
func (w *worker) gainsByStartingOver() bool {
	s := w.search
	local := !s.config.Kinds.Light || s.suited()[windowMethod] && windowPrior(w) > 0
	return s.config.Landscapes != nil && s.focus == nil && local && dispatch.FollowsPrices(w.graph)
}

// startOver has the worker go on alone from a schedule made by the prices, and returns the work of making that.
func (w *worker) startOver() int64 {
	w.pricing.startedOver = true
	solution, cost, work := dispatch.ByPrices(w.graph, w.search.config.Prices.Best().Aims, w.turn.Rand, w.turn.Stop)
	worth := worthStartingOver
	if !w.search.config.Kinds.Light {
		worth = 1 // it is too slow to catch up from behind
	}
	if solution != nil && cost-w.graph.Floor < worth*(w.turn.Best-w.graph.Floor) && !w.refuses(solution) {
		w.pricing.aloneUntil = w.spent + int64(aloneForEachTask*len(w.graph.Tasks))
		w.best, w.turn.Best, w.turn.Improved = solution, cost, true
		w.instances[listMethod].method, w.instances[windowMethod].method, w.instances[lnsMethod].method = nil, nil, nil
	}
	return work
}

// alone reports whether the worker keeps to a schedule of its own, though the search has a better one.
func (w *worker) alone() bool { return w.pricing.aloneUntil > 0 }

// notePrices also ends the worker's time alone, once it has overtaken the others or failed to.
func (w *worker) notePrices(state State) {
	p := &w.pricing
	p.prices, p.shared = state.Prices, state.Cost
	if w.alone() && (w.turn.Best <= state.Cost || w.spent >= p.aloneUntil || w.search.focus != nil) {
		p.aloneUntil = 0
		if len(w.search.workers) > 1 && !w.search.counted {
			w.instances[windowMethod].method = nil // the next one shares the others' board
		}
	}
}

// aim tells a method where the latest prices send each task, if the search reads landscapes.
func (w *worker) aim(in *instance) {
	m, ok := in.method.(interface{ UseAims([]landscapes.Aim) })
	switch prices := w.pricing.prices; {
	case !ok:
	case prices == nil || w.search.config.Landscapes == nil:
		if in.prices != nil {
			m.UseAims(nil)
		}
		in.prices = nil
	case prices != in.prices:
		m.UseAims(prices.Aims)
		in.prices = prices
	}
}

// pricesIn reports whether a run finds prices. One that only mends a schedule is too short to gain by them.
func (s *Search) pricesIn(limit Limit) bool {
	return s.config.Prices != nil && limit.Work == 0 && !limit.First && priced.Worthwhile(s.graph.Model)
}

// withPrices adds the best prices so far, and their bound, to a state.
func (s *Search) withPrices(state State) State {
	if s.config.Prices != nil {
		state.Prices = s.config.Prices.Best()
	}
	if state.Prices != nil {
		state.Bound = max(state.Bound, state.Prices.Bound)
	}
	return state
}
