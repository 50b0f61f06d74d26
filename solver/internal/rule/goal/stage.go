package goal

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A stager puts one stage's model together.
type stager struct {
	*model.Model
	numbers map[model.Var]int32
	limits  []*Limit
	room    float64 // the most that a held measure may add to the cost
}

// Stage returns a model that minimises one measure while some others stay at most what they are in a solution.
//
// Where it can, it also adds those others to the cost. Held at their least they are constants,
// and they tell the methods which tasks to draw later and which moves to give up on.
func Stage(least Measure, held []Measure, s *model.Solution) *model.Model {
	st := stager{Model: new(*least.Model), numbers: map[model.Var]int32{}, room: roomBeside(least, s)}
	st.Vars, st.Tasks, st.Jobs = nil, slices.Clone(st.Tasks), slices.Clone(st.Jobs)
	st.Terms, st.Drift = st.renumbered(least.Model, least.Terms), st.renumbered(least.Model, least.Drift)
	st.Rules = slices.DeleteFunc(slices.Clone(st.Rules), func(rule model.Rule) bool { _, priced := rule.(model.CostRule); return priced })
	st.addRules(least.CostRules)
	for _, g := range held {
		if most := g.Cost(s); !st.holdByDeadlines(g, most) {
			st.hold(g, most)
		}
	}
	if st.Makespan != 0 {
		st.variable(model.Var{Kind: model.LatestEnd})
	}
	for j := range st.Jobs {
		if st.Jobs[j].MaySkip {
			st.variable(model.Var{Kind: model.JobPresence, Of: int32(j)})
		}
	}
	for _, limit := range st.limits {
		limit.measure.Vars, limit.measure.Tasks, limit.measure.Jobs, st.Rules = st.Vars, st.Tasks, st.Jobs, append(st.Rules, limit)
	}
	st.FindFeatures()
	return st.Model
}

// roomBeside returns how much can be added to a measure before method.Below takes a gain in it for rounding.
func roomBeside(least Measure, s *model.Solution) float64 {
	if least.kind == plan.TotalCost {
		return 1e4 * math.Abs(least.Cost(s))
	}
	return 1e8 // every other measure is a whole number
}

func (st *stager) variable(v model.Var) int32 {
	if _, known := st.numbers[v]; !known {
		st.numbers[v], st.Vars = int32(len(st.Vars)), append(st.Vars, v)
	}
	return st.numbers[v]
}

func (st *stager) renumbered(from *model.Model, terms []model.Term) []model.Term {
	terms = slices.Clone(terms)
	for i := range terms {
		terms[i].Var = st.variable(from.Vars[terms[i].Var])
	}
	return terms
}

func (st *stager) addRules(rules []model.CostRule) {
	for _, rule := range rules {
		st.Rules = append(st.Rules, rule.(model.Rule))
	}
}

// holdByDeadlines reports whether deadlines can say the same, which every method knows how to keep.
func (st *stager) holdByDeadlines(g Measure, most float64) bool {
	switch {
	case g.kind == plan.Makespan:
		for t := range st.Tasks {
			st.endBy(int32(t), int64(most))
		}
	case g.kind == plan.WorstLateness, most == 0 && (g.kind == plan.Lateness || g.kind == plan.LateJobs):
		for _, c := range g.jobs {
			job := &st.Jobs[c.job]
			job.MaySkip = job.MaySkip && g.kind != plan.LateJobs
			for i := 0; c.due != nil && i < len(job.Tasks); i++ {
				st.endBy(job.Tasks[i], *c.due+int64(most))
			}
		}
	default:
		return len(g.Terms)+len(g.Drift)+len(g.CostRules) == 0 && g.Makespan == 0
	}
	return true
}

func (st *stager) endBy(t int32, deadline int64) {
	task := &st.Tasks[t]
	task.StartMax, task.EndMax = min(task.StartMax, deadline), min(task.EndMax, deadline)
}

func (st *stager) hold(g Measure, most float64) {
	own := *g.Model
	own.Terms, own.Drift = st.renumbered(g.Model, g.Terms), st.renumbered(g.Model, g.Drift)
	if own.Makespan != 0 {
		st.variable(model.Var{Kind: model.LatestEnd})
	}
	st.limits = append(st.limits, &Limit{measure: &own, most: most})
	if math.Abs(most) <= st.room && g.Sign > 0 && (g.Combine == plan.Sum || len(g.Terms) < 2) && (st.Sign > 0 || g.Makespan == 0 && len(g.CostRules) == 0) {
		st.Drift, st.Makespan = slices.Concat(st.Drift, own.Terms, own.Drift), st.Makespan+g.Makespan
		st.addRules(g.CostRules)
	}
}

// Keeps reports whether a solution keeps to the limits of a stage's model.
func Keeps(stage *model.Model, s *model.Solution) bool {
	return !slices.ContainsFunc(stage.CostRules, func(rule model.CostRule) bool {
		limit, is := rule.(*Limit)
		return is && limit.Cost(stage, s) > 0
	})
}
