package cli

import (
	"cmp"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"example.com/swale/cli/internal/config"
	"example.com/swale/internal/chart"
	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A plot is some variables that can share an axis.
type plot struct {
	flags     *landscapeFlags
	look      config.Workbench
	plan      *plan.Plan
	schedule  plan.Schedule // nil when there is none to mark
	variables []*solver.Variable
}

// axisKind is the same for the kinds of variable that are measured alike.
func axisKind(v *solver.Variable) solver.VariableKind {
	switch v.Kind {
	case solver.StartVariable, solver.MakespanVariable:
		return solver.EndVariable
	case solver.LagVariable:
		return solver.LengthVariable
	default:
		return v.Kind
	}
}

var axisTitles = map[solver.VariableKind]string{
	solver.EndVariable: "time", solver.LengthVariable: "length of time", solver.HeightVariable: "amount used",
	solver.ModeVariable: "mode", solver.PresenceVariable: "presence",
}

func byAxis(variables []*solver.Variable) [][]*solver.Variable {
	var groups [][]*solver.Variable
	for _, v := range variables {
		i := slices.IndexFunc(groups, func(group []*solver.Variable) bool { return axisKind(group[0]) == axisKind(v) })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], v)
	}
	return groups
}

// standing reads a variable's landscape at its value in a schedule.
func standing(v *solver.Variable, schedule plan.Schedule) (value int64, at landscape.Indicators, ok bool) {
	if schedule != nil {
		if value, ok = v.Value(schedule); ok {
			within := v.Landscape.Domain()
			if v.Priced {
				within = chart.FocusPriced(v.Landscape, value)
			}
			at = v.Landscape.Indicators(value, within)
		}
	}
	return value, at, ok
}

func (a *app) printPlot(p *plot, floor float64, among int) {
	what := "Least cost"
	if p.plan.Objective.Maximise {
		what = "Best value, negated,"
	}
	a.printf("%s by %s. The floor is %s.\n", what, axisTitles[axisKind(p.variables[0])], words.Number(floor))
	for _, line := range p.chart().Lines() {
		a.printf("%s\n", strings.TrimRight(line, " "))
	}
	a.printf("\n")
	p.readings().write(a.out, "")
	for _, v := range p.variables {
		if v.Reason != "" {
			a.printf("%s: %s\n", words.Safe(v.Name), words.Safe(v.Reason))
		}
	}
	if among > len(p.variables) {
		a.printf("These are %d of %s; --job, --task and --curves choose others.\n", len(p.variables), words.Int(among))
	}
	if p.flags.cuts {
		for _, v := range p.variables {
			a.printf("\n")
			p.cuts(v).write(a.out, "")
		}
	}
}

// blankChart has the size, the axis and the colours of the plot.
func (p *plot) blankChart() chart.Chart {
	c := chart.Chart{
		Width: cmp.Or(p.flags.width, min(columns(os.Stdout), 140)), Height: p.flags.height,
		Legend: true, ASCII: p.flags.ascii || chart.ASCIIOnly(p.look.Glyphs, os.Getenv),
	}
	switch axisKind(p.variables[0]) {
	case solver.EndVariable:
		c.Axis = chart.Instants(p.plan)
	case solver.LengthVariable:
		c.Axis = chart.Lengths(p.plan)
	case solver.PresenceVariable:
		c.Axis = chart.Presences()
	default:
	}
	if p.look.Colours != "none" {
		c.Paint = paint
	}
	return c
}

func (p *plot) chart() chart.Chart {
	c := p.blankChart()
	var landscapes []*landscape.Landscape
	var marked []int64
	for i, v := range p.variables {
		landscapes = append(landscapes, v.Landscape)
		c.Series = append(c.Series, chart.Series{Name: words.Safe(v.Name), Points: p.flags.pointsOf(v.Landscape)})
		if p.flags.cuts {
			c.Dots = append(c.Dots, chart.Samples(v.Landscape))
		}
		if value, at, ok := standing(v, p.schedule); ok {
			marked = append(marked, value)
			c.Marks = append(c.Marks, chart.Mark{Kind: chart.Current, Point: landscape.Point{Value: value, Level: at.Level}, Series: i})
			if len(p.variables) == 1 {
				c.Window = &at.NoWorse
			}
		}
	}
	if !p.flags.whole {
		c.View = chart.Focus(landscapes, marked...)
		c.Top = ceiling(landscapes, c.View, c.Marks)
	}
	return c
}

// ceiling keeps a few steep curves from flattening the rest: it shows half of them whole, and every bottom and mark.
func ceiling(landscapes []*landscape.Landscape, view landscape.Interval, marks []chart.Mark) *float64 {
	var peaks []float64
	top := math.Inf(-1)
	for _, l := range landscapes {
		_, bottom := l.Lowest()
		if peak := max(l.At(view.Min), l.At(view.Max)); peak > bottom {
			peaks, top = append(peaks, peak), max(top, bottom)
		}
	}
	if len(peaks) < 3 {
		return nil
	}
	for _, mark := range marks {
		top = max(top, mark.Point.Level)
	}
	slices.Sort(peaks)
	return new(max(top, peaks[len(peaks)/2]))
}

// curveColours are among the terminal's own sixteen, so they suit its background.
var curveColours = []lipgloss.Color{"4", "1", "2", "5", "6", "3"}

// paint does nothing where standard output shows no colour.
func paint(ink chart.Ink, text string) string {
	if ink.Role != chart.CurveRole && ink.Role != chart.CurrentRole {
		return text
	}
	style := lipgloss.NewStyle().Foreground(curveColours[ink.Series%len(curveColours)])
	return style.Bold(ink.Role == chart.CurrentRole).Render(text)
}
