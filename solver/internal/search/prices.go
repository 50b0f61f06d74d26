package search

import "example.com/swale/solver/internal/landscapes/priced"

// eagerPricing is the work within which most plans' prices settle. After it they get a quarter of their share.
const eagerPricing = 1_200_000_000

// price gives a turn to the prices if they are owed one, and returns its work. The last worker finds them
// once there is a schedule, with half of its work, or a third where it is alone.
func (w *worker) price(work int64) int64 {
	s := w.search
	prices := s.config.Prices
	if !s.pricing || w.id < len(s.workers)-1 || w.best == nil || prices.Settled() {
		return 0
	}
	owed := w.spent / int64(3-min(2, len(s.workers)))
	if owed > eagerPricing {
		owed = eagerPricing + (owed-eagerPricing)/4
	}
	if w.priced >= owed {
		return 0
	}
	spent := prices.TryAdvance(work)
	w.priced += spent
	return spent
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
