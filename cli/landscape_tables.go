package cli

import (
	"example.com/swale/internal/chart"
	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// readings gives in figures what the chart shows.
func (p *plot) readings() *table {
	t := &table{align: "lllllrr"}
	t.add("variable", "landscape", "lowest at", "scheduled", "no worse", "could save", "a "+p.stepName())
	for _, v := range p.variables {
		lowest, _ := v.Landscape.Lowest()
		row := []string{v.Name, p.verdict(v), p.values(lowest), "", "", "", ""}
		if value, at, ok := standing(v, p.schedule); ok {
			row[3], row[4] = p.values(landscape.Interval{Min: value, Max: value}), p.values(at.NoWorse)
			row[5], row[6] = words.Number(at.Gain), words.Number(at.GainRate)
		}
		t.add(row...)
	}
	t.dropBlankColumns()
	return t
}

func (p *plot) verdict(v *solver.Variable) string {
	switch {
	case v.Flat:
		return "flat"
	case v.Exact && !p.flags.step:
		return "exact"
	default:
		return "lower bound"
	}
}

func (p *plot) cuts(v *solver.Variable) *table {
	t := &table{align: "rl"}
	t.add("cut at", "leaves "+v.Name)
	for _, cut := range v.Landscape.Cuts() {
		t.add(words.Number(cut.Z), p.values(cut.Bounds))
	}
	return t
}

func (p *plot) stepName() string {
	if kind := axisKind(p.variables[0]); kind == solver.EndVariable || kind == solver.LengthVariable {
		return words.ClockOf(p.plan).Unit()
	}
	return "step"
}

// values writes a stretch of the plot's axis.
func (p *plot) values(stretch landscape.Interval) string {
	clock, write := words.ClockOf(p.plan), words.Int[int64]
	switch kind := axisKind(p.variables[0]); {
	case stretch.Min > stretch.Max:
		return "nothing"
	case kind == solver.EndVariable:
		return clock.Until(stretch.Max).Window(plan.Range(stretch))
	case kind == solver.LengthVariable:
		write = clock.Length
	case kind == solver.PresenceVariable:
		write = chart.Presences().Label
	}
	if stretch.Min == stretch.Max {
		return write(stretch.Min)
	}
	return write(stretch.Min) + ".." + write(stretch.Max)
}
