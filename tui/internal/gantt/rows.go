package gantt

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

// A painter draws one frame of a chart.
type painter struct {
	*Chart
	Scene
	theme     *theme.Theme
	row, task int // selected, or -1
}

const (
	// mostWeeks is the widest view in which closed shifts are still told apart.
	mostWeeks = 30
	// mostLit bounds the tasks searched for ones that stand out, in a row too crowded for bars.
	mostLit = 2000
)

var levels = strings.Split("▁▂▃▄▅▆▇█", "")

func (p *painter) drawRow(a canvas.Area, row int) {
	if p.ByJob {
		p.drawJob(a, row)
		return
	}
	lane := &p.Lanes[row]
	if lane.Resource >= 0 && p.Plan.Resources[row].Kind == plan.Budget {
		a.Text(0, 0, fmt.Sprintf("budget: %d of %d spent", lane.Spent, p.Plan.Resources[row].Limit()), p.theme.Quiet)
		return
	}
	tasks, closed := lane.Within(p.Schedule, p.InSight()), p.closed(lane.Resource)
	if p.showsLoad(lane, tasks) {
		p.drawLoad(a, lane, p.theme.Quiet)
		p.drawClosed(a, closed)
		p.drawLit(a, lane, tasks)
		return
	}
	p.drawClosed(a, closed)
	p.drawSetups(a, lane, tasks, closed)
	bars := p.barsOf(lane, tasks)
	slices.SortStableFunc(bars, func(a, b bar) int { return a.rank() - b.rank() })
	for _, b := range bars {
		p.drawBar(a, b, closed)
	}
}

// showsLoad is true of a crew, and of a row with more tasks than cells to tell them apart.
func (p *painter) showsLoad(lane *board.Lane, tasks []int) bool {
	if lane.Resource >= 0 && p.Shared(lane.Resource) {
		return true
	}
	return p.scale > 1.5*float64(p.Typical) && len(tasks) > p.width/4 || len(tasks) > 8*p.width
}

func (p *painter) drawLoad(a canvas.Area, lane *board.Lane, style canvas.Style) {
	for x := range a.W {
		a.Text(x, 0, p.level(lane, x), style)
	}
}

func (p *painter) level(lane *board.Lane, x int) string {
	share := lane.Level(p.time(x), p.time(x+1))
	if lane.Resource >= 0 && lane.Resource < len(p.Plan.Resources) {
		share /= float64(max(p.Plan.Resources[lane.Resource].Limit(), 1))
	}
	if share < 0.01 {
		return " "
	}
	return levels[max(int(math.Round(min(share, 1)*float64(len(levels))))-1, 0)]
}

// drawLit draws, over a row's load, the tasks that must still be seen.
func (p *painter) drawLit(a canvas.Area, lane *board.Lane, tasks []int) {
	crew := lane.Resource >= 0 && p.Shared(lane.Resource)
	if len(tasks) <= mostLit {
		for _, t := range tasks {
			if b := p.bar(t, p.Rows[p.RowOf(t)].Name); (b.chain || b.pinned || !crew && (b.moved || b.relaxed)) && p.belongs(t, lane) {
				p.drawBar(a, b, p.pauses(t))
			}
		}
	}
	if p.row < 0 {
		return
	}
	for _, t := range p.Rows[p.row].Tasks[:min(len(p.Rows[p.row].Tasks), mostLit)] {
		if _, there := lane.Place(p.Schedule, t); !there {
			continue
		}
		if p.belongs(t, lane) || t == p.task && Lane(p.Scene) == lane.Resource {
			p.drawBar(a, p.bar(t, p.Rows[p.row].Name), p.pauses(t))
		}
	}
}

// belongs is false of a crew's task that a machine's row shows already, so that the crew's row keeps its load.
func (p *painter) belongs(task int, lane *board.Lane) bool {
	return lane.Resource < 0 || !p.Shared(lane.Resource) || p.LanesOf(task)[0] == lane.Resource
}

func (p *painter) closed(resource int) []plan.Span {
	sight := p.InSight()
	if resource < 0 || sight.To-sight.From > mostWeeks*week/p.Plan.Unit.Seconds() && len(p.Plan.Resources[resource].Shifts) > 0 {
		return nil
	}
	return p.Index.Closed(resource, sight)
}

// pauses returns the closed times that a task may stand still in.
func (p *painter) pauses(task int) []plan.Span {
	var spans []plan.Span
	if p.Plan.Tasks[task].Pause {
		for _, r := range p.LanesOf(task) {
			spans = append(spans, p.closed(r)...)
		}
	}
	slices.SortFunc(spans, func(a, b plan.Span) int { return cmp.Compare(a.From, b.From) })
	return spans
}

func (p *painter) drawClosed(a canvas.Area, closed []plan.Span) {
	for _, span := range closed {
		a.Repeat(p.column(span.From), p.column(span.To), 0, "░", p.theme.Quiet)
	}
}

// drawSetups dots the open time before each task that its changeover takes.
func (p *painter) drawSetups(a canvas.Area, lane *board.Lane, tasks []int, closed []plan.Span) {
	if lane.Resource < 0 || len(tasks) == 0 || len(p.Plan.Resources[lane.Resource].Setups) == 0 {
		return
	}
	family := p.Plan.Resources[lane.Resource].Initial
	first, _ := lane.Place(p.Schedule, tasks[0])
	for i := max(first-1, 0); i < min(first+len(tasks)+1, len(lane.Tasks)); i++ {
		t := lane.Tasks[i]
		if p.Schedule[t].Start == p.Schedule[t].End {
			continue
		}
		if family != nil && i >= first {
			end := p.Schedule[t].Start
			start := openBefore(end, p.Index.Setup(lane.Resource, *family, p.Plan.Tasks[t].Family), closed)
			for x := max(p.column(start), 0); x < p.column(end); x++ {
				if a.Blank(x, x+1, 0) {
					a.Text(x, 0, "·", canvas.Style{})
				}
			}
		}
		family = &p.Plan.Tasks[t].Family
	}
}

// openBefore returns the time from which a length of open time reaches to end.
func openBefore(end, length plan.Time, closed []plan.Span) plan.Time {
	start := end - length
	for _, span := range slices.Backward(closed) {
		if span.From < end && span.To > start {
			start -= min(span.To, end) - span.From
		}
	}
	return start
}

func (p *painter) drawJob(a canvas.Area, row int) {
	r := &p.Rows[row]
	if r.Last < 0 {
		a.Text(0, 0, "left out", p.theme.Quiet)
		return
	}
	a.Repeat(p.column(r.From), p.column(r.To), 0, "─", p.theme.Quiet)
	if r.Due != nil && row != p.row {
		a.Text(p.column(*r.Due), 0, "▾", p.theme.Warning)
	}
	sight := p.InSight()
	var bars []bar
	for _, t := range r.Tasks {
		if slot := &p.Schedule[t]; slot.End >= sight.From && slot.Start <= sight.To && len(bars) < mostLit {
			bars = append(bars, p.bar(t, p.whereabouts(t)))
		}
	}
	slices.SortStableFunc(bars, func(a, b bar) int { return a.rank() - b.rank() })
	for _, b := range bars {
		p.drawBar(a, b, p.pauses(b.task))
	}
}

// whereabouts labels a task in its job's row.
func (p *painter) whereabouts(task int) string {
	if lanes := p.LanesOf(task); len(lanes) > 0 {
		return p.Lanes[lanes[0]].Name
	}
	return strings.TrimPrefix(p.Plan.Tasks[task].ID, p.Plan.Tasks[task].Job+"/")
}

// drawBaseline draws a row as it was in the baseline, in outline.
func (p *painter) drawBaseline(a canvas.Area, row int) {
	old := painter{Chart: p.Chart, Scene: Scene{Board: p.Baseline}, theme: p.theme, row: -1, task: -1}
	outline := func(b bar) {
		from, to := p.cells(&old.Schedule[b.task])
		style := p.theme.Quiet
		if p.row >= 0 && old.Rows[old.RowOf(b.task)].Name == p.Rows[p.row].Name {
			style = p.theme.Accent.Strong()
		}
		b.late, b.pinned = false, false
		a.Text(from, 0, b.text(to-from, true), style)
	}
	if p.ByJob {
		if was := old.Counterpart(p.Board, row); was != nil && was.Last >= 0 {
			for _, t := range was.Tasks[:min(len(was.Tasks), mostLit)] {
				outline(old.bar(t, old.whereabouts(t)))
			}
		}
		return
	}
	r := old.Index.Resource(p.Lanes[row].Name)
	if r < 0 || old.Plan.Resources[r].Kind == plan.Budget {
		return
	}
	lane := &old.Lanes[r]
	if tasks := lane.Within(old.Schedule, p.InSight()); old.showsLoad(lane, tasks) {
		old.drawLoad(a, lane, p.theme.Quiet)
	} else {
		for _, b := range old.barsOf(lane, tasks) {
			outline(b)
		}
	}
}

// legend explains the signs that are in use just now.
func (p *painter) legend() []string {
	var signs []string
	add := func(shown bool, sign string) {
		if shown {
			signs = append(signs, sign)
		}
	}
	add(p.Chain != nil, "# in the way")
	add(p.Moved != nil, "* moved")
	add(p.Relaxed != nil, "~ relaxed")
	add(p.row >= 0 && p.Schedule != nil, "═ selected")
	add(p.Pins > 0, "⚑ pinned")
	add(p.Late > 0, "! late")
	resources := p.Plan.Resources[:min(len(p.Plan.Resources), mostLit)]
	add(!p.ByJob && slices.ContainsFunc(resources, func(r plan.Resource) bool { return len(r.Setups) > 0 }), "· setup")
	add(slices.ContainsFunc(resources, func(r plan.Resource) bool { return len(r.Closed)+len(r.Shifts) > 0 }), "░ closed")
	return []string{strings.Join(signs, "  ")}
}
