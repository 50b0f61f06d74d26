package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func (a *app) manCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "man",
		Short:             "Print the man page",
		Long:              "Prints the man page, which covers every command.",
		Example:           "  swale man | man -l -",
		Args:              arguments(),
		ValidArgsFunction: cobra.NoFileCompletions,
		Run:               func(command *cobra.Command, _ []string) { a.printManPage(command.Root()) },
	}
}

// printManPage is written here because Cobra's generator shows each flag with its
// zero value, as in --seed=0, where the true default comes from the settings.
func (a *app) printManPage(root *cobra.Command) {
	a.printf(".TH SWALE 1 \"\" \"swale %s\" \"User Commands\"\n.nh\n.ad l\n", versionText())
	a.printf(".SH NAME\nswale \\- %s\n", roff(strings.ToLower(root.Short)))
	a.printf(".SH SYNOPSIS\n.B swale\n[FILE] [flags]\n.br\n.B swale\nCOMMAND [arguments] [flags]\n.SH DESCRIPTION\n")
	a.printManSection(root)
	a.printf(".SH COMMANDS\n")
	for _, command := range root.Commands() {
		if command.IsAvailableCommand() {
			a.printf(".SS %s\n", roff(command.UseLine()))
			a.printManSection(command)
		}
	}
	a.printf(".SH EXIT STATUS\n")
	for status, meaning := range []string{
		done: "Done.", ruleBroken: "The plan is proven infeasible, or the schedule given breaks a rule.",
		badInput: "Bad input or usage.", notFound: "No schedule was found within the limit.",
	} {
		a.printf(".TP\n.B %d\n%s\n", status, meaning)
	}
	a.printf(".SH SEE ALSO\nThe manual in the docs folder, which the Debian package puts in /usr/share/doc/swale.\n")
}

func (a *app) printManSection(command *cobra.Command) {
	a.printf("%s\n", strings.ReplaceAll(roff(strings.TrimSpace(command.Long)), "\n\\&\n", "\n.PP\n"))
	command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(flag)
		name := "--" + flag.Name
		if flag.Shorthand != "" {
			name = "-" + flag.Shorthand + ", " + name
		}
		a.printf(".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(name), roff(value), roff(usage))
	})
	a.printf(".PP\n.nf\n%s\n.fi\n", roff(command.Example))
}

// roff keeps text from being read as requests, and hyphens from being typeset.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "\n", "\n\\&").Replace(text)
}
