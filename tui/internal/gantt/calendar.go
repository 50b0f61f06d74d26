package gantt

import (
	"cmp"
	"slices"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

func (p *painter) closed(resource int) []plan.Span {
	sight := p.inSight()
	if resource < 0 || sight.To-sight.From > mostWeeks*week/p.Plan.Unit.Seconds() && len(p.Plan.Resources[resource].Shifts) > 0 {
		return nil
	}
	return p.Plan.Closed(resource, sight)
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

func (p *painter) drawClosed(a strip, closed []plan.Span) {
	for _, span := range closed {
		a.fill(p.column(span.From), p.column(span.To), "░", &p.theme.Quiet)
	}
}

// drawSetups dots the open time before each task that its changeover takes.
func (p *painter) drawSetups(a strip, lane *board.Lane, tasks []int, closed []plan.Span) {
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
				if a.blank(x, x+1) {
					a.write(x, "·", nil)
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
