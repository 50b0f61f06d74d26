package desk

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"slices"

	"example.com/swale/solver/advice"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// Accept makes the changes of a remedy or an offer, and takes the schedule that proved it. of is the board that was asked about.
func (d *Desk) Accept(ctx context.Context, of *board.Board, what string, answer advice.Outcome) (Outcome, error) {
	v := d.state.Version
	if of.Plan != v.Board.Plan {
		return Outcome{}, errors.New("the plan has changed since that was worked out")
	}
	v.Baseline, v.Changes = cmp.Or(v.Baseline, v.Board), combined(v.Opened.Plan, v.Changes, answer.Changes)
	return d.become(ctx, v, answer.Schedule, what, answer.Says)
}

// become installs a version whose changes already have a schedule, as one step to undo.
func (d *Desk) become(ctx context.Context, v Version, schedule plan.Schedule, action, said string) (Outcome, error) {
	p, err := v.Opened.Plan.Apply(v.Changes...)
	if err != nil {
		return Outcome{}, err
	}
	s, err := d.solverFor(ctx, p, schedule, v.Steady, v.Keep)
	if err != nil {
		return Outcome{}, err
	}
	old := d.state.Board
	v.Board, v.Revision = nil, d.revise()
	d.commit(action, v, s)
	return d.since(old, said), nil
}

// NameScenario keeps the changes and the schedule under a name, in place of any scenario that had it.
func (d *Desk) NameScenario(name string) Outcome {
	scenarios, kept := slices.Clone(d.state.Scenarios), plan.Scenario{Name: name, Changes: d.state.Changes, Schedule: d.state.Board.Schedule}
	if at := slices.IndexFunc(scenarios, func(s plan.Scenario) bool { return s.Name == name }); at >= 0 {
		scenarios[at] = kept
	} else {
		scenarios = append(scenarios, kept)
	}
	return d.setScenarios(scenarios, "keeping the scenario "+name, "Kept this as the scenario "+name+". Change more, or go to another.")
}

// DropScenario forgets one.
func (d *Desk) DropScenario(name string) Outcome {
	scenarios := slices.DeleteFunc(slices.Clone(d.state.Scenarios), func(s plan.Scenario) bool { return s.Name == name })
	return d.setScenarios(scenarios, "dropping the scenario "+name, "Dropped the scenario "+name+".")
}

func (d *Desk) setScenarios(scenarios []plan.Scenario, action, said string) Outcome {
	v := d.state.Version
	v.Scenarios, v.Revision = scenarios, d.revise()
	d.commit(action, v, d.state.Solver)
	return Outcome{Said: said}
}

// GoTo replaces the changes with a scenario's. One with no schedule goes on from the present one.
func (d *Desk) GoTo(ctx context.Context, scenario plan.Scenario) (Outcome, error) {
	v := d.state.Version
	v.Changes = scenario.Changes
	if scenario.Schedule == nil {
		scenario.Schedule = v.Board.Schedule
	}
	return d.become(ctx, v, scenario.Schedule, "going to "+scenario.Name, "This is "+scenario.Name+".")
}

// Unchanged returns the plan as its file has it, as a scenario. It goes on from the baseline, which the first change kept.
func (s *State) Unchanged() plan.Scenario {
	scenario := plan.Scenario{Name: "the file's plan"}
	if s.Baseline != nil {
		scenario.Schedule = s.Baseline.Schedule
	}
	return scenario
}

// Options returns what there is to compare: the named scenarios, and the present changes if they are
// none of those. Where that makes only one, the file's own plan comes first.
func (s *State) Options() []plan.Scenario {
	options := slices.Clone(s.Scenarios)
	if !slices.ContainsFunc(options, func(o plan.Scenario) bool {
		return reflect.DeepEqual(o.Changes, s.Changes) || len(o.Changes)+len(s.Changes) == 0
	}) {
		options = append(options, plan.Scenario{Name: "as it is now", Changes: s.Changes, Schedule: s.Board.Schedule})
	}
	if len(options) == 1 && len(options[0].Changes) > 0 {
		options = slices.Insert(options, 0, s.Unchanged())
	}
	return options
}
