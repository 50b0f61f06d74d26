package gantt

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// plot draws the axis and the rows.
func (c *canvas) plot() {
	c.add(`<defs><pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">` +
		`<rect width="4" height="4" fill="#fff"/><rect width="1.6" height="4" fill="#5b6772"/></pattern></defs>`)
	for _, zoom := range c.zooms {
		c.axis(zoom)
	}
	for i := range c.rows {
		c.row(&c.rows[i])
	}
	if now := c.Plan.Now; now > c.From && now < c.To {
		c.legend[nowMark] = true
		c.add(`<line class="now" x1="%s" x2="%[1]s" y1="%d" y2="%g"/>`, c.x(now), axisHeight, c.height)
	}
}

func (c *canvas) axis(zoom int) {
	pixels := float64(zoom * BaseWidth)
	days, hours := Instants(c.Plan, c.From, c.To, max(pixels, c.width))
	c.add(`<g class="axis at%d">`, zoom)
	for _, tier := range []struct {
		class string
		top   int
		ticks []Tick
	}{{"hour", 21, hours}, {"day", 3 + 18*max(0, 1-len(hours)), days}} {
		for _, tick := range tier.ticks {
			c.add(`<line class="%s" x1="%s" x2="%[2]s" y1="%d" y2="%g"/>`, tier.class, c.x(tick.At), tier.top, c.height)
			if (1-c.Share(tick.At))*pixels > widthOf(tick.Label)+6 {
				c.add(`<text class="%s" x="%s" dx="4" y="%d">%s</text>`, tier.class, c.x(tick.At), tier.top+11, tick.Label)
			}
		}
	}
	c.add("</g>\n")
}

func (c *canvas) row(r *row) {
	closed := c.closed(r)
	labels := &canvas{Chart: c.Chart, width: c.width, zooms: c.zooms}
	c.add(`<line class="rule" x1="0" x2="%s" y1="%g" y2="%[2]g"/>`, c.across(1), r.y)
	switch {
	case r.kind == dueRow:
		c.dues(r)
	case r.kind == levelRow:
		c.level(r)
	case c.Merged:
		c.merged(r)
	case r.kind == batchRow:
		c.batches(r, closed, labels)
	default:
		for i, run := range r.runs {
			y, height := r.laneOf(i)
			if run.Setting != nil {
				c.changeover(run.Setting, y, height)
				continue
			}
			c.setup(run, closed, y, height)
			c.bar(run, y, height)
			labels.label(run, closed, y, height, c.namesOf(run.Task))
		}
	}
	c.away(r)
	// Closed times lie over the bars, so that a paused task shows through them faintly.
	if len(closed) > 0 {
		c.legend[closedMark] = true
		c.spans("closed", closed, r.y+0.5, r.height-1)
	}
	c.add("%s\n", labels.String())
}

func (c *canvas) setup(run report.Run, closed []plan.Span, y, height float64) {
	if run.Crewed != nil {
		c.changeover(run.Crewed, y, height)
	}
	if run.Setup == 0 || run.Crewed != nil {
		return
	}
	c.legend[setupMark] = true
	tip := fmt.Sprintf("Setup from %s to %s: %s", run.From, c.Plan.Tasks[run.Task].Family, c.Clock.Length(run.Setup))
	c.add(`<rect class="setup" %s><title>%s</title></rect>`, c.box(setupStart(run, closed), run.Start, y+3, height-6), Escape(tip))
}

// changeover draws one that needs somebody, on its machine's row or on theirs.
func (c *canvas) changeover(done *solver.Changeover, y, height float64) {
	c.legend[setupMark] = true
	tip := fmt.Sprintf("Setup of %s from %s to %s by %s: %s",
		c.Plan.Resources[done.Resource].ID, done.From, done.To, report.Setters(done), c.Clock.Length(done.Setup.Time))
	c.add(`<rect class="setup" %s><title>%s</title></rect>`, c.box(done.Start, done.End, y+3, height-6), Escape(tip))
}

// away shades the share of a row that is missing, as closed time is shaded.
func (c *canvas) away(r *row) {
	const most = 500
	if r.resource < 0 {
		return
	}
	resource := &c.Plan.Resources[r.resource]
	for _, a := range resource.Away[:min(most, len(resource.Away))] {
		if a.Amount > 0 && max(a.From, c.From) < min(a.To, c.To) {
			c.legend[closedMark] = true
			c.add(`<rect class="closed" %s/>`, c.box(a.From, a.To, r.y+0.5, math.Floor((r.height-1)*float64(a.Amount)/float64(resource.Limit()))))
		}
	}
}

// classOf gives a task its job's colour, and names the job so that a page can pick it out.
func (c *Chart) classOf(task int) string {
	if job := c.JobOf(task); job >= 0 {
		return fmt.Sprintf("c%d j%d", job%len(palette), job)
	}
	return fmt.Sprintf("c%d", task%len(palette))
}

func (c *canvas) bar(run report.Run, y, height float64) {
	c.add(`<g class="task %s"><title>%s</title>`, c.classOf(run.Task), c.tip(run.Task))
	if run.Start == run.End {
		c.legend[milestoneMark] = true
		c.add(`<circle cx="%s" cy="%g" r="4"/></g>`, c.x(run.Start), y+height/2)
		return
	}
	c.add(`<rect %s rx="2"/>`, c.box(run.Start, run.End, y, height))
	if c.Overdue(run.Task) {
		c.legend[overdueMark] = true
		due, thick := *c.Plan.Jobs[c.JobOf(run.Task)].Due, min(3, height/2)
		c.add(`<rect class="overdue" %s/>`, c.box(max(due, run.Start), run.End, y+height-thick, thick))
	}
	c.add(`</g>`)
}

func (c *Chart) tip(task int) string {
	t, slot := &c.Plan.Tasks[task], c.Slots[task]
	lines := []string{t.ID, c.Clock.Instant(slot.Start) + " to " + c.Clock.Instant(slot.End) + " (" + c.Clock.Length(c.Worked(task)) + ")"}
	if uses := c.Resources(task); uses != "" {
		lines = append(lines, "on "+uses)
	}
	if t.Family != "" {
		lines = append(lines, "family "+t.Family)
	}
	if labels := report.Tell(c.LabelsOf(task)); labels != "" {
		lines = append(lines, labels)
	}
	if job := c.JobOf(task); job >= 0 && c.Plan.Jobs[job].Due != nil {
		lines = append(lines, c.dueTip(job))
	}
	for i := range lines {
		lines[i] = Escape(lines[i])
	}
	return strings.Join(lines, "\n")
}

func (c *Chart) dueTip(job int) string {
	standing := c.Standing(job)
	if lateness := c.Jobs[job].Lateness; lateness > 0 {
		standing = c.Clock.Length(lateness) + " late"
	}
	return c.Plan.Jobs[job].ID + " is due " + c.Clock.Due(*c.Plan.Jobs[job].Due) + ": " + standing
}

// namesOf returns what a bar may be called, the longest first.
func (c *Chart) namesOf(task int) []string {
	const digits = "0123456789"
	t := &c.Plan.Tasks[task]
	name := cmp.Or(t.Job, t.ID)
	if !strings.ContainsAny(name, digits) {
		return []string{t.ID, name, Clip(name, 60), Clip(name, 30)}
	}
	// Cut short, a number would name another job, so it is the part to keep.
	if number := name[len(strings.TrimRight(name, digits)):]; number != "" {
		return []string{t.ID, name, "…" + number}
	}
	return []string{t.ID, name}
}

// label writes, for each zoom, the longest of some names that fits the longest open stretch of a bar.
func (c *canvas) label(run report.Run, closed []plan.Span, y, height float64, names []string) {
	span := longestOpen(run, closed)
	pixels, shown := (c.Share(span.To)-c.Share(span.From))*max(BaseWidth, c.width/float64(c.zooms[0])), 0
	for _, name := range names {
		classes := ""
		for _, zoom := range c.zooms {
			if shown&zoom == 0 && widthOf(name)+4 <= pixels*float64(zoom) {
				classes, shown = classes+fmt.Sprintf(" at%d", zoom), shown|zoom
			}
		}
		if classes != "" {
			middle := c.across((c.Share(span.From) + c.Share(span.To)) / 2)
			c.add(`<text class="label%s" x="%s" y="%g">%s</text>`, classes, middle, y+height/2+3.5, Escape(name))
		}
	}
}

// batches draws each batch as one frame, with a stripe for each task, as high as its share of the capacity.
func (c *canvas) batches(r *row, closed []plan.Span, labels *canvas) {
	top, capacity := r.y+rowMargin, float64(max(1, c.Plan.Resources[r.resource].Limit()))
	for runs := r.runs; len(runs) > 0; {
		size := 1
		for size < len(runs) && runs[size].Batch == runs[0].Batch && runs[0].Batch > 0 {
			size++
		}
		first, y := runs[0], top+r.bar
		c.setup(first, closed, top, r.bar)
		const legible = 10
		named := !slices.ContainsFunc(runs[:size], func(run report.Run) bool { return r.bar*float64(run.Amount)/capacity < legible })
		for _, run := range runs[:size] {
			height := math.Floor(8*r.bar*min(1, float64(run.Amount)/capacity)) / 8 // eighths print briefly
			y = max(top, y-height)
			c.bar(run, y, height)
			if named {
				labels.label(run, closed, y, height, c.namesOf(run.Task))
			}
		}
		if first.Batch > 0 {
			c.legend[batchMark] = true
			c.add(`<rect class="batch" %s rx="2"/>`, c.box(first.Start, first.End, top, r.bar))
		}
		if first.Batch > 0 && !named {
			count := "×" + words.Int(size)
			labels.label(first, closed, top, r.bar, []string{strings.TrimSpace(c.Plan.Tasks[first.Task].Family + " " + count), count})
		}
		runs = runs[size:]
	}
}

// dues marks the due dates, the missed ones on top. Of very many, it keeps one for each place.
func (c *canvas) dues(r *row) {
	const crowd, places = 400, 300
	for _, late := range []bool{false, true} {
		var taken [places + 1]bool
		for j, fate := range c.Jobs {
			due := c.Plan.Jobs[j].Due
			if due == nil || !fate.Present || (fate.Lateness > 0) != late || *due > c.To {
				continue
			}
			if place := int(c.Share(*due) * places); !taken[place] || len(c.Jobs) <= crowd {
				taken[place] = true
				c.due(j, r.y+r.height/2)
			}
		}
	}
}

func (c *canvas) due(job int, y float64) {
	kind, shape := dueMark, `d="M0 -6l5 6l-5 6l-5 -6z"`
	if c.Jobs[job].Lateness > 0 {
		kind, shape = missedMark, `class="missed" d="M-6 -6h12l-6 12z"`
	}
	c.legend[kind] = true
	x := c.x(*c.Plan.Jobs[job].Due)
	c.add(`<g class="due c%d j%d"><title>%s</title>`, job%len(palette), job, Escape(c.dueTip(job)))
	c.add(`<line class="drop" x1="%s" x2="%[1]s" y1="%g" y2="%g"/>`, x, y, c.height)
	c.add(`<svg x="%s" y="%g" overflow="visible"><path %s/></svg></g>`, x, y, shape)
}
