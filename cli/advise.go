package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/advice"
)

type adviseFlags struct {
	questionFlags
	advice.Question
	accept acceptFlags
}

func (a *app) adviseCommand() *cobra.Command {
	var f adviseFlags
	command := &cobra.Command{
		Use:   "advise FILE SCHEDULE",
		Short: "Say what would help",
		Long: `Ranks what a planner can do for a plan, or for one late order: overtime, another shift,
one more machine or person, material sooner, a split lot, another route, or letting an
order go late. A real schedule proves each remedy, and it is measured against the best
schedule that the same search finds without it.`,
		Example: `  swale solve sample:monday --out monday.json
  swale advise sample:monday monday.json
  swale advise sample:monday monday.json --hour-cost 40 --out remedy.json`,
		Args:              arguments("FILE", "SCHEDULE"),
		ValidArgsFunction: completeFile,
		RunE:              func(command *cobra.Command, args []string) error { return a.advise(command, args, &f) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.Job, "job", "", "help the late job with this `ID`, and not the whole plan")
	flags.Float64Var(&f.HourCost, "hour-cost", 0, "the `COST` of one more hour of a machine or a person; ranks by net gain")
	f.accept.addTo(command, "remedy")
	f.addTo(command)
	return command
}

func (a *app) advise(command *cobra.Command, args []string, f *adviseFlags) error {
	if err := f.accept.check(command, args[0], args[1]); err != nil {
		return err
	}
	in, err := f.input.read(command, args[0], args[1])
	if err != nil {
		return err
	}
	if command.Flags().Changed("job") {
		if _, err := findJob(in.ix, f.Job); err != nil {
			return err
		}
	}
	options, err := f.options(a, command, len(in.ix.Plan.Tasks))
	if err != nil {
		return err
	}
	ctx, show, end := f.watch(command)
	searched := false
	found, err := advice.Advise(ctx, in.ix, in.schedule(), f.Question, options, func(so *advice.Advice) {
		searched = true
		if len(so.Remedies) > 0 {
			show("the best so far saves " + words.Number(so.Remedies[0].Saves))
		}
	})
	cut := ctx.Err() != nil
	end()
	if err != nil {
		return unanswered(err)
	}
	var outcomes []*advice.Outcome
	for i := range found.Remedies {
		outcomes = append(outcomes, &found.Remedies[i].Outcome)
	}
	saving := f.accept.save(in, outcomes)
	if f.json {
		return errors.Join(saving, a.printAdviceJSON(found))
	}
	a.printAdvice(judge(in.ix, in.schedule()), found, f.Job, searched && !cut)
	return saving
}

func (a *app) printAdvice(r *result, found *advice.Advice, job string, searched bool) {
	a.printf("The %s is %s. %s\n", objectiveNoun(r.ix.Plan), words.Number(r.Objective), r.headline())
	if found.Unchanged.Says != "" {
		a.printf("%s\n", words.Safe(found.Unchanged.Says))
	}
	switch best := found.Unchanged.Report; {
	case len(found.Remedies) > 0 && found.Unchanged.Says != "":
		a.printf("\nWhat would help beyond that:\n")
	case len(found.Remedies) > 0:
		a.printf("\nWhat would help:\n")
	case job != "" && onTime(best.Jobs[r.ix.Job(job)]):
		a.printf("%s is not late, so it needs no remedy.\n", words.Safe(job))
	case best.Objective == 0 && best.Late == 0:
		a.printf("There is nothing left to gain.\n")
	case searched:
		a.printf("No change that was tried makes a clear difference.\n")
	default:
		a.printf("No remedy was proven in the time given.\n")
	}
	for i, remedy := range found.Remedies {
		a.printf("  %d. %s\n", i+1, words.Safe(remedy.Says))
	}
}

func onTime(job solver.JobReport) bool { return job.Present && job.Lateness == 0 }

func (a *app) printAdviceJSON(found *advice.Advice) error {
	type remedy struct {
		Saves   float64 `json:"saves"`
		Hours   float64 `json:"hours"`
		Certain bool    `json:"certain"`
		outcomeJSON
	}
	remedies := []remedy{}
	for _, r := range found.Remedies {
		outcome, err := jsonOf(&r.Outcome)
		if err != nil {
			return err
		}
		remedies = append(remedies, remedy{r.Saves, r.Hours, r.Certain, outcome})
	}
	unchanged, err := jsonOf(&found.Unchanged)
	if err != nil {
		return err
	}
	return a.printAnswer(map[string]any{"remedies": remedies, "unchanged": unchanged})
}
