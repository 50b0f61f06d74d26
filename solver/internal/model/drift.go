package model

import (
	"slices"

	"example.com/swale/solver/plan"
)

// AddDrift charges a weight for each unit of time that a task's start moves
// from where it is in an old solution. It comes before the model is shared.
func (m *Model) AddDrift(old *Solution, weight float64) {
	known := make(map[Var]int32, len(m.Vars))
	for i, v := range m.Vars {
		known[v] = int32(i)
	}
	m.Vars = slices.Clip(m.Vars)
	for t := range int32(len(m.Tasks)) {
		if old.Mode[t] == None {
			continue
		}
		v := Var{Kind: TaskStart, Of: t}
		number, ok := known[v]
		if !ok {
			number, m.Vars = int32(len(m.Vars)), append(m.Vars, v)
		}
		m.Drift = append(m.Drift, Term{Var: number, Curve: Polyline([]plan.Point{{X: old.Start[t]}}, -weight, weight)})
		m.Features |= Terms
	}
}
