package landscapes

import (
	"context"
	"slices"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// Unpinned holds the landscapes of a plan without the pins that hold one job in time.
// With them, that job's landscape is one point, and says nothing of what the pins cost.
type Unpinned struct {
	plan       *plan.Plan
	row        int
	landscapes *solver.Landscapes
}

// Unpin returns nil unless the selection's job has such pins. It returns last if that still serves.
func Unpin(ctx context.Context, b *board.Board, selection board.Selection, last *Unpinned) *Unpinned {
	row := b.Row(selection)
	if row < 0 || !b.Rows[row].Pinned {
		return nil
	}
	if last != nil && last.plan == b.Plan && last.row == row {
		return last
	}
	free := *b.Plan
	free.Pins = slices.DeleteFunc(slices.Clone(free.Pins), func(pin plan.Pin) bool {
		return (pin.Start != nil || pin.End != nil) && !b.Started(pin) && b.Row(board.Selection{Job: pin.Job, Task: pin.Task}) == row
	})
	if len(free.Pins) == len(b.Plan.Pins) {
		return nil
	}
	s, err := solver.Open(ctx, &free, solver.Options{Workers: 1, Start: b.Schedule})
	if err != nil {
		return nil
	}
	return &Unpinned{b.Plan, row, s.Landscapes()}
}
