package desk

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// patience is how long a repair may take before it is given up.
const patience = 20 * time.Second

// A Refusal says why a pin or a change cannot hold. The desk is as it was.
type Refusal struct {
	What  string   // such as "the pin on hotel"
	Rules []string // that cannot all hold
	// Pins are the older pins among the rules. Lift, if there are any, lifts them and tries again.
	Pins []plan.Pin
	Lift func(ctx context.Context) (Outcome, error)
}

func (r *Refusal) Error() string {
	return r.What + " cannot hold: " + (&solver.Conflict{Rules: r.Rules}).Error()
}

// An edit is a change of plan, which the schedule is then repaired to fit.
type edit struct {
	action, said string
	changes      []plan.Change
	// next, if set, changes the rest of the version.
	next func(v *Version)
	// after, if set, runs once the edit holds, as part of the same step to undo.
	after func(ctx context.Context) error
}

func (d *Desk) apply(ctx context.Context, e edit) (Outcome, error) {
	old, v := d.state.Board, d.state.Version
	if e.next != nil {
		e.next(&v)
	}
	v.Changes = combined(v.Opened.Plan, v.Changes, e.changes)
	p, err := v.Opened.Plan.Apply(v.Changes...)
	if err != nil {
		return Outcome{}, err
	}
	s, err := d.repair(ctx, p, v.Steady)
	if conflict, ok := errors.AsType[*solver.Conflict](err); ok {
		return Outcome{}, d.refusal(e, p, conflict)
	}
	if err != nil {
		return Outcome{}, err
	}
	v.Board, v.Revision = nil, d.revise()
	d.commit(e.action, v, s)
	if e.after != nil {
		err = e.after(ctx)
	}
	outcome := d.since(old, e.said)
	outcome.Repaired = outcome.Moved != nil && d.state.Board.Worse(d.state.Board.Objective, old.Objective) && d.state.Status != solver.Optimal
	return outcome, err
}

func (d *Desk) repair(ctx context.Context, p *plan.Plan, steady float64) (*solver.Solver, error) {
	if d.state.Board.Schedule == nil {
		// With no schedule to lose, any change is welcome: it may take several to make one possible.
		return d.solverFor(ctx, p, nil, 0, solver.Keep{})
	}
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	s, err := d.state.Solver.Replan(limited, p, steady)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, solver.ErrNoSchedule):
		return nil, fmt.Errorf("no schedule that fits was found in %v, so nothing was changed", patience)
	default:
		return s, err
	}
}

func (d *Desk) refusal(e edit, p *plan.Plan, conflict *solver.Conflict) *Refusal {
	r := &Refusal{What: e.action, Rules: conflict.Rules}
	var lifts []plan.Change
	for _, i := range conflict.Pins {
		pin := p.Pins[i]
		isNew := func(c plan.Change) bool { return c.Kind == plan.AddPin && subjectOf(c.Pin) == subjectOf(pin) }
		if !slices.ContainsFunc(e.changes, isNew) {
			r.Pins, lifts = append(r.Pins, pin), append(lifts, lift(subjectOf(pin)))
		}
	}
	if len(lifts) > 0 {
		e.changes = slices.Concat(lifts, e.changes)
		e.said = "Unpinned " + NamePins(r.Pins) + ". " + e.said
		r.Lift = func(ctx context.Context) (Outcome, error) { return d.apply(ctx, e) }
	}
	return r
}

// combined appends changes, leaving out pins that are lifted again, so that a hundred nudges are saved as one pin.
func combined(base *plan.Plan, old, added []plan.Change) []plan.Change {
	inFile := map[solver.Subject]bool{}
	for _, pin := range base.Pins {
		inFile[subjectOf(pin)] = true
	}
	lifted := map[solver.Subject]bool{}
	var kept []plan.Change
	for _, c := range slices.Backward(slices.Concat(old, added)) {
		switch subject := (solver.Subject{Job: c.Job, Task: c.Task}); {
		case c.Kind == plan.AddPin && lifted[subjectOf(c.Pin)]:
		case c.Kind == plan.LiftPins:
			if inFile[subject] && !lifted[subject] {
				kept = append(kept, c)
			}
			lifted[subject] = true
		default:
			kept = append(kept, c)
		}
	}
	slices.Reverse(kept)
	return kept
}
