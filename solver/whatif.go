package solver

import (
	"context"
	"fmt"
	"slices"

	"example.com/swale/solver/internal/search"
	"example.com/swale/solver/plan"
)

// A Subject is one job or one task, by id.
type Subject struct{ Job, Task string }

// An Alternative is a real schedule in which the subject ends at another time.
type Alternative struct {
	End       plan.Time
	Objective float64
	Schedule  plan.Schedule // nil when none was found with that end
}

// The work spent on each end time of a what-if, pass by pass, and on the price of a pin.
var whatIfWork = [...]int64{6_000_000, 60_000_000}

const pinPriceWork = 150_000_000

// WhatIf prices each end time of a job or task under all the plan's rules, its
// own pins in time aside. It starts from the best schedule, calls found as each
// price comes in, again if it later improves, and returns when it is done or the context is.
func (s *Solver) WhatIf(ctx context.Context, subject Subject, ends []plan.Time, found func(Alternative)) error {
	if (subject.Job == "") == (subject.Task == "") || max(s.ix.Job(subject.Job), s.ix.Task(subject.Task)) < 0 {
		return fmt.Errorf("the plan has no job or task %q", subject.Job+subject.Task)
	}
	options, free := s.optionsFromBest(), s.pinsSparing(subject)
	best, known := options.Start, make([]Alternative, len(ends))
	for pass, work := range whatIfWork {
		for i, end := range ends {
			options.Start = best
			if known[i].Schedule != nil {
				options.Start = known[i].Schedule
			}
			trial := *s.ix.Plan
			trial.Pins = append(slices.Clip(free), plan.Pin{Job: subject.Job, Task: subject.Task, End: new(plan.Exactly(max(end, 0)))})
			result, err := briefly(ctx, &trial, options, work)
			if err != nil || ctx.Err() != nil {
				return err
			}
			if end < 0 {
				result.Schedule = nil
			}
			if pass == 0 || result.Schedule != nil && (known[i].Schedule == nil || result.Objective != known[i].Objective) {
				known[i] = Alternative{End: end, Objective: result.Objective, Schedule: result.Schedule}
				found(known[i])
			}
		}
	}
	return nil
}

// pinsSparing returns the plan's pins, less what they say of when the subject, or any task of it, runs.
func (s *Solver) pinsSparing(subject Subject) (pins []plan.Pin) {
	for _, pin := range s.ix.Plan.Pins {
		own := pin.Job == subject.Job && pin.Task == subject.Task
		if t := s.ix.Task(pin.Task); t >= 0 && subject.Job != "" {
			// Work that began before now stays where it is.
			own = s.ix.Plan.Tasks[t].Job == subject.Job && s.model.Tasks[t].StartMin >= s.ix.Plan.Now
		}
		if own {
			pin.Start, pin.End, pin.Present = nil, nil, nil
		}
		if !own || pin.Mode != 0 {
			pins = append(pins, pin)
		}
	}
	return pins
}

// briefly searches a plan on one worker for some work.
func briefly(ctx context.Context, p *plan.Plan, options Options, work int64) (*Snapshot, error) {
	options.Workers, options.Steady, options.Keep = 1, 0, Keep{}
	s, err := open(ctx, p, options)
	if err != nil {
		return nil, err
	}
	if err := s.search.Run(ctx, search.Limit{Work: work}, nil); err != nil {
		return nil, err
	}
	return s.snapshot()
}

// PinPrice returns how much better the objective gets in a short search without
// some pins, given as positions in Plan.Pins, than in the same search with them:
// what it costs to keep them. It is an estimate, and never negative.
func (s *Solver) PinPrice(ctx context.Context, pins []int) (float64, error) {
	options := s.optionsFromBest()
	if options.Start == nil {
		return 0, ErrNoSchedule
	}
	kept, err := briefly(ctx, s.ix.Plan, options, pinPriceWork)
	if err != nil {
		return 0, err
	}
	without := *s.ix.Plan
	without.Pins, options.Start = nil, kept.Schedule
	for i, pin := range s.ix.Plan.Pins {
		if !slices.Contains(pins, i) {
			without.Pins = append(without.Pins, pin)
		}
	}
	lifted, err := briefly(ctx, &without, options, pinPriceWork)
	if err != nil || lifted.Schedule == nil {
		return 0, err
	}
	return max(0, s.model.Sign*(kept.Objective-lifted.Objective)), nil
}
