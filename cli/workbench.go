package cli

import (
	"errors"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/samples"
	"example.com/swale/tui"
)

type workbenchFlags struct {
	input  inputFlags
	search searchFlags
	ascii  bool
}

func (a *app) workbenchCommand() *cobra.Command {
	var f workbenchFlags
	command := &cobra.Command{
		Use:   "swale [FILE]",
		Short: "A scheduling workbench for the terminal",
		Long: `swale schedules jobs on machines and crews against their due dates, and shows why
an order is late and what a change would cost.

With no command it opens the workbench on FILE, or offers the samples and the
current folder. Press ? there for the keys.

FILE is a plan in TOML or JSON, a spreadsheet, a folder of tables, or a benchmark. It may
be - for standard input, or sample:NAME for a built-in sample.`,
		Example: `  swale
  swale sample:bakery
  swale orders.csv
  swale solve sample:bakery --out bakery.html`,
		Args:              workbenchArguments,
		ValidArgsFunction: completeFile,
		RunE: func(command *cobra.Command, args []string) error {
			return a.workbench(command, append(args, "")[0], &f)
		},
	}
	command.Flags().SortFlags = false
	command.Flags().BoolVar(&f.ascii, "ascii", false, "draw with ASCII alone")
	f.search.addTo(command, "half of the cores")
	f.input.addTo(command)
	return command
}

// workbenchArguments tells a mistyped command from a file.
func workbenchArguments(command *cobra.Command, args []string) error {
	if len(args) > 0 && !strings.ContainsAny(args[0], `./\:`) && args[0] != "-" {
		if _, err := os.Stat(args[0]); err != nil {
			hint := near.Hint(args[0], slices.Values(commandNames(command)))
			if _, err := samples.Read(args[0]); err == nil {
				hint = "; did you mean " + samples.Prefix + args[0] + "?"
			}
			return usagef("%s is no command and no file%s", words.Quote(args[0]), hint)
		}
	}
	return arguments("[FILE]")(command, args)
}

func (a *app) workbench(command *cobra.Command, path string, f *workbenchFlags) error {
	settings, _, err := a.settings()
	if err != nil {
		return err
	}
	if err := f.search.over(&settings, command); err != nil {
		return err
	}
	read, err := f.input.options(command)
	if err != nil {
		return err
	}
	if !isTerminal(os.Stdout) || path != "-" && !isTerminal(os.Stdin) {
		return errors.New("the workbench needs a terminal; use 'swale solve FILE' without one, or 'ssh -t' to get one")
	}
	look := settings.Workbench
	options := tui.Options{
		File: path, Read: read, Solver: solverOptions(settings.Search),
		FrameRate: look.FrameRate, Glyphs: look.Glyphs, Colours: look.Colours, NoMouse: !look.Mouse,
		Steady: look.Steady, Autosave: time.Duration(look.Autosave), StateDir: look.StateDir,
	}
	options.Solver.Workers = look.Workers
	if f.ascii {
		options.Glyphs = "ascii"
	}
	return tui.Run(command.Context(), options)
}
