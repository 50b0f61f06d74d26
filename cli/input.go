package cli

import (
	"fmt"
	"iter"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/samples"
	"example.com/swale/solver/plan"
)

// inputFlags say how to read FILE.
type inputFlags struct {
	files.Options
	columns []string
	origin  string
	now     string
}

func (f *inputFlags) addTo(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.Format, "format", "", "read the file as this `FORMAT`, whatever it looks like")
	flags.IntVar(&f.Index, "index", 0, "take instance `N`, from 1, of a file that holds many")
	flags.StringVar(&f.H, "h", "", "the `FACTOR` of a common due date, such as 0.4")
	flags.StringVar(&f.Encoding, "encoding", "", "the `CODEPAGE` of a text file that is not Unicode, such as windows-1251")
	flags.StringArrayVar(&f.columns, "column", nil, "name a sheet's column as `ROLE=HEADER`, such as duration=Temps")
	choiceFlag(command, &f.Dates, "dates", "whether a sheet's dates have the day or the month first", "dmy", "mdy")
	flags.StringVar(&f.origin, "origin", "", "start a sheet's plan at this `TIME`, such as 2027-01-18T06:00:00")
	flags.StringVar(&f.now, "now", "", "the `TIME` at which an export was taken: nothing new starts earlier")
	flags.StringVar(&f.AnswersFile, "answers", "", "take what is known of an export's tables from this `FILE`, not swale-answers.toml")
	_ = command.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(files.Formats(), cobra.ShellCompDirectiveNoFileComp))
}

func (f *inputFlags) options(command *cobra.Command) (files.Options, error) {
	options := f.Options
	if command.Flags().Changed("index") && f.Index < 1 {
		return options, usagef("--index counts from 1")
	}
	for _, column := range f.columns {
		role, header, _ := strings.Cut(column, "=")
		if role = strings.ToLower(strings.TrimSpace(role)); role == "" || !strings.Contains(column, "=") {
			return options, usagef("--column %s: write ROLE=HEADER, as in duration=Temps", words.Quote(column))
		}
		if _, twice := options.Columns[role]; twice {
			return options, usagef("--column names %s twice", words.Quote(role))
		}
		if options.Columns == nil {
			options.Columns = map[string]string{}
		}
		options.Columns[role] = header
	}
	var err error
	options.Origin, err = wallFlag("origin", f.origin)
	if err != nil {
		return options, err
	}
	options.Now, err = wallFlag("now", f.now)
	return options, err
}

func wallFlag(name, text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	wall, err := words.ParseWall(text)
	if err != nil {
		return wall, usagef("--%s: %w", name, err)
	}
	return wall, nil
}

// An input is a plan as a command works on it: with the changes of a work file made.
type input struct {
	ix     *plan.Index
	format string
	later  bool // it is an export that was taken after the schedule was saved
	opened *files.Opened
	saved  *files.Result // nil when no schedule file was named
}

// read opens a plan, and a schedule or work file if one is named. It says on standard error how they were read.
func (f *inputFlags) read(command *cobra.Command, path, schedulePath string) (*input, error) {
	options, err := f.options(command)
	if err != nil {
		return nil, err
	}
	if schedulePath == "" && command.Flags().Changed("start") {
		return nil, usagef("--start is empty")
	}
	if path == "-" && schedulePath == "-" {
		return nil, usagef("the plan and the schedule cannot both come from standard input")
	}
	opened, err := openPlan(path, options)
	if err != nil {
		return nil, err
	}
	for _, line := range opened.Notes {
		note("%s", line)
	}
	in := &input{ix: opened.Index, opened: opened, format: opened.Format}
	if schedulePath == "" {
		return in, nil
	}
	return in, in.resume(opened, schedulePath)
}

func openPlan(path string, options files.Options) (*files.Opened, error) {
	if !strings.HasPrefix(path, samples.Prefix) {
		return files.Open(path, options)
	}
	text, err := samples.Read(path)
	if err != nil {
		return nil, err
	}
	return files.Read(path, text, options)
}

func (in *input) resume(opened *files.Opened, path string) error {
	saved, err := files.OpenSchedule(path)
	if err != nil {
		return err
	}
	in.later = opened.Supersedes(saved)
	changed, fitted, notes := opened.Resume(saved)
	for _, line := range notes {
		note("%s", words.Safe(line))
	}
	if in.saved = fitted; len(fitted.Changes) == 0 {
		return nil
	}
	note("The plan is taken with %s from %s.", words.Count(len(fitted.Changes), "change"), words.Safe(path))
	if in.ix, err = changed.Index(); err != nil {
		return fmt.Errorf("%s: with its changes, the plan is not valid: %w", path, err)
	}
	return nil
}

// schedule returns the saved schedule, or nil.
func (in *input) schedule() plan.Schedule {
	if in.saved == nil {
		return nil
	}
	return in.saved.Schedule
}

func findJob(ix *plan.Index, id string) (int, error) {
	return find("job", id, ix.Job(id), ids(ix.Plan.Jobs, func(j *plan.Job) string { return j.ID }))
}

func findTask(ix *plan.Index, id string) (int, error) {
	return find("task", id, ix.Task(id), ids(ix.Plan.Tasks, func(t *plan.Task) string { return t.ID }))
}

func find(noun, id string, position int, known iter.Seq[string]) (int, error) {
	if position < 0 {
		return 0, fmt.Errorf("the plan has no %s %s%s", noun, words.Quote(id), near.Hint(id, known))
	}
	return position, nil
}

func ids[T any](items []T, id func(*T) string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range items {
			if !yield(id(&items[i])) {
				return
			}
		}
	}
}
