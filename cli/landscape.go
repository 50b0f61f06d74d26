package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"example.com/swale/cli/internal/config"
	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

type landscapeFlags struct {
	input         inputFlags
	jobs, tasks   []string
	start         string
	json, priced  bool
	time          config.Duration
	step, cuts    bool
	whole, ascii  bool
	width, height int
	curves        int
}

func (a *app) landscapeCommand() *cobra.Command {
	f := landscapeFlags{time: config.Duration(10 * time.Second)}
	command := &cobra.Command{
		Use:   "landscape FILE",
		Short: "Plot what each job's timing costs",
		Long: `Plots objective landscapes. The landscape of a variable, such as a job's end, is
the least that the whole plan can cost with the variable at each value, if no work
got in another's way. Lower is better: a maximised plan shows its negated objective.

With --priced, each job also pays for the machines and people that it takes, by how
much others need them just then. The curve then shows what a time costs the whole shop.

Variables of one kind share a chart. Where there are many, it shows an even spread
of them, or with --start those that have most to gain.`,
		Example: `  swale landscape sample:flowshop
  swale landscape sample:factory --priced
  swale landscape sample:bakery --job hotel --job cafe
  swale landscape sample:bakery --start schedule.json
  swale landscape sample:npv --task frame --step --cuts
  swale landscape sample:common-due --json`,
		Args:              arguments("FILE"),
		ValidArgsFunction: completeFile,
		RunE:              func(command *cobra.Command, args []string) error { return a.landscape(command, args[0], &f) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&f.jobs, "job", nil, "show the job with this `ID`; may be repeated")
	flags.StringArrayVar(&f.tasks, "task", nil, "show the task with this `ID`; may be repeated")
	flags.StringVar(&f.start, "start", "", "mark this `SCHEDULE` on the landscapes")
	flags.BoolVar(&f.priced, "priced", false, "count what other work pays, by prices on the resources")
	flags.Var(&f.time, "time", "with --priced, end within this `TIME`")
	flags.BoolVar(&f.step, "step", false, "use the step form, which is always a lower bound")
	flags.BoolVar(&f.cuts, "cuts", false, "show the sampled cuts and the bounds that each gave")
	flags.BoolVar(&f.whole, "whole", false, "show the whole domain, not only the part that matters")
	flags.IntVar(&f.curves, "curves", 6, "at most `N` curves, unless they are named; with --priced, 2")
	flags.IntVar(&f.width, "width", 0, "draw `N` columns wide (default: the terminal's width, or 80)")
	flags.IntVar(&f.height, "height", 20, "draw `N` lines high")
	flags.BoolVar(&f.ascii, "ascii", false, "draw with ASCII alone")
	flags.BoolVar(&f.json, "json", false, "print the points of every landscape as JSON")
	f.input.addTo(command)
	return command
}

func (f *landscapeFlags) validate() error {
	switch {
	case f.width != 0 && (f.width < 20 || f.width > 1000):
		return usagef("--width must be from 20 to 1000")
	case f.height < 6 || f.height > 500:
		return usagef("--height must be from 6 to 500")
	case f.curves < 1:
		return usagef("--curves must be at least 1")
	}
	return nil
}

func (a *app) landscape(command *cobra.Command, path string, f *landscapeFlags) error {
	if err := f.validate(); err != nil {
		return err
	}
	settings, _, err := a.settings()
	if err != nil {
		return err
	}
	in, err := f.input.read(command, path, f.start)
	if err != nil {
		return err
	}
	// Landscapes need no schedule, so a plan that is hard to schedule is not waited for.
	toOpen := time.Second
	if f.priced && f.time != config.NoLimit {
		toOpen = min(toOpen, time.Duration(f.time)/4)
	}
	ctx, cancel := context.WithTimeout(command.Context(), toOpen)
	defer cancel()
	s, err := solver.Open(ctx, in.ix.Plan, solver.Options{Workers: 1})
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if s.Progress().Status == solver.Infeasible {
		note("%s", conflictText(s.Snapshot().Conflict))
		return ruleBroken
	}
	landscapes := s.Landscapes()
	variables, err := f.named(in.ix, landscapes)
	if err != nil {
		return err
	}
	schedule := inPlanOrder(in.ix, in.schedule())
	var prices []pricesJSON
	if f.priced {
		prices = []pricesJSON{}
		if done, err := a.landscapePriced(command, s, variables, plot{flags: f, look: settings.Workbench, plan: in.ix.Plan, schedule: schedule}); done {
			return err
		}
	}
	if f.json {
		return a.printLandscapeJSON(landscapes.Floor, variables, prices, schedule, f)
	}
	if len(variables) == 0 {
		a.printf("Nothing in this plan has a price, so it has no landscape.\n")
	}
	variables, flat := f.withoutFlat(variables)
	for i, group := range byAxis(variables) {
		if i > 0 {
			a.printf("\n")
		}
		plot := plot{flags: f, look: settings.Workbench, plan: in.ix.Plan, schedule: schedule, variables: f.fewOf(group, schedule)}
		a.printPlot(&plot, landscapes.Floor, len(group))
	}
	if flat > 0 {
		a.printf("Left out as flat: %s.\n", words.Count(flat, "landscape"))
	}
	return nil
}

// withoutFlat drops the landscapes that say nothing, unless they were asked for or there is no other.
func (f *landscapeFlags) withoutFlat(variables []*solver.Variable) (kept []*solver.Variable, dropped int) {
	kept = slices.DeleteFunc(slices.Clone(variables), func(v *solver.Variable) bool { return v.Flat })
	if len(kept) == 0 || len(f.jobs)+len(f.tasks) > 0 {
		return variables, 0
	}
	return kept, len(variables) - len(kept)
}

// named returns the variables of the jobs and tasks that the flags name, or else all.
func (f *landscapeFlags) named(ix *plan.Index, landscapes *solver.Landscapes) ([]*solver.Variable, error) {
	if len(f.jobs)+len(f.tasks) == 0 {
		return landscapes.Variables, nil
	}
	var variables []*solver.Variable
	for _, id := range f.jobs {
		job, err := findJob(ix, id)
		if err != nil {
			return nil, err
		}
		variables = append(variables, landscapes.OfJob(job)...)
	}
	for _, id := range f.tasks {
		task, err := findTask(ix, id)
		if err != nil {
			return nil, err
		}
		variables = append(variables, landscapes.OfTask(task)...)
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(variables, func(v *solver.Variable) bool {
		again := seen[v.Name]
		seen[v.Name] = true
		return again
	}), nil
}

// fewOf picks as many variables as a chart can tell apart.
func (f *landscapeFlags) fewOf(variables []*solver.Variable, schedule plan.Schedule) []*solver.Variable {
	if len(variables) <= f.curves || len(f.jobs)+len(f.tasks) > 0 {
		return variables
	}
	if schedule != nil {
		gains := make(map[*solver.Variable]float64, len(variables))
		for _, v := range variables {
			if value, present := v.Value(schedule); present {
				gains[v] = v.Landscape.Indicators(value, v.Landscape.Domain()).Gain
			}
		}
		byGain := func(a, b *solver.Variable) int { return cmp.Compare(gains[b], gains[a]) }
		return slices.SortedStableFunc(slices.Values(variables), byGain)[:f.curves]
	}
	spread := make([]*solver.Variable, f.curves)
	for i := range spread {
		spread[i] = variables[i*(len(variables)-1)/max(f.curves-1, 1)]
	}
	return spread
}

// inPlanOrder gives every task a slot at its own position, where a variable finds it at once.
func inPlanOrder(ix *plan.Index, schedule plan.Schedule) plan.Schedule {
	if schedule == nil {
		return nil
	}
	ordered := make(plan.Schedule, len(ix.Plan.Tasks))
	for t := range ordered {
		ordered[t] = plan.Slot{Task: ix.Plan.Tasks[t].ID, Absent: true}
	}
	for _, slot := range schedule {
		if t := ix.Task(slot.Task); t >= 0 {
			ordered[t] = slot
		}
	}
	return ordered
}
