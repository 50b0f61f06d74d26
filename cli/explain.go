package cli

import (
	"slices"
	"time"

	"github.com/spf13/cobra"

	"example.com/swale/cli/internal/config"
	"example.com/swale/internal/words"
	"example.com/swale/solver"
)

type explainFlags struct {
	input inputFlags
	jobs  []string
	top   int
	time  config.Duration
}

func (a *app) explainCommand() *cobra.Command {
	f := explainFlags{time: config.Duration(3 * time.Second)}
	command := &cobra.Command{
		Use:   "explain FILE SCHEDULE",
		Short: "Say why jobs end when they do",
		Long: `Shows the chain that holds each of the costliest jobs, from its end backwards: the
work in the way, a setup, a closed shift, a release or a pin. Then come the busiest
resources, and what each pin costs to keep, as far as a short search can tell.`,
		Example: `  swale solve sample:bakery --out schedule.json
  swale explain sample:bakery schedule.json
  swale explain sample:bakery schedule.json --job cafe`,
		Args:              arguments("FILE", "SCHEDULE"),
		ValidArgsFunction: completeFile,
		RunE:              func(command *cobra.Command, args []string) error { return a.explain(command, args, &f) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&f.jobs, "job", nil, "explain the job with this `ID`; may be repeated")
	flags.IntVar(&f.top, "top", 3, "explain the `N` costliest jobs")
	flags.Var(&f.time, "time", "spend this `TIME` on pricing the pins; 0 leaves them out")
	f.input.addTo(command)
	return command
}

func (a *app) explain(command *cobra.Command, args []string, f *explainFlags) error {
	if f.top < 0 {
		return usagef("--top cannot be negative")
	}
	settings, _, err := a.settings()
	if err != nil {
		return err
	}
	in, err := f.input.read(command, args[0], args[1])
	if err != nil {
		return err
	}
	r := judge(in.ix, in.schedule())
	jobs, err := f.chosen(r)
	if err != nil {
		return err
	}
	if len(r.Faults) > 0 {
		note("Only a valid schedule can be explained, and this one breaks %s:\n  %s\n"+
			"'swale check' lists them all, and 'swale solve --start' repairs them.", words.Count(len(r.Faults), "rule"), firstOf(r.Faults))
		return ruleBroken
	}
	r.schedule = inPlanOrder(in.ix, r.schedule)
	a.printf("The %s is %s. %s\n", objectiveNoun(in.ix.Plan), words.Number(r.Objective), r.headline())
	if len(r.Jobs) == 0 {
		a.printf("The plan has no jobs, so there is no chain to show.\n")
	}
	for _, job := range jobs {
		why := solver.Explain(in.ix, r.schedule, job)
		a.printf("\n%s\n", words.Safe(why.Summary))
		for _, reason := range why.Chain {
			a.printf("  - %s\n", words.Safe(reason.Text))
		}
	}
	a.printBottlenecks(r)
	if len(in.ix.Plan.Pins) == 0 || f.time == 0 {
		return nil
	}
	return a.printPinPrices(command.Context(), r, solverOptions(settings.Search), time.Duration(f.time))
}

// chosen returns the jobs that are named, or else the costliest. Where none costs anything, it is the last to end.
func (f *explainFlags) chosen(r *result) ([]int, error) {
	var jobs []int
	for _, id := range f.jobs {
		job, err := findJob(r.ix, id)
		if err != nil {
			return nil, err
		}
		jobs = append(jobs, job)
	}
	if len(jobs) > 0 {
		return jobs, nil
	}
	jobs = slices.DeleteFunc(r.costliest(), func(j int) bool { return r.Jobs[j].Cost == 0 && r.Jobs[j].Lateness == 0 })
	if last := slices.IndexFunc(r.Jobs, func(j solver.JobReport) bool { return j.Present && j.End == r.Finish }); len(jobs) == 0 && last >= 0 {
		jobs = []int{last}
	}
	return jobs[:min(f.top, len(jobs))], nil
}

func (a *app) printBottlenecks(r *result) {
	const most = 5
	bottlenecks := solver.Bottlenecks(r.ix, r.schedule)
	if len(bottlenecks) > 0 {
		a.printf("\nBottlenecks, the most loaded first:\n")
	}
	for _, bottleneck := range bottlenecks[:min(most, len(bottlenecks))] {
		a.printf("  - %s\n", words.Safe(bottleneck.Text))
	}
}
