package piecewise

import "math"

// A Convolver keeps the memory that convolutions need.
type Convolver struct {
	tilted, slid, lower, merged Func
	early, late, ends, inner    Func
	corners                     Func
}

// Convolve returns x ↦ the least f(x − d) + g(d) over all d, up to x = until.
// With f the cost of reaching an instant and g that of a delay, it is the cost of reaching a later one.
func (c *Convolver) Convolve(dst, f, g Func, until int64) Func {
	if len(f) == 0 || len(g) == 0 {
		return dst[:0]
	}
	if len(g) == 1 {
		return c.convolvePiece(dst, f, g[0], until)
	}
	c.lower = c.lower[:0]
	for _, p := range g {
		c.slid = c.convolvePiece(c.slid, f, p, until)
		c.lower, c.merged = Min(c.merged, c.lower, c.slid), c.lower
	}
	return append(dst[:0], c.lower...)
}

// convolvePiece takes the piece's slope out of f, which leaves the least value in a sliding window.
func (c *Convolver) convolvePiece(dst, f Func, p Piece, until int64) Func {
	origin := f.First()
	if p.Slope != 0 {
		c.tilted = append(c.tilted[:0], f...)
		c.tilted.Tilt(origin, -p.Slope)
		f = c.tilted
	}
	dst = c.slide(dst, f, p.To-p.From, until-p.From)
	if p.Slope != 0 {
		dst.Tilt(origin, p.Slope)
	}
	dst.Shift(p.From, p.Y)
	return dst
}

// slide returns x ↦ the least value of f from x − width to x, up to x = until.
func (c *Convolver) slide(dst, f Func, width, until int64) Func {
	switch {
	case width == 0:
		return Clip(dst, f, f.First(), until)
	case width >= until-f.First():
		return runningMin(dst, f, until)
	}
	// The least value is at an end of the window, or at the low end of a piece inside it.
	c.early = Clip(c.early, f, f.First(), until)
	c.late = Clip(c.late, f, f.First(), until-width)
	c.late.Shift(width, 0)
	c.ends = Min(c.ends, c.early, c.late)
	c.inner = c.lowCorners(c.inner, c.early, width, until)
	return Min(dst, c.ends, c.inner)
}

// lowCorners returns x ↦ the least of the pieces' low ends that lie from x − width to x.
func (c *Convolver) lowCorners(dst, f Func, width, until int64) Func {
	// The queue holds the corners in the window that no later one is below, so its head is the least.
	dst = dst[:0]
	queue, head, next := c.corners[:0], 0, f.First()
	drain := func(to int64) {
		for ; head < len(queue) && next <= to; head++ {
			if end := min(to, queue[head].To); next <= end {
				dst, next = extend(dst, Piece{From: next, To: end, Y: queue[head].Y}), end+1
			}
			if queue[head].To > to {
				break
			}
		}
		next = to + 1
	}
	for _, p := range f {
		x, y := p.lowest()
		drain(x - 1)
		for len(queue) > head && queue[len(queue)-1].Y >= y {
			queue = queue[:len(queue)-1]
		}
		queue = append(queue, Piece{From: x, To: x + width, Y: y})
	}
	drain(until)
	c.corners = queue
	return dst
}

// runningMin returns x ↦ the least value of f up to x, as far as x = until.
func runningMin(dst, f Func, until int64) Func {
	dst = dst[:0]
	least, next := math.Inf(1), f.First() // the level holds from next on
	for _, p := range f {
		if p.From > until {
			break
		}
		p.To = min(p.To, until)
		_, y := p.lowest()
		if y >= least {
			continue
		}
		if p.Y > least {
			p = p.Part(min(p.To, p.From+1+int64((least-p.Y)/p.Slope)), p.To)
		}
		if next < p.From {
			dst = append(dst, Piece{From: next, To: p.From - 1, Y: least})
		}
		least, next = y, p.From
		if p.Slope < 0 {
			dst, next = append(dst, p), p.To+1
		}
	}
	if f.First() <= until && next <= until {
		dst = append(dst, Piece{From: next, To: until, Y: least})
	}
	return dst
}
