package solver

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.com/swale/solver/internal/explain/conflict"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/search"
)

// A trace is the search's gains, less those that are too large to count.
type trace struct {
	counted []Improvement
	skipped []int // positions among the gains
	drops   int   // of the states that they come from
}

// of takes the gains of any state, since goroutines may bring theirs out of order.
func (t *trace) of(state search.State) []Improvement {
	gains := state.Trace
	if state.Drops != t.drops {
		*t = trace{drops: state.Drops}
	}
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
	p := Progress{Status: Unknown, Moves: state.Moves, Trace: s.trace.of(state)}
	// What is proven of a cost with drift in it, or of a search that is held, says nothing of the objective alone.
	proves := len(s.model.Drift) == 0 && s.held == s.ix
	switch {
	case state.Best != nil && math.IsInf(state.Trace[len(state.Trace)-1].Objective, 0):
		p.Overflow, proves = true, false
	case state.Best != nil:
		p.Status, p.Objective, p.Goals = Feasible, state.Trace[len(state.Trace)-1].Objective, state.Goals
		if state.Settled() && proves {
			p.Status = Optimal
		}
		// With goals, a cheaper schedule than the best may exist.
		if p.Status == Optimal && (!state.Ranked || state.Bound > state.Cost) {
			state.Bound = state.Cost
		}
	case s.conflict != nil:
		p.Status = Infeasible
	}
	if state.Best == nil && state.Nearest != nil {
		p.Overrun = state.Nearest.Overrun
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

func (s *Solver) snapshot() (*Snapshot, error) {
	state, schedule, err := s.search.Verified()
	snapshot := &Snapshot{Progress: s.progressOf(state), Schedule: schedule}
	snapshot.Overflow = errors.Is(err, search.ErrTooDear)
	if state.Best != nil && len(s.model.Drift) > 0 {
		snapshot.Drift = state.Cost - float64(s.model.Sign*snapshot.Objective)
	}
	if state.Best == nil {
		s.addNearest(snapshot)
	}
	s.describeSearch(snapshot)
	return snapshot, err
}

// ErrFault is wrapped by every error that is swale's own fault, and not the plan's. The snapshot that comes with one is sound.
var ErrFault = search.ErrFault

// ErrDropped is wrapped by the error of a run in which the checker refused a schedule. That is a
// fault in swale, but the run went on from the last good schedule, and its snapshot is sound.
var ErrDropped = search.ErrDropped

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
