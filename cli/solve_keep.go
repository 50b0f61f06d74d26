package cli

import (
	"github.com/spf13/cobra"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
)

// keepFlags say what of a start schedule is kept for the shop floor's sake.
type keepFlags struct {
	places, freeze string
}

func (f *keepFlags) addTo(command *cobra.Command) {
	choiceFlag(command, &f.places, "keep", "keep the machines and people of --start (default on for a later export)", "on", "off")
	command.Flags().StringVar(&f.freeze, "freeze", "", "keep the machines, people and order of --start for this `LENGTH` from now, such as 8h")
}

// keep returns what the flags ask for, else what the work file does.
func (f *keepFlags) keep(in *input, steady float64) (solver.Keep, error) {
	if in.saved == nil {
		if f.places != "" || f.freeze != "" {
			return solver.Keep{}, usagef("--keep and --freeze need --start, the schedule to keep to")
		}
		return solver.Keep{}, nil
	}
	p, keep := in.ix.Plan, in.saved.Keep
	keep.Places = f.places == "on" || f.places == "" && (keep.Places || in.later || steady > 0 && len(p.Groups) > 0)
	if f.freeze != "" {
		length, err := words.ClockOf(p).ParseLength(f.freeze)
		if err != nil || length < 0 {
			return keep, usagef("--freeze %s: write a length such as 8h", words.Quote(f.freeze))
		}
		keep.Until = p.Now + length
	}
	if keep.Places && f.places == "" {
		note("Tasks keep their machines and people; --keep off frees them.")
	}
	return keep, nil
}
