package model

import (
	"math"

	"example.com/swale/solver/plan"
)

// A VarKind says what an objective variable measures.
type VarKind uint8

// The kinds of objective variable. Of is a task unless the name says job.
const (
	TaskStart VarKind = iota
	TaskEnd
	TaskLength
	JobStart
	JobEnd
	JobLength
	Height      // of Of on resource Other; 0 in a mode that does not use it
	Lag         // from Of to task Other
	ModeNumber  // Mode.Number, from 0
	JobPresence // 1 or 0; listed for every job that the plan makes optional
	LatestEnd   // listed when Model.Makespan is not 0
)

// A Var is a quantity that the cost depends on. Model.Vars lists each once.
type Var struct {
	Kind           VarKind
	FromEnd, ToEnd bool // of a Lag
	Of, Other      int32
}

// IsInstant reports whether it is the start or the end of a task or a job.
func (v Var) IsInstant() bool {
	return v.Kind == TaskStart || v.Kind == TaskEnd || v.Kind == JobStart || v.Kind == JobEnd
}

// A Term prices one variable. While a task of that variable is absent the term
// is left out of the combination, except that a job's own term then counts as Skip.
type Term struct {
	Var   int32
	Curve *Curve
	OfJob bool
	Skip  float64
}

// Value returns a variable's value, and whether its tasks are present.
func (m *Model) Value(v Var, s *Solution) (value int64, present bool) {
	switch v.Kind {
	case JobStart, JobEnd, JobLength:
		return m.jobValue(v, s)
	case JobPresence:
		if !m.Present(v.Of, s) {
			return 0, true
		}
		return 1, true
	case LatestEnd:
		return s.LatestEnd(), true
	case Lag:
		return s.Point(v.Other, v.ToEnd) - s.Point(v.Of, v.FromEnd), s.Mode[v.Of] != None && s.Mode[v.Other] != None
	default:
		if s.Mode[v.Of] == None {
			return 0, false
		}
		return m.taskValue(v, s), true
	}
}

func (m *Model) taskValue(v Var, s *Solution) int64 {
	switch v.Kind {
	case TaskStart:
		return s.Start[v.Of]
	case TaskEnd:
		return s.End[v.Of]
	case TaskLength:
		return s.End[v.Of] - s.Start[v.Of]
	case ModeNumber:
		return int64(m.Tasks[v.Of].Modes[s.Mode[v.Of]].Number)
	default:
		uses := m.Tasks[v.Of].Modes[s.Mode[v.Of]].Uses
		for u := range uses {
			if uses[u].Resource == v.Other {
				return s.Amount(&uses[u])
			}
		}
		return 0
	}
}

func (m *Model) jobValue(v Var, s *Solution) (int64, bool) {
	job := &m.Jobs[v.Of]
	first, last := job.Tasks[0], job.Tasks[len(job.Tasks)-1]
	start, end, present := s.Start[first], s.End[last], s.Mode[first] != None
	if !job.Listed {
		start, end, present = Never, -Never, false
		for _, t := range job.Tasks {
			if s.Mode[t] != None {
				start, end, present = min(start, s.Start[t]), max(end, s.End[t]), true
			}
		}
	}
	if !present {
		return 0, false
	}
	switch v.Kind {
	case JobStart:
		return start, true
	case JobEnd:
		return end, true
	default:
		return end - start, true
	}
}

// LatestEnd returns the makespan: 0 when no task is present.
func (s *Solution) LatestEnd() int64 {
	var latest int64
	for t, end := range s.End {
		if end > latest && s.Mode[t] != None {
			latest = end
		}
	}
	return latest
}

// Price returns a term's value, unsigned, and whether it counts.
func (m *Model) Price(term *Term, s *Solution) (float64, bool) {
	if x, present := m.Value(m.Vars[term.Var], s); present {
		return term.Curve.At(x), true
	}
	return term.Skip, term.OfJob
}

// Cost returns what the search minimises.
func (m *Model) Cost(s *Solution) float64 {
	return m.CostOfTerms(s) + m.RuleCost(s)
}

// CostOfTerms is Cost without that of the rules.
func (m *Model) CostOfTerms(s *Solution) float64 {
	cost := float64(m.Sign * m.combined(s))
	for i := range m.Drift {
		price, _ := m.Price(&m.Drift[i], s)
		cost += price
	}
	return cost
}

// Objective returns the plan's own objective.
func (m *Model) Objective(s *Solution) float64 { return m.combined(s) + m.RuleCost(s) }

func (m *Model) combined(s *Solution) float64 {
	total, first := 0.0, true
	for i := range m.Terms {
		price, counts := m.Price(&m.Terms[i], s)
		switch {
		case !counts:
		case first:
			total, first = price, false
		case m.Combine == plan.Sum:
			total += price
		case m.Combine == plan.Max:
			total = max(total, price)
		case m.Combine == plan.Min:
			total = min(total, price)
		default:
			total = min(total*price, Huge)
		}
	}
	if m.Makespan != 0 {
		total += float64(m.Makespan * float64(s.LatestEnd()))
	}
	return total
}

// Reported is Objective for people to read: infinite where a cap has kept it from being counted.
func (m *Model) Reported(s *Solution) float64 {
	total := m.Objective(s)
	if math.Abs(total) > Vast && m.overflows(s) {
		return math.Copysign(math.Inf(1), total)
	}
	return total
}

func (m *Model) overflows(s *Solution) bool {
	product := 1.0
	for i := range m.Terms {
		term := &m.Terms[i]
		if x, present := m.Value(m.Vars[term.Var], s); present && term.Curve.overflows(x) {
			return true
		}
		if price, counts := m.Price(term, s); counts && m.Combine == plan.Product {
			product *= price
			if product >= Huge {
				return true
			}
		}
	}
	return false
}
