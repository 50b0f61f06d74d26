package desk

import (
	"context"
	"slices"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/source"
)

// readFor reads a plan to open. An export is read at the time of the work that was saved on it, unless it
// is newer than that. The error is then a *NewExport, as it is for feedback that does not say its time.
func readFor(src *source.Source, work *files.Result) (*files.Opened, error) {
	opened, err := src.Read()
	if err != nil || !opened.Export || !src.Options.Now.IsZero() || !src.OnDisk() {
		return opened, err
	}
	follows := work.Schedule != nil && !work.Origin.IsZero()
	switch {
	case follows && (src.NewerThanWork() && !opened.Taken.Equal(work.Origin) || opened.Taken.After(work.Origin)):
		return nil, &NewExport{suggestTime(opened, work.Origin), true}
	case follows && src.Options.Origin.IsZero() && !opened.Plan.Origin.Equal(work.Origin):
		src.Options.Now = work.Origin
		return src.Read()
	case !follows && opened.Taken.IsZero() && len(opened.Plan.Pins) > 0:
		return nil, &NewExport{Suggested: suggestTime(opened, time.Time{})}
	}
	return opened, nil
}

// NextMorning takes in an export as of a time. Tasks keep their machines and people, and for a while their order.
func (d *Desk) NextMorning(ctx context.Context, now time.Time, freeze time.Duration) (Outcome, error) {
	src, old := d.state.Source, d.state.Board
	src.Options.Now, d.state.planStamp = now, src.Stamp()
	opened, err := src.Read()
	if err != nil {
		return Outcome{}, err
	}
	work := keeping(opened, d.State().Work(), freeze)
	v, s, notes, err := d.resume(ctx, opened, work)
	if err != nil {
		return Outcome{}, err
	}
	v.Revision, v.read, v.stamp = d.revise(), src.Options, d.state.planStamp
	d.commit("the new export", v, s)
	return d.settleMorning(ctx, work, old, notes)
}

// keeping returns yesterday's work, to be held to its places and for a while to its order.
func keeping(opened *files.Opened, work *files.Result, freeze time.Duration) *files.Result {
	kept := *work
	kept.Keep = solver.Keep{Places: true}
	if end := words.ClockOf(opened.Plan).Wall(opened.Plan.Now).Add(freeze); freeze > 0 {
		kept.Keep.Until = int64(end.Sub(work.Origin).Seconds()) / work.Unit.Seconds()
	}
	return &kept
}

// mending is the search after a new export, so that what is told as newly late is not just the repair's doing.
var mending = solver.Limit{Moves: 20_000, Time: 3 * time.Second}

// settleMorning searches briefly, and tells what differs from yesterday's work. Yesterday's board may be nil.
func (d *Desk) settleMorning(ctx context.Context, yesterday *files.Result, old *board.Board, notes []string) (Outcome, error) {
	snapshot, err := d.state.Solver.Run(ctx, mending, nil)
	if err != nil {
		return Outcome{}, err
	}
	d.take(snapshot)
	b := d.state.Board
	_, rebased, _ := files.Resume(b.Plan, &files.Result{Schedule: yesterday.Schedule, Origin: yesterday.Origin, Unit: yesterday.Unit})
	news := newsOf(b, rebased.Schedule, old)
	return Outcome{
		Said: "It is " + b.Clock().Instant(b.Plan.Now) + ".", Changed: Change{Brief: news.brief()}, Moved: b.SetOf(news.moved),
		Repaired: d.state.Status == solver.Feasible && len(news.late) > 0,
		Title:    "Since the last export", Notes: slices.Concat(news.lines(), notes, d.state.Opened.Warnings()),
	}, nil
}

// SetKeep says what of the present schedule a search must keep.
func (d *Desk) SetKeep(ctx context.Context, keep solver.Keep) (Outcome, error) {
	v, old := d.state.Version, d.state.Board
	s, err := d.solverFor(ctx, old.Plan, old.Schedule, v.Steady, keep)
	if err != nil {
		return Outcome{}, err
	}
	v.Keep, v.Board, v.Revision = keep, nil, d.revise()
	d.commit("what is kept", v, s)
	said := "Tasks may change their machines, people and order."
	if keep.Places {
		said = "Tasks keep their machines and people."
	}
	if keep.Until > old.Plan.Now {
		said += " The order is frozen until " + old.Clock().Instant(keep.Until) + "."
	}
	return d.since(old, said), nil
}
