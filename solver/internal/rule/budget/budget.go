// Package budget is the rule that the amounts of all present tasks add up to at most a capacity.
package budget

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// Rule holds for every resource of the kind Budget.
type Rule struct{ model.Builtin }

// Read reports whether a plan has a budget.
func Read(_ *plan.Index, m *model.Model) (Rule, bool) {
	return Rule{}, slices.ContainsFunc(m.Resources, func(r model.Resource) bool { return r.Kind == model.Budget })
}

// Cut takes off each budget what is spent outside the window.
func (rule Rule) Cut(w *model.Window) model.Rule {
	for r := range int32(len(w.Whole.Resources)) {
		if w.Whole.Resources[r].Kind != model.Budget {
			continue
		}
		for _, t := range w.Whole.Resources[r].Users {
			w.Part.Resources[r].Capacity -= spent(w.Whole, w.Schedule, t, r)
			if place := w.Place(t); place != model.None {
				w.Part.Resources[r].Capacity += spent(w.Part, w.Start, place, r)
			}
			w.ReadsAll = true
		}
	}
	return rule
}

func spent(m *model.Model, s *model.Solution, task, budget int32) int64 {
	amount, _ := m.Value(model.Var{Kind: model.Height, Of: task, Other: budget}, s)
	return amount
}
