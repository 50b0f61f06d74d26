package solver

import (
	"context"

	"example.com/swale/solver/internal/model/fines"
	"example.com/swale/solver/internal/search"
	"example.com/swale/solver/plan"
)

// A Nearest is the closest that the search has come to a schedule. It breaks only deadlines, the horizon,
// pins and maximum lags, and in that order: pins give way only where keeping them gave no schedule, and then lags.
type Nearest struct {
	Schedule plan.Schedule
	Breaches []Breach
}

// A Breach is one limit that a nearest schedule passes.
type Breach struct {
	Kind BreachKind
	// Task and Job are positions in the plan, and one of them is -1. A lag's task is the one that it leads to.
	Task, Job int
	Limit, By plan.Time // the start, end or lag is By more than Limit
	Says      string
}

// A BreachKind names a sort of limit.
type BreachKind string

// The limits that a nearest schedule may pass.
const (
	PastDeadline BreachKind = "deadline"
	PastHorizon  BreachKind = "horizon"
	PastPin      BreachKind = "pin"
	PastMaxLag   BreachKind = "lag"
)

var breachKinds = [...]BreachKind{fines.Deadline: PastDeadline, fines.Horizon: PastHorizon, fines.Pin: PastPin, fines.MaxLag: PastMaxLag}

// Breaks returns each breach in a planner's words.
func (n *Nearest) Breaks() []string {
	breaks := make([]string, len(n.Breaches))
	for i, b := range n.Breaches {
		breaks[i] = b.Says
	}
	return breaks
}

// ToDueDates returns the changes that turn the deadlines that it breaks into due dates, and lift the horizon if it breaks that.
func (n *Nearest) ToDueDates(p *plan.Plan) (changes []plan.Change) {
	horizon := false
	for _, b := range n.Breaches {
		horizon = horizon || b.Kind == PastHorizon
		switch {
		case b.Kind != PastDeadline:
		case b.Job >= 0:
			changes = append(changes, plan.Change{Kind: plan.DeadlineToDue, Job: p.Jobs[b.Job].ID})
		default:
			changes = append(changes, plan.Change{Kind: plan.DeadlineToDue, Task: p.Tasks[b.Task].ID})
		}
	}
	if horizon {
		changes = append(changes, plan.Change{Kind: plan.DeadlineToDue})
	}
	return changes
}

// The work that Run spends on the nearest schedule after a proof: for each task, and at most.
const nearestWork, mostNearestWork = 1_000_000, 300_000_000

// RunNearest is Run for a plan that is proven infeasible. It brings the nearest schedule
// nearer, until the limit, the end of the context, or a proof that it cannot. On any other plan it returns at once.
func (s *Solver) RunNearest(ctx context.Context, limit Limit, report func(Progress)) (*Snapshot, error) {
	return s.run(ctx, limit, report, func(ctx context.Context, tick func()) error {
		return s.approach(ctx, search.Limit{Time: limit.Time, Moves: limit.Moves}, tick)
	})
}

func (s *Solver) approach(ctx context.Context, limit search.Limit, tick func()) error {
	if s.Progress().Status != Infeasible {
		return nil
	}
	limit.Nearest = true
	return s.search.Run(ctx, limit, tick)
}

func (s *Solver) addNearest(into *Snapshot) {
	found, schedule := s.search.VerifiedNearest()
	if found == nil {
		into.Overrun = 0
		return
	}
	into.Nearest, into.Overrun = &Nearest{Schedule: schedule}, found.Overrun
	for _, b := range fines.Breaches(s.held, schedule) {
		into.Nearest.Breaches = append(into.Nearest.Breaches, Breach{breachKinds[b.Kind], b.Task, b.Job, b.Most, b.By, b.Says})
	}
}
