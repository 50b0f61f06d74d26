package landscapes

import (
	"context"
	"slices"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/desk"
)

// Unpinned holds a solver for a plan without the pins that hold one job in time.
// With them, that job's landscape is one point, and says nothing of what the pins cost.
type Unpinned struct {
	plan   *plan.Plan
	row    int
	solver *solver.Solver
}

// Unpin returns nil unless the selection's job has such pins. It returns last if that still serves.
func Unpin(ctx context.Context, state *desk.State, selection board.Selection, last *Unpinned) *Unpinned {
	b := state.Board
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
	var s *solver.Solver
	var err error
	if b.Schedule == nil {
		s, err = solver.Open(ctx, &free, solver.Options{Workers: 1})
	} else {
		s, err = state.Solver.Replan(ctx, &free, 0) // It goes on from the last prices.
	}
	if err != nil {
		return nil
	}
	return &Unpinned{b.Plan, row, s}
}
