package gantt

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"example.com/swale/internal/ruler"
	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/theme"
)

// A painter draws one frame of a chart.
type painter struct {
	*chart
	scene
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

func (p *painter) drawRow(a strip, row int) {
	if p.byJob {
		p.drawJob(a, row)
		return
	}
	lane := &p.Lanes[row]
	if lane.Resource >= 0 && p.Plan.Resources[row].Kind == plan.Budget {
		a.write(0, fmt.Sprintf("budget: %d of %d spent", lane.Spent, p.Plan.Resources[row].Limit()), &p.theme.Quiet)
		return
	}
	if lane.Levels != nil {
		p.drawStock(a, lane)
		return
	}
	tasks, closed := lane.Within(p.Schedule, p.inSight()), p.closed(lane.Resource)
	if lane.Resource >= 0 {
		p.drawAway(a, lane.Resource)
	}
	if p.showsLoad(lane, tasks) {
		if p.Shades == nil { // Prices are drawn with the same signs.
			p.drawLoad(a, lane, &p.theme.Load)
		}
		p.drawClosed(a, closed)
		if lane.Resource >= 0 && len(p.Plan.Resources[row].Setups) == 0 {
			p.drawChangeovers(a, lane)
		}
		p.drawLit(a, lane, tasks)
		return
	}
	p.drawClosed(a, closed)
	p.drawChangeovers(a, lane)
	bars := p.barsOf(lane, tasks)
	slices.SortStableFunc(bars, func(a, b bar) int { return a.rank() - b.rank() })
	for _, b := range bars {
		p.drawBar(a, b, closed)
	}
}

// showsLoad is true of a crew, a group, and of a row with more tasks than cells to tell them apart.
func (p *painter) showsLoad(lane *board.Lane, tasks []int) bool {
	if lane.Members != nil || lane.Resource >= 0 && p.Shared(lane.Resource) {
		return true
	}
	return p.ruler.Scale > 1.5*float64(p.Typical) && len(tasks) > 4 || len(tasks) > 8*p.width
}

func (p *painter) drawLoad(a strip, lane *board.Lane, style *lipgloss.Style) {
	for x := range a {
		if level := p.level(lane, x); level != "" {
			a.write(x, level, style)
		}
	}
}

func (p *painter) level(lane *board.Lane, x int) string {
	var share float64
	for from, to := range p.ruler.Unfolded(p.time(x), p.time(x+1)) {
		share += lane.Work(from, to) / p.ruler.Scale
	}
	return height(share / max(lane.Limit, 1))
}

// drawStock draws the lowest level in each cell, so that running out always shows, and what the selected job takes and gives.
func (p *painter) drawStock(a strip, lane *board.Lane) {
	for x := range a {
		if lowest := lane.Lowest(p.time(x), p.time(x+1)); lowest > 0 {
			a.write(x, height(max(lowest/lane.Limit, 0.01)), &p.theme.Load)
		}
	}
	a.writeBefore(len(a), " max "+words.Quantity(lane.Limit), &p.theme.Quiet)
	for i := 0; p.row >= 0 && i < min(len(p.Rows[p.row].Tasks), mostLit); i++ {
		t := p.Rows[p.row].Tasks[i]
		if _, there := lane.Place(p.Schedule, t); !there {
			continue
		}
		flows := func(all []plan.Portion, sign string, at plan.Time) {
			for _, flow := range all {
				if flow.Stock == lane.Name && p.column(at) >= 0 {
					a.write(p.column(at), sign+words.Quantity(flow.Amount), &p.theme.Selected)
				}
			}
		}
		flows(p.Plan.Tasks[t].Takes, "-", p.Schedule[t].Start)
		flows(p.Plan.Tasks[t].Gives, "+", p.Schedule[t].End)
	}
}

// height returns the sign for a share of a row's height, or "" for next to nothing.
func height(share float64) string {
	if share < 0.01 {
		return ""
	}
	return levels[max(int(math.Round(min(share, 1)*float64(len(levels))))-1, 0)]
}

// drawLit draws, over a row's load, the tasks that must still be seen.
func (p *painter) drawLit(a strip, lane *board.Lane, tasks []int) {
	crew := lane.Resource >= 0 && p.Shared(lane.Resource)
	if len(tasks) <= mostLit {
		for _, t := range tasks {
			if b := p.bar(t, p.Rows[p.RowOf(t)].Name); (b.chain || b.pinned || b.breached || !crew && (b.moved || b.relaxed)) && p.belongs(t, lane) {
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
		if p.belongs(t, lane) || t == p.task && p.LaneOf(p.Selection) == lane.Resource {
			p.drawBar(a, p.bar(t, p.Rows[p.row].Name), p.pauses(t))
		}
	}
}

// belongs is false of a crew's task that a machine's row shows already, so that the crew's row keeps its load.
func (p *painter) belongs(task int, lane *board.Lane) bool {
	return lane.Resource < 0 || !p.Shared(lane.Resource) || p.LanesOf(task)[0] == lane.Resource
}

func (p *painter) drawJob(a strip, row int) {
	r := &p.Rows[row]
	if r.Last < 0 {
		a.write(0, "left out", &p.theme.Quiet)
		return
	}
	a.fill(p.column(r.From), p.column(r.To), "─", &p.theme.Quiet)
	if r.Due != nil && row != p.row {
		a.write(p.column(*r.Due), "▾", &p.theme.Warning)
	}
	sight := p.inSight()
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

// legend explains the signs that are in use just now.
func (p *painter) legend() []string {
	if p.Shades != nil && !p.byJob {
		return []string{"▂▅█ ever dearer"}
	}
	var signs []string
	add := func(shown bool, sign string) {
		if shown {
			signs = append(signs, sign)
		}
	}
	add(p.Breached != nil, "✗ breaks a limit")
	add(p.Chain != nil, "# in the way")
	add(p.Moved != nil, "* moved")
	add(p.Relaxed != nil, "~ relaxed")
	add(p.row >= 0 && p.Schedule != nil, "═ selected")
	add(p.Pins > 0, "⚑ pinned")
	add(p.Late > 0, "! late")
	resources := p.Plan.Resources[:min(len(p.Plan.Resources), mostLit)]
	add(!p.byJob && slices.ContainsFunc(resources, func(r plan.Resource) bool { return len(r.Setups) > 0 }), "· setup")
	folded := len(p.ruler.Within(ruler.Span(p.inSight()))) > 0
	add(folded, "░ closed (Z unfolds)")
	add(!folded && slices.ContainsFunc(resources, func(r plan.Resource) bool { return len(r.Closed)+len(r.Shifts) > 0 }), "░ closed")
	return []string{strings.Join(signs, "  ")}
}
