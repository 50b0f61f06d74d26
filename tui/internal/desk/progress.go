package desk

import (
	"cmp"
	"context"
	"fmt"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// Report says how much of a task is left now, where no ERP does. With nothing left it is done.
// Either way, the tasks before it in its job are done, and what is left goes on at once.
func (d *Desk) Report(ctx context.Context, id string, left plan.Time) (Outcome, error) {
	b := d.state.Board
	task := b.Index.Task(id)
	if task < 0 || !b.Runs(task) {
		return Outcome{}, fmt.Errorf("%s is not in the schedule", id)
	}
	e := edit{action: "the report on " + id, said: fmt.Sprintf("%s has %s left.", id, b.Clock().Length(left))}
	if left == 0 {
		e.said = id + " is done."
	}
	if job := b.Index.Job(b.Plan.Tasks[task].Job); job >= 0 && cmp.Or(b.Plan.Jobs[job].Order, plan.Listed) == plan.Listed {
		for _, t := range b.Index.TasksOf(job) {
			if t < task && b.Runs(t) && b.Schedule[t].End > b.Plan.Now {
				e.changes = append(e.changes, withLeft(b, t, 0)...)
			}
		}
	}
	if left > 0 || b.Schedule[task].End > b.Plan.Now {
		e.changes = append(e.changes, withLeft(b, task, left)...)
	}
	outcome, err := d.apply(ctx, e)
	outcome.Repaired = err == nil && d.state.Status == solver.Feasible
	return outcome, err
}

// withLeft makes a task as long as it has worked until now, and some more. One that was to start later starts now.
func withLeft(b *board.Board, task int, left plan.Time) []plan.Change {
	slot, now, pin := &b.Schedule[task], b.Plan.Now, pinInPlace(b, task)
	worked := max(now-slot.Start, 0)
	for _, closed := range closedFor(b, task, plan.Span{From: slot.Start, To: max(now, slot.Start)}) {
		worked -= closed.To - closed.From
	}
	if worked == 0 {
		const aMonth = 31 * 86400
		start := now
		if closed := closedFor(b, task, plan.Span{From: now, To: now + aMonth/b.Plan.Unit.Seconds()}); left > 0 && len(closed) > 0 && closed[0].From == now {
			start = closed[0].To
		}
		pin.Start = new(plan.Exactly(start))
	}
	return []plan.Change{lift(subjectOf(pin)), {Kind: plan.SetDuration, Task: slot.Task, Time: worked + left}, {Kind: plan.AddPin, Pin: pin}}
}

// closedFor returns the times within a span when any of a task's resources is closed, merged.
func closedFor(b *board.Board, task int, within plan.Span) []plan.Span {
	var all plan.Resource
	for _, use := range b.Index.UsesOf(task, &b.Schedule[task]) {
		all.Closed = append(all.Closed, b.Plan.Closed(b.Index.Resource(use.Resource), within)...)
	}
	return (&plan.Plan{Resources: []plan.Resource{all}}).Closed(0, within)
}

// Left returns how much work the schedule has left of a task now.
func Left(b *board.Board, task int) plan.Time {
	slot := &b.Schedule[task]
	rest := plan.Span{From: min(max(slot.Start, b.Plan.Now), slot.End), To: slot.End}
	left := rest.To - rest.From
	for _, closed := range closedFor(b, task, rest) {
		left -= closed.To - closed.From
	}
	return left
}
