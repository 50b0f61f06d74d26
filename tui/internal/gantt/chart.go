package gantt

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"example.com/swale/internal/ruler"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// A scene is what the chart shows.
type scene struct {
	*board.Board
	Selection board.Selection
	Baseline  *board.Board // drawn under each row, if not nil
	// Relaxed, Moved and Chain stand out. While any has tasks, the rest are dimmed.
	Relaxed, Moved, Chain board.Set
	Breached              board.Set // if not nil, the schedule is only the nearest
	Shades                *shades   // drawn over the rows, if not nil
	OnlyMoved             bool      // of the baseline, which is then of the same plan
	Past                  bool      // it is not the present schedule
	// Drag is how far the mouse has pulled the selected task.
	Drag plan.Time
}

// A chart is the part of a schedule in sight. The zero value frames the first one that it meets.
type chart struct {
	window
	rowOrder
	byJob, unfolded bool
	byGroup         bool // groups stand in for their members

	top   int // of the order
	names int // the width of the column of names
	rows  int // in sight
	pitch int // lines for each row
}

const axisHeight = 1

// height returns the lines that the chart would like inside its frame.
func (c *chart) height(s scene, roomy bool) int {
	if roomy || s.Baseline != nil {
		return axisHeight + 2*c.count(s)
	}
	return axisHeight + c.count(s)
}

func (c *chart) count(s scene) int {
	if c.byJob {
		return len(s.Rows)
	}
	count := 0
	for row := range s.Lanes {
		if c.lists(s, row) {
			count++
		}
	}
	return count
}

// lists reports whether a row is on the chart: either a group is, or its members are.
func (c *chart) lists(s scene, row int) bool {
	return c.byJob || c.byGroup && s.Lanes[row].Groups == nil || !c.byGroup && s.Lanes[row].Members == nil
}

func (c *chart) name(s scene, row int) string {
	if c.byJob {
		return s.Rows[row].Name
	}
	return s.Lanes[row].Name
}

func (c *chart) scrolls(s scene) bool { return c.count(s) > c.rows }

// arrange fits the chart to the inside of its pane. Call it before anything else when the size or the scene changes.
func (c *chart) arrange(s scene, width, height int) {
	c.pitch = 1
	if s.Baseline != nil || c.height(s, true) <= height {
		c.pitch = 2
	}
	c.rows = max((height-axisHeight)/c.pitch, 1)
	c.top = pane.Follow(c.top, -1, c.rows, c.count(s))
	c.keepOrder(s)
	longest := 6
	for place := 0; place < len(c.order); place += 1 + len(c.order)/200 {
		longest = max(longest, text.Width(c.name(s, c.order[place])))
	}
	c.names = min(longest, max(width/6, 3)) + 2
	c.ruler = ruler.Ruler{}
	for i := 0; i < len(s.Breaks) && !c.unfolded; i++ {
		c.ruler.Fold(ruler.Span(s.Breaks[i]))
	}
	c.resize(s, max(width-c.names, 1))
}

// reveal brings the selection into sight.
func (c *chart) reveal(s scene) {
	if c.byJob || s.Selection.Task != "" || s.Selection.Resource != "" {
		c.top = pane.Follow(c.top, c.placeOf(c.cursor(s)), c.rows, c.count(s))
	}
	c.revealTask(s)
}

// view draws the pane.
func (c *chart) view(s scene, place pane.Place, th *theme.Theme) string {
	p := painter{chart: c, scene: s, theme: th, row: s.Row(s.Selection), task: s.Index.Task(s.Selection.Task)}
	var lines []string
	addLine := func(draw func(names, bars strip)) {
		line := make(strip, c.names+c.width)
		draw(line[:c.names], line[c.names:])
		if len(lines) >= axisHeight {
			p.rules(line[c.names:])
		}
		lines = append(lines, line.String())
	}
	addLine(p.axis)
	cursor := c.cursor(s)
	for _, row := range c.order[c.top:min(c.top+c.rows, len(c.order))] {
		addLine(func(names, bars strip) {
			var style *lipgloss.Style
			if row == cursor && (c.byJob || place.InUse && s.Selection.Task+s.Selection.Resource != "") {
				style = &th.Strong
				names.write(0, "▸", &th.Accent)
			}
			names.write(1, text.Abridge(c.name(s, row), c.names-2), style)
			p.drawRow(bars, row)
			if s.Shades != nil && !c.byJob {
				p.shade(bars, &s.Lanes[row])
			}
		})
		if c.pitch > 1 {
			addLine(func(names, bars strip) {
				if s.Baseline != nil {
					names.writeBefore(c.names-1, "was", &th.Quiet)
					p.drawBaseline(bars, row)
				}
			})
		}
	}
	title := []string{"Gantt", "by resource", pane.Extent(c.top, c.rows, c.count(s)), c.sorted.by}
	if s.Past {
		title[0] = "As it was then"
	}
	if s.Breached != nil {
		title[0] = "Nearest schedule"
	}
	if c.byJob {
		title[1] = "by job"
	} else if c.byGroup {
		title[1] = "by group"
	}
	frame := place.Frame(title, p.legend())
	if s.Shades != nil && !c.byJob {
		frame.Legend = p.shadeLegend()
	}
	return th.Framed(frame, strings.Join(lines, "\n"))
}

// at returns what lies under a point of the pane's inside, and whether that is a bar.
func (c *chart) at(s scene, x, y int) (board.Selection, bool) {
	place := c.top + (y-axisHeight)/c.pitch
	if y < axisHeight || place >= c.count(s) {
		return s.Selection, false
	}
	x -= c.names
	selection := c.nearest(s, c.order[place], plan.Time(c.time(max(x, 0))+c.ruler.Scale/2))
	task := s.Index.Task(selection.Task)
	if x < 0 || !s.Runs(task) {
		return selection, false
	}
	from, to := c.cells(&s.Schedule[task])
	return selection, x >= from && x < to
}
