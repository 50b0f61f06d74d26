// Package landscapes computes the landscapes of a model's objective variables, and says which are exact.
package landscapes

import (
	"example.com/swale/landscape"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A Set never changes, so workers share it. Its slices are parallel to Model.Vars,
// and its levels are values of Model.Cost.
type Set struct {
	Floor    float64 // no solution costs less, up to rounding
	Of       []*landscape.Landscape
	Verdicts []Verdict
}

// Compute samples the cuts of a model's cost. The domains are parallel to m.Vars,
// and each holds while its variable's tasks are present. One that is empty
// leaves its job out, and gets a flat landscape over a single value.
func Compute(m *model.Model, domains []plan.Range) *Set {
	f := newCuts(m, domains)
	t := &Set{}
	t.Floor, t.Of = landscape.Compute(f, f.domains)
	t.Verdicts = verdictsOf(m, domains, f.atRoot(), t.Of)
	return t
}

// Unpriced returns the landscape of a variable that the cost does not depend on.
func (t *Set) Unpriced(domain plan.Range) *landscape.Landscape {
	f := constant{t.Floor, landscape.Interval{Min: domain.Min, Max: max(domain.Min, domain.Max)}}
	_, landscapes := landscape.Compute(f, []landscape.Interval{f.domain})
	return landscapes[0]
}

type constant struct {
	value  float64
	domain landscape.Interval
}

func (c constant) Range() (lo, hi float64)       { return c.value, c.value }
func (c constant) Cut(z float64) bool            { return z >= c.value }
func (c constant) Bounds(int) landscape.Interval { return c.domain }
