package gantt

import (
	"math"

	"example.com/swale/internal/ruler"
	"example.com/swale/solver/plan"
)

// A window is the time in sight.
type window struct {
	ruler ruler.Ruler
	from  float64 // the time at the left edge
	width int
	// wanted is the scale times the width. It is kept as the width changes, even where the scale cannot follow.
	wanted float64
	whole  bool // it shows all of the schedule, and follows its length
	chosen bool // by the user
}

// finest is the least time that a cell holds.
const finest = 1.0 / 16

func (w *window) setScale(scale float64) {
	w.ruler.Scale = max(scale, finest)
	w.wanted = w.ruler.Scale * float64(w.width)
}

func (w *window) resize(s scene, width int) {
	resized := width != w.width
	w.width = width
	w.ruler.Scale = max(w.wanted/float64(width), finest)
	switch {
	case s.Schedule == nil:
	case w.wanted == 0 || resized && !w.chosen:
		w.open(s)
	case w.whole && (resized || !w.suits(s)):
		w.fit(s)
	}
}

// open shows everything if tasks can then be told apart, and else the selection's surroundings.
func (w *window) open(s scene) {
	w.fit(s)
	if w.ruler.Scale > float64(s.Typical) {
		w.whole = false
		w.setScale(float64(s.Typical) / 3)
		if span, ok := s.SpanOf(s.Selection); ok {
			w.showEnd(s, span.To)
		}
	}
}

// put scrolls an instant to a share of the width, as far as time 0 allows.
func (w *window) put(at, share float64) {
	w.from = max(w.ruler.Time(w.ruler.Cells(at)-share*float64(w.width)), 0)
}

// shareOf is the inverse of put.
func (w *window) shareOf(at float64) float64 {
	return (w.ruler.Cells(at) - w.ruler.Cells(w.from)) / float64(w.width)
}

// showEnd brings a job's end into sight: near the right, unless that would show little work.
func (w *window) showEnd(s scene, end plan.Time) {
	const mostLanes = 30
	best, most := w.from, -1
	for _, share := range []float64{0.8, 0.5, 0.2} {
		w.put(float64(end), share)
		w.from = max(w.from, float64(s.Start))
		tasks := 0
		for i := range min(len(s.Lanes), mostLanes) {
			tasks += len(s.Lanes[i].Within(s.Schedule, w.inSight()))
		}
		if tasks*2 > most*3 {
			best, most = w.from, tasks
		}
	}
	w.from = best
}

// suits leaves some slack, so that the axis does not twitch with each improvement.
func (w *window) suits(s scene) bool {
	used := w.shareOf(float64(s.Finish))
	return float64(s.Start) >= w.from && used <= 1 && (used > 0.7 || w.ruler.Scale == finest)
}

func (w *window) fit(s scene) {
	from := s.Start
	if from < s.Finish/8 {
		from = 0
	}
	w.from, w.whole = float64(from), true
	w.setScale(w.ruler.ScaleFor(ruler.Span{From: from, To: s.Finish}, float64(w.width)/1.02))
}

// show frames a span, with a margin.
func (w *window) show(span plan.Span) {
	const margin = 0.08
	w.setScale(w.ruler.ScaleFor(ruler.Span(span), (1-2*margin)*float64(w.width)))
	w.put(float64(span.From), margin)
	w.whole, w.chosen = false, true
}

// zoom multiplies the time in sight, keeping the selection in place if it is in sight.
func (w *window) zoom(s scene, factor float64) {
	anchor := w.time(w.width / 2)
	if task := s.Task(s.Selection); s.Runs(task) {
		if at := float64(s.Schedule[task].Start); at >= w.from && w.shareOf(at) < 1 {
			anchor = at
		}
	}
	share := w.shareOf(anchor)
	w.setScale(min(w.ruler.Scale*factor, 8*float64(s.Finish+1)/float64(w.width)))
	w.put(anchor, share)
	w.whole, w.chosen = false, true
}

// slide moves the view by some cells.
func (w *window) slide(s scene, cells int) {
	w.from = max(min(w.time(cells), float64(s.Finish)), 0)
	w.whole, w.chosen = false, true
}

func (w *window) revealTask(s scene) {
	task := s.Task(s.Selection)
	if !s.Runs(task) {
		return
	}
	start, end := w.shareOf(float64(s.Schedule[task].Start)), w.shareOf(float64(s.Schedule[task].End))
	switch {
	case start >= 0 && min(end, start+0.5) <= 1:
	case s.Selection.Task == "":
		w.showEnd(s, s.Schedule[task].End)
	default:
		w.put(float64(s.Schedule[task].Start), 0.4)
	}
}

// goTo brings a time into sight, near the left edge if it was not.
func (w *window) goTo(at plan.Time) {
	if sight := w.inSight(); at < sight.From || at >= sight.To {
		w.put(float64(at), 0.2)
		w.whole, w.chosen = false, true
	}
}

// visit goes to the first of some tasks, unless one of them is in sight.
func (w *window) visit(s scene, tasks []int) {
	sight, first := w.inSight(), plan.Time(-1)
	for _, t := range tasks {
		switch slot := &s.Schedule[t]; {
		case slot.Absent:
		case slot.End > sight.From && slot.Start < sight.To:
			return
		case first < 0 || slot.Start < first:
			first = slot.Start
		}
	}
	if first >= 0 {
		w.goTo(first)
	}
}

func (w *window) inSight() plan.Span {
	return plan.Span{From: plan.Time(w.from), To: plan.Time(math.Ceil(w.time(w.width)))}
}

// column is clamped just outside the chart, so that far times cannot overflow.
func (w *window) column(t plan.Time) int {
	// The nudge keeps both edges of a fold rounding the same way.
	return int(math.Round(max(min(w.ruler.Cells(float64(t))-w.ruler.Cells(w.from)+1e-6, float64(w.width+2)), -2)))
}

func (w *window) time(column int) float64 {
	return w.ruler.Time(w.ruler.Cells(w.from) + float64(column))
}

// cells returns the columns of a slot: at least one.
func (w *window) cells(slot *plan.Slot) (from, to int) {
	from = w.column(slot.Start)
	return from, max(w.column(slot.End), from+1)
}
