package cli

import (
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
)

func (a *app) manCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "man [FOLDER]",
		Short: "Print the man page, or write one for each command",
		Long:  "Prints swale's man page. Given a folder, it writes a page there for each command.",
		Example: `  swale man | man -l -
  swale man ~/.local/share/man/man1`,
		Args: arguments("[FOLDER]"),
		RunE: func(command *cobra.Command, args []string) error {
			header := &doc.GenManHeader{Section: "1", Source: "swale " + versionText(), Manual: "swale manual"}
			if len(args) == 0 {
				return doc.GenMan(command.Root(), header, a.out)
			}
			if err := os.MkdirAll(args[0], 0o777); err != nil {
				return err
			}
			return doc.GenManTree(command.Root(), header, args[0])
		},
	}
}

// addCompletion adds Cobra's own command, with the examples that it lacks.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	if command, _, err := root.Find([]string{"completion"}); err == nil {
		command.Short = "Print a script that lets your shell complete swale's commands"
		command.Example = strings.Join([]string{
			"  swale completion bash > ~/.local/share/bash-completion/completions/swale",
			"  swale completion fish > ~/.config/fish/completions/swale.fish",
		}, "\n")
	}
}
