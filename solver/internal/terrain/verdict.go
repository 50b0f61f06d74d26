package terrain

import (
	"example.com/swale/landscape"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/objective"
	"example.com/swale/solver/plan"
)

// A Verdict says how far a landscape can be trusted.
type Verdict struct {
	// Exact says that at each value it is the least cost that the domains allow.
	// It follows from the expression's shape by the paper's Theorem 1.
	Exact   bool
	Flat    bool
	Doubt   Doubt
	Cause   Cause // of its being flat
	Because int32 // the variable that a LooseFloor comes from
}

// A Doubt is why a landscape is not called exact.
type Doubt uint8

// The doubts.
const (
	NoDoubt Doubt = iota
	NoValue
	PricedTwice
	SeveralDips
	TwoOptionalJobs
	LooseFloor
	TooLarge
)

// A Cause is why a landscape is flat.
type Cause uint8

// The causes of flatness.
const (
	NotFlat Cause = iota
	LeftOut
	OneValue
	SamePrice
	Outweighed
	Bridged
)

func judge(m *model.Model, domains []plan.Range, levels objective.Levels, landscapes []*landscape.Landscape) []Verdict {
	verdicts, twins := make([]Verdict, len(m.Vars)), twinsOf(m)
	loose := int32(model.None)
	for i, l := range landscapes {
		shape, v := levels.Shape(i), &verdicts[i]
		shape.Absent = shape.Absent || domains[i].Min > domains[i].Max
		switch twin := twins[i]; {
		case shape.Absent:
			v.Doubt = NoValue
		case shape.Terms > 1 || twin:
			v.Doubt, shape.Loose = PricedTwice, shape.Loose || twin
		case shape.Dips:
			v.Doubt = SeveralDips
		case shape.Loose && m.Vars[i].Kind == model.Lag:
			v.Doubt = TwoOptionalJobs
		case saturated(l):
			v.Doubt = TooLarge
		}
		if shape.Loose && loose == model.None {
			loose = int32(i)
		}
		v.Cause = causeOfFlatness(m.Vars[i], shape, l)
	}
	for i := range verdicts {
		v := &verdicts[i]
		if v.Doubt == NoDoubt && loose != model.None {
			v.Doubt, v.Because = LooseFloor, loose
		}
		v.Exact, v.Flat = v.Doubt == NoDoubt, v.Cause != NotFlat
	}
	return verdicts
}

// twinsOf finds the variables of listed jobs that are priced again under the name of their first or last task.
func twinsOf(m *model.Model) []bool {
	twins, ofJobs := make([]bool, len(m.Vars)), map[model.Var]int{}
	for i, v := range m.Vars {
		if v.Kind >= model.TaskStart && v.Kind <= model.TaskLength && m.Tasks[v.Of].Job != model.None {
			job := &m.Jobs[m.Tasks[v.Of].Job]
			first, last := job.Tasks[0] == v.Of, job.Tasks[len(job.Tasks)-1] == v.Of
			if job.Listed && (first || v.Kind == model.TaskEnd) && (last || v.Kind == model.TaskStart) {
				ofJobs[model.Var{Kind: v.Kind - model.TaskStart + model.JobStart, Of: m.Tasks[v.Of].Job}] = i
			}
		}
	}
	priced := make([]bool, len(m.Vars))
	for _, term := range m.Terms {
		// An optional job has a term on its end even if that is priced at nothing.
		priced[term.Var] = priced[term.Var] || !free(term.Curve)
	}
	for i, v := range m.Vars {
		if other, found := ofJobs[v]; found && priced[i] && priced[other] {
			twins[i], twins[other] = true, true
		}
	}
	return twins
}

func free(c *model.Curve) bool {
	for _, piece := range c.Pieces {
		if piece.Y != 0 || piece.Slope != 0 {
			return false
		}
	}
	return c.Shape == model.Linear
}

// saturated reports whether a landscape reaches the level where the model stops counting.
func saturated(l *landscape.Landscape) bool {
	_, lowest := l.Lowest()
	return max(-lowest, l.At(l.Domain().Min), l.At(l.Domain().Max)) >= model.Huge/2
}

func causeOfFlatness(v model.Var, shape objective.Shape, l *landscape.Landscape) Cause {
	switch bottom, _ := l.Lowest(); {
	case bottom != l.Domain():
		return NotFlat
	case shape.Absent:
		return LeftOut
	case bottom.Min == bottom.Max:
		return OneValue
	case !shape.Varies || v.Kind == model.JobPresence:
		return SamePrice
	case l.Holes() != nil:
		return Bridged
	default:
		return Outweighed
	}
}
