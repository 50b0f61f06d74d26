package advice

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A Scenario is a plan to compare.
type Scenario struct {
	Name  string
	Index *plan.Index
	Start plan.Schedule // to go on from; it need not fit, and may be nil
}

// A Verdict sets a scenario against the first.
type Verdict string

// Same also stands for a difference that the search's own noise could explain.
const (
	Better Verdict = "better"
	Worse  Verdict = "worse"
	Same   Verdict = "same"
)

// A Standing is how one scenario fares.
type Standing struct {
	Name     string
	Index    *plan.Index
	Status   solver.Status
	Schedule plan.Schedule  // nil when there is none
	Report   *solver.Report // likewise
	Bound    *float64
	// Overtime is how long its resources are open, in all, while the first scenario's are closed. It counts up to its last task.
	Overtime plan.Time
	Verdict  Verdict
	Certain  bool // a bound proves the verdict
}

// leastDifference is the share of a figure below which no difference is clear without a proof.
const leastDifference = 0.03

// Compare searches plans that differ a little, and sets each against the first: by the goals that they share, and then by the objective.
func Compare(ctx context.Context, scenarios []Scenario, options Options, found func([]Standing)) ([]Standing, error) {
	if len(scenarios) == 0 {
		return nil, errors.New("there is nothing to compare")
	}
	c := comparison{scenarios: scenarios}
	for _, s := range scenarios {
		if s.Index.Plan.Objective.Maximise != scenarios[0].Index.Plan.Objective.Maximise {
			return nil, fmt.Errorf("%s and %s cannot be compared: one maximises, and the other minimises", scenarios[0].Name, s.Name)
		}
		c.entries = append(c.entries, &entry{ix: s.Index, schedule: s.Start})
	}
	ctx, r, cancel := newRounds(ctx, scenarios[0].Index, options)
	defer cancel()
	r.run(ctx, own(c.entries, 0))
	r.share(ctx, c.entries, c.entries)
	standings := c.stand(0)
	for !allSettled(c.entries) && r.next(ctx) {
		r.exchange(ctx, c.entries)
		if r.done == 1 {
			r.price(ctx, c.entries...)
		}
		if r.whole(ctx) {
			standings = c.stand(r.work)
			tell(found, standings)
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	return standings, nil
}

func tell[T any](found func(T), answer T) {
	if found != nil {
		found(answer)
	}
}

type comparison struct {
	scenarios []Scenario
	entries   []*entry
	history   []stage
}

// A stage is how the scenarios stood after so much work each.
type stage struct {
	work    int64
	reports []*solver.Report
}

func (c *comparison) stand(work int64) (standings []Standing) {
	now := stage{work: work}
	if len(c.history) > 0 {
		now.work += c.history[len(c.history)-1].work
	}
	for _, e := range c.entries {
		now.reports = append(now.reports, e.report)
	}
	c.history = append(c.history, now)
	for i, e := range c.entries {
		s := Standing{Name: c.scenarios[i].Name, Index: e.ix, Status: solver.Unknown, Report: e.report, Bound: e.bound, Verdict: Same}
		if e.report != nil {
			s.Schedule, s.Overtime = e.schedule, overtime(c.entries[0].ix, e.ix, e.report.Finish)
		}
		if e.status != "" {
			s.Status = e.status
		}
		if i > 0 {
			s.Verdict, s.Certain = c.verdict(i)
		}
		standings = append(standings, s)
	}
	return standings
}

func (c *comparison) verdict(i int) (verdict Verdict, certain bool) {
	first, e := c.entries[0], c.entries[i]
	switch {
	case first.report == nil && e.report == nil:
		return Same, first.settled() && e.settled()
	case first.report == nil:
		return Better, first.settled()
	case e.report == nil:
		return Worse, e.settled()
	}
	shared := *first.ix.Plan
	alike := slices.EqualFunc(shared.Goals, e.ix.Plan.Goals, func(a, b plan.Goal) bool {
		return a.Measure == b.Measure && a.Where.Include(b.Where) && b.Where.Include(a.Where)
	})
	switch {
	case !alike:
		shared.Goals = nil
	case first.beatsBound(e.report):
		return Better, true
	case e.beatsBound(first.report):
		return Worse, true
	case first.settled() && e.settled():
		return Same, true
	}
	switch g := gainOf(&shared, first.report, e.report); {
	case math.Abs(g.lead()) <= c.noise(&shared, i, g):
		return Same, false
	case g.lead() > 0:
		return Better, false
	default:
		return Worse, false
	}
}

// noise is how far the difference, or half of either figure, has moved in the later half of the work.
func (c *comparison) noise(p *plan.Plan, i int, g gain) float64 {
	now, half, k := c.history[len(c.history)-1], c.history[0], g.rank()
	for _, s := range c.history {
		if 2*s.work <= now.work {
			half = s
		}
	}
	if now.work == 0 {
		return math.Inf(1)
	}
	noise := leastDifference * max(math.Abs(g.measure(now.reports[0], k)), math.Abs(g.measure(now.reports[i], k)))
	if half.reports[0] == nil || half.reports[i] == nil {
		return noise
	}
	first, own := gainOf(p, half.reports[0], now.reports[0])[k], gainOf(p, half.reports[i], now.reports[i])[k]
	return max(noise, math.Abs(first-own), math.Abs(first)/2, math.Abs(own)/2)
}

// overtime adds up, from now to an instant, the time in which a resource is open in one plan and closed in the plan before.
func overtime(before, after *plan.Index, until plan.Time) (total plan.Time) {
	if before.Plan.Unit.Seconds() != after.Plan.Unit.Seconds() {
		return 0
	}
	const mostWeeks = 520
	shift, now := originShift(before.Plan, after.Plan), after.Plan.Now
	for r := range after.Plan.Resources {
		is := &after.Plan.Resources[r]
		old := before.Resource(is.ID)
		if old < 0 {
			continue
		}
		was, to := &before.Plan.Resources[old], until
		if shift == 0 && slices.Equal(was.Shifts, is.Shifts) && slices.Equal(was.Closed, is.Closed) {
			continue
		}
		if len(was.Shifts)+len(is.Shifts) > 0 {
			to = min(to, now+mostWeeks*hours(after.Plan, 7*24))
		}
		for _, span := range before.Plan.Closed(old, plan.Span{From: max(0, now-shift), To: to - shift}) {
			total += openTime(after.Plan, r, plan.Span{From: span.From + shift, To: span.To + shift})
		}
	}
	return total
}

func openTime(p *plan.Plan, resource int, within plan.Span) plan.Time {
	open := within.To - within.From
	for _, closed := range p.Closed(resource, within) {
		open -= closed.To - closed.From
	}
	return open
}
