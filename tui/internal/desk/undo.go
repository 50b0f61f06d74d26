package desk

import (
	"context"
	"errors"
	"slices"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// remember lets the present version be brought back. A large plan remembers fewer, to bound memory.
func (d *Desk) remember() {
	depth := min(max(1_000_000/(len(d.state.Board.Plan.Tasks)+1), 10), 1000)
	d.undo, d.redo = append(d.undo, d.state.Version), nil
	d.undo = slices.Delete(d.undo, 0, max(len(d.undo)-depth, 0))
}

// commit installs the version that an action led to, as one step to undo.
func (d *Desk) commit(action string, v Version, s *solver.Solver) {
	d.remember()
	v.action = action
	d.install(v, s)
}

// Undo takes back the last action.
func (d *Desk) Undo(ctx context.Context) (Outcome, error) {
	if len(d.undo) == 0 {
		return Outcome{}, errors.New("there is nothing to undo")
	}
	return d.travel(ctx, &d.undo, &d.redo, "Undid "+d.state.action+".")
}

// Redo does again what was last undone.
func (d *Desk) Redo(ctx context.Context) (Outcome, error) {
	if len(d.redo) == 0 {
		return Outcome{}, errors.New("there is nothing to redo")
	}
	return d.travel(ctx, &d.redo, &d.undo, "Redid "+d.redo[len(d.redo)-1].action+".")
}

func (d *Desk) travel(ctx context.Context, from, to *[]Version, said string) (Outcome, error) {
	present, wanted, s := d.state.Version, (*from)[len(*from)-1], d.state.Solver
	if wanted.Board != present.Board || wanted.Steady != present.Steady || wanted.Keep != present.Keep {
		var err error
		if s, err = d.solverFor(ctx, wanted.Board.Plan, wanted.Board.Schedule, wanted.Steady, wanted.Keep); err != nil {
			return Outcome{}, err
		}
		if wanted.Board.Schedule == nil {
			wanted.Board = nil // The new solver may have had more luck.
		}
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, present)
	d.install(wanted, s)
	return d.since(present.Board, said), nil
}

// solverFor opens a solver that goes on from a schedule, or from none.
func (d *Desk) solverFor(ctx context.Context, p *plan.Plan, start plan.Schedule, steady float64, keep solver.Keep) (*solver.Solver, error) {
	options := d.options
	options.Start, options.Steady, options.NoLandscapes = start, steady, d.state.NoLandscapes
	options.Keep = keep
	// A fresh seed, or a run after undo would only repeat the one undone.
	options.Seed += uint64(d.state.Moves)
	if start == nil {
		options.Steady = 0
	}
	s, err := solver.Open(ctx, p, options)
	if err == nil {
		err = ctx.Err()
	}
	return s, err
}
