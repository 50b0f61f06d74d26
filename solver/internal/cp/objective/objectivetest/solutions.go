package objectivetest

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
)

// Absent is the value of a variable whose tasks are absent.
const Absent = math.MinInt64

// A Solution is a value for each variable, and what the model charges for them.
type Solution struct {
	Values []int64
	Cost   float64
}

// Solutions lists every solution within the domains.
func (in *Instance) Solutions() (all []Solution) {
	m := in.Model
	s, values := m.NewSolution(), make([]int64, len(m.Vars))
	var assign func(i int)
	assign = func(i int) {
		if i == len(m.Vars) {
			all = append(all, Solution{slices.Clone(values), m.Cost(s)})
			return
		}
		v := m.Vars[i]
		value, present := m.Value(v, s)
		if !present {
			value = Absent
		}
		values[i] = value
		if !present || v.Kind == model.JobPresence {
			assign(i + 1)
			return
		}
		for x := in.Domains[i].Min; x <= in.Domains[i].Max; x++ {
			values[i], *in.placeOf(v, s) = x, x
			assign(i + 1)
		}
	}
	for absent := range 1 << len(m.Jobs) {
		if in.leaveOut(absent, s) {
			assign(0)
		}
	}
	return all
}

// leaveOut takes a bit for each job, and reports whether the model allows that choice.
func (in *Instance) leaveOut(absent int, s *model.Solution) bool {
	for j, job := range in.Model.Jobs {
		out := absent>>j&1 == 1
		if out && !job.MaySkip || !out && !job.MayRun {
			return false
		}
		for _, t := range job.Tasks {
			s.Mode[t] = 0
			if out {
				s.Mode[t] = model.None
			}
		}
	}
	return true
}

func (in *Instance) placeOf(v model.Var, s *model.Solution) *int64 {
	switch v.Kind {
	case model.JobEnd:
		tasks := in.Model.Jobs[v.Of].Tasks
		return &s.End[tasks[len(tasks)-1]]
	case model.LatestEnd:
		return &s.End[v.Of]
	case model.Lag:
		return &s.Start[v.Other]
	default:
		return &s.Start[v.Of]
	}
}

// Least returns the paper's f*: the least cost with a variable at each value that it takes.
func Least(solutions []Solution, variable int) map[int64]float64 {
	least := map[int64]float64{}
	for _, s := range solutions {
		x := s.Values[variable]
		if known, seen := least[x]; x != Absent && (!seen || s.Cost < known) {
			least[x] = s.Cost
		}
	}
	return least
}
