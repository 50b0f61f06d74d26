package model

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/portable"
	"example.com/swale/solver/plan"
)

// Huge caps values that would overflow, so that costs can still be compared.
const Huge = 1e150

// A Shape is a family of curves.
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

func jobCurve(job *plan.Job) *Curve {
	var flow float64
	if job.Flow != nil {
		flow = *job.Flow
	}
	if job.Due == nil {
		return Polyline([]plan.Point{{}}, flow, flow)
	}
	return Polyline([]plan.Point{{X: *job.Due, Y: float64(flow * float64(*job.Due))}}, flow-job.Early, flow+job.LateWeight())
}

func modeCurve(task *plan.Task) *Curve {
	points := make([]plan.Point, len(task.Modes))
	for k, mode := range task.Modes {
		if points[k].X = int64(k); mode.Cost != nil {
			points[k].Y = *mode.Cost
		}
	}
	return Polyline(points, 0, 0)
}
