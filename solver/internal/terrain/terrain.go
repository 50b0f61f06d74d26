// Package terrain computes the landscapes of a model's objective variables, and says which are exact.
package terrain

import (
	"example.com/swale/landscape"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A Terrain never changes, so workers share it. Its slices are parallel to Model.Vars,
// and its levels are values of Model.Cost.
type Terrain struct {
	Floor    float64 // no solution costs less, up to rounding
	Of       []*landscape.Landscape
	Verdicts []Verdict
}

// Compute samples the cuts of a model's cost. The domains are parallel to m.Vars,
// and each holds while its variable's tasks are present. One that is empty
// leaves its job out, and gets a flat landscape over a single value.
func Compute(m *model.Model, domains []plan.Range) *Terrain {
	f := newCuts(m, domains)
	t := &Terrain{}
	t.Floor, t.Of = landscape.Compute(f, f.domains)
	t.Verdicts = judge(m, domains, f.atRoot(), t.Of)
	return t
}
