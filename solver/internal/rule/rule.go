// Package rule lists the rules, each of which has a folder, and builds the model of a plan with them.
package rule

import (
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/rule/away"
	"example.com/swale/solver/internal/rule/budget"
	"example.com/swale/solver/internal/rule/calendar"
	"example.com/swale/solver/internal/rule/capacity"
	"example.com/swale/solver/internal/rule/changeover"
	"example.com/swale/solver/internal/rule/group"
	"example.com/swale/solver/internal/rule/link"
	"example.com/swale/solver/internal/rule/mode"
	"example.com/swale/solver/internal/rule/setup"
	"example.com/swale/solver/internal/rule/stock"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A Rule is all that the solver asks of one that only some plans have. No part may be left out, so no method can overlook it.
type Rule interface {
	model.Rule // its features, its times and its cut to a window
	build.Rule // its placing
	cp.Rule    // its propagation
}

// Words speak of one rule of a plan, in conflicts and in explanations.
type Words interface {
	// Parts has a conflict keep Only those of the rule's parts that bear on its tasks. At the first call it has every task.
	Parts(*tell.Conflict)
	// Loosen leaves only the kept parts in a copy of the plan that lacks some tasks, jobs and resources.
	// Those that it has have the rule's fields as in the plan, and share their slices with it.
	// Every schedule of the plan must remain one of the copy.
	Loosen(c *tell.Conflict, loose *plan.Plan)
	// Say puts the kept parts into a planner's words, a line each.
	Say(*tell.Writer)
	// Holds reads a valid schedule, for what keeps its tasks from starting sooner.
	Holds(*tell.Schedule) tell.Holds
}

// A kind is one rule. The order of the rows is that of their propagators, and of their lines in a conflict.
type kind struct {
	features model.Features
	read     model.Reader            // nil for calendars, which the model is made with
	words    func(*plan.Index) Words // nil for a cost, for modes, which have no parts, and for budgets, which are capacities
}

var kinds = []kind{
	{model.Modes, always(mode.Rule{}), nil},
	{model.Machines | model.Pools | model.Batches, always(capacity.Rule{}), wording(capacity.NewWords)},
	{model.SetupTimes, always(setup.Rule{}), wording(setup.NewWords)},
	{model.Calendars, nil, wording(calendar.NewWords)},
	{model.Budgets, reader(budget.Read), nil},
	{model.Groups, reader(group.Read), wording(group.NewWords)},
	{model.Setters, reader(changeover.ReadCrews), wording(changeover.NewWords)},
	{model.SetupCosts, reader(changeover.ReadCosts), nil},
	{model.Stock, reader(stock.Read), wording(stock.NewWords)},
	{model.Away, reader(away.Read), wording(away.NewWords)},
	{model.Links | model.MaximumLags, link.Read, wording(link.NewWords)},
}

func always(rule model.Rule) model.Reader {
	return func(*plan.Index, *model.Model) model.Rule { return rule }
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

func wording[W Words](of func(*plan.Index) (W, bool)) func(*plan.Index) Words {
	return func(ix *plan.Index) Words {
		if w, used := of(ix); used {
			return w
		}
		return nil
	}
}

// WordsOf returns the words of the rules that a plan uses.
func WordsOf(ix *plan.Index) (all []Words) {
	for _, k := range kinds {
		if k.words != nil {
			all = append(all, k.words(ix))
		}
	}
	return slices.DeleteFunc(all, func(w Words) bool { return w == nil })
}

// Model builds the model of a plan. A horizon that it derives leaves room for a
// schedule that ends at reach. It fails when the plan needs a horizon and has none.
func Model(ix *plan.Index, reach int64) (*model.Model, error) {
	var readers []model.Reader
	for _, k := range kinds {
		if k.read != nil {
			readers = append(readers, k.read)
		}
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
