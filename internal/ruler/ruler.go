// Package ruler lays time along a line of cells, with nights and weekends folded away.
package ruler

import (
	"iter"
	"math"
	"sort"
)

// A Span is the time from From up to To.
type Span struct{ From, To int64 }

// A Ruler turns times into cells, and back. It folds each break to one cell,
// or to none where the breaks come so close that their marks would be the picture.
type Ruler struct {
	Scale float64 // the time that one cell holds

	breaks  []Span
	through []float64 // the time in the breaks up to each one's end
}

// leastCells is the mean distance of the breaks' marks below which they are left out.
const leastCells = 4

// Fold adds a break, which must come after all the others.
func (r *Ruler) Fold(span Span) {
	r.through = append(r.through, r.folded(len(r.breaks))+float64(span.To-span.From))
	r.breaks = append(r.breaks, span)
}

// folded returns the time in the first n breaks.
func (r *Ruler) folded(n int) float64 {
	if n == 0 {
		return 0
	}
	return r.through[n-1]
}

// mark returns the cells that a break takes at a scale.
func (r *Ruler) mark(scale float64) float64 {
	n := len(r.breaks)
	if n > 1 && float64(r.breaks[n-1].To-r.breaks[0].From)-r.folded(n) < leastCells*scale*float64(n-1) {
		return 0
	}
	return 1
}

// passed returns the time from 0 that is not folded, and the breaks gone by, with the share of one that is under way.
func (r *Ruler) passed(at float64) (open, breaks float64) {
	n := sort.Search(len(r.breaks), func(i int) bool { return float64(r.breaks[i].To) > at })
	if n == len(r.breaks) || at <= float64(r.breaks[n].From) {
		return at - r.folded(n), float64(n)
	}
	from, to := float64(r.breaks[n].From), float64(r.breaks[n].To)
	return from - r.folded(n), float64(n) + (at-from)/(to-from)
}

// Cells returns how far an instant is from time 0.
func (r *Ruler) Cells(at float64) float64 {
	open, breaks := r.passed(at)
	return open/r.Scale + breaks*r.mark(r.Scale)
}

// Time is the inverse of Cells.
func (r *Ruler) Time(cells float64) float64 {
	mark := r.mark(r.Scale)
	start := func(i int) float64 { return (float64(r.breaks[i].From)-r.folded(i))/r.Scale + float64(i)*mark }
	n := sort.Search(len(r.breaks), func(i int) bool { return start(i)+mark > cells })
	if n < len(r.breaks) && cells > start(n) {
		return float64(r.breaks[n].From) + (cells-start(n))*float64(r.breaks[n].To-r.breaks[n].From)
	}
	return (cells-float64(n)*mark)*r.Scale + r.folded(n)
}

// ScaleFor returns the scale at which a span takes some cells.
func (r *Ruler) ScaleFor(span Span, cells float64) float64 {
	openBefore, breaksBefore := r.passed(float64(span.From))
	open, breaks := r.passed(float64(span.To))
	open, breaks = max(open-openBefore, 1), breaks-breaksBefore
	scale := open / max(cells-breaks, 1)
	if r.mark(scale) == 0 && r.mark(open/cells) == 0 {
		return open / cells
	}
	return scale
}

// Within returns the breaks that touch a span.
func (r *Ruler) Within(span Span) []Span {
	first := sort.Search(len(r.breaks), func(i int) bool { return r.breaks[i].To > span.From })
	last := sort.Search(len(r.breaks), func(i int) bool { return r.breaks[i].From >= span.To })
	return r.breaks[first:max(first, last)]
}

// Unfolded yields the stretches between two times that no break holds.
func (r *Ruler) Unfolded(from, to float64) iter.Seq2[float64, float64] {
	return func(yield func(from, to float64) bool) {
		for _, span := range r.Within(Span{From: int64(from), To: int64(math.Ceil(to))}) {
			if from < float64(span.From) && !yield(from, float64(span.From)) {
				return
			}
			from = float64(span.To)
		}
		if from < to {
			yield(from, to)
		}
	}
}
