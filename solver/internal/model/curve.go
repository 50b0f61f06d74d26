package model

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model/portable"
	"example.com/swale/solver/plan"
)

// Huge caps values that would overflow, so that costs can still be compared.
const Huge = 1e150

// Vast is the size from which a cost may owe something to that cap.
const Vast = 1e100

// A Shape is a family of curves. Outside this file, code may take a short cut for a
// shape that it knows, but must be right on any other through the methods of Curve.
type Shape uint8

// The shapes of a curve.
const (
	Linear Shape = iota
	Quadratic
	Exponential
)

// A Curve prices the whole numbers. It is monotone between neighbouring Corners.
type Curve struct {
	Shape Shape
	// A Linear curve has Pieces in order of From. The first also covers all before it.
	Pieces []Piece
	// Quadratic: min(Cap, Scale·max(0, x−From)²). Exponential: Scale·e^(Rate·x).
	From             int64
	Scale, Rate, Cap float64
}

// A Piece is Y + Slope·(x − From), until the next piece's From.
type Piece struct {
	From     int64
	Y, Slope float64
}

// At returns the price of x.
func (c *Curve) At(x int64) float64 {
	switch c.Shape {
	case Linear:
		p := &c.Pieces[c.pieceAt(x)]
		return p.Y + float64(p.Slope*float64(x-p.From))
	case Quadratic:
		over := float64(max(0, x-c.From))
		return min(c.Cap, c.Scale*float64(over*over))
	default:
		return max(-Huge, min(Huge, c.Scale*min(Huge, portable.Exp(float64(c.Rate*float64(x))))))
	}
}

func (c *Curve) pieceAt(x int64) int {
	lo, hi := 0, len(c.Pieces)
	for hi-lo > 1 {
		if mid := (lo + hi) / 2; c.Pieces[mid].From <= x {
			lo = mid
		} else {
			hi = mid
		}
	}
	return lo
}

// Corners appends lo, hi and, in order, the points between them where the curve may turn or jump.
func (c *Curve) Corners(corners []int64, lo, hi int64) []int64 {
	corners = append(corners, lo)
	add := func(x int64) {
		if x > corners[len(corners)-1] && x <= hi {
			corners = append(corners, x)
		}
	}
	switch c.Shape {
	case Linear:
		for _, p := range c.Pieces[c.pieceAt(lo)+1 : max(c.pieceAt(lo), c.pieceAt(hi))+1] {
			add(p.From - 1)
			add(p.From)
		}
	case Quadratic:
		add(c.From)
	case Exponential:
	}
	add(hi)
	return corners
}

// reach returns a distance from 0 beyond which the curve has no corner.
func (c *Curve) reach() int64 {
	switch c.Shape {
	case Linear:
		return max(1-c.Pieces[0].From, c.Pieces[len(c.Pieces)-1].From)
	case Quadratic:
		reach := max(c.From, -c.From)
		if c.Scale > 0 && c.Cap > 0 && !math.IsInf(c.Cap, 1) {
			reach += int64(min(longestHorizon, math.Sqrt(c.Cap/c.Scale))) + 1
		}
		return reach
	default:
		return 0
	}
}

// farSlope has the sign of the curve's slope far out in a direction, 1 or -1.
func (c *Curve) farSlope(direction float64) float64 {
	switch c.Shape {
	case Linear:
		if direction > 0 {
			return c.Pieces[len(c.Pieces)-1].Slope
		}
		return c.Pieces[0].Slope
	case Quadratic:
		if direction > 0 && (c.Scale < 0 || math.IsInf(c.Cap, 1)) {
			return c.Scale
		}
		return 0
	default:
		return c.Scale * c.Rate
	}
}

// Whole reports whether every price is a whole number. It may err towards no.
func (c *Curve) Whole() bool {
	whole := func(x float64) bool { return x == math.Trunc(x) }
	switch c.Shape {
	case Linear:
		return !slices.ContainsFunc(c.Pieces, func(p Piece) bool { return !whole(p.Y) || !whole(p.Slope) })
	case Quadratic:
		return whole(c.Scale) && whole(c.Cap)
	default:
		return false
	}
}

// Bend returns a point about which the curve's steps are typical, if it has one.
func (c *Curve) Bend() (x int64, ok bool) {
	switch c.Shape {
	case Linear:
		return c.Pieces[len(c.Pieces)/2].From, true
	case Quadratic:
		return c.From, true
	default:
		return 0, false
	}
}

// Inverse guesses how far from x the curve has a price, if it has a formula for that.
// The guess may be NaN, and may differ between machines, so callers check it.
func (c *Curve) Inverse(x int64, price float64) (distance float64, ok bool) {
	switch c.Shape {
	case Quadratic:
		return float64(c.From-x) + math.Sqrt(price/c.Scale), true
	case Exponential:
		return math.Log(price/c.Scale)/c.Rate - float64(x), true
	default:
		return 0, false
	}
}

// Plateau returns the price at which the curve may level off between its Corners, if there is one.
func (c *Curve) Plateau() (price float64, ok bool) { return c.Cap, c.Shape == Quadratic }

// overflows reports whether At gives less than the true size of the price of x.
func (c *Curve) overflows(x int64) bool {
	return c.Shape == Exponential && c.Scale != 0 && math.Abs(c.At(x)) >= Huge*min(1, math.Abs(c.Scale))
}

// Polyline returns the curve through points, continued by a slope on each side.
func Polyline(points []plan.Point, before, after float64) *Curve {
	first, last := points[0], points[len(points)-1]
	// The first piece starts where the second does, so only what lies before reads it.
	pieces := append(make([]Piece, 0, len(points)+1), Piece{first.X, first.Y, before})
	for i, p := range points[:len(points)-1] {
		if next := points[i+1]; next.X > p.X {
			pieces = append(pieces, Piece{p.X, p.Y, (next.Y - p.Y) / float64(next.X-p.X)})
		}
	}
	return &Curve{Pieces: slices.Clip(append(pieces, Piece{last.X, last.Y, after}))}
}

func curveOf(cost *plan.Cost) *Curve {
	switch {
	case cost.Quadratic != nil:
		c := &Curve{Shape: Quadratic, From: cost.Quadratic.From, Scale: cost.Quadratic.Weight, Cap: math.Inf(1)}
		if cost.Quadratic.Cap != nil {
			c.Cap = *cost.Quadratic.Cap
		}
		return c
	case cost.Exponential != nil:
		return &Curve{Shape: Exponential, Scale: cost.Exponential.Scale, Rate: cost.Exponential.Rate}
	default:
		return Polyline(cost.Points, cost.Slopes[0], cost.Slopes[1])
	}
}
