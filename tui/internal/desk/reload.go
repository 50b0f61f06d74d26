package desk

import (
	"context"
	"fmt"
	"slices"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/tui/internal/source"
)

// A NewExport is the error that asks for the time of an export before anything moves.
type NewExport struct {
	Suggested time.Time
	Follows   bool // there is a schedule of an earlier one
}

func (*NewExport) Error() string { return "the export needs the time at which it was taken" }

// suggestTime takes the export's own word, else the clock, and never a time before the last one.
func suggestTime(opened *files.Opened, last time.Time) time.Time {
	suggested := opened.Taken
	if suggested.IsZero() {
		suggested, _ = time.Parse(time.DateTime, time.Now().Truncate(time.Minute).Format(time.DateTime)) // the wall clock, as plans count it
	}
	return slices.MaxFunc([]time.Time{suggested, last, opened.Plan.Origin}, time.Time.Compare)
}

// Reload reads the plan's file again if it has changed since it was last looked at, and keeps the schedule, pins and
// changes that still fit. After an error the last good plan stays. With asked, a change that was undone counts too.
func (d *Desk) Reload(ctx context.Context, asked bool) (Outcome, error) {
	src := d.state.Source
	stamp := src.Stamp()
	if !src.OnDisk() || stamp == d.state.stamp && asked || stamp == d.state.planStamp && !asked {
		return Outcome{}, nil
	}
	d.state.planStamp = stamp
	if d.state.Opened.Export {
		src.Options.Now = time.Time{} // that was the last one's
	}
	opened, err := src.Read()
	if err != nil {
		return Outcome{}, fmt.Errorf("%w\n\nThe last good plan stays open", err)
	}
	if b := d.state.Board; opened.Export && !b.Plan.Origin.IsZero() {
		return Outcome{}, &NewExport{suggestTime(opened, words.ClockOf(b.Plan).Wall(b.Plan.Now)), b.Schedule != nil}
	}
	return d.replace(ctx, opened, src.Options, stamp)
}

// Reread reads the plan's file again with other options, such as new answers, as one step to undo.
func (d *Desk) Reread(ctx context.Context, options files.Options) (Outcome, error) {
	src := d.state.Source
	src.Options, d.state.planStamp = options, src.Stamp()
	opened, err := src.Read()
	if err != nil {
		return Outcome{}, err
	}
	return d.replace(ctx, opened, options, d.state.planStamp)
}

// replace puts the work on a plan that was read anew.
func (d *Desk) replace(ctx context.Context, opened *files.Opened, options files.Options, stamp source.Stamp) (Outcome, error) {
	p, work, notes := files.Resume(opened.Plan, d.State().Work())
	said := "Reloaded " + d.state.Source.Name() + "."
	for _, warning := range opened.Warnings() {
		if !slices.Contains(d.state.Opened.Notes, warning) {
			notes = append(notes, warning)
		}
	}
	if old := d.state.Board; !p.Origin.Equal(old.Plan.Origin) || p.Unit != old.Plan.Unit {
		// The old solver's times mean something else now, so it has nothing to repair.
		v, s, _, err := d.resume(ctx, opened, work)
		if err != nil {
			return Outcome{}, err
		}
		v.Revision, v.read, v.stamp = d.revise(), options, stamp
		d.commit("reloading the plan", v, s)
		return Outcome{Said: said, Notes: notes}, nil
	}
	wasSaved := d.saved == d.state.Revision
	outcome, err := d.apply(ctx, edit{action: "the edited plan", said: said, next: func(v *Version) {
		v.Opened, v.Changes, v.Scenarios, v.read, v.stamp = opened, work.Changes, work.Scenarios, options, stamp
	}})
	outcome.Notes = notes
	if wasSaved && outcome.Moved == nil {
		d.saved = d.state.Revision // The edit is in the plan's own file, and there is no more to lose.
	}
	return outcome, err
}
