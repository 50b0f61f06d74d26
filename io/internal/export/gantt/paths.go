package gantt

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver/plan"
)

// grain returns how many columns a path has, which bounds its size however many tasks it shows.
func (c *canvas) grain() int {
	const columnsInAll = 200_000
	if c.Merged {
		return min(BaseWidth*c.Zoom, max(BaseWidth, columnsInAll/len(c.rows)))
	}
	return 4 * BaseWidth * c.Zoom
}

func (c *canvas) column(t plan.Time) int { return int(math.Round(c.Share(t) * float64(c.grain()))) }

// stretched opens a path whose columns fill the plot's width, and whose height runs from 0 to 100.
func (c *canvas) stretched(class string, y, height float64) {
	c.add(`<svg y="%g" width="%s" height="%g" viewBox="0 0 %d 100" preserveAspectRatio="none"><path class="%s" d="`, y, c.across(1), height, c.grain(), class)
}

// spans draws stretches of time, in order of start, as one path.
func (c *canvas) spans(class string, spans []plan.Span, y, height float64) {
	c.stretched(class, y, height)
	for i := 0; i < len(spans); {
		from := c.column(spans[i].From)
		to := max(from+1, c.column(spans[i].To))
		for i++; i < len(spans) && c.column(spans[i].From) <= to; i++ {
			to = max(to, c.column(spans[i].To))
		}
		c.add("M%d 0H%dV100H%[1]dz", from, to)
	}
	c.add(`"/></svg>`)
}

// merged draws when a row is busy, and when with overdue work.
func (c *canvas) merged(r *row) {
	var busy, overdue []plan.Span
	for _, run := range r.runs {
		busy = append(busy, plan.Span{From: run.Start, To: run.End})
		if c.Overdue(run.Task) {
			overdue = append(overdue, busy[len(busy)-1])
		}
	}
	c.legend[busyMark] = true
	c.spans("level", busy, r.y+rowMargin, r.height-2*rowMargin)
	if len(overdue) > 0 {
		c.legend[overdueMark] = true
		c.spans("overdue", overdue, r.y+r.height-rowMargin-4, 4)
	}
}

// level draws the most that is in use in each column, against the capacity.
func (c *canvas) level(r *row) {
	type change struct {
		at     plan.Time
		amount int64
	}
	changes := make([]change, 0, 2*len(r.runs))
	for _, run := range r.runs {
		changes = append(changes, change{run.Start, run.Amount}, change{run.End, -run.Amount})
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	peaks, used := make([]int64, c.grain()+1), int64(0)
	for i, ch := range changes {
		used += ch.amount
		if used > 0 && changes[i+1].at > ch.at {
			from := c.column(ch.at)
			for column := from; column < max(from+1, c.column(changes[i+1].at)); column++ {
				peaks[column] = max(peaks[column], used)
			}
		}
	}
	capacity := max(1, c.Plan.Resources[r.resource].Limit(), slices.Max(peaks))
	c.legend[levelMark] = true
	c.add(`<line class="limit" x1="0" x2="%s" y1="%g" y2="%[2]g"/>`, c.across(1), r.y+rowMargin)
	c.stretched("level", r.y+rowMargin, r.height-rowMargin)
	c.add("M0 100")
	last := int64(0)
	for column, peak := range peaks {
		if peak != last {
			c.add("H%dV%d", column, 100-100*peak/capacity)
		}
		last = peak
	}
	c.add(`H%dV100z"/></svg>`, c.grain())
}

// longestOpen returns the longest part of a run that no closed time cuts.
func longestOpen(run report.Run, closed []plan.Span) (longest plan.Span) {
	from := run.Start
	take := func(to plan.Time) {
		if to-from > longest.To-longest.From {
			longest = plan.Span{From: from, To: to}
		}
	}
	i, _ := slices.BinarySearchFunc(closed, from, func(s plan.Span, t plan.Time) int { return cmp.Compare(s.From, t) })
	for ; i < len(closed) && closed[i].From < run.End; i++ {
		take(closed[i].From)
		from = closed[i].To
	}
	take(run.End)
	return longest
}
