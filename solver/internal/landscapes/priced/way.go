package priced

import (
	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A way is an option, for some starts and ends.
type way struct {
	*option
	number       int // among the node's options, or unpaid
	starts, ends plan.Range
	cost         float64
}

const unpaid = -1

// eachWay visits the options of the node at a place within its window, and the unpaid one on each side of it.
func (p *pass) eachWay(place int, visit func(way)) {
	n, window := &p.nodes[p.chain.nodes[place]], p.windows[place]
	first, last, until := n.cost[start].First(), n.cost[start].Last(), n.cost[end].Last()
	if window.Min <= window.Max {
		ends := plan.Range{Min: window.Min, Max: min(until, n.latestEnd(window.Max))}
		for i := range n.options {
			o := &n.options[i]
			cost := o.cost
			for _, u := range o.spends {
				cost += float64(u.share * p.prices[p.first[u.row]])
			}
			visit(way{o, i, window, ends, cost})
		}
	}
	cost := n.unpaid.cost + p.penalty()
	if before := window.Min - 1; first <= before {
		visit(way{&n.unpaid, unpaid, plan.Range{Min: first, Max: before}, plan.Range{Min: first, Max: min(until, n.latestEnd(before))}, cost})
	}
	if after := window.Max + 1; after <= last {
		visit(way{&n.unpaid, unpaid, plan.Range{Min: after, Max: last}, plan.Range{Min: after, Max: until}, cost})
	}
}

// cross makes the current function the least that any way of a node makes of another.
func (p *pass) cross(f piecewise.Func, place int, through func(piecewise.Func, way)) {
	p.lower = p.lower[:0]
	p.eachWay(place, func(w way) {
		through(f, w)
		if len(p.lower) == 0 {
			p.lower, p.current = p.current, p.lower
			return
		}
		p.lower, p.merged = piecewise.Min(p.merged, p.lower, p.current), p.lower
		p.pieces += int64(len(p.lower))
	})
	p.lower, p.current = p.current, p.lower
}

// through turns the cost of each start into that of each end.
func (p *pass) through(f piecewise.Func, w way) {
	p.current = piecewise.Clip(p.current, f, w.starts.Min, w.starts.Max)
	p.pay(w.option, start)
	p.work(w.option, start)
	if w.stretch != nil {
		p.current, p.spare = p.convolver.Convolve(p.spare, p.current, w.stretch, w.ends.Max), p.current
		p.pieces += int64(len(w.stretch) * len(p.current))
	}
	p.pay(w.option, end)
	p.current.Shift(0, w.cost)
}

// backThrough turns the cost of each end into that of each start.
func (p *pass) backThrough(f piecewise.Func, w way) {
	p.current = piecewise.Clip(p.current, f, w.ends.Min, w.ends.Max)
	p.pay(w.option, end)
	if w.stretch != nil {
		p.undelay(w.stretch, w.starts.Min)
	}
	p.work(w.option, end)
	p.clip(w.starts)
	p.pay(w.option, start)
	p.current.Shift(0, w.cost)
}

// work moves the current function from one side of an option's least work to the other, where that work fits.
func (p *pass) work(o *option, from side) {
	p.pieces += int64(len(p.current)) + 8
	if o.calendar == nil || o.work == 0 {
		p.current.Shift(o.work*int64(1-2*from), 0)
		return
	}
	moved, run, by := p.spare[:0], plan.Range{Max: -piecewise.Far}, int64(0)
	for _, piece := range p.current {
		for x := piece.From; x <= piece.To; {
			if x > run.Max {
				run, by = o.runFrom(x, from)
				p.pieces += 4
			}
			x = max(x, run.Min)
			if last := min(piece.To, run.Max); x <= last {
				moved = append(moved, piecewise.Piece{From: x + by, To: last + by, Y: piece.At(x), Slope: piece.Slope})
				x = last + 1
			}
		}
	}
	p.current, p.spare = moved, p.current
}

// runFrom returns the first starts, or ends, from x on at which the work fits and has one length,
// and how far the other side is.
func (o *option) runFrom(x int64, of side) (run plan.Range, by int64) {
	if of == end {
		x = max(0, o.calendar.StartToEndFrom(x, o.work, o.pause))
	}
	begins, ends := o.calendar.Earliest(min(x, model.Never), o.work, o.pause)
	if ends >= model.Never {
		return plan.Range{Min: 2 * piecewise.Far, Max: 2 * piecewise.Far}, 0
	}
	_, closes := o.calendar.Window(begins)
	room := closes - ends
	if room < 0 {
		_, closesNext := o.calendar.Window(ends - 1)
		room = min(closes-1-begins, closesNext-ends)
	}
	if of == end {
		return plan.Range{Min: ends, Max: ends + room}, begins - ends
	}
	return plan.Range{Min: begins, Max: begins + room}, ends - begins
}
