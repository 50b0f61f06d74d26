package session

import (
	"context"

	"example.com/swale/solver"
	"example.com/swale/tui/internal/errand"
)

// A Pricing finds the prices of the open plan while the search is paused. A run finds them itself.
type Pricing struct {
	// Refusal says why the plan has no prices, if it cannot have any.
	Refusal error

	session *Session
	finder  errand.Latest
	of      *solver.Solver // that the finder is at, or has finished
}

// Follow starts or stops the work, as the session now stands.
func (p *Pricing) Follow() {
	s := p.session
	var wanted *solver.Solver
	if s.State != nil && !s.Search.Running() && s.State.Status != solver.Infeasible {
		wanted = s.State.Solver
	}
	if wanted == p.of {
		return
	}
	p.finder.Cancel()
	p.of = wanted
	if wanted == nil {
		return
	}
	p.finder.Start(s.Runner, func(ctx context.Context, post func(errand.Reply)) {
		_, err := wanted.FindPrices(ctx, func(*solver.Prices) { post(p.show) })
		post(func() {
			p.Refusal = err
			p.show()
		})
	})
}

func (p *Pricing) show() { p.session.State = p.session.State.Repriced() }

// Missing says why there are no prices to show, or "" if there are.
func (p *Pricing) Missing() string {
	switch {
	case p.session.State.Prices != nil:
		return ""
	case p.Refusal != nil:
		return Sentence(p.Refusal.Error())
	default:
		return "The prices are not found yet."
	}
}
