package model

import (
	"cmp"
	"slices"

	"example.com/swale/solver/plan"
)

func (b *builder) addObjective() {
	p := b.ix.Plan
	b.Combine, b.Makespan, b.Sign = cmp.Or(p.Objective.Combine, plan.Sum), p.MakespanWeight(), 1
	if p.Objective.Maximise {
		b.Sign = -1
	}
	for j := range p.Jobs {
		if job := &p.Jobs[j]; job.HasTerm() {
			term := Term{Var: b.variable(Var{Kind: JobEnd, Of: int32(j)}), Curve: jobCurve(job), OfJob: true}
			if job.Skip != nil {
				term.Skip = *job.Skip
				b.variable(Var{Kind: JobPresence, Of: int32(j)})
			}
			b.Terms = append(b.Terms, term)
		}
	}
	for t := range p.Tasks {
		if task := &p.Tasks[t]; task.HasTerm() {
			b.Terms = append(b.Terms, Term{Var: b.variable(Var{Kind: ModeNumber, Of: int32(t)}), Curve: modeCurve(task)})
		}
	}
	for c := range p.Costs {
		b.Terms = append(b.Terms, Term{Var: b.variable(b.pricedBy(&p.Costs[c])), Curve: curveOf(&p.Costs[c])})
	}
	if b.Makespan != 0 {
		b.variable(Var{Kind: LatestEnd})
	}
}

func (b *builder) variable(v Var) int32 {
	number, known := b.vars[v]
	if !known {
		number = int32(len(b.Vars))
		b.vars[v], b.Vars = number, append(b.Vars, v)
	}
	return number
}

func (b *builder) pricedBy(cost *plan.Cost) Var {
	switch cost.On {
	case plan.OnLag:
		v := Var{Kind: Lag, Of: int32(b.ix.Task(cost.From)), Other: int32(b.ix.Task(cost.To))}
		v.FromEnd, v.ToEnd = cost.Type.Ends()
		return v
	case plan.OnHeight:
		return Var{Kind: Height, Of: int32(b.ix.Task(cost.Task)), Other: int32(b.ix.Resource(cost.Resource))}
	default:
		which := VarKind(slices.Index([]plan.Variable{plan.OnStart, plan.OnEnd, plan.OnLength}, cost.On))
		if cost.Task == "" {
			return Var{Kind: JobStart + which, Of: int32(b.ix.Job(cost.Job))}
		}
		return Var{Kind: TaskStart + which, Of: int32(b.ix.Task(cost.Task))}
	}
}

func jobCurve(job *plan.Job) *Curve {
	var flow float64
	if job.Flow != nil {
		flow = *job.Flow
	}
	if job.Due == nil {
		return Polyline([]plan.Point{{}}, flow, flow)
	}
	return Polyline([]plan.Point{{X: *job.Due, Y: float64(flow * float64(*job.Due))}}, flow-job.Early, flow+job.LateWeight())
}

func modeCurve(task *plan.Task) *Curve {
	points := make([]plan.Point, len(task.Modes))
	for k, mode := range task.Modes {
		points[k].X = int64(k)
		if mode.Cost != nil {
			points[k].Y = *mode.Cost
		}
	}
	return Polyline(points, 0, 0)
}
