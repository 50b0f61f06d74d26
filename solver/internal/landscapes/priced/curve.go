package priced

import (
	"math"
	"slices"
	"sort"

	"example.com/swale/solver/internal/landscapes/piecewise"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

const (
	// dearest caps a curved cost, whose far end would otherwise drown the digits that matter.
	dearest = 1e12
	// A curved cost of a time may take mostPieces. Each piece of a delay's cost takes a convolution.
	mostPieces, mostDelayPieces = 64, 5
	// closeEnough is the share of its value by which a piece may miss a curve.
	closeEnough = 2e-4
)

// fromBelow returns straight pieces that are nowhere above sign × curve, and equal to it where it is straight.
func fromBelow(curve *model.Curve, sign float64, domain plan.Range, most int) (f piecewise.Func) {
	if domain.Min > domain.Max {
		return nil
	}
	if curve.Shape != model.Linear {
		return newChords(curve, sign, domain).refine(most)
	}
	for i, p := range curve.Pieces {
		from, to := domain.Min, domain.Max
		if i > 0 {
			from = max(from, p.From)
		}
		if i+1 < len(curve.Pieces) {
			to = min(to, curve.Pieces[i+1].From-1)
		}
		slope := sign * p.Slope
		switch last := len(f) - 1; {
		case from > to:
		case last >= 0 && f[last].Slope == slope && f[last].At(from) == sign*curve.At(from):
			f[last].To = to
		default:
			f = append(f, piecewise.Piece{From: from, To: to, Y: sign * curve.At(from), Slope: slope})
		}
	}
	return f
}

// chords follow a curve over stretches in each of which it bends only one way.
type chords struct {
	at    func(int64) float64
	parts []chord
}

type chord struct {
	piecewise.Piece
	sag float64 // how far the curve may lie under it; negative where the curve lies above
}

func newChords(curve *model.Curve, sign float64, domain plan.Range) *chords {
	c := &chords{at: func(x int64) float64 { return min(dearest, sign*curve.At(x)) }}
	plateau, levelsOff := curve.Plateau()
	// A curve that is monotone, and does not level off, bends one way.
	level := func(x int64) bool { return levelsOff && curve.At(x) == plateau || c.at(x) == dearest }
	corners, from := curve.Corners(nil, domain.Min, domain.Max), domain.Min
	for _, to := range corners {
		if level(from) != level(to) {
			change := from + int64(sort.Search(int(to-from), func(d int) bool { return level(from+int64(d)) == level(to) }))
			c.parts, from = append(c.parts, c.between(from, change-1)), change
		}
		if from <= to && (to > domain.Min || len(corners) == 1) {
			c.parts, from = append(c.parts, c.between(from, to)), to+1
		}
		if from > domain.Max {
			break
		}
	}
	return c
}

func (c *chords) between(from, to int64) chord {
	p := piecewise.Piece{From: from, To: to, Y: c.at(from)}
	if to > from {
		p.Slope = (c.at(to) - p.Y) / float64(to-from)
	}
	half := (to - from) / 2
	if half == 0 {
		return chord{Piece: p}
	}
	// The gap under a chord is concave and 0 at both ends, so its middle bounds the rest.
	return chord{p, (p.At(from+half) - c.at(from+half)) * float64(to-from) / float64(half)}
}

// refine halves the chords that miss by most, and lowers each until it is under the curve.
func (c *chords) refine(most int) (f piecewise.Func) {
	small := float64(1e-3*math.Abs(min(c.parts[0].Y, c.at(c.parts[len(c.parts)-1].To)))) + 1e-9
	miss := func(p chord) float64 { return math.Abs(p.sag) / (min(math.Abs(p.Y), math.Abs(p.At(p.To))) + small) }
	for len(c.parts) < most {
		worst := 0
		for i, p := range c.parts {
			if miss(p) > miss(c.parts[worst]) {
				worst = i
			}
		}
		p := c.parts[worst]
		if miss(p) <= closeEnough {
			break
		}
		// From an end at 0 the miss is all near that end, so the cut leans there.
		cut := p.From + (p.To-p.From)/2
		if p.Y == 0 {
			cut = p.From + max(1, int64(math.Sqrt(float64(p.To-p.From))))
		}
		c.parts = slices.Replace(c.parts, worst, worst+1, c.between(p.From, cut), c.between(cut+1, p.To))
	}
	for _, p := range c.parts {
		lowest := min(p.Y, c.at(p.To))
		p.Y -= max(0, p.sag)
		f = append(f, piecewise.AtLeast(nil, piecewise.Func{p.Piece}, lowest)...)
	}
	return f
}
