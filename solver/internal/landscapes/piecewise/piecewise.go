// Package piecewise computes with piecewise linear functions of a whole number.
// The work follows the number of corners and never the width of the domain,
// so a plan in seconds costs no more than the same plan in hours.
//
// A function that takes dst writes its result over it, so dst shares no memory with the other arguments.
package piecewise

import "math"

// Far lies beyond every value of a plan, and a few of it can be added without overflow.
const Far int64 = 1 << 60

// A Piece is Y + Slope·(x − From) for x from From to To, both included.
type Piece struct {
	From, To int64
	Y, Slope float64
}

// A Func has its pieces in rising order, without overlap. It is infinite where it has none.
type Func []Piece

// Constant returns the function that is y from lo to hi.
func Constant(lo, hi int64, y float64) Func {
	if lo > hi {
		return nil
	}
	return Func{{From: lo, To: hi, Y: y}}
}

// At returns the piece's value at x.
func (p Piece) At(x int64) float64 { return p.Y + float64(p.Slope*float64(x-p.From)) }

// Part returns the piece from lo to hi.
func (p Piece) Part(lo, hi int64) Piece { return Piece{lo, hi, p.At(lo), p.Slope} }

// lowest returns an end at which the piece is lowest.
func (p Piece) lowest() (x int64, y float64) {
	if p.Slope < 0 {
		return p.To, p.At(p.To)
	}
	return p.From, p.Y
}

// First returns the least x at which f is finite. f is not empty.
func (f Func) First() int64 { return f[0].From }

// Last returns the greatest x at which f is finite. f is not empty.
func (f Func) Last() int64 { return f[len(f)-1].To }

// search returns the first piece that ends at x or later, or len(f).
func (f Func) search(x int64) int {
	lo, hi := 0, len(f)
	for lo < hi {
		if mid := int(uint(lo+hi) >> 1); f[mid].To < x {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// At returns f(x).
func (f Func) At(x int64) float64 {
	if i := f.search(x); i < len(f) && f[i].From <= x {
		return f[i].At(x)
	}
	return math.Inf(1)
}

// Around returns the pieces that hold some x from lo to hi, uncut.
func (f Func) Around(lo, hi int64) Func {
	if lo > hi {
		return nil
	}
	f = f[f.search(lo):]
	last := f.search(hi)
	if last < len(f) && f[last].From <= hi {
		last++
	}
	return f[:last]
}

// Lowest returns the least value of f.
func (f Func) Lowest() float64 {
	least := math.Inf(1)
	for _, p := range f {
		if _, y := p.lowest(); y < least {
			least = y
		}
	}
	return least
}

// Best returns where f is lowest. Of the corners and level stretches
// within a tolerance of the least value it takes the one closest to near.
func (f Func) Best(near int64, tolerance float64) (x int64, least float64) {
	least = f.Lowest()
	distance := int64(math.MaxInt64)
	for _, p := range f {
		at, y := p.lowest()
		if y > least+tolerance {
			continue
		}
		if p.Slope == 0 {
			at = max(p.From, min(p.To, near))
		}
		if d := max(at-near, near-at); d < distance {
			x, distance = at, d
		}
	}
	return x, least
}

// Shift turns f, in place, into x ↦ f(x − dx) + dy.
func (f Func) Shift(dx int64, dy float64) {
	for i := range f {
		p := &f[i]
		p.From, p.To, p.Y = p.From+dx, p.To+dx, p.Y+dy
	}
}

// Tilt adds slope·(x − origin) to f, in place.
func (f Func) Tilt(origin int64, slope float64) {
	for i := range f {
		p := &f[i]
		p.Y, p.Slope = p.Y+float64(slope*float64(p.From-origin)), p.Slope+slope
	}
}

// Mirror turns f, in place, into x ↦ f(−x).
func (f Func) Mirror() {
	flip := func(p Piece) Piece { return Piece{-p.To, -p.From, p.At(p.To), -p.Slope} }
	for i, k := 0, len(f)-1; i <= k; i, k = i+1, k-1 {
		f[i], f[k] = flip(f[k]), flip(f[i])
	}
}
