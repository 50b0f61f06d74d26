// Package setup is the rule that a resource needs open time between a run of one family and the very next.
// Placing goes by Resource.ReadyFor and NeededBy, which a lane asks of every gap.
package setup

import (
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
)

// Rule holds for the Setups of the model's resources.
type Rule struct{ model.Builtin }

// Reach goes as far as the longest setup of any resource.
func (Rule) Reach(m *model.Model, from, to int64) (first, last int64) {
	first, last = from, to
	for r := range m.Resources {
		a, b := m.Resources[r].SetupReach(from, to)
		first, last = min(first, a), max(last, b)
	}
	return first, last
}

// Cut forgets what the resources were first set up for, once there has been time for any setup.
func (rule Rule) Cut(w *model.Window) model.Rule {
	if first, _ := rule.Reach(w.Whole, w.From, w.To); first > 0 {
		for r := range w.Part.Resources {
			w.Part.Resources[r].Initial = model.None
		}
	}
	return rule
}

// Post adds nothing. A setup depends on which run comes next, and the search finds that in its sweep of each resource.
func (Rule) Post(*cp.Space) {}
