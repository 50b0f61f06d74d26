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

// drawAway shows as closed the times when none of a resource is there.
func (p *painter) drawAway(a strip, resource int) {
	for _, away := range p.Plan.Resources[resource].Away {
		if away.Amount >= p.Plan.Resources[resource].Limit() {
			a.fill(p.column(away.From), p.column(away.To), "░", &p.theme.Quiet)
		}
	}
}

// drawChangeovers dots their open time. In the row of whoever does one, it has its machine's name.
func (p *painter) drawChangeovers(a strip, lane *board.Lane) {
	for _, c := range lane.ChangeoversIn(p.inSight()) {
		from, to := max(p.column(c.Start), 0), p.column(c.End)
		if c.Resource != lane.Resource && c.Start < c.End {
			to = max(to, p.column(c.Start)+1)
		}
		for x := from; x < to; x++ {
			if !a.shows(x, "░") {
				a.write(x, "·", nil)
			}
		}
		if c.Resource != lane.Resource {
			a.write(from+1, shorten(p.Lanes[c.Resource].Name, max(to-from-1, 0)), nil)
		}
	}
}
