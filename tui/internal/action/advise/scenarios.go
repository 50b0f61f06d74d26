package advise

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver/advice"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/text"
)

var (
	needsScenarios = command.Soon(func(s *session.Session) bool { return len(s.State.Scenarios) > 0 }, "No scenario has been named.")
	needsOptions   = command.Soon(func(s *session.Session) bool { return len(s.State.Options()) > 1 }, "There is nothing to compare. Press c to try a change.")
)

func name(s *session.Session) {
	s.Prompt("What is this scenario called?", "It is saved with your work.", "", func(name string) (dialog.Reading, error) {
		if name == "" {
			return dialog.Reading{}, errors.New("give it a name")
		}
		reading := dialog.Reading{Accept: func() {
			s.Order("", func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return d.NameScenario(name), nil })
		}}
		if slices.ContainsFunc(s.State.Scenarios, func(kept plan.Scenario) bool { return kept.Name == name }) {
			reading.Means = "replaces the one of that name"
		}
		return reading, nil
	})
}

func offer(s *session.Session, title string, scenarios []plan.Scenario, act func(plan.Scenario) session.Action) {
	var items []dialog.Item
	for _, scenario := range scenarios {
		items = append(items, dialog.Item{Name: scenario.Name, About: words.Count(len(scenario.Changes), "change"), Do: func() { s.Order("Planning", act(scenario)) }})
	}
	s.Dialogs.Show(dialog.NewList(title, items))
}

func goingTo(scenario plan.Scenario) session.Action {
	return func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.GoTo(ctx, scenario) }
}

func goTo(s *session.Session) {
	offer(s, "Go to which scenario?", append(slices.Clip(s.State.Scenarios), s.State.Unchanged()), goingTo)
}

func drop(s *session.Session) {
	offer(s, "Drop which scenario?", s.State.Scenarios, func(scenario plan.Scenario) session.Action {
		return func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return d.DropScenario(scenario.Name), nil }
	})
}

func (a *Adviser) compare(s *session.Session) {
	options := a.Options
	inquire(s, "Scenarios, against the first", "go to", func(ctx context.Context, state *desk.State, show func(answers)) error {
		compared := state.Options()
		plans, err := plansOf(state, compared)
		if err != nil {
			return err
		}
		tell := func(standings []advice.Standing) {
			rows := aligned(advice.Table(standings))
			told := answers{table: true, head: []string{"  " + rows[0]}, export: func(w io.Writer, path string) error { return files.WriteComparison(w, path, standings) }}
			for i, scenario := range compared {
				scenario.Schedule = standings[i].Schedule
				told.choices = append(told.choices, choice{rows[i+1], goingTo(scenario)})
			}
			show(told)
		}
		standings, err := advice.Compare(ctx, plans, options, tell)
		if err == nil {
			tell(standings)
		}
		return err
	})
}

func plansOf(state *desk.State, scenarios []plan.Scenario) (plans []advice.Scenario, err error) {
	for _, scenario := range scenarios {
		var ix *plan.Index
		p, err := state.Opened.Plan.Apply(scenario.Changes...)
		if err == nil {
			ix, err = p.Index()
		}
		if err != nil {
			return nil, fmt.Errorf("%s no longer fits the plan: %w", scenario.Name, err)
		}
		plans = append(plans, advice.Scenario{Name: scenario.Name, Index: ix, Start: scenario.Schedule})
	}
	return plans, nil
}

// aligned sets the table's cells in columns. It ends in cost, bound and verdict, and
// the verdict and the cost go next to the name, since a narrow screen cuts off the rest.
func aligned(table [][]string) []string {
	rows := make([]string, len(table))
	last := len(table[0]) - 1
	order := []int{0, last, last - 2}
	for column := range last {
		if !slices.Contains(order, column) {
			order = append(order, column)
		}
	}
	for _, column := range order {
		width, pad := 0, text.Right
		for _, cells := range table {
			width = max(width, text.Width(cells[column]))
		}
		if column == 0 || column == last {
			pad = text.Left
		}
		for i, cells := range table {
			rows[i] += pad(cells[column], width) + "  "
		}
	}
	for i := range rows {
		rows[i] = strings.TrimRight(rows[i], " ")
	}
	return rows
}
