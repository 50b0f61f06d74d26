package gantt

import (
	"iter"
	"math"
	"sort"

	"example.com/swale/solver/plan"
)

// A ruler turns times into cells, and back. It folds each break to one cell,
// or to none where the breaks come so close that their marks would be the picture.
type ruler struct {
	breaks []plan.Span
	before []float64 // the time in all earlier breaks, with one more entry for all of them
	scale  float64   // the time that one cell holds
}

// leastCells is the mean distance of the breaks' marks below which they are left out.
const leastCells = 4

func (r *ruler) fold(breaks []plan.Span) {
	r.breaks, r.before = breaks, append(r.before[:0], 0)
	for i, span := range breaks {
		r.before = append(r.before, r.before[i]+float64(span.To-span.From))
	}
}

// mark returns the cells that a break takes at a scale.
func (r *ruler) mark(scale float64) float64 {
	n := len(r.breaks)
	if n == 0 || float64(r.breaks[n-1].To)-r.before[n] < leastCells*scale*float64(n) {
		return 0
	}
	return 1
}

// passed returns the time from 0 that is not folded, and the breaks gone by, with the share of one that is under way.
func (r *ruler) passed(at float64) (open, breaks float64) {
	n := sort.Search(len(r.breaks), func(i int) bool { return float64(r.breaks[i].To) > at })
	if n == len(r.breaks) || at <= float64(r.breaks[n].From) {
		return at - r.before[n], float64(n)
	}
	from, to := float64(r.breaks[n].From), float64(r.breaks[n].To)
	return from - r.before[n], float64(n) + (at-from)/(to-from)
}

// cells returns how far an instant is from time 0.
func (r *ruler) cells(at float64) float64 {
	open, breaks := r.passed(at)
	return open/r.scale + breaks*r.mark(r.scale)
}

// time is the inverse of cells.
func (r *ruler) time(cells float64) float64 {
	mark := r.mark(r.scale)
	start := func(i int) float64 { return (float64(r.breaks[i].From)-r.before[i])/r.scale + float64(i)*mark }
	n := sort.Search(len(r.breaks), func(i int) bool { return start(i)+mark > cells })
	if n < len(r.breaks) && cells > start(n) {
		return float64(r.breaks[n].From) + (cells-start(n))*float64(r.breaks[n].To-r.breaks[n].From)
	}
	return (cells-float64(n)*mark)*r.scale + r.before[n]
}

// scaleFor returns the scale at which a span takes some cells.
func (r *ruler) scaleFor(span plan.Span, cells float64) float64 {
	openBefore, breaksBefore := r.passed(float64(span.From))
	open, breaks := r.passed(float64(span.To))
	open, breaks = max(open-openBefore, 1), breaks-breaksBefore
	scale := open / max(cells-breaks, 1)
	if r.mark(scale) == 0 && r.mark(open/cells) == 0 {
		return open / cells
	}
	return scale
}

// within returns the breaks that touch a span.
func (r *ruler) within(span plan.Span) []plan.Span {
	first := sort.Search(len(r.breaks), func(i int) bool { return r.breaks[i].To > span.From })
	last := sort.Search(len(r.breaks), func(i int) bool { return r.breaks[i].From >= span.To })
	return r.breaks[first:max(first, last)]
}

// unfolded yields the stretches between two times that no break holds.
func (r *ruler) unfolded(from, to float64) iter.Seq2[float64, float64] {
	return func(yield func(from, to float64) bool) {
		for _, span := range r.within(plan.Span{From: plan.Time(from), To: plan.Time(math.Ceil(to))}) {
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
