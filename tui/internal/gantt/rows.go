package gantt

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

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
	tasks, closed := lane.Within(p.Schedule, p.inSight()), p.closed(lane.Resource)
	if p.showsLoad(lane, tasks) {
		if p.Shades == nil { // Prices are drawn with the same signs.
			p.drawLoad(a, lane, &p.theme.Load)
		}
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
	return p.ruler.Scale > 1.5*float64(p.Typical) && len(tasks) > 4 || len(tasks) > 8*p.width
}

func (p *painter) drawLoad(a strip, lane *board.Lane, style *lipgloss.Style) {
	for x := range len(a) {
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
	if lane.Resource >= 0 && lane.Resource < len(p.Plan.Resources) {
		share /= float64(max(p.Plan.Resources[lane.Resource].Limit(), 1))
	}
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
		return []string{p.shadeLegend(), "$ hides"}
	}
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
	add(!p.byJob && slices.ContainsFunc(resources, func(r plan.Resource) bool { return len(r.Setups) > 0 }), "· setup")
	folded := p.ruler.Folds()
	add(folded, "░ closed (Z unfolds)")
	add(!folded && slices.ContainsFunc(resources, func(r plan.Resource) bool { return len(r.Closed)+len(r.Shifts) > 0 }), "░ closed")
	return []string{strings.Join(signs, "  ")}
}
