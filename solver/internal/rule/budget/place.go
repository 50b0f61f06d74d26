package budget

import (
	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// NewPlacer returns a placer that keeps what has been spent.
func (Rule) NewPlacer(g *precedence.Graph) build.Placer {
	return &placer{spent: make([]int64, len(g.Resources))}
}

type placer struct {
	spent []int64 // by resource
	over  int64   // past the capacities, in all
}

func (pl *placer) Reset(*build.Bookings) {
	clear(pl.spent)
	pl.over = 0
}

func (pl *placer) CopyFrom(other build.Placer) {
	from := other.(*placer)
	copy(pl.spent, from.spent)
	pl.over = from.over
}

func (pl *placer) affords(b *build.Bookings, p *build.Placement) bool {
	uses := b.Tasks[p.Task].Modes[p.Mode].Uses
	for u := range uses {
		if r := &b.Resources[uses[u].Resource]; r.Kind == model.Budget && pl.spent[uses[u].Resource]+b.Amount(&uses[u]) > r.Capacity {
			return false
		}
	}
	return true
}

func (pl *placer) Earliest(b *build.Bookings, p *build.Placement) int64 {
	if !pl.affords(b, p) {
		return model.Never
	}
	return p.Start
}

func (pl *placer) Latest(b *build.Bookings, p *build.Placement) int64 {
	if !pl.affords(b, p) {
		return -model.Never
	}
	return p.End
}

func (pl *placer) Book(b *build.Bookings, p *build.Placement, sign int64) {
	uses := b.Tasks[p.Task].Modes[p.Mode].Uses
	for u := range uses {
		if r, spent := &b.Resources[uses[u].Resource], &pl.spent[uses[u].Resource]; r.Kind == model.Budget {
			pl.over -= max(0, *spent-r.Capacity)
			*spent += sign * b.Amount(&uses[u])
			pl.over += max(0, *spent-r.Capacity)
		}
	}
}

func (pl *placer) Breach(b *build.Bookings) float64 { return float64(float64(pl.over) * b.MeanWork) }
