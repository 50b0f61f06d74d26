package desk

import (
	"context"
	"errors"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// A Nearest stands in for a schedule where there is none. It never changes.
type Nearest struct {
	*solver.Nearest
	Board    *board.Board
	Breached board.Set // for a job's breach, the task that ends it
	overrun  float64
}

// Shown returns the board to draw: the nearest schedule's, while there is no valid one.
func (s *State) Shown() *board.Board {
	if s.Nearest != nil {
		return s.Nearest.Board
	}
	return s.Board
}

// readNearest lays the nearest schedule out again only if it has come nearer.
func (s *State) readNearest(snapshot *solver.Snapshot) {
	switch old := s.Nearest; {
	case snapshot.Nearest == nil || s.Board.Schedule != nil:
		s.Nearest = nil
	case old == nil || old.Board.Index != s.Board.Index || old.overrun != snapshot.Overrun:
		b := board.New(s.Board.Index, snapshot.Nearest.Schedule)
		var tasks []int
		for _, breach := range snapshot.Nearest.Breaches {
			if breach.Task >= 0 {
				tasks = append(tasks, breach.Task)
			} else if last := b.Rows[breach.Job].Last; last >= 0 {
				tasks = append(tasks, last)
			}
		}
		s.Nearest = &Nearest{snapshot.Nearest, b, b.SetOf(tasks), snapshot.Overrun}
	}
}

// Soften turns the deadlines that the nearest schedule breaks into due dates, and goes on from that schedule.
func (d *Desk) Soften(ctx context.Context) (Outcome, error) {
	var changes []plan.Change
	if d.state.Nearest != nil {
		changes = d.state.Nearest.ToDueDates(d.state.Board.Plan)
	}
	if len(changes) == 0 {
		return Outcome{}, errors.New("no deadline is broken")
	}
	v := d.state.Version
	v.Changes = slices.Concat(v.Changes, changes)
	return d.become(ctx, v, d.state.Nearest.Schedule, "making deadlines due dates", words.Count(len(changes), "deadline")+" may now be passed, at a price.")
}

// Focus returns the row to select first: one that breaks a limit, else the costliest.
func (s *State) Focus() int {
	if s.Nearest != nil {
		if task := slices.Index(s.Nearest.Breached, true); task >= 0 {
			return s.Board.RowOf(task)
		}
	}
	return s.Board.Costliest
}
