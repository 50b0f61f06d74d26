// Package cli is swale's command line: its commands, flags, settings and exit status.
package cli

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	_ "example.com/swale/cli/internal/background" // before Bubble Tea can query the terminal
	"example.com/swale/internal/disk"
	"example.com/swale/solver"
)

// Main runs the process's command line and returns its exit status.
// defaults is the text of the built-in config.toml.
func Main(defaults string) (status int) {
	// What cannot be recovered from would otherwise end with 2, which stands for bad input.
	debug.SetTraceback("crash")
	defer survive(&status)
	a := &app{defaults: defaults, out: bufio.NewWriterSize(os.Stdout, 1<<16)}
	stopProfile, err := startProfile()
	if err != nil {
		return report(err, nil)
	}
	defer stopProfile()

	command, err := a.root().ExecuteC()
	if failed := a.out.Flush(); failed != nil {
		err = fmt.Errorf("cannot write to standard output: %w", disk.Cause(failed))
	}
	return report(err, command)
}

// survive reports a panic, and gives it an exit status of its own.
func survive(status *int) {
	if cause := recover(); cause != nil {
		*status = report(fmt.Errorf("it crashed, which is %w: %v\n%s", solver.ErrFault, cause, debug.Stack()), nil)
	}
}

// An app is what all the commands share.
type app struct {
	defaults   string
	configFile string
	out        *bufio.Writer // Main reports its errors, so that commands need not
}

func (a *app) printf(format string, args ...any) { _, _ = fmt.Fprintf(a.out, format, args...) }

// note tells the user something that is no part of the result.
func note(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }

// An outcome ends a command that has said all it has to, with this exit status.
type outcome int

const (
	done       outcome = 0
	ruleBroken outcome = 1 // the plan is infeasible, or a checked schedule is invalid
	badInput   outcome = 2
	notFound   outcome = 3 // no schedule within the limit
	ownFault   outcome = 4 // swale itself has failed
)

func (o outcome) Error() string { return fmt.Sprint("exit status ", int(o)) }

// A usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func report(err error, command *cobra.Command) int {
	if err == nil {
		return int(done)
	}
	if status, ok := errors.AsType[outcome](err); ok {
		return int(status)
	}
	note("swale: %s", safeLines(err.Error()))
	if _, ok := errors.AsType[usageError](err); ok {
		note("See '%s --help'.", command.CommandPath())
	}
	if errors.Is(err, solver.ErrFault) {
		return int(ownFault)
	}
	return int(badInput)
}
