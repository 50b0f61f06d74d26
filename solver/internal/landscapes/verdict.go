package landscapes

import (
	"example.com/swale/landscape"
	"example.com/swale/solver/internal/cp/objective"
	"example.com/swale/solver/internal/model"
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
	InMakespan
	SeveralDips
	TwoOptionalJobs
	LooseFloor
	TooLarge
	NoSchedule
	OnARoute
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

func verdictsOf(m *model.Model, domains []plan.Range, levels objective.Levels, landscapes []*landscape.Landscape) []Verdict {
	verdicts, priced := make([]Verdict, len(m.Vars)), pricedVars(m)
	twins := twinsOf(m, priced)
	loose := int32(model.None)
	for i, l := range landscapes {
		shape, v := levels.Shape(i), &verdicts[i]
		shape.Absent = shape.Absent || domains[i].Min > domains[i].Max
		switch twin := twins[i]; {
		case shape.Absent:
			v.Doubt = NoValue
		case shape.Terms > 1 || twin:
			v.Doubt, shape.Loose = PricedTwice, shape.Loose || twin
		case m.Makespan != 0 && m.Vars[i].IsInstant():
			v.Doubt = InMakespan
		case shape.Dips:
			v.Doubt = SeveralDips
		case shape.Loose && m.Vars[i].Kind == model.Lag:
			v.Doubt = TwoOptionalJobs
		case int(m.PresencesOf(m.Vars[i])[0]) >= len(m.Jobs):
			v.Doubt, shape.Loose = OnARoute, true
		case saturated(l):
			v.Doubt = TooLarge
		}
		// The makespan is a variable of its own here, yet it is the latest of the ends.
		shape.Loose = shape.Loose || m.Makespan != 0 && m.Vars[i].IsInstant() && priced[i] && !shape.Absent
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
