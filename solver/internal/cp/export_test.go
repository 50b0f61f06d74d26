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

// A Tree is nil until its method's first turn.
type Tree = tree

func (p *Prover) Tree() *Tree    { return p.tree }
func (c *Completer) Tree() *Tree { return c.tree }

// Depth returns the decisions and the changes below the root.
func (t *tree) Depth() (decisions, changes int) {
	return len(t.path), int(t.store.Mark() - t.root.bounds)
}

// FillTrail raises a spare variable by one unit at a time.
func (t *tree) FillTrail(changes int64) {
	x := t.newView(0, model.Never, t.Always).variable()
	for at := range changes {
		t.store.SetMin(x, at+1)
	}
}
