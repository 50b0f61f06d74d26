package landscapes

import (
	"slices"

	"example.com/swale/internal/chart"
	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// A panel is the lines of the details.
type panel struct {
	width int
	theme *theme.Theme
	lines []string
}

// row has its values at the right, in columns if there are two.
func (d *panel) row(sign, meaning string, values ...string) {
	const column = 11
	value := values[0]
	if len(values) > 1 {
		value += " " + text.Right(values[1], max(column, text.Width(values[1])))
	}
	sign = text.Left(sign, 2)
	value = text.Right(value, d.width-text.Width(sign+meaning)-1)
	d.lines = append(d.lines, d.theme.Accent.Render(sign)+d.theme.Quiet.Render(meaning)+" "+value)
}

func (d *panel) prose(words string) { d.lines = append(d.lines, text.Wrap(words, d.width)...) }

// details lists the indicators of the paper's Fig. 9, what the last move held, and the sampled cuts.
// All keep to the values in sight: a domain reaches to the horizon, where the levels are vast and mean nothing.
func (p *picture) details(width, height int, q *Quantity, last *solver.Step, th *theme.Theme) []string {
	d := &panel{width: width, theme: th}
	if q.first() == nil {
		d.prose(p.explanation(q))
		return d.lines
	}
	p.addIndicators(d, q)
	if last != nil {
		held := "no"
		if at := slices.IndexFunc(last.Held, func(h solver.Hold) bool { return h.Variable == q.Name }); at >= 0 {
			held = p.inSight(q, landscape.Interval(last.Held[at].Window))
		}
		d.row("", "last held", held)
	}
	if q.Variable == nil {
		return d.lines
	}
	if q.Variable.Reason != "" {
		d.prose(q.Variable.Reason)
	}
	cuts := q.Variable.Landscape.Cuts()
	d.lines = append(d.lines, th.Strong.Render(words.Count(len(cuts), "cut")+", and the bounds each left"))
	domain := q.Variable.Landscape.Domain()
	if all := slices.IndexFunc(cuts, func(cut landscape.Cut) bool {
		return cut.Bounds.Min <= max(p.view.Min, domain.Min) && cut.Bounds.Max >= min(p.view.Max, domain.Max)
	}); all >= 0 {
		cuts = cuts[:all+1]
	}
	shown := min(len(cuts), height-len(d.lines))
	for i := range max(shown, 0) {
		cut := cuts[i*(len(cuts)-1)/max(shown-1, 1)]
		d.row("z", words.Number(cut.Z), p.inSight(q, cut.Bounds))
	}
	return d.lines
}

func (p *picture) addIndicators(d *panel, q *Quantity) {
	var read []landscape.Indicators
	var floors []string
	add := func(v *solver.Variable, floor float64) {
		l := v.Landscape
		within := landscape.Interval{Min: chart.Nearest(l, p.view.Min), Max: chart.Nearest(l, p.view.Max)}
		read, floors = append(read, l.Indicators(q.Value, within)), append(floors, words.Number(floor))
	}
	if q.Priced != nil {
		add(q.Priced, p.survey.Prices.Floor)
	}
	if q.Variable != nil {
		add(q.Variable, p.survey.Floor)
	}
	row := func(sign, meaning string, of func(landscape.Indicators) float64) {
		var values []string
		for _, in := range read {
			values = append(values, words.Number(of(in)))
		}
		d.row(sign, meaning, values...)
	}
	if q.Present {
		d.row("X", "value", p.value(q, q.Value))
		d.row("═", "no worse", p.inSight(q, read[0].NoWorse))
	}
	if len(read) > 1 {
		d.row("", "in sight", "priced", "own")
	}
	if q.Present {
		row("l", "level", func(in landscape.Indicators) float64 { return in.Level })
		row("o", "most to gain", func(in landscape.Indicators) float64 { return in.Gain })
		row("p", "most to lose", func(in landscape.Indicators) float64 { return in.Risk })
		row("ω", "gain of one step", func(in landscape.Indicators) float64 { return in.GainRate })
		row("π", "loss of one step", func(in landscape.Indicators) float64 { return in.RiskRate })
	}
	d.row("Z", "floor", floors...)
}

// inSight writes an interval without an end that lies beyond the view.
func (p *picture) inSight(q *Quantity, in landscape.Interval) string {
	switch before, after := in.Min < p.view.Min, in.Max > p.view.Max; {
	case in.Min >= in.Max || !before && !after:
		return p.interval(q, in)
	case before && after:
		return "all in sight"
	case before:
		return "up to " + p.value(q, in.Max)
	default:
		return "from " + p.value(q, in.Min)
	}
}
