// Package rule lists the rules that have a folder of their own, and builds the model of a plan with them.
package rule

import (
	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/away"
	"example.com/swale/solver/internal/rule/budget"
	"example.com/swale/solver/internal/rule/capacity"
	"example.com/swale/solver/internal/rule/changeover"
	"example.com/swale/solver/internal/rule/group"
	"example.com/swale/solver/internal/rule/link"
	"example.com/swale/solver/internal/rule/mode"
	"example.com/swale/solver/internal/rule/setup"
	"example.com/swale/solver/internal/rule/stock"
	"example.com/swale/solver/plan"
)

// A Rule is all that the solver asks of one. No part may be left out, so no method can overlook it.
type Rule interface {
	model.Rule // its features, its times and its cut to a window
	build.Rule // its placing
	cp.Rule    // its propagation
}

// A kind is one folder.
type kind struct {
	features model.Features
	read     model.Reader
	words    func(*plan.Index) Words // nil for a cost, and for a budget, which explain/conflict words as a capacity
}

var kinds = []kind{
	{model.Budgets, reader(budget.Read), nil},
	{model.Groups, reader(group.Read), wording(group.NewWords)},
	{model.Setters, reader(changeover.ReadCrews), wording(changeover.NewWords)},
	{model.SetupCosts, reader(changeover.ReadCosts), nil},
	{model.Stock, reader(stock.Read), wording(stock.NewWords)},
	{model.Away, reader(away.Read), wording(away.NewWords)},
}

// reader holds a folder's type to the whole of Rule.
func reader[R Rule](read func(*plan.Index, *model.Model) (R, bool)) model.Reader {
	return func(ix *plan.Index, m *model.Model) model.Rule {
		if rule, used := read(ix, m); used {
			return rule
		}
		return nil
	}
}

func always(rule model.Rule) model.Reader {
	return func(*plan.Index, *model.Model) model.Rule { return rule }
}

// Model builds the model of a plan. A horizon that it derives leaves room for a
// schedule that ends at reach. It fails when the plan needs a horizon and has none.
func Model(ix *plan.Index, reach int64) (*model.Model, error) {
	readers := []model.Reader{link.Read, always(mode.Rule{}), always(setup.Rule{}), always(capacity.Rule{})}
	for _, k := range kinds {
		readers = append(readers, k.read)
	}
	return model.New(ix, reach, readers)
}

// Known returns the features that a method supports if it leaves every rule to the builder, to cp or to Cut.
func Known() model.Features {
	known := model.Core | model.Routes | model.Limits
	for _, k := range kinds {
		known |= k.features
	}
	return known
}
