package cli

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/swale/cli/internal/birth"
	"example.com/swale/cli/internal/config"
	"example.com/swale/internal/chart"
	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// pricedLandscapes are the curves of landscape --priced.
type pricedLandscapes struct {
	plan   *plan.Plan
	prices *solver.Prices
	curves []pricedCurve
}

// A pricedCurve is a variable's priced landscape, with its own cost if it has one.
type pricedCurve struct{ priced, own *solver.Variable }

// landscapePriced reports whether it has done the command's work. If not, the plain landscapes stand in.
func (a *app) landscapePriced(command *cobra.Command, s *solver.Solver, plain []*solver.Variable, p plot) (bool, error) {
	f := p.flags
	prices := findPrices(command.Context(), s, f.time)
	if prices == nil {
		return false, nil
	}
	ctx, cancel := within(command.Context(), f.time, 0.9)
	defer cancel()
	l := f.priceAll(ctx, s.Index(), prices, plain)
	if f.json {
		return true, a.printLandscapeJSON(prices.Floor, l.variables(), l.pricesJSON(), p.schedule, f)
	}
	if !command.Flags().Changed("curves") {
		f.curves = 2
	}
	return a.printPriced(l, p), nil
}

// findPrices takes three quarters of the time, and leaves the rest for drawing. Where there are none it says why, and returns nil.
func findPrices(ctx context.Context, s *solver.Solver, limit config.Duration) *solver.Prices {
	ctx, cancel := within(ctx, limit, 0.75)
	defer cancel()
	prices, err := s.FindPrices(ctx, nil)
	switch {
	case errors.Is(err, solver.ErrNoPrices):
		note("These are the plain landscapes, as %v.", err)
	case err != nil:
		note("These are the plain landscapes, as no prices were found within --time.")
	}
	return prices
}

// within ends a context when a share of the process's time limit is over.
func within(ctx context.Context, limit config.Duration, share float64) (context.Context, context.CancelFunc) {
	if limit == config.NoLimit {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, birth.Time.Add(time.Duration(share*float64(limit))))
}

// priceAll draws the priced landscapes of some plain variables, and of the end of each job that the flags choose.
// Once the context has ended, the rest stay plain.
func (f *landscapeFlags) priceAll(ctx context.Context, ix *plan.Index, prices *solver.Prices, plain []*solver.Variable) *pricedLandscapes {
	l := &pricedLandscapes{plan: ix.Plan, prices: prices}
	ended, late := map[int]bool{}, 0
	for _, v := range plain {
		curve := pricedCurve{v, v}
		if ctx.Err() == nil {
			curve.priced = prices.Of(v)
		} else {
			late++
		}
		ended[v.Job] = ended[v.Job] || v.Kind == solver.EndVariable && v.Task < 0
		l.curves = append(l.curves, curve)
	}
	for j := range ix.Plan.Jobs {
		if chosen := len(f.jobs)+len(f.tasks) == 0 || slices.Contains(f.jobs, ix.Plan.Jobs[j].ID); chosen && !ended[j] && ctx.Err() == nil {
			l.curves = append(l.curves, pricedCurve{priced: prices.EndOfJob(j)})
		}
	}
	if late > 0 {
		note("--time ran out, so %s are plain.", words.Count(late, "landscape"))
	}
	return l
}

func (l *pricedLandscapes) variables() (all []*solver.Variable) {
	for _, c := range l.curves {
		all = append(all, c.priced)
	}
	return all
}

// A reading is a curve with the values that its chart is about.
type reading struct {
	pricedCurve
	from, ownBest, best int64 // the schedule's value, or without one the best
	scheduled           bool
}

func (c pricedCurve) read(schedule plan.Schedule) reading {
	r, l := reading{pricedCurve: c}, c.priced.Landscape
	if schedule != nil {
		r.from, r.scheduled = c.priced.Value(schedule)
	}
	if !r.scheduled {
		// A job that may be early for nothing is compared at the last time that is.
		bottom, _ := cmp.Or(c.own, c.priced).Landscape.Lowest()
		r.from = bottom.Min
		if bottom.Max < l.Domain().Max {
			r.from = bottom.Max
		}
		r.from = chart.Cheapest(l, r.from)
	}
	r.from = chart.Nearest(l, r.from)
	r.best, r.ownBest = chart.Cheapest(l, r.from), r.from
	if c.own != nil {
		r.ownBest = chart.Nearest(l, chart.Cheapest(c.own.Landscape, r.from))
	}
	return r
}

// interest is what the variable has to gain, or without a schedule, how far its own cost misleads.
func (r reading) interest() float64 {
	l := r.priced.Landscape
	if r.scheduled {
		return l.AtWithHoles(r.from) - l.AtWithHoles(r.best)
	}
	return l.AtWithHoles(r.ownBest) - l.AtWithHoles(r.best)
}

// printPriced gives each of a few starts and ends a chart, and reports whether there was any.
func (a *app) printPriced(l *pricedLandscapes, p plot) bool {
	var readings []reading
	for _, c := range l.curves {
		if c.priced.Priced && axisKind(c.priced) == solver.EndVariable {
			readings = append(readings, c.read(p.schedule))
		}
	}
	among := len(readings)
	if among == 0 {
		return false
	}
	if len(p.flags.jobs)+len(p.flags.tasks) == 0 {
		slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(b.interest(), a.interest()) })
		readings = readings[:min(among, p.flags.curves)]
	}
	if l.plan.Objective.Maximise {
		a.printf("No schedule has a value above %s. The charts show what is lost.\n", words.Number(-l.prices.Floor))
	} else {
		a.printf("No schedule costs less than %s.\n", words.Number(l.prices.Floor))
	}
	for _, r := range readings {
		p.variables = []*solver.Variable{r.priced}
		a.printReading(l.prices, &p, r)
	}
	if among > len(readings) {
		a.printf("\nThese are %d of %s; --job, --task and --curves choose others.\n", len(readings), words.Int(among))
	}
	if worth := l.worth(); worth != "" {
		a.printf("The dearest resources, by what one unit of each is worth over the plan: %s.\n", words.Safe(worth))
	}
	if slices.ContainsFunc(l.plan.Resources, func(r plan.Resource) bool { return len(r.Setups) > 0 }) {
		a.printf("Prices leave out the changeovers that some order of work avoids, so a machine that is busy with them looks too cheap.\n")
	}
	return true
}

func (a *app) printReading(prices *solver.Prices, p *plot, r reading) {
	l := r.priced.Landscape
	at := func(v int64) landscape.Point {
		return landscape.Point{Value: v, Level: l.AtWithHoles(v) - l.AtWithHoles(r.from)}
	}
	c := p.blankChart()
	c.Series, c.Marks = []chart.Series{chart.Change("priced", l, r.from)}, []chart.Mark{{Kind: chart.Lowest, Point: at(r.best)}}
	if r.own != nil {
		own := chart.Change("own cost", r.own.Landscape, r.from)
		own.Faint = true
		c.Series = append(c.Series, own)
	}
	if r.scheduled {
		c.Marks = append(c.Marks, chart.Mark{Kind: chart.Current, Point: at(r.from)})
	}
	if !p.flags.whole {
		c.View = chart.FocusPriced(l, r.from, r.ownBest)
	}
	a.printf("\n%s, against %s:\n", words.Safe(r.priced.Name), p.values(landscape.Interval{Min: r.from, Max: r.from}))
	for _, line := range c.Lines() {
		a.printf("%s\n", strings.TrimRight(line, " "))
	}
	told := []int64{r.ownBest}
	if r.interest() > 0 && at(r.ownBest).Level > at(r.best).Level+0.1*r.interest() {
		told = append(told, r.best)
	}
	for _, to := range told {
		if to != r.from {
			a.printf("%s\n", words.Safe(prices.TellShift(r.priced, r.from, to)))
		}
	}
}

// worth names the few resources that are worth most.
func (l *pricedLandscapes) worth() string {
	const most = 4
	var parts []string
	for _, r := range l.prices.ByWorth() {
		if worth := l.prices.Worth(r); len(parts) < most && worth >= 0.5 {
			parts = append(parts, l.plan.Resources[r].ID+" "+words.Int(int64(worth+0.5)))
		}
	}
	return strings.Join(parts, ", ")
}

type pricesJSON struct {
	Resource string   `json:"resource"`
	Points   [][3]any `json:"points"`
}

func (l *pricedLandscapes) pricesJSON() []pricesJSON {
	listed := make([]pricesJSON, len(l.plan.Resources))
	for r := range listed {
		listed[r] = pricesJSON{l.plan.Resources[r].ID, [][3]any{}}
		for _, price := range l.prices.OfResource(r) {
			listed[r].Points = append(listed[r].Points, [3]any{price.From, price.To, price.Price})
		}
	}
	return listed
}
