package cp

import "example.com/swale/solver/internal/model"

var GrainOf = grainOf

// NewFineProver returns a prover that does not keep to the grain.
func NewFineProver(m *model.Model) *Prover {
	p := NewProver(m)
	p.tree = newTree(m)
	p.tree.grain = 1
	return p
}

// SkipDives sends a completer straight to its soft search.
func (c *Completer) SkipDives() { c.stalled = firstDives }

func (p *Prover) TrailLength() int { return int(p.tree.store.Mark()) }
