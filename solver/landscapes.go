package solver

import (
	"slices"
	"sync"

	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/search"
	"example.com/swale/solver/plan"
)

// Landscapes say what each variable of the objective costs on its own: the
// least objective with that variable at a value, and every other at its best.
// Resources and links count only in that they narrow the domains.
//
// Lower is always better: a maximised plan has the landscapes of its negated
// objective. They include what Options.Steady charges, speak only of the schedules
// that Options.Keep allows, and never change.
type Landscapes struct {
	Floor     float64 // no schedule is below it
	Variables []*Variable

	ix       *plan.Index
	model    *model.Model
	set      *landscapes.Set
	ofJob    [][]*Variable
	makespan *Variable
}

// A landscapeCache computes each thing once, when it is first asked for.
type landscapeCache struct {
	setOnce, publicOnce sync.Once
	set                 *landscapes.Set
	public              *Landscapes
}

// set returns the landscapes as the search reads them.
func (s *Solver) set() *landscapes.Set {
	cache := &s.landscapes
	cache.setOnce.Do(func() { cache.set = search.LandscapesOf(s.model) })
	return cache.set
}

// Landscapes returns the plan's landscapes. The first call computes them.
func (s *Solver) Landscapes() *Landscapes {
	cache := &s.landscapes
	cache.publicOnce.Do(func() { cache.public = newLandscapes(s.ix, s.model, s.set()) })
	return cache.public
}

func newLandscapes(ix *plan.Index, m *model.Model, t *landscapes.Set) *Landscapes {
	l := &Landscapes{Floor: t.Floor, ix: ix, model: m, set: t, ofJob: make([][]*Variable, len(m.Jobs))}
	for i, measured := range m.Vars {
		v := describe(ix, m, measured)
		v.Landscape, v.Exact, v.Flat, v.Reason = t.Of[i], t.Verdicts[i].Exact, t.Verdicts[i].Flat, t.Reason(m, ix, i)
		switch v.Kind {
		case ModeVariable:
			v.Landscape = v.Landscape.Shifted(1)
		case MakespanVariable:
			l.makespan = v
		default:
		}
		l.Variables = append(l.Variables, v)
		if v.Job >= 0 {
			l.ofJob[v.Job] = append(l.ofJob[v.Job], v)
		}
	}
	return l
}

// OfJob returns the variables of a job, given by its position in the plan, and
// of its tasks. There is always one: a job without any has the makespan, or
// where that is not priced either, the flat landscape of its end.
func (l *Landscapes) OfJob(job int) []*Variable {
	if own := l.ofJob[job]; len(own) > 0 {
		return slices.Clone(own)
	}
	return l.standIn(model.Var{Kind: model.JobEnd, Of: int32(job)}, l.model.Jobs[job].Tasks)
}

// OfTask returns a task's own variables, and then the others of its job. There is always one, as for OfJob.
func (l *Landscapes) OfTask(task int) []*Variable {
	candidates, job := l.Variables, l.ix.JobOf(task)
	if job >= 0 {
		candidates = l.OfJob(job)
	}
	var own, others []*Variable
	for _, v := range candidates {
		if v.Task == task {
			own = append(own, v)
		} else if job >= 0 {
			others = append(others, v)
		}
	}
	own = append(own, others...)
	if len(own) > 0 {
		return own
	}
	return l.standIn(model.Var{Kind: model.TaskEnd, Of: int32(task)}, []int32{int32(task)})
}

func (l *Landscapes) standIn(end model.Var, tasks []int32) []*Variable {
	if l.makespan != nil {
		return []*Variable{l.makespan}
	}
	var domain plan.Range
	for _, t := range tasks {
		task := &l.model.Tasks[t]
		domain = plan.Range{Min: max(domain.Min, task.StartMin, task.EndMin), Max: max(domain.Max, task.EndMax)}
	}
	v := describe(l.ix, l.model, end)
	v.Landscape, v.Flat, v.Reason = l.set.Unpriced(domain), true, "No term of the objective prices it."
	return []*Variable{v}
}
