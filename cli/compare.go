package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/swale/internal/disk"
	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/advice"
)

type compareFlags struct {
	questionFlags
	start string
	out   []string
}

func (a *app) compareCommand() *cobra.Command {
	var f compareFlags
	command := &cobra.Command{
		Use:   "compare FILE FILE...",
		Short: "Say which of several options is best",
		Long: `Solves plans that differ a little, and sets them side by side against the first.
They get equal work and start from one another's best schedules, so that luck is not
credited to a change. A verdict is certain where a bound proves it.

With --start, the scenarios that are saved in that work file follow the first FILE.`,
		Example: `  swale sample bakery > today.toml
  sed 's/capacity = 2/capacity = 3/' today.toml > three-bakers.toml
  swale compare today.toml three-bakers.toml --out options.html`,
		ValidArgsFunction: completeFile,
		RunE:              func(command *cobra.Command, args []string) error { return a.compare(command, args, &f) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.start, "start", "", "go on from this `SCHEDULE` or work file of the first plan, and add its scenarios")
	flags.StringArrayVarP(&f.out, "out", "o", nil, "write the table to a `FILE`: .xlsx, .html or .csv; may be repeated")
	f.addTo(command)
	return command
}

func (f *compareFlags) check(paths []string) error {
	switch stdin := slices.Index(paths, "-"); {
	case len(paths) == 0 || len(paths) == 1 && f.start == "":
		return usagef("compare needs two plans, or one and --start with a work file that has scenarios")
	case slices.Contains(paths, ""):
		return usagef("a FILE is empty")
	case stdin >= 0 && slices.Contains(paths[stdin+1:], "-"):
		return usagef("only one plan can come from standard input")
	}
	for _, out := range f.out {
		if !slices.Contains(files.ComparisonEndings(), strings.ToLower(filepath.Ext(out))) {
			return usagef("--out %s: the name must end in %s", words.Quote(out), words.List(files.ComparisonEndings(), "or"))
		}
		for _, path := range paths {
			if err := checkDestination(out, path); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *compareFlags) scenarios(command *cobra.Command, paths []string) (all []advice.Scenario, err error) {
	first, err := f.input.read(command, paths[0], f.start)
	if err != nil {
		return nil, err
	}
	all = append(all, advice.Scenario{Name: paths[0], Index: first.ix, Start: first.schedule()})
	for i := 0; first.saved != nil && i < len(first.saved.Scenarios); i++ {
		saved := &first.saved.Scenarios[i]
		p, err := first.opened.Plan.Apply(saved.Changes...)
		scenario := advice.Scenario{Name: saved.Name, Start: saved.Schedule}
		if err == nil {
			scenario.Index, err = p.Index()
		}
		if err != nil {
			return nil, fmt.Errorf("%s: the scenario %s no longer fits the plan: %w", f.start, words.Quote(saved.Name), err)
		}
		all = append(all, scenario)
	}
	for _, path := range paths[1:] {
		options, _ := f.input.options(command) // they were sound for the first
		opened, err := openPlan(path, options)
		if err != nil {
			return nil, err
		}
		for _, line := range opened.Notes {
			if !slices.Contains(first.opened.Notes, line) {
				note("%s: %s", words.Safe(path), line)
			}
		}
		all = append(all, advice.Scenario{Name: path, Index: opened.Index})
	}
	if len(all) == 1 {
		return nil, fmt.Errorf("%s has no scenarios to compare", f.start)
	}
	return all, nil
}

func (a *app) compare(command *cobra.Command, paths []string, f *compareFlags) error {
	if err := f.check(paths); err != nil {
		return err
	}
	scenarios, err := f.scenarios(command, paths)
	if err != nil {
		return err
	}
	options, err := f.options(a, command, len(scenarios[0].Index.Plan.Tasks))
	if err != nil {
		return err
	}
	ctx, show, end := f.watch(command)
	standings, err := advice.Compare(ctx, scenarios, options, func(so []advice.Standing) {
		var costs []string
		for _, row := range advice.Table(so)[1:] {
			costs = append(costs, row[costColumn])
		}
		show(strings.Join(costs, " | "))
	})
	end()
	if err != nil {
		return err
	}
	for _, out := range f.out {
		err = errors.Join(err, disk.Write(out, func(w io.Writer) error { return files.WriteComparison(w, out, standings) }))
	}
	if f.json {
		err = errors.Join(err, a.printStandingsJSON(standings))
	} else {
		t := table{align: "lrrrrrrl"}
		for _, row := range advice.Table(standings) {
			t.add(row...)
		}
		t.write(a.out, "")
	}
	if err != nil || slices.ContainsFunc(standings, func(s advice.Standing) bool { return s.Report != nil }) {
		return err
	}
	return outcomeOf(standings[0].Status)
}

const costColumn = 5

func (a *app) printStandingsJSON(standings []advice.Standing) error {
	type figures struct {
		Goals       []float64 `json:"goals,omitempty"`
		Late        int       `json:"late"`
		Lateness    int64     `json:"lateness"`
		Changeovers int       `json:"changeovers"`
		Overtime    int64     `json:"overtime"`
	}
	type scenario struct {
		File      string         `json:"file"`
		Status    solver.Status  `json:"status"`
		Objective *float64       `json:"objective"`
		Bound     *float64       `json:"bound"`
		Verdict   advice.Verdict `json:"verdict"`
		Certain   bool           `json:"certain"`
		*figures
	}
	var all []scenario
	for _, s := range standings {
		row := scenario{File: s.Name, Status: s.Status, Bound: s.Bound, Verdict: s.Verdict, Certain: s.Certain}
		if r := s.Report; r != nil {
			row.Objective, row.figures = &r.Objective, &figures{r.Goals, r.Late, r.Lateness, r.Setups, s.Overtime}
		}
		all = append(all, row)
	}
	return a.printAnswer(map[string]any{"scenarios": all})
}
