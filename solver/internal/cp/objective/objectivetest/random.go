// Package objectivetest makes small random objectives, and lists all their solutions for tests to compare with.
package objectivetest

import (
	"math"
	"math/rand/v2"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// An Instance is a model with nothing but a cost. Each variable has tasks of its own, so any values go together.
type Instance struct {
	Model   *model.Model
	Domains []plan.Range // parallel to Model.Vars
	rng     *rand.Rand
}

// Random returns an instance with some thousands of solutions at most. It mixes
// every combiner and sense, all curves, optional jobs, the makespan and drift.
func Random(seed uint64) *Instance {
	rng := rand.New(rand.NewPCG(seed, 1))
	combine := []plan.Combine{plan.Sum, plan.Sum, plan.Max, plan.Min, plan.Product}[rng.IntN(5)]
	m := &model.Model{Combine: combine, Sign: float64(1 - 2*rng.IntN(2))}
	in := &Instance{Model: m, rng: rng}
	for j := range int32(2) {
		m.Jobs = append(m.Jobs, model.Job{Listed: true, MayRun: rng.IntN(12) > 0, MaySkip: rng.IntN(2) == 0})
		m.Jobs[j].MaySkip = m.Jobs[j].MaySkip || !m.Jobs[j].MayRun
	}
	for range rng.IntN(3) {
		in.addTaskVariable()
	}
	for j := range int32(2) {
		in.addJobVariables(j)
	}
	if rng.IntN(4) == 0 {
		m.Makespan = float64(rng.IntN(4)) - 1.5
		in.addVariable(model.Var{Kind: model.LatestEnd, Of: in.addTask(model.None)}, 20, 22)
	}
	return in
}

func (in *Instance) addTask(job int32) int32 {
	m := in.Model
	t := int32(len(m.Tasks))
	m.Tasks = append(m.Tasks, model.Task{Job: job})
	if job != model.None {
		m.Jobs[job].Tasks = append(m.Jobs[job].Tasks, t)
	}
	return t
}

func (in *Instance) addVariable(v model.Var, lo, hi int64) int32 {
	in.Model.Vars, in.Domains = append(in.Model.Vars, v), append(in.Domains, plan.Range{Min: lo, Max: hi})
	return int32(len(in.Domains) - 1)
}

func (in *Instance) addPriced(v model.Var) int32 {
	lo := in.rng.Int64N(4)
	return in.addVariable(v, lo, lo+in.rng.Int64N(7))
}

func (in *Instance) addTaskVariable() {
	m := in.Model
	v := model.Var{Kind: model.TaskStart, Of: in.addTask(in.rng.Int32N(3) - 1)}
	if in.rng.IntN(3) == 0 {
		v.Kind, v.Other = model.Lag, in.addTask(in.rng.Int32N(3)-1)
	}
	i := in.addPriced(v)
	for range 1 + in.rng.IntN(6)/5 {
		m.Terms = append(m.Terms, model.Term{Var: i, Curve: in.curve()})
	}
	if in.rng.IntN(6) == 0 {
		m.Drift = append(m.Drift, model.Term{Var: i, Curve: model.Polyline([]plan.Point{{X: in.rng.Int64N(8)}}, -0.7, 0.7)})
	}
}

func (in *Instance) addJobVariables(j int32) {
	m, job := in.Model, &in.Model.Jobs[j]
	in.addTask(j)
	if !job.MaySkip && in.rng.IntN(4) == 0 {
		return
	}
	end := in.addPriced(model.Var{Kind: model.JobEnd, Of: j})
	m.Terms = append(m.Terms, model.Term{Var: end, Curve: in.curve(), OfJob: true, Skip: float64(in.rng.IntN(12)) / 1.5})
	if job.MaySkip {
		presence := in.addVariable(model.Var{Kind: model.JobPresence, Of: j}, 0, 1)
		if !job.MayRun {
			in.Domains[presence].Max = 0
		}
	}
}

// curve is never negative under a product.
func (in *Instance) curve() *model.Curve {
	rng, sign := in.rng, 1.0
	if in.Model.Combine != plan.Product && rng.IntN(3) == 0 {
		sign = -1
	}
	weight := func() float64 { return sign * float64(rng.IntN(30)) / 10 }
	switch rng.IntN(5) {
	case 0:
		return &model.Curve{Shape: model.Quadratic, From: rng.Int64N(5), Scale: weight(), Cap: []float64{math.Inf(1), 7}[rng.IntN(2)]}
	case 1:
		return &model.Curve{Shape: model.Exponential, Scale: weight(), Rate: float64(rng.IntN(101)-50) / 100}
	case 2:
		points := []plan.Point{{X: rng.Int64N(3), Y: weight()}}
		for range rng.IntN(5) {
			points = append(points, plan.Point{X: points[len(points)-1].X + rng.Int64N(4), Y: 3 * weight()})
		}
		return model.Polyline(points, 0, weight())
	default:
		return model.Polyline([]plan.Point{{X: rng.Int64N(9), Y: weight()}}, -weight(), weight())
	}
}
