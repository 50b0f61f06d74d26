package desk

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// Nudge moves a task's start, or a job's end, by a length and on past any closed time, and pins it there.
func (d *Desk) Nudge(ctx context.Context, s board.Selection, by plan.Time) (Outcome, error) {
	b := d.state.Board
	if _, runs := b.SpanOf(s); !runs {
		return Outcome{}, errNotScheduled
	}
	slot := &b.Schedule[b.Task(s)]
	by = max(b.PastClosed(b.Task(s), by, s.Task == ""), min(b.Plan.Now, slot.Start)-slot.Start)
	if by == 0 {
		return Outcome{}, fmt.Errorf("%s cannot be any earlier", s.Name())
	}
	if s.Task == "" {
		return d.Pin(ctx, plan.Pin{Job: s.Job, End: new(plan.Exactly(slot.End + by))})
	}
	return d.Pin(ctx, plan.Pin{Task: s.Task, Start: new(plan.Exactly(slot.Start + by))})
}

// Adopt takes a schedule from a what-if curve. If the subject was pinned in time, the pin moves with it.
func (d *Desk) Adopt(ctx context.Context, of *board.Board, subject solver.Subject, found solver.Alternative) (Outcome, error) {
	old, v, name := d.state.Board, d.state.Version, subject.Task+subject.Job
	if of.Plan != old.Plan {
		return Outcome{}, errors.New("the plan has changed since that point was priced")
	}
	timed := func(pin plan.Pin) bool { return subjectOf(pin) == subject && (pin.Start != nil || pin.End != nil) }
	p := old.Plan
	if slices.ContainsFunc(p.Pins, timed) {
		moved := d.pinning(plan.Pin{Job: subject.Job, Task: subject.Task, End: new(plan.Exactly(found.End))})
		v.Changes = combined(v.Opened.Plan, v.Changes, moved.changes)
		var err error
		if p, err = v.Opened.Plan.Apply(v.Changes...); err != nil {
			return Outcome{}, err
		}
	}
	s, err := d.solverFor(ctx, p, found.Schedule, v.Steady, v.Keep)
	if err != nil {
		return Outcome{}, err
	}
	v.Board, v.Revision = nil, d.revise()
	d.commit("adopting a what-if point", v, s)
	return d.since(old, fmt.Sprintf("Adopted the schedule where %s ends at %s.", name, old.Clock().Instant(found.End))), nil
}
