package landscapes

import (
	"math"
	"slices"

	"example.com/swale/landscape"
	"example.com/swale/solver/internal/cp/domain"
	"example.com/swale/solver/internal/cp/objective"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// cuts presents the search's own propagator of the cost as a landscape.Leveller.
type cuts struct {
	model          *model.Model
	store          domain.Store
	vars, presence []domain.Var
	domains        []landscape.Interval
	skipped        []bool // by variable: its tasks are absent before any cut
	cut            *objective.Cut
	levels         objective.Levels
	narrowed       bool // a cut has been made since levels were read
}

func newCuts(m *model.Model, domains []plan.Range) *cuts {
	c := &cuts{
		model: m, vars: make([]domain.Var, len(m.Vars)), presence: make([]domain.Var, m.Presences()),
		domains: make([]landscape.Interval, len(m.Vars)), skipped: make([]bool, len(m.Vars)), narrowed: true,
	}
	for j, r := range presences(m, domains) {
		c.presence[j] = c.store.New(r.Min, r.Max)
	}
	for i, v := range m.Vars {
		if v.Kind == model.JobPresence {
			c.vars[i] = c.presence[v.Of]
		} else {
			lo := max(-model.Never, min(model.Never, domains[i].Min))
			c.vars[i] = c.store.New(lo, max(lo, min(model.Never, domains[i].Max)))
		}
		c.domains[i], c.skipped[i] = c.bounds(i), c.absent(v)
	}
	c.cut = objective.New(m, &c.store, c.vars, c.presence)
	return c
}

// presences returns what the domains leave of each job's presence. It is never
// empty: an impossible plan still has landscapes to show.
func presences(m *model.Model, domains []plan.Range) []plan.Range {
	ranges := make([]plan.Range, m.Presences())
	for j, job := range m.Jobs {
		ranges[j] = plan.Exactly(1)
		if !job.MayRun {
			ranges[j] = plan.Exactly(0)
		} else if job.MaySkip {
			ranges[j].Min = 0
		}
		for route := int32(1); route <= job.Routes; route++ {
			switch own := &ranges[m.RoutePresence(int32(j), route)]; job.Route {
			case 0:
				own.Max = ranges[j].Max
			case route:
				*own = ranges[j]
			}
		}
	}
	narrow := func(job int32, to plan.Range) {
		if r := (plan.Range{Min: max(to.Min, ranges[job].Min), Max: min(to.Max, ranges[job].Max)}); r.Min <= r.Max {
			ranges[job] = r
		}
	}
	for i, v := range m.Vars {
		switch job := m.PresencesOf(v)[0]; {
		case v.Kind == model.JobPresence:
			narrow(job, domains[i])
		case domains[i].Min > domains[i].Max && v.Kind != model.Lag && job != model.None:
			narrow(job, plan.Exactly(0))
		}
	}
	return ranges
}

// JobOf returns the job that a variable belongs to, or model.None. A lag belongs to the task that it leads to.
func JobOf(m *model.Model, v model.Var) int32 {
	switch v.Kind {
	case model.LatestEnd:
		return model.None
	case model.JobStart, model.JobEnd, model.JobLength, model.JobPresence:
		return v.Of
	case model.Lag:
		return m.Tasks[v.Other].Job
	default:
		return m.Tasks[v.Of].Job
	}
}

func (c *cuts) absent(v model.Var) bool {
	out := func(job int32) bool { return job != model.None && c.store.Max(c.presence[job]) == 0 }
	needs := c.model.PresencesOf(v)
	return v.Kind != model.JobPresence && slices.ContainsFunc(needs[:], out)
}

func (c *cuts) bounds(i int) landscape.Interval {
	return landscape.Interval{Min: c.store.Min(c.vars[i]), Max: c.store.Max(c.vars[i])}
}

func (c *cuts) atRoot() objective.Levels {
	if c.narrowed {
		c.store.Undo(0)
		c.levels, c.narrowed = c.cut.Levels(), false
	}
	return c.levels
}

// Cut starts afresh each time. Where propagation is not bound-consistent,
// going on from the last cut would make the bounds depend on the order of the samples.
func (c *cuts) Cut(z float64) bool {
	c.store.Undo(0)
	c.narrowed = true
	return c.cut.Propagate(z)
}

func (c *cuts) Bounds(i int) landscape.Interval {
	if !c.skipped[i] && c.absent(c.model.Vars[i]) {
		return landscape.Interval{Min: 1}
	}
	return c.bounds(i)
}

func (c *cuts) Range() (lo, hi float64) {
	lo, hi = c.atRoot().Range()
	return lo, math.Min(hi, math.MaxFloat64/4)
}

func (c *cuts) Level(i int, v int64) float64 { return c.atRoot().At(i, v) }

func (c *cuts) Corners(corners []int64, i int) []int64 { return c.atRoot().Corners(corners, i) }
