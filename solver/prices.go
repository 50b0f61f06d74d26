package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.com/swale/solver/internal/landscapes/priced"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/plan"
)

// ErrNoPrices is in the error for a plan to which prices do not apply. The rest of it says why.
var ErrNoPrices = errors.New("there are no prices")

// Prices say what the time of each resource is worth, and give landscapes that know how busy the shop is.
// As in Landscapes, lower is always better, and Options.Steady and Options.Keep count. They never change, and any goroutine may read them.
type Prices struct {
	Floor float64 // no schedule is below it

	ix     *plan.Index
	model  *model.Model
	priced *priced.Prices

	mu     sync.Mutex
	reader *priced.Reader
}

// A Price is what one unit of a resource is worth for each unit of time from From up to To.
type Price struct {
	From, To plan.Time
	Price    float64
}

// pricing is a solver's work on its prices.
type pricing struct {
	shared  *priced.Shared
	earlier *Prices // of the solver that this one was made from, until it has its own; under the solver's lock
	public  *Prices // likewise under that lock
}

// newPricer goes on from the earlier prices, if there are any.
func (s *Solver) newPricer() (*priced.Pricer, error) {
	m := s.model
	// A derived horizon holds a best schedule, but not the best one in which some task runs near that horizon.
	if given := s.ix.Plan.Horizon; given == nil || m.Horizon < *given {
		wide, err := rule.Model(s.held, m.Horizon)
		if err != nil {
			return nil, err
		}
		wide.Vars, wide.Drift, m = m.Vars, m.Drift, wide
	}
	pricer, err := priced.New(m)
	s.mu.Lock()
	earlier := s.pricing.earlier
	s.mu.Unlock()
	if err == nil && earlier != nil {
		p := s.ix.Plan
		pricer.Resume(earlier.priced, priced.Match{
			Task: func(t int32) int32 { return int32(earlier.ix.Task(p.Tasks[t].ID)) },
			Resource: func(r int32) int32 {
				if int(r) >= len(p.Resources) {
					return model.None
				}
				return int32(earlier.ix.Resource(p.Resources[r].ID))
			},
		})
	}
	return pricer, err
}

// Prices returns the best prices found so far, by Run or FindPrices, or nil.
// It returns the same value until there are better ones.
func (s *Solver) Prices() *Prices {
	s.mu.Lock()
	defer s.mu.Unlock()
	p := &s.pricing
	if best := p.shared.Best(); best != nil && (p.public == nil || p.public.priced != best) {
		p.public, p.earlier = &Prices{Floor: best.Bound, ix: s.ix, model: s.model, priced: best, reader: best.NewReader()}, nil
	}
	return p.public
}

// lastPrices returns what a solver for a changed plan goes on from, or nil.
func (s *Solver) lastPrices() *Prices {
	if own := s.Prices(); own != nil {
		return own
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.pricing.earlier
}

// The work between two looks at the context, and between two reports.
const (
	pricingTurn    = 2_000_000
	turnsToAReport = 50
)

// FindPrices works on the prices alone, until they settle or the context ends, and returns the best.
// report, if not nil, is called with better ones a few times a second. Their bound goes into Progress.
// It may be called during a Run, which is then no longer repeatable. Where it has found no prices,
// the error is the context's, or holds ErrNoPrices.
func (s *Solver) FindPrices(ctx context.Context, report func(*Prices)) (*Prices, error) {
	var reported *Prices
	for turn := 1; ctx.Err() == nil; turn++ {
		if _, err := s.pricing.shared.Advance(pricingTurn); err != nil {
			return nil, fmt.Errorf("%w: %w", ErrNoPrices, err)
		}
		if s.pricing.shared.Settled() {
			break
		}
		if best := s.Prices(); report != nil && turn%turnsToAReport == 0 && best != reported {
			reported = best
			report(best)
		}
	}
	if best := s.Prices(); best != nil {
		return best, nil
	}
	return nil, ctx.Err()
}

// OfResource returns, in order, the times in which a resource has a price. It is given by its position in the plan.
// A budget has one, from 0 to 1, with the worth of one unit of it.
func (p *Prices) OfResource(resource int) []Price {
	var prices []Price
	for _, stretch := range p.priced.OfResource(int32(resource)) {
		prices = append(prices, Price(stretch))
	}
	return prices
}

// Worth returns what one unit of a resource is worth over all time. One more would save at most that much of the floor.
func (p *Prices) Worth(resource int) (worth float64) {
	for _, price := range p.OfResource(resource) {
		worth += float64(price.Price * float64(price.To-price.From))
	}
	return worth
}

// ByWorth returns the positions of the plan's resources, the one that is worth most first.
func (p *Prices) ByWorth() []int {
	order, worth := make([]int, len(p.ix.Plan.Resources)), make([]float64, len(p.ix.Plan.Resources))
	for r := range order {
		order[r], worth[r] = r, p.Worth(r)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(worth[b], worth[a]) })
	return order
}
