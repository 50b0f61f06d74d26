package desk

import (
	"context"
	"fmt"

	"example.com/swale/internal/words"
	"example.com/swale/tui/internal/board"
)

// A Choice picks tasks from whichever board is current when its turn comes.
type Choice func(b *board.Board) []int

// Relax marks tasks, lifting their pins, so that moves reorder only what is marked.
// If all are marked already, it takes their marks off. Work that has started is left alone.
func (d *Desk) Relax(ctx context.Context, what string, choose Choice) (Outcome, error) {
	b, chosen := d.state.Board, make(board.Set, len(d.state.Board.Plan.Tasks))
	count, fresh := 0, false
	for _, t := range choose(b) {
		if !chosen[t] && (!b.Runs(t) || b.Schedule[t].Start >= b.Plan.Now) {
			chosen[t], count, fresh = true, count+1, fresh || !d.state.Marked.Has(t)
		}
	}
	if count == 0 {
		return Outcome{}, fmt.Errorf("there is nothing to reorder in %s", what)
	}
	var marks []string
	for t := range chosen {
		if chosen[t] && fresh || !chosen[t] && d.state.Marked.Has(t) {
			marks = append(marks, b.Plan.Tasks[t].ID)
		}
	}
	if !fresh {
		return d.mark("unmarking "+what, "Took the marks off "+what+".", marks), nil
	}
	said := fmt.Sprintf("Relaxed %s. Moves now reorder only %s.", what, words.Count(len(marks), "marked task"))
	e := edit{action: "relaxing " + what, next: func(v *Version) { v.Marks = marks }}
	for _, pin := range b.Plan.Pins {
		if chosen.Has(b.Task(board.Selection{Job: pin.Job, Task: pin.Task})) {
			e.changes = append(e.changes, lift(subjectOf(pin)))
		}
	}
	if len(e.changes) == 0 {
		return d.mark(e.action, said, marks), nil
	}
	e.said = said + " Lifted " + words.Count(len(e.changes), "pin") + "."
	return d.apply(ctx, e)
}

// Unmark lets moves reorder everything again.
func (d *Desk) Unmark() Outcome {
	return d.mark("clearing the marks", "Moves may reorder everything again.", nil)
}

func (d *Desk) mark(action, said string, marks []string) Outcome {
	v := d.state.Version
	v.Marks = marks
	d.commit(action, v, d.state.Solver)
	return Outcome{Said: said}
}
