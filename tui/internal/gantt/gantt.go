// Package gantt draws a schedule along time, by resource or by job.
package gantt

import (
	"image"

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
