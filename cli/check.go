package cli

import (
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"example.com/swale/internal/words"
)

func (a *app) checkCommand() *cobra.Command {
	var reading inputFlags
	var asJSON bool
	command := &cobra.Command{
		Use:   "check FILE [SCHEDULE]",
		Short: "Validate a plan, and a schedule against it",
		Long: `Validates a plan. Given a schedule or a work file too, it lists every rule that the
schedule breaks, and the cost by job. The checker shares no code with the search.

Exit status: 0 valid, 1 the schedule breaks a rule, 2 a file cannot be read.`,
		Example: `  swale check sample:bakery
  swale check sample:bakery schedule.json`,
		Args:              arguments("FILE", "[SCHEDULE]"),
		ValidArgsFunction: completeFile,
		RunE: func(command *cobra.Command, args []string) error {
			args = append(args, "")
			in, err := reading.read(command, args[0], args[1])
			switch {
			case err != nil:
				return err
			case in.saved != nil:
				return a.checkSchedule(in, args[1], asJSON)
			case asJSON:
				return a.printJSON(map[string]bool{"valid": true})
			}
			p := in.ix.Plan
			a.printf("The plan is valid: %s, %s and %s, read as %s.\n",
				words.Count(len(p.Jobs), "job"), words.Count(len(p.Tasks), "task"), words.Count(len(p.Resources), "resource"), in.format)
			return nil
		},
	}
	command.Flags().SortFlags = false
	command.Flags().BoolVar(&asJSON, "json", false, "print the findings as JSON")
	reading.addTo(command)
	return command
}

func (a *app) checkSchedule(in *input, path string, asJSON bool) error {
	r := judge(in.ix, in.schedule())
	noun := objectiveNoun(in.ix.Plan)
	switch claimed := in.saved.Objective; {
	case len(r.Faults) == 0 && claimed != nil && !agree(*claimed, r.Objective):
		r.Faults = []string{fmt.Sprintf("the file gives the %s as %.10g, but under this plan it is %.10g", noun, *claimed, r.Objective)}
	case len(r.Faults) == 0 && len(in.saved.Goals) > 0 && !slices.EqualFunc(in.saved.Goals, r.Goals, agree):
		r.Faults = []string{fmt.Sprintf("the file gives the goals as %v, but under this plan they are %v", in.saved.Goals, r.Goals)}
	case len(r.Faults) > 0 && r.schedule == nil:
		r.Faults = []string{path + " holds no schedule"}
	}
	switch {
	case asJSON:
		if err := a.printJSON(findingsOf(r)); err != nil {
			return err
		}
	case len(r.Faults) == 0:
		a.printf("The schedule is valid: %s %s.\n%s\n", noun, words.Number(r.Objective), r.headline())
		a.printJobs(r, len(r.Jobs))
	default:
		a.printf("The schedule breaks %s:\n", words.Count(len(r.Faults), "rule"))
		for _, fault := range r.Faults {
			a.printf("  - %s\n", words.Safe(fault))
		}
		if r.schedule != nil {
			a.printf("As it stands, its %s is %s.\n", noun, words.Number(r.Objective))
			a.printJobs(r, len(r.Jobs))
		}
	}
	if len(r.Faults) > 0 {
		return ruleBroken
	}
	return nil
}

func agree(claimed, found float64) bool {
	return math.Abs(claimed-found) <= max(1e-6, 1e-9*math.Abs(found))
}

type findingsJSON struct {
	Valid     bool      `json:"valid"`
	Faults    []string  `json:"faults"`
	Objective *float64  `json:"objective"`
	Goals     []float64 `json:"goals,omitempty"`
	Jobs      []jobJSON `json:"jobs"`
}

type jobJSON struct {
	ID       string   `json:"id"`
	Present  bool     `json:"present"`
	Start    int64    `json:"start"`
	End      int64    `json:"end"`
	Lateness int64    `json:"lateness"`
	Cost     *float64 `json:"cost"`
}

func findingsOf(r *result) findingsJSON {
	found := findingsJSON{len(r.Faults) == 0, append([]string{}, r.Faults...), finite(r.Objective), r.Goals, make([]jobJSON, len(r.Jobs))}
	for j, job := range r.Jobs {
		found.Jobs[j] = jobJSON{r.ix.Plan.Jobs[j].ID, job.Present, job.Start, job.End, job.Lateness, finite(job.Cost)}
	}
	return found
}

// finite returns nil, and so null, for a number that JSON cannot hold.
func finite(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}
