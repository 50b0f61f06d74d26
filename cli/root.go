package cli

import (
	"maps"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
)

// version is set when a release is built.
var version string

func (a *app) root() *cobra.Command {
	cobra.EnableCommandSorting = false
	cobra.MousetrapHelpText = "" // started from Explorer, it opens the picker
	root := a.workbenchCommand()
	root.Version = versionText()
	root.SetVersionTemplate("swale {{.Version}}\n")
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(flagError)
	root.PersistentFlags().StringVar(&a.configFile, "config", "", "read settings from this `FILE` too")
	_ = root.MarkPersistentFlagFilename("config", "toml")
	root.AddCommand(
		a.solveCommand(), a.checkCommand(), a.explainCommand(), a.adviseCommand(), a.promiseCommand(), a.compareCommand(), a.landscapeCommand(),
		a.convertCommand(), a.sampleCommand(), a.configCommand(), a.manCommand(),
	)
	addCompletion(root)
	refuseUnknownTopics(root)
	return root
}

func versionText() string {
	if version != "" {
		return version
	}
	if build, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(build.Main.Version, "v") {
		return build.Main.Version[1:]
	}
	return "development"
}

func flagError(command *cobra.Command, err error) error {
	typed, unknown := strings.CutPrefix(err.Error(), "unknown flag: ")
	if !unknown {
		return usageError{err}
	}
	known := map[string]bool{}
	command.Flags().VisitAll(func(flag *pflag.Flag) { known["--"+flag.Name] = true })
	return usagef("unknown flag %s%s", typed, near.Hint(typed, slices.Values(slices.Sorted(maps.Keys(known)))))
}

// arguments accepts the named arguments, of which those in brackets may be left out.
func arguments(names ...string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		switch {
		case len(args) > len(names):
			return usagef("%s is one argument too many for '%s'", words.Quote(args[len(names)]), command.UseLine())
		case slices.Contains(args, ""): // as from a shell variable that is not set
			return usagef("%s is empty in '%s'", strings.Trim(names[slices.Index(args, "")], "[]"), command.UseLine())
		case len(args) < len(names) && !strings.HasPrefix(names[len(args)], "["):
			return usagef("%s is missing from '%s'", names[len(args)], command.UseLine())
		}
		return nil
	}
}

// A choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	choices []string
}

func choiceFlag(command *cobra.Command, value *string, name, usage string, choices ...string) {
	command.Flags().Var(choice{value, choices}, name, usage)
	_ = command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

func (c choice) Set(text string) error {
	if !slices.Contains(c.choices, text) {
		return usagef("use %s", words.List(c.choices, "or"))
	}
	*c.value = text
	return nil
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return strings.Join(c.choices, "|") }

// addCompletion adds Cobra's own command, with the examples that it lacks.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	if command, _, err := root.Find([]string{"completion"}); err == nil {
		command.Short = "Print a script that lets your shell complete swale's commands"
		command.Long = "Prints a completion script for bash, zsh, fish or powershell."
		command.Example = `  swale completion bash > ~/.local/share/bash-completion/completions/swale
  swale completion fish > ~/.config/fish/completions/swale.fish`
		// Without a Run of its own, Cobra answers any unknown shell with the help, and success.
		command.Args = cobra.ArbitraryArgs
		command.RunE = func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				return command.Help()
			}
			return usagef("%s is no shell that swale knows: use %s", words.Quote(args[0]), words.List(commandNames(command), "or"))
		}
	}
}

// refuseUnknownTopics makes help on what is no command a mistake like any other.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	if help, _, err := root.Find([]string{"help"}); err == nil {
		help.Args = func(_ *cobra.Command, args []string) error {
			topic, rest, _ := root.Find(args)
			if len(rest) > 0 && topic.HasSubCommands() {
				return usagef("%s is no command%s", words.Quote(rest[0]), near.Hint(rest[0], slices.Values(commandNames(topic))))
			}
			return nil
		}
	}
}

func commandNames(parent *cobra.Command) (names []string) {
	for _, command := range parent.Commands() {
		names = append(names, command.Name())
	}
	return names
}
