package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/BurntSushi/toml"
	"github.com/spf13/cobra"

	"example.com/swale/cli/internal/config"
	"example.com/swale/internal/words"
	"example.com/swale/solver"
)

// settings reads the defaults and the files that override them.
func (a *app) settings() (config.Config, []config.Source, error) {
	defaults, err := config.Defaults(a.defaults)
	if err != nil {
		return defaults, nil, fmt.Errorf("the built-in settings: %w", err)
	}
	return config.Usual(a.configFile).Over(defaults)
}

// searchFlags are the flags that override settings under [search].
type searchFlags struct {
	config.Search
	landscapes string
}

func (f *searchFlags) addTo(command *cobra.Command, workers string) {
	flags := command.Flags()
	flags.IntVar(&f.Workers, "workers", 0, "run `N` searches side by side (default: "+workers+")")
	flags.Int64Var(&f.Seed, "seed", 0, "start chance from `N` (default 1)")
	choiceFlag(command, &f.landscapes, "landscapes", "let landscapes guide the search (default on)", "on", "off")
	choiceFlag(command, &f.Moves, "move-set", "the kinds of move to make (default all)", config.MoveSets...)
}

// over lays the flags that were given over the settings.
func (f *searchFlags) over(c *config.Config, command *cobra.Command) error {
	given := command.Flags().Changed
	if given("time") {
		c.Search.Time = f.Time
	}
	if given("workers") {
		c.Search.Workers, c.Workbench.Workers = f.Workers, f.Workers
	}
	if given("seed") {
		c.Search.Seed = f.Seed
	}
	if given("landscapes") {
		c.Search.Landscapes = f.landscapes == "on"
	}
	if given("move-set") {
		c.Search.Moves = f.Moves
	}
	if given("steady") {
		c.Search.Steady = f.Steady
	}
	if wrong, ok := errors.AsType[*config.RangeError](c.Validate()); ok {
		return usagef("--%s must be %s", strings.TrimPrefix(wrong.Key, "search."), wrong.Wanted)
	}
	return nil
}

func solverOptions(s config.Search) solver.Options {
	return solver.Options{Seed: uint64(s.Seed), Workers: s.Workers, NoLandscapes: !s.Landscapes, Moves: solver.MoveSet(s.Moves)}
}

func (a *app) configCommand() *cobra.Command {
	var defaults bool
	command := &cobra.Command{
		Use:   "config",
		Short: "Show the settings in force, and the files they come from",
		Long: `Prints the settings in force, after the files that were looked for.
Each of these overrides the one before: the built-in defaults, swale/config.toml in
your config folder, a config.toml in the current folder that holds only swale's
settings, the file given with --config, and flags.`,
		Example: `  swale config
  swale config --defaults > config.toml`,
		Args:              arguments(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			if defaults {
				a.printf("%s", a.defaults)
				return nil
			}
			settings, sources, err := a.settings()
			if err != nil {
				return err
			}
			for _, source := range sources {
				a.printf("# %s: %s\n", words.Safe(source.Path), source.Fate)
			}
			a.printf("\n")
			encoder := toml.NewEncoder(a.out)
			encoder.Indent = ""
			return encoder.Encode(settings)
		},
	}
	command.Flags().BoolVar(&defaults, "defaults", false, "print the built-in file, with a comment on each setting")
	return command
}
