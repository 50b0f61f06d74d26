// Package goal turns ranked goals into models that each minimise one, with those before it held at their best so far.
package goal

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/changeover"
	"example.com/swale/solver/plan"
)

// A Measure is something to make least. Its model is the plan's, with the measure for its cost.
type Measure struct {
	*model.Model
	kind plan.Measure
	jobs []counted
}

// A counted is a job that a measure is about.
type counted struct {
	job int32
	due *plan.Time
}

// Of returns the measures of a plan's goals, in rank order.
func Of(ix *plan.Index, m *model.Model) (measures []Measure) {
	for _, goal := range ix.Plan.Goals {
		measures = append(measures, measureOf(ix, m, goal))
	}
	return measures
}

// Cost returns the measure that is a model's own cost.
func Cost(m *model.Model) Measure { return Measure{Model: m, kind: plan.TotalCost} }

// Signed reports whether the measure can fall below 0.
func (g Measure) Signed() bool { return g.kind == plan.TotalCost }

// blank returns a measure that is 0 for every schedule.
func blank(m *model.Model, kind plan.Measure) Measure {
	own := *m
	own.Vars, own.Terms, own.Drift, own.Combine, own.Sign, own.Makespan, own.CostRules = nil, nil, nil, plan.Sum, 1, 0, nil
	return Measure{Model: &own, kind: kind}
}

func (g *Measure) price(v model.Var, curve *model.Curve, skip float64) {
	g.Terms = append(g.Terms, model.Term{Var: int32(len(g.Vars)), Curve: curve, OfJob: v.Kind != model.TaskEnd, Skip: skip})
	g.Vars = append(g.Vars, v)
}

func (g *Measure) priceSetups(ix *plan.Index, price func(plan.Setup) float64) {
	if costs, used := changeover.NewCosts(ix, g.Model, price); used {
		g.CostRules = []model.CostRule{costs}
	}
}

var rising = model.Polyline([]plan.Point{{}}, 1, 1)

func measureOf(ix *plan.Index, m *model.Model, goal plan.Goal) Measure {
	g := blank(m, goal.Measure)
	switch goal.Measure {
	case plan.TotalCost:
		*g.Model = *m
		g.Drift = nil
	case plan.SetupTime:
		g.priceSetups(ix, func(s plan.Setup) float64 { return float64(s.Time) })
	case plan.Makespan:
		g.Makespan = 1
	default:
		for j := range ix.Plan.Jobs {
			if job := &ix.Plan.Jobs[j]; goal.Counts(job) {
				g.count(counted{int32(j), job.Due})
			}
		}
	}
	return g
}

func (g *Measure) count(c counted) {
	g.jobs = append(g.jobs, c)
	end := model.Var{Kind: model.JobEnd, Of: c.job}
	switch {
	case g.kind == plan.LeadTime:
		g.price(model.Var{Kind: model.JobLength, Of: c.job}, rising, 0)
	case g.kind == plan.LateJobs && c.due == nil:
		g.price(end, model.Polyline([]plan.Point{{}}, 0, 0), 1)
	case g.kind == plan.LateJobs:
		g.price(end, model.Polyline([]plan.Point{{X: *c.due}, {X: *c.due + 1, Y: 1}}, 0, 0), 1)
	case c.due != nil:
		g.price(end, model.Polyline([]plan.Point{{X: *c.due}}, 0, 1), 0)
	}
	if g.kind == plan.WorstLateness {
		g.Combine = plan.Max
	}
}

// Changeovers returns the number of changeovers as a measure, and whether the plan can have any.
func Changeovers(ix *plan.Index, m *model.Model) (Measure, bool) {
	changeovers := blank(m, plan.SetupTime)
	changeovers.priceSetups(ix, func(s plan.Setup) float64 {
		if s.Time > 0 || s.Cost > 0 {
			return 1
		}
		return 0
	})
	return changeovers, len(changeovers.CostRules) > 0
}

// Ends returns the sum of the ends of the jobs, and of the tasks that have none, as a measure.
func Ends(m *model.Model) Measure {
	ends := blank(m, "")
	for j := range m.Jobs {
		ends.price(model.Var{Kind: model.JobEnd, Of: int32(j)}, rising, 0)
	}
	for t := range m.Tasks {
		if m.Tasks[t].Job == model.None {
			ends.price(model.Var{Kind: model.TaskEnd, Of: int32(t)}, rising, 0)
		}
	}
	return ends
}

// WithJobsOf returns the measure of a plan in which every job stays in or out as a solution has it.
func (g Measure) WithJobsOf(s *model.Solution) Measure {
	own := *g.Model
	own.Jobs = slices.Clone(own.Jobs)
	for j := range own.Jobs {
		own.Jobs[j].MayRun = g.Present(int32(j), s)
		own.Jobs[j].MaySkip = !own.Jobs[j].MayRun
	}
	g.Model = &own
	return g
}
