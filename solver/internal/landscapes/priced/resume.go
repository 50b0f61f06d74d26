package priced

import "example.com/swale/solver/internal/model"

// A Match says which resource and task of an earlier model each of this one's is, or model.None.
type Match struct {
	Resource, Task func(int32) int32
}

// Resume makes a new pricer go on from the prices of an earlier model. Any prices
// give a true bound, so a poor match costs only time.
func (p *Pricer) Resume(old *Prices, match Match) {
	if len(p.mix.chains) == 0 {
		return
	}
	rows := make(map[rowKey]int)
	for id := len(old.grid.m.Resources); id < len(old.grid.rows); id++ {
		rows[old.grid.rows[id].key] = id
	}
	r := p.mix.relaxation
	oldPoint := func(at point) point {
		if int(at.node) < len(r.m.Tasks) {
			return point{match.Task(at.node), at.side}
		}
		return point{at.node - int32(len(r.m.Tasks)-len(old.grid.m.Tasks)), at.side}
	}
	oldRow := func(id int) int {
		if id < len(r.m.Resources) {
			return int(match.Resource(int32(id)))
		}
		key := r.rows[id].key
		if key.kind == linkRow {
			key.from, key.to = oldPoint(key.from), oldPoint(key.to)
		}
		if known, ok := rows[key]; ok {
			return known
		}
		return model.None
	}
	g := r.newGrid(old.grid.level)
	p.mix.regrid(g, g.resample(old.grid, old.prices, oldRow))
	p.pace.step = old.step
	p.beginRound()
}

// resample returns the prices for which each cell costs what its time did on another grid.
func (g *grid) resample(old *grid, prices []float64, oldRow func(int) int) []float64 {
	resampled := make([]float64, g.cells())
	for id := range g.rows {
		was, w := oldRow(id), &g.rows[id]
		if was == model.None {
			continue
		}
		old.eachStretch(prices, int32(was), 0, func(from, to int64, rate float64) {
			from, to = max(w.from, w.calendar.Worked(from))-w.from, min(w.to, w.calendar.Worked(to))-w.from
			for from < to {
				cell := from / g.cell[id]
				next := min(to, (cell+1)*g.cell[id])
				resampled[int64(g.first[id])+cell] += float64(rate*float64(next-from)) * float64(g.cell[id]) / float64(min(g.cell[id], w.to-w.from-cell*g.cell[id]))
				from = next
			}
		})
	}
	return resampled
}
