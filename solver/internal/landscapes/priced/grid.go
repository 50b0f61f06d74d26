package priced

import (
	"slices"

	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/internal/model"
)

// A grid cuts each row's open time into equal cells, each with one price: what its whole capacity is worth.
// It never changes.
type grid struct {
	*relaxation
	level int     // how often the cells have been halved
	cell  []int64 // the length of each row's
	first []int32 // each row's first cell, and then the number of all
}

func (r *relaxation) newGrid(level int) *grid {
	g := &grid{relaxation: r, level: level, cell: make([]int64, len(r.rows)), first: make([]int32, len(r.rows)+1)}
	for i := range r.rows {
		w := &r.rows[i]
		g.cell[i] = max(w.finest, w.coarsest>>level)
		g.first[i+1] = g.first[i] + int32((w.to-w.from+g.cell[i]-1)/g.cell[i])
	}
	return g
}

func (g *grid) cells() int { return int(g.first[len(g.rows)]) }

// finer returns the grid with its cells halved, or nil if none can be.
func (g *grid) finer() *grid {
	if next := g.newGrid(g.level + 1); !slices.Equal(next.cell, g.cell) {
		return next
	}
	return nil
}

// coarse reports whether some cells are so long that halving them may gain little, and halving them again much.
func (g *grid) coarse() bool {
	for i, cell := range g.cell {
		if cell > 8*g.rows[i].finest {
			return true
		}
	}
	return false
}

// capacities returns how much of each cell is for sale: less than 1 where some is withheld, or a row ends within it.
func (g *grid) capacities() []float64 {
	capacities := slices.Repeat([]float64{1}, g.cells())
	for i := range g.rows {
		if rest := (g.rows[i].to - g.rows[i].from) % g.cell[i]; rest > 0 {
			capacities[g.first[i+1]-1] = float64(rest) / float64(g.cell[i])
		}
	}
	for _, w := range g.withheld {
		spread(capacities, g.addSpan(nil, w.row, w.from, w.to, w.share), -1)
	}
	return capacities
}

// A span is what a task takes of consecutive cells: head of the first, tail of the last, and share of those between.
type span struct {
	first, last       int32
	head, tail, share float64
}

func (s *span) bill(prices []float64) float64 {
	var between float64
	for cell := s.first + 1; cell < s.last; cell++ {
		between += prices[cell]
	}
	return float64(s.head*prices[s.first]) + float64(s.tail*prices[s.last]) + float64(s.share*between)
}

// spread adds some spans, times a weight, to the load of each cell. It returns about how many cells that was.
func spread(load []float64, spans []span, weight float64) (cells int64) {
	for i := range spans {
		s := &spans[i]
		load[s.first] += float64(weight * s.head)
		load[s.last] += float64(weight * s.tail)
		share := float64(weight * s.share)
		for cell := s.first + 1; cell < s.last; cell++ {
			load[cell] += share
		}
		cells += int64(s.last-s.first) + 3
	}
	return cells
}

// spansOf returns what a chain takes of all rows in some slots.
func (g *grid) spansOf(c *chain, slots []slot) []span {
	if slots == nil && c.skipUse.share > 0 {
		return g.addSpan(nil, c.skipUse.row, 0, 1, c.skipUse.share)
	}
	spans := make([]span, 0, c.bills)
	for k, s := range slots {
		n := &g.nodes[c.nodes[k]]
		for at, ties := range n.ties {
			for _, t := range ties {
				from, to := g.reading(t.meter, s.at[at]), model.Never
				if t.adds {
					from, to = -model.Never, from
				}
				spans = g.addSpan(spans, g.meters[t.meter].row, from, to, t.share)
			}
		}
		if s.option == unpaid {
			continue
		}
		for _, u := range n.options[s.option].uses {
			spans = g.addSpan(spans, u.row, g.reading(u.meters[start], s.at[start]), g.reading(u.meters[end], s.at[end]), u.share)
		}
		for _, u := range n.options[s.option].spends {
			spans = g.addSpan(spans, u.row, 0, 1, u.share)
		}
	}
	return spans
}

// addSpan appends the span for a share of a row between two open times, if any of that is priced.
func (g *grid) addSpan(spans []span, id int32, from, to int64, share float64) []span {
	w, cell := &g.rows[id], g.cell[id]
	from, to = max(from, w.from)-w.from, min(to, w.to)-w.from
	if from >= to {
		return spans
	}
	first, last, each := from/cell, (to-1)/cell, share/float64(cell)
	s := span{first: g.first[id] + int32(first), last: g.first[id] + int32(last), share: share}
	if first == last {
		s.head = each * float64(to-from)
	} else {
		s.head, s.tail = each*float64((first+1)*cell-from), each*float64(to-last*cell)
	}
	return append(spans, s)
}

// reading returns the open time that a meter has reached at an instant.
func (g *grid) reading(id int32, t int64) int64 {
	m := g.meters[id]
	return g.rows[m.row].calendar.Worked(t) - m.offset
}

// eachStretch visits the unbroken times in which a row has a price, by a meter that runs late by an offset.
// The rate is the price of the whole capacity for one unit of time.
func (g *grid) eachStretch(prices []float64, id int32, offset int64, visit func(from, to int64, rate float64)) {
	w, cell := &g.rows[id], g.cell[id]
	for k, price := range prices[g.first[id]:g.first[id+1]] {
		if price == 0 {
			continue
		}
		from := w.from + int64(k)*cell
		left, from := min(cell, w.to-from), from+offset
		if w.calendar == nil {
			visit(from, from+left, price/float64(cell))
			continue
		}
		for left > 0 {
			t := w.calendar.Unit(from)
			if t >= model.Never {
				return
			}
			_, closes := w.calendar.Window(t)
			open := min(left, closes-t)
			visit(t, t+open, price/float64(cell))
			from, left = from+open, left-open
		}
	}
}

// bill returns what a meter reads at each instant.
func (g *grid) bill(dst piecewise.Func, prices []float64, id int32) piecewise.Func {
	dst = dst[:0]
	next, total := -piecewise.Far, 0.0
	g.eachStretch(prices, g.meters[id].row, g.meters[id].offset, func(from, to int64, rate float64) {
		if next < from {
			dst = append(dst, piecewise.Piece{From: next, To: from - 1, Y: total})
		}
		dst = append(dst, piecewise.Piece{From: from, To: to - 1, Y: total, Slope: rate})
		next, total = to, total+float64(rate*float64(to-from))
	})
	return append(dst, piecewise.Piece{From: next, To: piecewise.Far, Y: total})
}
