package gantt

import (
	"cmp"
	"slices"

	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver/plan"
)

// A row is one band of the chart.
type row struct {
	kind      rowKind
	name      string
	resource  int // or -1
	runs      []report.Run
	lane      []int // of each run
	lanes     int
	y, height float64
	bar       float64 // the height of one lane
}

type rowKind uint8

const (
	barRow   rowKind = iota // a bar for each task, in lanes where they overlap
	batchRow                // a bar for each batch
	levelRow                // the amount in use over time
	dueRow
)

const mostLanes = 8

func (c *Chart) layOut() {
	if slices.ContainsFunc(c.Plan.Jobs, func(j plan.Job) bool { return j.Due != nil }) {
		c.rows = append(c.rows, row{kind: dueRow, name: "Due dates", resource: -1})
	}
	for _, resource := range c.shownResources() {
		c.rows = append(c.rows, c.rowOf(resource))
	}
	if len(c.Loose) > 0 {
		loose := row{name: "No resource", resource: -1, runs: c.Loose}
		loose.pack(3 * mostLanes)
		c.rows = append(c.rows, loose)
	}
	c.height = axisHeight
	bar := float64(min(36, max(22, 300/(len(c.rows)+1)))) // few rows get more room
	bars := 0
	for i := range c.rows {
		r := &c.rows[i]
		switch r.y, r.bar = c.height, bar; {
		case r.kind == dueRow:
			r.bar = 20
		case r.kind == levelRow:
			r.bar += 10
		case r.kind == batchRow:
			r.bar = max(bar, 13*float64(min(4, c.Plan.Resources[r.resource].Limit())))
		case r.lanes > 1:
			r.bar = max(16, bar-12)
		}
		r.height = r.bar + 2*rowMargin
		if r.kind == barRow {
			r.height += r.bar * float64(r.lanes-1)
		}
		c.height += r.height
		if r.kind != levelRow {
			bars += len(r.runs)
		}
	}
	c.Merged = bars > mostBars
}

// shownResources keeps the busiest where there are too many, in the plan's order.
func (c *Chart) shownResources() (shown []int) {
	for i := range c.Plan.Resources {
		if c.Plan.Resources[i].Kind != plan.Budget {
			shown = append(shown, i)
		}
	}
	c.Omitted = max(0, len(shown)-mostRows)
	if c.Omitted > 0 {
		slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(c.Loads[b].Share, c.Loads[a].Share) })
		shown = shown[:mostRows]
		slices.Sort(shown)
	}
	return shown
}

func (c *Chart) rowOf(resource int) row {
	res := &c.Plan.Resources[resource]
	r := row{name: res.ID, resource: resource, runs: c.Runs[resource]}
	// A crew's tasks already have a bar on their machines.
	crew := res.Limit() > 1 && !slices.ContainsFunc(r.runs, func(run report.Run) bool { return !c.onMachine(run.Task) })
	switch {
	case res.Kind == plan.Batch:
		r.kind = batchRow
	case crew || !r.pack(mostLanes):
		r.kind = levelRow
	}
	return r
}

func (c *Chart) onMachine(task int) bool {
	return slices.ContainsFunc(c.UsesOf(task, c.Slots[task]), func(use plan.Use) bool {
		res := &c.Plan.Resources[c.Resource(use.Resource)]
		return res.Kind == plan.Batch || res.Kind != plan.Budget && res.Limit() == 1
	})
}

// pack gives each run the first free lane, and reports whether there were enough.
// Otherwise some runs share the last.
func (r *row) pack(most int) (enough bool) {
	var ends []plan.Time
	r.lane, enough = make([]int, len(r.runs)), true
	for i, run := range r.runs {
		if run.Start == run.End {
			continue
		}
		lane := slices.IndexFunc(ends, func(end plan.Time) bool { return end <= run.Start })
		switch {
		case lane >= 0:
		case len(ends) < most:
			lane, ends = len(ends), append(ends, 0)
		default:
			lane, enough = most-1, false
		}
		r.lane[i], ends[lane] = lane, max(ends[lane], run.End)
	}
	r.lanes = max(1, len(ends))
	return enough
}

// laneOf returns the top and the height of a run's bar.
func (r *row) laneOf(run int) (y, height float64) {
	if r.lanes <= 1 {
		return r.y + rowMargin, r.bar
	}
	return r.y + rowMargin + float64(r.lane[run])*r.bar, r.bar - 1
}

// closed returns when a row's resource does not work, unless there are too many weeks to tell apart.
func (c *Chart) closed(r *row) []plan.Span {
	const mostWeeks, mostRowWeeks = 160, 4000
	if r.resource < 0 {
		return nil
	}
	if open, week := c.Plan.Week(r.resource); len(open) > 0 {
		if weeks := (c.To - c.From) / week; weeks > mostWeeks || weeks*int64(len(c.rows)) > mostRowWeeks {
			return nil
		}
	}
	return c.Plan.Closed(r.resource, plan.Span{From: max(c.From, 0), To: c.To})
}

// setupStart counts a setup's open time back from its task.
func setupStart(run report.Run, closed []plan.Span) plan.Time {
	at, left := run.Start, run.Setup
	i, _ := slices.BinarySearchFunc(closed, at, func(s plan.Span, t plan.Time) int { return cmp.Compare(s.From, t) })
	for i--; i >= 0 && at-closed[i].To < left; i-- {
		at, left = closed[i].From, left-max(0, at-closed[i].To)
	}
	return at - left
}
