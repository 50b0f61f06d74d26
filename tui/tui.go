// Package tui is the workbench: swale's full-screen face in a terminal.
package tui

import (
	"context"
	"errors"
	"time"

	"example.com/swale/solver"
)

// Options set up the workbench. The zero value opens the picker with good defaults.
type Options struct {
	// File is a path, "sample:NAME" or "-". Left empty, a picker offers the samples and the current folder.
	File string
	// Solver sets up the search. With no Workers, half of the cores are left to others.
	// A Start takes the place of the saved schedule.
	Solver solver.Options

	// FrameRate is how many times a second the screen follows a run. The default is 3.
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
// keeps unsaved work in every case.
func Run(ctx context.Context, options Options) error {
	return errors.New("the workbench is not built yet")
}
