// Package tui is the workbench: swale's full-screen face in a terminal.
package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/draft"
	"example.com/swale/tui/internal/source"
	"example.com/swale/tui/internal/terminal"
	"example.com/swale/tui/internal/theme"
	"example.com/swale/tui/internal/workbench"
)

// Options set up the workbench. The zero value opens the picker with good defaults.
type Options struct {
	// File is a path, "sample:NAME" or "-". Left empty, a picker offers the samples and the current folder.
	File string
	// Read settles what the file's content leaves open. The workbench asks for whatever is still missing.
	Read files.Options
	// Solver sets up the search. With no Workers, half of the cores are left to others.
	// A Start takes the place of the saved schedule.
	Solver solver.Options

	// FrameRate is how many times a second the screen follows a run. The default is 10.
	FrameRate int
	// Glyphs is "unicode" or "ascii". Anything else follows the locale.
	Glyphs string
	// Colours is "256", "16" or "none". Anything else follows the terminal and NO_COLOR.
	Colours string
	// NoMouse leaves the mouse to the terminal, for selecting text.
	NoMouse bool
	// Steady is the cost of each unit of time that a task moves when now is moved on.
	Steady float64
	// Autosave is how often unsaved work is copied to StateDir. The default is 3 seconds.
	Autosave time.Duration
	// StateDir holds unsaved work. The default is the user's state folder.
	StateDir string
}

// Run shows the workbench on the process's terminal until the user quits, the
// context ends, or the process is told to end. It restores the terminal and
// keeps unsaved work in every case. A File that cannot be read is reported on the
// screen, and is also the error if the user leaves without opening another.
func Run(ctx context.Context, options Options) error {
	return run(ctx, options, func(model tea.Model) tea.Model { return model })
}

// run lets a test stand between the terminal and the workbench.
func run(ctx context.Context, options Options, between func(tea.Model) tea.Model) error {
	if os.Getenv("TERM") == "dumb" {
		return errors.New("the workbench needs a terminal that can move its cursor, and TERM is dumb; use 'swale solve FILE' on this one")
	}
	// Errands outlive the screen, so that a run can hand over its best schedule before it is kept.
	errands, endErrands := context.WithCancel(context.WithoutCancel(ctx))
	defer endErrands()

	settings := options.settings()
	model := workbench.New(errands, settings)
	model.Files.Housekeep(errands, cmp.Or(max(options.Autosave, 0), 3*time.Second))
	release, err := terminal.Run(ctx, between(model), !options.NoMouse)
	defer release() // Only once the work is kept may a signal end the process.
	switch unsaved, keepErr := model.Files.Close(); {
	case keepErr != nil:
		return errors.Join(err, fmt.Errorf("the unsaved work could not be kept: %w", keepErr))
	case unsaved:
		fmt.Fprintln(os.Stderr, "The unsaved work is kept, and will be offered back when you open the plan again.")
	}
	return cmp.Or(err, model.Files.Failure())
}

func (o *Options) settings() workbench.Settings {
	search := o.Solver
	if search.Workers == 0 {
		search.Workers = max(runtime.GOMAXPROCS(0)/2, 1)
	}
	return workbench.Settings{
		Source: source.Source{File: o.File, Options: o.Read},
		Solver: search,
		Theme:  theme.New(o.Glyphs, o.Colours, os.Getenv),
		Frame:  time.Second / time.Duration(cmp.Or(min(max(o.FrameRate, 0), 60), 10)),
		Steady: o.Steady,
		Drafts: draft.NewStore(o.StateDir),
	}
}
