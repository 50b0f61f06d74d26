// Package gantt draws a schedule along time, by resource or by job.
package gantt

import (
	"image"
	"math"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

// A Scene is what the chart shows.
type Scene struct {
	*board.Board
	Selection board.Selection
	Baseline  *board.Board // drawn under each row, if not nil
	// Relaxed, Moved and Chain stand out. While Moved or Chain has tasks, the rest are dimmed.
	Relaxed, Moved, Chain board.Set
	// Drag is how far the mouse has pulled the selected task.
	Drag plan.Time
}

// A Chart is the part of a schedule in sight. The zero value frames the first one that it meets.
type Chart struct {
	ByJob bool

	from, scale float64 // the time at the left edge, and the time that one cell holds
	framed      bool    // the user has chosen the view, so it no longer follows the schedule's length
	top         int
	names       int // the width of the column of names
	width, rows int // of the bars' area
	pitch       int // lines for each row
}

const (
	axisHeight = 1
	finest     = 1.0 / 16
)

// Height returns the lines that the chart would like inside its frame.
func (c *Chart) Height(s Scene, roomy bool) int {
	if roomy || s.Baseline != nil {
		return axisHeight + 2*c.count(s)
	}
	return axisHeight + c.count(s)
}

func (c *Chart) count(s Scene) int {
	if c.ByJob {
		return len(s.Rows)
	}
	return len(s.Lanes)
}

func (c *Chart) name(s Scene, row int) string {
	if c.ByJob {
		return s.Rows[row].Name
	}
	return s.Lanes[row].Name
}

// Arrange fits the chart to the inside of its pane. Call it before anything else when the size or the scene changes.
func (c *Chart) Arrange(s Scene, width, height int) {
	c.pitch = 1
	if s.Baseline != nil || c.Height(s, true) <= height {
		c.pitch = 2
	}
	c.rows = max((height-axisHeight)/c.pitch, 1)
	c.top = canvas.Follow(c.top, -1, c.rows, c.count(s))
	longest := 6
	for row := 0; row < c.count(s); row += 1 + c.count(s)/200 {
		longest = max(longest, canvas.Width(c.name(s, row)))
	}
	c.names = min(longest, max(width/6, 3)) + 2
	before := c.width
	c.width = max(width-c.names, 1)
	switch {
	case s.Schedule == nil:
	case c.scale == 0 || !c.framed && (before != c.width || !c.suits(s)):
		c.open(s)
	case before != c.width:
		c.scale = max(c.scale*float64(before)/float64(c.width), finest)
	}
}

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
		if 7*tasks > 8*most {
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

// Draw draws the pane.
func (c *Chart) Draw(a canvas.Area, s Scene, th *theme.Theme, focused bool) {
	view := "by resource"
	if c.ByJob {
		view = "by job"
	}
	p := painter{Chart: c, Scene: s, theme: th, row: s.Row(s.Selection), task: s.Index.Task(s.Selection.Task)}
	title := []string{"Gantt", view, canvas.Extent(c.top, c.rows, c.count(s))}
	inside := a.Frame(th.Frame(focused, title, p.legend()))
	if s.Schedule == nil {
		inside.Text(1, 1, "There is no schedule to draw.", th.Quiet)
		return
	}
	bars := inside.Part(c.names, 0, c.width, inside.H)
	p.axis(inside.Part(0, 0, c.names, 1), bars.Row(0))
	cursor := c.cursor(s)
	for row := c.top; row < min(c.top+c.rows, c.count(s)); row++ {
		y := axisHeight + (row-c.top)*c.pitch
		style := canvas.Style{}
		if row == cursor && (c.ByJob || focused && s.Selection.Task+s.Selection.Resource != "") {
			style = th.Strong
			inside.Text(0, y, "▸", th.Accent)
		}
		inside.Text(1, y, canvas.Abridge(c.name(s, row), c.names-2), style)
		p.drawRow(bars.Row(y), row)
		if s.Baseline != nil {
			inside.Right(c.names-1, y+1, "was", th.Quiet)
			p.drawBaseline(bars.Row(y+1), row)
		}
	}
	p.rules(bars.Part(0, axisHeight, bars.W, bars.H))
}

// At returns what lies under a point of the pane's inside, and whether that is a bar.
func (c *Chart) At(s Scene, p image.Point) (board.Selection, bool) {
	row := c.top + (p.Y-axisHeight)/c.pitch
	if p.Y < axisHeight || row >= c.count(s) || s.Schedule == nil {
		return s.Selection, false
	}
	x := p.X - c.names
	selection := c.nearest(s, row, plan.Time(c.time(max(x, 0))+c.scale/2))
	task := s.Index.Task(selection.Task)
	if x < 0 || !s.Runs(task) {
		return selection, false
	}
	from, to := c.cells(&s.Schedule[task])
	return selection, x >= from && x < to
}

// cells returns the columns of a slot: at least one.
func (c *Chart) cells(slot *plan.Slot) (from, to int) {
	from = c.column(slot.Start)
	return from, max(c.column(slot.End), from+1)
}
