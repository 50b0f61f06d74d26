package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"example.com/swale/solver/internal/explain/conflict"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/search"
	"example.com/swale/solver/plan"
)

// checkedBest is the last best schedule that the checker has passed.
type checkedBest struct {
	sync.Mutex
	state    search.State
	schedule plan.Schedule
	fault    error
}

// A trace is the search's gains, less those that are too large to count.
type trace struct {
	counted []Improvement
	skipped []int // positions among the gains
}

// of takes the gains of any state, since goroutines may bring theirs out of order.
func (t *trace) of(gains []search.Gain) []Improvement {
	for i := len(t.counted) + len(t.skipped); i < len(gains); i++ {
		if math.IsInf(gains[i].Objective, 0) {
			t.skipped = append(t.skipped, i)
		} else {
			t.counted = append(t.counted, Improvement(gains[i]))
		}
	}
	skipped, _ := slices.BinarySearch(t.skipped, len(gains))
	return slices.Clip(t.counted[:len(gains)-skipped])
}

// Progress returns the counters, at no cost.
func (s *Solver) Progress() Progress { return s.progressOf(s.search.State()) }

func (s *Solver) progressOf(state search.State) Progress {
	s.mu.Lock()
	defer s.mu.Unlock()
	p := Progress{Status: Unknown, Moves: state.Moves, Trace: s.trace.of(state.Trace)}
	// What is proven of a cost with drift in it says nothing of the objective alone.
	proves := len(s.model.Drift) == 0
	switch {
	case state.Best != nil && math.IsInf(state.Trace[len(state.Trace)-1].Objective, 0):
		p.Overflow, proves = true, false
	case state.Best != nil:
		p.Status, p.Objective = Feasible, state.Trace[len(state.Trace)-1].Objective
		if state.Settled() && proves {
			p.Status, state.Bound = Optimal, state.Cost
		}
	case s.conflict != nil:
		p.Status = Infeasible
	}
	// A gain that is capped may in truth be greater, so a bound made of it proves nothing.
	if proves && !math.IsInf(state.Bound, 0) && (state.Bound > -model.Vast || p.Status == Optimal) {
		p.Bound = new(float64(s.model.Sign*state.Bound) + 0) // adding 0 turns -0 into 0
	}
	return p
}

// Snapshot returns the present state. A new best schedule is checked first,
// which takes time in step with the plan's size.
func (s *Solver) Snapshot() *Snapshot {
	snapshot, _ := s.snapshot()
	return snapshot
}

// snapshot falls back on the last schedule that passed, should the checker refuse the best.
func (s *Solver) snapshot() (*Snapshot, error) {
	c := &s.checked
	c.Lock()
	defer c.Unlock()
	state := s.search.State()
	if state.Best != c.state.Best && (c.fault == nil || errors.Is(c.fault, errTooDear)) {
		schedule := s.model.Schedule(s.ix, state.Best)
		if c.fault = s.verify(schedule, state); c.fault == nil {
			c.state, c.schedule = state, schedule
		}
	}
	if c.fault != nil {
		state.Best, state.Cost, state.Trace, state.Bound = c.state.Best, c.state.Cost, c.state.Trace, math.Inf(-1)
	}
	snapshot := &Snapshot{Progress: s.progressOf(state), Schedule: c.schedule}
	snapshot.Overflow = errors.Is(c.fault, errTooDear)
	if state.Best != nil && len(s.model.Drift) > 0 {
		snapshot.Drift = state.Cost - float64(s.model.Sign*snapshot.Objective)
	}
	s.describeSearch(snapshot)
	return snapshot, c.fault
}

// errTooDear stands for a cost that the search has capped. A better schedule may still come under the cap.
var errTooDear = errors.New("the best schedule found has a cost too large to count: " +
	"lower the rates of exponential costs, which are for one unit of time, or the weights in a product")

func (s *Solver) verify(schedule plan.Schedule, state search.State) error {
	report, claimed := Check(s.ix, schedule), state.Trace[len(state.Trace)-1].Objective
	agree := math.Abs(report.Objective-claimed) <= 1e-6*max(1, math.Abs(claimed))
	switch {
	case len(report.Faults) > 0:
		return fmt.Errorf("the search made a schedule that breaks a rule, which is a fault in swale: %s", report.Faults[0])
	case math.IsInf(claimed, 0) || !agree && math.Abs(report.Objective) > model.Vast:
		return errTooDear
	case !agree:
		return fmt.Errorf("the search priced a schedule at %v and the checker at %v, which is a fault in swale", claimed, report.Objective)
	case state.Bound > state.Cost && math.Abs(state.Bound-state.Cost) > 1e-6*max(1, math.Abs(state.Cost)):
		return fmt.Errorf("the search proved a bound that its own schedule beats, which is a fault in swale")
	default:
		return nil
	}
}

func (s *Solver) describeSearch(into *Snapshot) {
	report := s.search.Report()
	into.Search = Search{HoldChance: report.HoldChance, HoldShare: report.HoldShare}
	for _, r := range report.Moves {
		into.Search.Moves = append(into.Search.Moves, MoveRecord{r.Name, r.Steps, r.Tries, r.Gains, r.Gained, r.Weight})
	}
	switch into.Status {
	case Unknown:
		for _, t := range report.Hardest {
			into.Hardest = append(into.Hardest, s.ix.Plan.Tasks[t].ID)
		}
	case Infeasible:
		s.mu.Lock()
		into.Conflict = s.conflict
		s.mu.Unlock()
	case Feasible, Optimal:
	}
}

// explainInfeasible finds the conflict once the search has proven that there is no schedule.
func (s *Solver) explainInfeasible(ctx context.Context) {
	if state := s.search.State(); !math.IsInf(state.Bound, 1) || state.Best != nil || s.Progress().Status == Infeasible {
		return
	}
	rules, pins := conflict.Find(ctx, s.ix)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.conflict = &Conflict{Rules: rules, Pins: pins}
}
