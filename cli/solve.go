package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"example.com/swale/cli/internal/birth"
	"example.com/swale/cli/internal/config"
	"example.com/swale/internal/disk"
	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver"
)

type solveFlags struct {
	input              inputFlags
	search             searchFlags
	keep               keepFlags
	moves              int64
	start, log         string
	out                []string
	json, tasks, quiet bool
}

func (a *app) solveCommand() *cobra.Command {
	var f solveFlags
	command := &cobra.Command{
		Use:   "solve FILE",
		Short: "Schedule a plan without a screen",
		Long: `Searches until the time or the moves run out, or the schedule is proven the best.
Ctrl-C ends it with the best schedule so far.

The same plan, --seed, --moves and --workers give the same schedule on any machine.
The result is never worse than a valid --start, and one that no longer fits the plan
is repaired. The pins and changes in a work file are honoured.

The ending of --out says what to write: .json the schedule, .csv, .tsv and .xlsx
lists of tasks and jobs, .html a page to send, .svg the Gantt, and .toml the plan.

Exit status: 0 a schedule, 1 proven infeasible, 2 bad input, 3 none found in time,
4 a fault in swale. With 1 and 3, the JSON has the nearest schedule and what it breaks.`,
		Example: `  swale solve sample:bakery
  swale solve sample:factory --time 30s --out week.xlsx --out week.json
  swale solve sample:factory --start week.json --steady 0.1
  swale solve sample:flowshop --moves 20000 --workers 1 --seed 7 --json`,
		Args:              arguments("FILE"),
		ValidArgsFunction: completeFile,
		RunE:              func(command *cobra.Command, args []string) error { return a.solve(command, args[0], &f) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.Var(&f.search.Time, "time", "end the whole process within this `TIME` (default 10s)")
	flags.Lookup("time").DefValue = "" // the settings hold it
	flags.Int64Var(&f.moves, "moves", 0, "make `N` moves, with no time limit unless one is given")
	flags.StringArrayVarP(&f.out, "out", "o", nil, "write a `FILE`, of the kind that its ending says; may be repeated")
	flags.BoolVar(&f.json, "json", false, "print the schedule as JSON")
	flags.BoolVar(&f.tasks, "tasks", false, "list every task, where the summary lists jobs")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
	flags.StringVar(&f.log, "log", "", "search by single LNS steps, and write each to a `FILE` as a line of JSON")
	flags.StringVar(&f.start, "start", "", "go on from this `SCHEDULE` or work file")
	flags.Float64Var(&f.search.Steady, "steady", 0, "charge `W` for each unit of time that a task moves from --start")
	f.keep.addTo(command)
	f.search.addTo(command, "one for each core")
	f.input.addTo(command)
	return command
}

// settings returns the search's settings, with the flags laid over them.
func (f *solveFlags) settings(a *app, command *cobra.Command) (config.Search, error) {
	given := command.Flags().Changed
	settings, _, err := a.settings()
	if err != nil {
		return config.Search{}, err
	}
	switch {
	case f.moves < 0:
		return config.Search{}, usagef("--moves cannot be negative")
	case given("steady") && f.start == "":
		return config.Search{}, usagef("--steady needs --start, the schedule to stay close to")
	case given("moves"):
		settings.Search.Time = config.NoLimit
	}
	// "--out -" is how many tools spell standard output.
	if i := slices.Index(f.out, "-"); i >= 0 {
		f.out, f.json = slices.Delete(f.out, i, i+1), true
	}
	err = f.search.over(&settings, command)
	if given("moves") && f.moves == 0 {
		settings.Search.Time = 0
	}
	return settings.Search, err
}

func (a *app) solve(command *cobra.Command, path string, f *solveFlags) error {
	settings, err := f.settings(a, command)
	if err != nil {
		return err
	}
	outputs, err := outputsFor(f.out, path, f.start)
	if err != nil {
		return err
	}
	if err := f.checkLog(path); err != nil {
		return err
	}
	in, err := f.input.read(command, path, f.start)
	if err != nil {
		return err
	}
	f.mentionSavedWork(path)
	keep, err := f.keep.keep(in, settings.Steady)
	if err != nil {
		return err
	}

	ctx, stop := untilSignal(command.Context())
	defer stop()
	deadline := deadlineFor(settings.Time, in, outputs)
	s, snapshot, failure := f.run(ctx, in, settings, keep, deadline)
	// A search that has crashed still leaves its best schedule.
	if failure != nil && (!errors.Is(failure, solver.ErrFault) || snapshot == nil || snapshot.Schedule == nil) {
		return fmt.Errorf("%s: %w", path, failure)
	}
	result := files.ResultOf(in.ix.Plan, snapshot, birth.Time)
	if in.saved != nil {
		result.Changes, result.Relaxed, result.Steady = in.saved.Changes, in.saved.Relaxed, in.saved.Steady
		result.Keep, result.Scenarios = in.saved.Keep, in.saved.Scenarios
	}
	// Files first: a closed pipe on standard output ends the process.
	written, err := writeOutputs(outputs, &files.Export{Index: in.ix, Result: result, Landscapes: s.Landscapes, Prices: pricesBy(ctx, s, deadline), Name: path}, f.start)
	if f.json {
		err = errors.Join(err, files.WriteSchedule(a.out, result))
	}
	a.printSolved(in, snapshot, written, f)
	if err := errors.Join(err, failure); err != nil {
		return err
	}
	return outcomeOf(snapshot.Status)
}

// pricesBy returns the prices for a page. A run that ended early may not have found them, so they get a little of the time left.
func pricesBy(ctx context.Context, s *solver.Solver, deadline time.Time) func() *solver.Prices {
	return func() *solver.Prices {
		limit := time.Second
		if !deadline.IsZero() {
			limit = min(limit, time.Until(deadline))
		}
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		prices, _ := s.FindPrices(ctx, nil) // without any, the page has the plain landscapes
		return prices
	}
}

// run searches until the deadline, which is the zero time when there is none.
func (f *solveFlags) run(ctx context.Context, in *input, settings config.Search, keep solver.Keep, deadline time.Time) (*solver.Solver, *solver.Snapshot, error) {
	options, limit := solverOptions(settings), solver.Limit{Moves: f.moves}
	if options.Start = in.schedule(); options.Start != nil {
		options.Steady, options.Keep = settings.Steady, keep
	} else if in.saved != nil {
		options.Start = in.saved.Nearest
	}
	if !deadline.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, deadline)
		defer cancel()
	}
	s, err := solver.Open(ctx, in.ix.Plan, options)
	if err != nil {
		return nil, nil, err
	}
	if settings.Time == 0 {
		return s, s.Snapshot(), nil
	}
	if !deadline.IsZero() {
		limit.Time = max(time.Until(deadline), 1)
	}
	var show func(solver.Progress)
	if !f.quiet {
		progress := newProgress(objectiveNoun(in.ix.Plan))
		defer progress.clear()
		show = progress.show
	}
	var snapshot *solver.Snapshot
	if f.log == "" {
		snapshot, err = s.Run(ctx, limit, show)
	} else {
		err = f.runInSteps(ctx, s, show)
		snapshot = s.Snapshot()
	}
	if errors.Is(err, solver.ErrDropped) {
		note("Warning: %s.", words.Safe(err.Error()))
		err = nil
	}
	return s, snapshot, err
}

// mentionSavedWork keeps a planner from believing that the workbench's pins count when they do not.
func (f *solveFlags) mentionSavedWork(path string) {
	if work := disk.WorkPath(path, f.input.Index, f.input.H); f.start == "" && !f.quiet {
		if _, err := os.Stat(work); err == nil {
			note("The work saved in %s is not used. To go on from it, give it as --start.", words.Safe(work))
		}
	}
}

func outcomeOf(status solver.Status) error {
	switch status {
	case solver.Infeasible:
		return ruleBroken
	case solver.Unknown:
		return notFound
	default:
		return nil
	}
}
