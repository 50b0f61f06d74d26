package cp

import (
	"context"
	"math"
	"sync/atomic"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// Refute tries to prove that a model has no schedule, by propagation and then
// by about that much search. It also returns the work done, which a context
// that has not ended does not affect.
func Refute(ctx context.Context, m *model.Model, search int64) (refuted bool, work int64) {
	p := NewProver(m)
	p.tree = newTree(m)
	if p.tree.settleRoot() == failed {
		return true, p.tree.takeWork()
	}
	const slice = 1_000_000
	turn := method.Turn{
		Rand: method.NewRand(0, 0), MovesLeft: math.MaxInt64, Stop: new(atomic.Bool), Tallies: make([]method.Tally, 1),
		Best: math.Inf(1), Found: m.NewSolution(),
	}
	work = p.tree.takeWork()
	for turn.Tallies[0].Work < search && !turn.Improved && !p.over && ctx.Err() == nil {
		turn.Work = min(slice, search)
		p.Run(&turn)
	}
	return p.over && !turn.Improved, work + turn.Tallies[0].Work
}
