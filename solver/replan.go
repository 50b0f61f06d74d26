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
	next.pricing.earlier = s.lastPrices()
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
	if options.Start != nil {
		next.search, err = next.search.Mend(ctx, next.model.Solution(next.ix, options.Start))
		next.trace = trace{}
	}
	if err == nil && next.hasFreedRoom(options.Start, repaired.Schedule) {
		next.search.CloseUp()
	}
	return next, err
}

// hasFreedRoom reports whether a task of an old schedule is gone, or ends sooner from the same start.
func (s *Solver) hasFreedRoom(old, repaired plan.Schedule) bool {
	return slices.ContainsFunc(old, func(was plan.Slot) bool {
		t := s.ix.Task(was.Task)
		return !was.Absent && (t < 0 || repaired[t].Absent || repaired[t].Start == was.Start && repaired[t].End < was.End)
	})
}

func (s *Solver) optionsFromBest() Options {
	snapshot := s.Snapshot()
	best := snapshot.Schedule
	if snapshot.Nearest != nil {
		best = snapshot.Nearest.Schedule
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	options := s.options
	options.Start = best
	return options
}

// Pin is Replan with one more pin.
func (s *Solver) Pin(ctx context.Context, pin plan.Pin) (*Solver, error) {
	pinned := *s.ix.Plan
	pinned.Pins = append(slices.Clip(pinned.Pins), pin)
	return s.Replan(ctx, &pinned, 0)
}
