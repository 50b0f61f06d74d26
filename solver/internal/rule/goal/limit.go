package goal

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A Limit is the rule that a measure stays at most some value. Only a whole schedule shows
// whether it does, so it is a cost: nothing within the limit, and beyond it more than any gain.
type Limit struct {
	measure *model.Model // has the variables of its stage, or in a window those of the whole
	most    float64

	// In a window, the measure's terms are read from a copy of the whole schedule, with the free tasks written in.
	whole *model.Solution
	free  []int32
}

const penalty = 1e15

// Features returns model.Limits.
func (*Limit) Features() model.Features { return model.Limits }

// AddTimes says that the best schedule under a limit on a sum may lie at any instant.
func (*Limit) AddTimes(times *model.Times) { times.Grain.Add(1) }

// Cost returns the penalty.
func (l *Limit) Cost(m *model.Model, s *model.Solution) float64 { return l.penaltyAt(l.value(m, s)) }

// Step is 0, as no move is meant to pay the penalty.
func (*Limit) Step() float64 { return 0 }

func (l *Limit) value(m *model.Model, s *model.Solution) float64 {
	value := l.terms(s)
	for _, rule := range l.measure.CostRules {
		value += rule.Cost(m, s)
	}
	return value
}

func (l *Limit) terms(s *model.Solution) float64 {
	if l.whole == nil {
		return l.measure.CostOfTerms(s)
	}
	for place, t := range l.free {
		l.whole.Start[t], l.whole.End[t], l.whole.Mode[t] = s.Start[place], s.End[place], s.Mode[place]
	}
	return l.measure.CostOfTerms(l.whole)
}

func (l *Limit) penaltyAt(value float64) float64 {
	if !method.Below(l.most, value) {
		return 0
	}
	return float64(penalty * (1 + min(model.Vast, value-l.most)/(1+math.Abs(l.most))))
}

// Neighbours returns those that the measure's own rules need.
func (l *Limit) Neighbours(m *model.Model, s *model.Solution, from, to int64) (tasks []int32) {
	for _, rule := range l.measure.CostRules {
		if inner, has := rule.(model.NeighbourRule); has {
			tasks = append(tasks, inner.Neighbours(m, s, from, to)...)
		}
	}
	return tasks
}

// Cut leaves a window the room that the whole schedule has under the limit. It does not follow the window's
// amounts, but a window is written back only if the cost of the whole, penalty and all, does not rise.
func (l *Limit) Cut(w *model.Window) model.Rule {
	measure := *l.measure
	part := &Limit{measure: &measure, whole: w.Schedule.Clone(), free: w.Tasks[:w.Free]}
	if !measure.Has(model.Combined) {
		jobs := map[int32]bool{}
		for _, t := range part.free {
			jobs[measure.Tasks[t].Job] = true
		}
		measure.Terms = slices.DeleteFunc(slices.Clone(measure.Terms), func(term model.Term) bool {
			v := measure.Vars[term.Var]
			return v.Kind >= model.JobStart && v.Kind <= model.JobLength && !jobs[v.Of]
		})
	}
	part.most = l.most - l.value(w.Whole, w.Schedule) + part.value(w.Part, w.Start)
	return part
}

// NewPlacer returns a placer that forbids nothing, and asks those of the measure's own rules for their costs.
func (l *Limit) NewPlacer(g *precedence.Graph) build.Placer {
	pl := &placer{limit: l}
	for _, rule := range l.measure.CostRules {
		pl.inner = append(pl.inner, rule.(build.Rule).NewPlacer(g))
	}
	return pl
}

type placer struct {
	limit *Limit
	inner []build.Placer
}

func (*placer) Earliest(_ *build.Bookings, p *build.Placement) int64 { return p.Start }
func (*placer) Latest(_ *build.Bookings, p *build.Placement) int64   { return p.End }
func (*placer) Breach(*build.Bookings) float64                       { return 0 }

func (pl *placer) Reset(b *build.Bookings) {
	for _, inner := range pl.inner {
		inner.Reset(b)
	}
}

func (pl *placer) CopyFrom(other build.Placer) {
	for i, inner := range pl.inner {
		inner.CopyFrom(other.(*placer).inner[i])
	}
}

func (pl *placer) Book(b *build.Bookings, p *build.Placement, sign int64) {
	for _, inner := range pl.inner {
		inner.Book(b, p, sign)
	}
}

func (pl *placer) Cost(b *build.Bookings) float64 {
	value := pl.limit.terms(b.Solution)
	for _, inner := range pl.inner {
		value += inner.(build.CostPlacer).Cost(b)
	}
	return pl.limit.penaltyAt(value)
}

// Post adds nothing, as the search asks for Limited.
func (*Limit) Post(*cp.Space) {}

// Limited returns the measure, and the most that it may be.
func (l *Limit) Limited() (*model.Model, float64) { return l.measure, l.most }
