package solver

import (
	"context"
	"errors"
	"slices"

	"example.com/swale/solver/internal/search"
	"example.com/swale/solver/plan"
)

// ErrNoSchedule says that no schedule was found in the time given, though one may exist.
var ErrNoSchedule = errors.New("no schedule was found in time")

// mendingWork is spent on the tasks that a repair has disturbed: some tens of milliseconds.
const mendingWork = 40_000_000

// Replan returns a solver for a changed plan, with the best schedule repaired to
// fit it and as little else reordered as it can manage. s stays as it is. It returns once
// there is a schedule; otherwise the error is a *Conflict, or ErrNoSchedule when
// the context ends first. steady is as in Options, for the new solver.
func (s *Solver) Replan(ctx context.Context, p *plan.Plan, steady float64) (*Solver, error) {
	options := s.optionsFromBest()
	options.Steady = steady
	next, err := Open(ctx, p, options)
	if err != nil {
		return nil, err
	}
	if err := next.search.Run(ctx, search.Limit{First: true}, nil); err != nil {
		return nil, err
	}
	next.explainInfeasible(ctx)
	repaired, err := next.snapshot()
	switch {
	case err != nil:
		return nil, err
	case repaired.Conflict != nil:
		return nil, repaired.Conflict
	case repaired.Status == Unknown:
		return nil, ErrNoSchedule
	}
	if disturbed := next.disturbed(options.Start, repaired.Schedule); len(disturbed) > 0 {
		next.Relax(disturbed)
		err = next.search.Run(ctx, search.Limit{Work: mendingWork}, nil)
		next.Relax(nil)
	}
	return next, err
}

func (s *Solver) optionsFromBest() Options {
	best := s.Snapshot().Schedule
	s.mu.Lock()
	defer s.mu.Unlock()
	options := s.options
	options.Start = best
	return options
}

// disturbed returns the tasks of every job that a repair has moved or added.
func (s *Solver) disturbed(old, repaired plan.Schedule) (tasks []int) {
	same := make([]bool, len(repaired))
	for _, was := range old {
		if t := s.ix.Task(was.Task); t >= 0 {
			now := &repaired[t]
			same[t] = now.Absent == was.Absent && now.Start == was.Start && now.End == was.End && now.Mode == was.Mode
		}
	}
	for t := range same {
		if j := s.ix.JobOf(t); !same[t] && j >= 0 {
			for _, sibling := range s.ix.TasksOf(j) {
				tasks, same[sibling] = append(tasks, sibling), true
			}
		} else if !same[t] {
			tasks = append(tasks, t)
		}
	}
	return tasks
}

// Pin is Replan with one more pin.
func (s *Solver) Pin(ctx context.Context, pin plan.Pin) (*Solver, error) {
	pinned := *s.ix.Plan
	pinned.Pins = append(slices.Clip(pinned.Pins), pin)
	return s.Replan(ctx, &pinned, 0)
}
