package desk

import (
	"context"
	"time"

	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/errand"
)

const aRun = "the run"

// A Run is a spell of search.
type Run struct {
	Limit solver.Limit
	// UntilSchedule ends it at the first schedule. That belongs to opening the plan, and is no work to undo or save.
	UntilSchedule bool
	// Resumed joins it to a run that was only interrupted, as one step to undo.
	Resumed bool
	Watch
}

// A Watch is shown the state of a search once a frame. Show must not wait for anything.
type Watch struct {
	Show  func(*State)
	Frame time.Duration
}

// Run searches until the limit, a proof, or the end of the context.
func (d *Desk) Run(ctx context.Context, run Run) (Outcome, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	before := d.state.Board
	joined := run.Resumed && d.state.action == aRun && len(d.undo) > 0
	if joined {
		before = d.undo[len(d.undo)-1].Board
	}
	searched, began := d.state.Searched, time.Now()
	d.lookedAt, d.state.LastStep = began, nil
	take := func(snapshot *solver.Snapshot) {
		opening := run.UntilSchedule && d.saved == d.state.Revision
		if d.improves(snapshot) && !joined && !opening {
			d.remember()
			d.state.action, joined = aRun, true
		}
		if d.take(snapshot); opening {
			d.saved = d.state.Revision
		}
		d.state.Searched = searched + time.Since(began)
	}
	s, done := d.state.Solver, make(chan ending, 1)
	go func() { done <- search(ctx, s, run.Limit) }()
	frame := time.NewTimer(run.Frame)
	defer frame.Stop()
	for {
		select {
		case end := <-done:
			if end.err != nil {
				return Outcome{}, end.err
			}
			take(end.snapshot)
			return d.since(before, d.verdict("Paused.")), nil
		case <-frame.C:
			started := time.Now()
			take(s.Snapshot())
			run.Show(d.State())
			if run.UntilSchedule && d.state.Board.Schedule != nil {
				stop()
			}
			// Laying out a large plan takes a while, and the search has more need of the time.
			frame.Reset(max(run.Frame, 4*time.Since(started)))
		}
	}
}

type ending struct {
	snapshot *solver.Snapshot
	err      error
}

func search(ctx context.Context, s *solver.Solver, limit solver.Limit) (end ending) {
	defer func() {
		if value := recover(); value != nil {
			end.err = errand.Caught(value)
		}
	}()
	run := s.Run
	if s.Progress().Status == solver.Infeasible {
		run = s.RunNearest
	}
	end.snapshot, end.err = run(ctx, limit, nil)
	return end
}

func (d *Desk) improves(snapshot *solver.Snapshot) bool {
	return snapshot.Schedule != nil && len(snapshot.Trace) != d.state.traced
}

// take makes a snapshot of the present solver current.
func (d *Desk) take(snapshot *solver.Snapshot) {
	if d.improves(snapshot) {
		d.state.Board, d.state.Revision = board.New(d.state.Board.Index, snapshot.Schedule), d.revise()
	}
	d.read(snapshot)
}

func (d *Desk) verdict(otherwise string) string {
	switch d.state.Status {
	case solver.Optimal:
		return "This schedule is proven best."
	case solver.Infeasible:
		return "No schedule can keep all the rules."
	default:
		return otherwise
	}
}
