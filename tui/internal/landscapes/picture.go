package landscapes

import (
	"slices"

	"example.com/swale/internal/chart"
	"example.com/swale/landscape"
	"example.com/swale/solver"
)

// A picture shows one quantity of a survey.
type picture struct {
	// Details adds the paper's indicators and the sampled cuts. Steps draws the step form over the linear one.
	Details, Steps bool

	survey  *Survey
	shown   int
	view    landscape.Interval
	zoomed  bool
	cursor  *int64
	asked   Inquiry
	answers []Answer
	held    []solver.Hold // by the step in the spotlight
	told    told
	width   int // of the chart
	height  int
}

// Show replaces the survey. The same quantity stays in view if it is still there.
func (p *picture) Show(s *Survey) {
	old, before := p.Quantity(), p.survey
	p.survey = s
	if old == nil || p.Quantity() == nil || p.Quantity().Name != old.Name {
		p.shown = 0
		p.Fit()
		return
	}
	// The view keeps still through a run, until it no longer suits the value.
	value, focus := p.Quantity().Value, p.focus()
	suits := value > p.view.Min && value < p.view.Max && p.view.Max-p.view.Min <= 3*(focus.Max-focus.Min)
	if !p.zoomed && (!suits || len(s.Beside) > 0 || s.Board.Plan != before.Board.Plan || (old.Priced == nil) != (p.Quantity().Priced == nil)) {
		p.view = focus
	}
}

// Quantity returns what is shown, or nil.
func (p *picture) Quantity() *Quantity {
	if p.survey == nil || p.shown >= len(p.survey.Quantities) {
		return nil
	}
	return &p.survey.Quantities[p.shown]
}

// Turn shows another of the selection's quantities.
func (p *picture) Turn(by int) {
	if p.Quantity() != nil {
		n := len(p.survey.Quantities)
		p.shown = ((p.shown+by)%n + n) % n
		p.Fit()
	}
}

// Fit returns to the view of what matters, with no cursor.
func (p *picture) Fit() {
	p.cursor, p.zoomed = nil, false
	if p.Quantity() != nil {
		p.view = p.focus()
	}
}

func (p *picture) focus() landscape.Interval {
	var landscapes []*landscape.Landscape
	var values []int64
	for _, q := range p.drawn() {
		if q.Variable != nil && !q.Variable.Flat {
			landscapes = append(landscapes, q.Variable.Landscape)
		}
		if q.Present {
			values = append(values, q.Value)
		}
	}
	q := p.Quantity()
	switch {
	case q.Priced != nil && q.isInstant() && q.Present:
		if job := p.survey.Board.Index.Job(q.Of.Job); job >= 0 && q.Kind == solver.EndVariable && p.survey.Board.Rows[job].Due != nil {
			values = append(values, chart.Nearest(q.Priced.Landscape, *p.survey.Board.Rows[job].Due)) // An early job shows its slack.
		}
		return focusPriced(q.Priced.Landscape, append(values, q.ownBest(), chart.Cheapest(q.Priced.Landscape, q.Value)), p.survey.Board.Typical)
	case len(landscapes) > 0:
		return chart.Focus(landscapes, values...)
	case q.Kind == solver.EndVariable && q.Present:
		return landscape.Interval{Min: max(q.Value-8*p.survey.Board.Typical, 0), Max: q.Value + 8*p.survey.Board.Typical}
	default:
		return q.Variable.Landscape.Domain()
	}
}

// focusPriced keeps within a few tasks' lengths of some values, or a few times their own spread.
func focusPriced(l *landscape.Landscape, values []int64, typical int64) landscape.Interval {
	view, from, to := chart.FocusPriced(l, values...), slices.Min(values), slices.Max(values)
	margin := max(2*(to-from), 6*typical)
	return landscape.Interval{Min: max(view.Min, chart.Nearest(l, from-margin)), Max: min(view.Max, max(chart.Nearest(l, to+margin), to))}
}

// drawn returns the quantity shown, and those beside it that share its axis.
func (p *picture) drawn() []Quantity {
	all := []Quantity{*p.Quantity()}
	for _, q := range p.survey.Beside {
		if q.Kind == all[0].Kind && q.Name != all[0].Name && all[0].Variable != nil {
			all = append(all, q)
		}
	}
	return all
}

// Zoom multiplies the values in sight, about the cursor or the present value.
func (p *picture) Zoom(factor float64) {
	q := p.Quantity()
	if q == nil || !q.isInstant() && !q.isLength() {
		return
	}
	const farthest = 1 << 53
	centre, _ := p.Cursor()
	half := int64(max(min(float64(p.view.Max-p.view.Min)*factor/2, farthest), 2))
	p.view, p.zoomed = landscape.Interval{Min: centre - half, Max: centre + half}, true
	if q.Kind != solver.LagVariable {
		p.view.Min = max(p.view.Min, 0)
	}
}

// Cursor returns the value under the cursor, or else the present one and false.
func (p *picture) Cursor() (int64, bool) {
	switch q := p.Quantity(); {
	case p.cursor != nil:
		return *p.cursor, true
	case q != nil && q.Present:
		return q.Value, false
	default:
		return p.view.Min, false
	}
}

// DropCursor takes the cursor away.
func (p *picture) DropCursor() { p.cursor = nil }

// Move moves the cursor by some columns. It stops at the first what-if point or lowest value on its way.
func (p *picture) Move(columns int) {
	if p.Quantity() == nil {
		return
	}
	from, _ := p.Cursor()
	to := p.chart().Move(from, columns)
	if l := p.Quantity().first(); l != nil {
		for _, gap := range l.Gaps() { // The cursor steps over the times at which nothing can end.
			if gap.Min <= to && to <= gap.Max && columns > 0 {
				to = min(gap.Max+1, max(p.view.Max, from))
			} else if gap.Min <= to && to <= gap.Max {
				to = max(gap.Min-1, min(p.view.Min, from))
			}
		}
	}
	for _, stop := range p.stops() {
		if from < stop && stop < to || to < stop && stop < from {
			to = stop
		}
	}
	p.cursor = &to
}

// Click puts the cursor in a column of the pane's inside.
func (p *picture) Click(column int) {
	if p.Quantity() == nil {
		return
	}
	c := p.chart()
	p.cursor = new(c.ValueAt(column))
	if at := slices.IndexFunc(p.stops(), func(stop int64) bool { return c.ColumnOf(stop) == column }); at >= 0 {
		*p.cursor = p.stops()[at]
	}
}

func (p *picture) stops() []int64 {
	var stops []int64
	for _, found := range p.curve() {
		stops = append(stops, found.End)
	}
	q := p.Quantity()
	if l := q.first(); l != nil {
		stops = append(stops, chart.Cheapest(l, q.Value))
	}
	return append(stops, q.Value, q.ownBest())
}
