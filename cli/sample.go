package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"example.com/swale/samples"
)

func (a *app) sampleCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "sample [NAME]",
		Aliases: []string{"samples"},
		Short:   "List the built-in samples, or print one to start from",
		Long: `Lists the built-in samples, or prints one as it was written, comments included.
Any command opens a sample directly as sample:NAME.`,
		Example: `  swale sample
  swale sample bakery > bakery.toml
  swale sample orders > orders.csv`,
		Args: arguments("[NAME]"),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return sampleNames(""), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				list := table{align: "ll"}
				for _, sample := range samples.List() {
					list.add(samples.Prefix+sample.Name, sample.About)
				}
				list.write(a.out, "")
				return nil
			}
			text, err := samples.Read(args[0])
			a.printf("%s", text)
			return err
		},
	}
}

func sampleNames(prefix string) []cobra.Completion {
	var names []cobra.Completion
	for _, sample := range samples.List() {
		names = append(names, cobra.CompletionWithDesc(prefix+sample.Name, sample.About))
	}
	return names
}

// completeFile offers the shell's files, or the samples once their prefix is typed.
func completeFile(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) == 0 && strings.HasPrefix(typed, samples.Prefix) {
		return sampleNames(samples.Prefix), cobra.ShellCompDirectiveNoFileComp
	}
	return nil, cobra.ShellCompDirectiveDefault
}
