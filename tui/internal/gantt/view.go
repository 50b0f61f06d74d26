package gantt

import (
	"image"
	"math"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/canvas"
)

// open shows everything if tasks can then be told apart, and else the selection's surroundings.
func (c *Chart) open(s Scene) {
	c.Fit(s)
	if c.scale > float64(s.Typical) {
		c.scale, c.framed = max(float64(s.Typical)/3, finest), true
		if span, ok := s.SpanOf(s.Selection); ok {
			c.showEnd(s, span.To)
		}
	}
}

// showEnd brings a job's end into sight: near the right, unless that would show mostly a weekend.
func (c *Chart) showEnd(s Scene, end plan.Time) {
	best, most := c.from, -1
	for _, share := range []float64{0.8, 0.5, 0.2} {
		c.from = max(float64(end)-share*c.length(), float64(s.Start))
		tasks := 0
		for i := range min(len(s.Lanes), c.rows) {
			tasks += len(s.Lanes[i].Within(s.Schedule, c.InSight()))
		}
		if tasks > most {
			best, most = c.from, tasks
		}
	}
	c.from = best
}

// suits leaves some slack, so that the axis does not twitch with each improvement.
func (c *Chart) suits(s Scene) bool {
	used := float64(s.Finish) - c.from
	return float64(s.Start) >= c.from && used <= c.length() && (used > 0.7*c.length() || c.scale == finest)
}

func (c *Chart) length() float64 { return c.scale * float64(c.width) }

// Fit shows the whole schedule.
func (c *Chart) Fit(s Scene) {
	from := s.Start
	if from < s.Finish/8 {
		from = 0
	}
	c.from, c.framed = float64(from), false
	c.scale = max(1.02*float64(s.Finish-from)/float64(c.width), finest)
}

// Show frames a span, with a margin.
func (c *Chart) Show(span plan.Span) {
	length := float64(max(span.To-span.From, 1))
	c.scale, c.framed = max(1.2*length/float64(c.width), finest), true
	c.from = max(float64(span.From)+length/2-c.length()/2, 0)
}

// Zoom multiplies the time in sight, keeping the selection in place if it is in sight.
func (c *Chart) Zoom(s Scene, factor float64) {
	anchor := c.from + c.length()/2
	if task := s.Task(s.Selection); s.Runs(task) {
		if at := float64(s.Schedule[task].Start); at >= c.from && at < c.from+c.length() {
			anchor = at
		}
	}
	scale := max(min(c.scale*factor, 8*float64(s.Finish+1)/float64(c.width)), finest)
	c.from = max(anchor-(anchor-c.from)*scale/max(c.scale, finest), 0)
	c.scale, c.framed = scale, true
}

// Pan moves the view by a share of its width.
func (c *Chart) Pan(s Scene, share float64) { c.Slide(s, int(math.Round(share*float64(c.width)))) }

// Slide moves the view by some cells.
func (c *Chart) Slide(s Scene, cells int) {
	c.from = max(min(c.from+float64(cells)*c.scale, float64(s.Finish)), 0)
	c.framed = true
}

// Scrolls reports whether some rows are out of sight.
func (c *Chart) Scrolls(s Scene) bool { return c.count(s) > c.rows }

// OnNames reports whether a point of the pane's inside is in the column of names.
func (c *Chart) OnNames(p image.Point) bool { return p.X < c.names }

// Scroll moves the rows.
func (c *Chart) Scroll(rows int) { c.top = max(c.top+rows, 0) }

// Reveal brings the selection into sight.
func (c *Chart) Reveal(s Scene) {
	if c.ByJob || s.Selection.Task != "" || s.Selection.Resource != "" {
		c.top = canvas.Follow(c.top, c.cursor(s), c.rows, c.count(s))
	}
	task := s.Task(s.Selection)
	if !s.Runs(task) {
		return
	}
	start, end := float64(s.Schedule[task].Start), float64(s.Schedule[task].End)
	switch {
	case start >= c.from && min(end, start+c.length()/2) <= c.from+c.length():
	case s.Selection.Task == "":
		c.showEnd(s, s.Schedule[task].End)
	default:
		c.from = max(start-0.4*c.length(), 0)
	}
}

// GoTo brings a time into sight, near the left edge if it was not.
func (c *Chart) GoTo(at plan.Time) {
	if sight := c.InSight(); at < sight.From || at >= sight.To {
		c.from, c.framed = max(float64(at)-0.2*c.length(), 0), true
	}
}

// Visit goes to the first of some tasks, unless one of them is in sight.
func (c *Chart) Visit(s Scene, tasks []int) {
	sight, first := c.InSight(), plan.Time(-1)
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
		c.GoTo(first)
	}
}

// Cell returns the time that one cell holds.
func (c *Chart) Cell() float64 { return c.scale }

// InSight returns the time shown.
func (c *Chart) InSight() plan.Span {
	return plan.Span{From: plan.Time(c.from), To: plan.Time(math.Ceil(c.from + c.length()))}
}

// column is clamped just outside the chart, so that far times cannot overflow.
func (c *Chart) column(t plan.Time) int {
	return int(math.Round(max(min((float64(t)-c.from)/c.scale, float64(c.width+2)), -2)))
}

func (c *Chart) time(column int) float64 { return c.from + float64(column)*c.scale }
