package gantt

import "example.com/swale/solver/plan"

// drawBaseline draws a row as it was in the baseline, in outline.
func (p *painter) drawBaseline(a strip, row int) {
	old := painter{chart: p.chart, scene: scene{Board: p.Baseline}, theme: p.theme, row: -1, task: -1}
	outline := func(b bar) {
		if p.OnlyMoved && !p.Moved.Has(b.task) {
			return
		}
		from, to := p.cells(&old.Schedule[b.task])
		style := &p.theme.Quiet
		if p.row >= 0 && old.Rows[old.RowOf(b.task)].Name == p.Rows[p.row].Name {
			style = &p.theme.Key
		}
		b.late, b.pinned = false, false
		a.write(from, b.drawn(to-from, true), style)
	}
	if p.byJob {
		if was := old.Counterpart(p.Board, row); was != nil && was.Last >= 0 {
			for _, t := range was.Tasks[:min(len(was.Tasks), mostLit)] {
				outline(old.bar(t, old.whereabouts(t)))
			}
		}
		return
	}
	r := old.Lane(p.Lanes[row].Name)
	if r < 0 || old.Lanes[r].Levels != nil || r < len(old.Plan.Resources) && old.Plan.Resources[r].Kind == plan.Budget {
		return
	}
	lane := &old.Lanes[r]
	if tasks := lane.Within(old.Schedule, p.inSight()); old.showsLoad(lane, tasks) {
		old.drawLoad(a, lane, &p.theme.Quiet)
	} else {
		for _, b := range old.barsOf(lane, tasks) {
			outline(b)
		}
	}
}
