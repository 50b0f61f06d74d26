package desk

import (
	"context"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/source"
)

// Open reads a plan, and resumes the work saved beside it. options.Start takes the place of the saved schedule.
func Open(ctx context.Context, src source.Source, options solver.Options) (*Desk, Outcome, error) {
	d := &Desk{options: options, state: State{Source: src, NoLandscapes: options.NoLandscapes}}
	d.state.planStamp, d.state.workStamp = src.Stamp(), source.StampOf(src.WorkPath())
	var outcome Outcome
	work, err := files.OpenSchedule(src.WorkPath())
	switch {
	case err == nil:
		outcome.Said = "Resumed from " + src.WorkPath() + "."
	case errors.Is(err, fs.ErrNotExist):
		work = &files.Result{}
	default:
		// Leaving the stamp unset makes a save ask before it replaces what could not be read.
		d.state.warnedOf, d.state.workStamp, work = d.state.workStamp, source.Stamp{}, &files.Result{}
		outcome.Notes = []string{"The saved work was not resumed: " + err.Error()}
	}
	opened, err := readFor(&src, work)
	if err != nil {
		return nil, Outcome{}, err
	}
	d.state.read, d.state.stamp, outcome.Notes = src.Options, d.state.planStamp, slices.Concat(outcome.Notes, warningsFirst(opened))
	later := work.Schedule != nil && opened.Supersedes(work)
	if later {
		work = keeping(opened, work, src.Freeze)
	}
	if options.Start != nil {
		work.Schedule, work.Steady = options.Start, options.Steady
	}
	v, s, notes, err := d.resume(ctx, opened, work)
	if err != nil && len(work.Changes) > 0 && ctx.Err() == nil {
		failure := "The saved changes do not fit the plan, and were not resumed: " + err.Error()
		d.state.warnedOf, d.state.workStamp = d.state.workStamp, source.Stamp{}
		v, s, _, err = d.resume(ctx, opened, &files.Result{Schedule: work.Schedule, Scenarios: work.Scenarios})
		notes = []string{failure}
	}
	if err != nil {
		return nil, Outcome{}, err
	}
	if later {
		v.Revision = d.revise()
		d.install(v, s)
		outcome, err = d.settleMorning(ctx, work, nil, notes)
		return d, outcome, err
	}
	d.install(v, s)
	outcome.Notes = slices.Concat(notes, outcome.Notes)
	if len(outcome.Notes) == 1 && len(opened.Notes) == 1 {
		// One note on how the file was read is a remark, and needs no page of its own.
		outcome.Said, outcome.Notes = strings.TrimSpace(outcome.Notes[0]+" "+outcome.Said), nil
	}
	return d, outcome, nil
}

func (d *Desk) resume(ctx context.Context, opened *files.Opened, work *files.Result) (Version, *solver.Solver, []string, error) {
	p, work, notes := opened.Resume(work)
	s, err := d.solverFor(ctx, p, work.Schedule, work.Steady, work.Keep)
	return Version{
		Opened: opened, Changes: work.Changes, Scenarios: work.Scenarios, Marks: work.Relaxed, Steady: work.Steady, Keep: work.Keep, read: d.state.read, stamp: d.state.stamp,
	}, s, notes, err
}

// Recover replaces the work on the desk with that in a draft, as one step to undo.
func (d *Desk) Recover(ctx context.Context, path string) (Outcome, error) {
	return d.load(ctx, path, "recovering the unsaved work", "Recovered the unsaved work.")
}

// LoadSaved replaces the work on the desk with what is saved beside the plan, as one step to undo.
func (d *Desk) LoadSaved(ctx context.Context) (Outcome, error) {
	path := d.state.Source.WorkPath()
	stamp := source.StampOf(path)
	outcome, err := d.load(ctx, path, "loading the saved work", "Loaded "+path+".")
	if err == nil {
		d.state.workStamp, d.saved = stamp, d.state.Revision
	}
	return outcome, err
}

func (d *Desk) load(ctx context.Context, path, action, said string) (Outcome, error) {
	work, err := files.OpenSchedule(path)
	if err != nil {
		return Outcome{}, err
	}
	v, s, notes, err := d.resume(ctx, d.state.Opened, work)
	if err != nil {
		return Outcome{}, err
	}
	old := d.state.Board
	v.Baseline, v.Revision = d.state.Baseline, d.revise()
	d.commit(action, v, s)
	outcome := d.since(old, said)
	outcome.Notes = notes
	return outcome, nil
}

// warningsFirst returns the notes for a page, of which only the top may be in sight.
func warningsFirst(opened *files.Opened) []string {
	warnings := opened.Warnings()
	return slices.Concat(warnings, opened.Notes[:len(opened.Notes)-len(warnings)])
}
