package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"example.com/swale/cli/internal/birth"
	"example.com/swale/cli/internal/config"
	"example.com/swale/internal/disk"
	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/advice"
)

// questionFlags are what advise, promise and compare share.
type questionFlags struct {
	input       inputFlags
	search      searchFlags
	rounds      int
	json, quiet bool
}

func (f *questionFlags) addTo(command *cobra.Command) {
	flags := command.Flags()
	flags.Var(&f.search.Time, "time", "end the whole process within this `TIME` (default 10s)")
	flags.Lookup("time").DefValue = "" // the settings hold it
	flags.IntVar(&f.rounds, "rounds", 0, "search for `N` rounds, each longer than the last, with no time limit unless one is given")
	flags.BoolVar(&f.json, "json", false, "print the answer as JSON")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
	flags.IntVar(&f.search.Workers, "workers", 0, "run `N` searches side by side (default: one for each core)")
	flags.Int64Var(&f.search.Seed, "seed", 0, "start chance from `N` (default 1)")
	f.input.addTo(command)
}

// options leave time to write so many tasks and exit.
func (f *questionFlags) options(a *app, command *cobra.Command, tasks int) (advice.Options, error) {
	settings, _, err := a.settings()
	if err != nil {
		return advice.Options{}, err
	}
	if command.Flags().Changed("rounds") {
		if f.rounds < 1 {
			return advice.Options{}, usagef("--rounds counts from 1")
		}
		settings.Search.Time = config.NoLimit
	}
	if err := f.search.over(&settings, command); err != nil {
		return advice.Options{}, err
	}
	options := advice.Options{Rounds: f.rounds, Seed: uint64(settings.Search.Seed), Workers: settings.Search.Workers}
	const toExit, aTask, manyRounds = 80 * time.Millisecond, 150 * time.Microsecond, 1 << 30
	switch limit := time.Duration(settings.Search.Time); {
	case settings.Search.Time != config.NoLimit:
		options.Time = max(1, time.Until(birth.Time.Add(limit-min(limit/2, toExit+time.Duration(tasks)*aTask))))
	case f.rounds == 0:
		options.Rounds = manyRounds
	}
	return options, nil
}

// watch returns a context that a signal ends, a function that shows a line of progress, and one that ends both.
func (f *questionFlags) watch(command *cobra.Command) (ctx context.Context, show func(string), end func()) {
	ctx, stop := untilSignal(command.Context())
	p, last := newProgress(""), ""
	show = func(text string) {
		line := fmt.Sprintf("%5.1f s   %s", time.Since(birth.Time).Seconds(), words.Safe(text))
		switch {
		case f.quiet:
		case p.live:
			p.rewrite(line + "   Ctrl-C keeps the answer so far")
		case text != last:
			note("%s", line)
		}
		last = text
	}
	return ctx, show, func() { p.clear(); stop() }
}

// unanswered gives the exit status of its own to a question that has no answer.
func unanswered(err error) error {
	switch {
	case errors.Is(err, advice.ErrInvalid):
		note("swale: %s\n'swale check' lists all its faults, and 'swale solve --start' repairs them.", words.Safe(err.Error()))
		return ruleBroken
	case errors.Is(err, advice.ErrNoDate):
		note("swale: %s", words.Safe(err.Error()))
		return ruleBroken
	case errors.Is(err, solver.ErrNoSchedule):
		note("swale: %s", words.Safe(err.Error()))
		return notFound
	}
	return err
}

// An outcomeJSON has a plan and a schedule as their own files would.
type outcomeJSON struct {
	Says     string          `json:"says"`
	Plan     json.RawMessage `json:"plan"`
	Schedule json.RawMessage `json:"schedule"`
}

func jsonOf(o *advice.Outcome) (outcomeJSON, error) {
	var p, s bytes.Buffer
	err := errors.Join(files.WritePlan(&p, o.Index.Plan, "json"), files.WriteSchedule(&s, resultOf(o)))
	return outcomeJSON{o.Says, p.Bytes(), s.Bytes()}, err
}

func resultOf(o *advice.Outcome) *files.Result {
	p := o.Index.Plan
	return &files.Result{Status: solver.Feasible, Objective: &o.Report.Objective, Goals: o.Report.Goals, Schedule: o.Schedule, Origin: p.Origin, Unit: p.Unit}
}

func (a *app) printAnswer(value any) error {
	encoder := json.NewEncoder(a.out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// acceptFlags save one answer as a work file.
type acceptFlags struct {
	number int
	out    string
}

func (f *acceptFlags) addTo(command *cobra.Command, noun string) {
	command.Flags().StringVarP(&f.out, "out", "o", "", "save a "+noun+" in this work `FILE`, with its changes and its schedule")
	command.Flags().IntVar(&f.number, "accept", 1, "the "+noun+" that --out saves, by its `NUMBER`")
}

func (f *acceptFlags) check(command *cobra.Command, planPath, schedulePath string) error {
	switch {
	case f.number < 1:
		return usagef("--accept counts from 1")
	case f.out == "" && command.Flags().Changed("accept"):
		return usagef("--accept needs --out, the work file to save it in")
	case f.out == "":
		return nil
	}
	outputs, err := outputsFor([]string{f.out}, planPath, schedulePath)
	if err == nil && outputs[0].ending != ".json" {
		return usagef("--out %s: a work file's name ends in .json", words.Quote(f.out))
	}
	return err
}

// save adds an answer's changes to those of the work that was asked about.
func (f *acceptFlags) save(in *input, answers []*advice.Outcome) error {
	if f.out == "" {
		return nil
	}
	if f.number > len(answers) {
		return fmt.Errorf("nothing is saved in %s, since there is no answer %d", f.out, f.number)
	}
	chosen := answers[f.number-1]
	work := resultOf(chosen)
	work.Changes = append(in.saved.Changes, chosen.Changes...) //nolint:gocritic // the old list is not used again
	work.Relaxed, work.Steady, work.Keep, work.Scenarios = in.saved.Relaxed, in.saved.Steady, in.saved.Keep, in.saved.Scenarios
	if err := disk.Write(f.out, func(w io.Writer) error { return files.WriteSchedule(w, work) }); err != nil {
		return err
	}
	note("Saved number %d in %s.", f.number, words.Safe(f.out))
	return nil
}
