package search

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// No schedule that a method offers is trusted. Checking takes as long as thousands of moves, so
// the best is checked now and then, and always before it is shown. One that is refused is dropped
// with all that was made of it, and from then on workers check each offer before they take it.

// ErrDropped is wrapped by the report of a schedule that was dropped.
var ErrDropped = fmt.Errorf("the search made a faulty schedule, which is %w, and went on without it", ErrFault)

// ErrFault is wrapped by every error that is the solver's own.
var ErrFault = errors.New("a fault in swale")

// ErrTooDear stands for a cost that the search has capped. A better schedule may still come under the cap.
var ErrTooDear = errors.New("the best schedule found has a cost too large to count: " +
	"lower the rates of exponential costs, which are for one unit of time, or the weights in a product")

var errFalseBound = fmt.Errorf("the search proved a bound that its own schedule beats, which is %w", ErrFault)

// A verifier remembers what the checker has passed.
type verifier struct {
	sync.Mutex
	passed   State         // the last whose schedule keeps every rule
	shown    State         // the last of those whose cost could be counted
	schedule plan.Schedule // of shown
	nearest  *Nearest      // the last that was passed
}

// check holds a solution, and the objective claimed for it, against the plan as it was written.
func (s *Search) check(solution *model.Solution, claimed float64) (plan.Schedule, error) {
	schedule := s.graph.Schedule(s.config.Plan, solution)
	report := check.Schedule(s.config.Plan, schedule)
	near := func(checked, claimed float64) bool {
		return math.Abs(checked-claimed) <= 1e-6*max(1, math.Abs(claimed))
	}
	agree := near(report.Objective, claimed)
	switch {
	case len(report.Faults) > 0:
		return nil, fmt.Errorf("%w: %s", ErrDropped, report.Faults[0])
	case s.config.stage:
		return schedule, nil
	case math.IsInf(claimed, 0) || !agree && math.Abs(report.Objective) > model.Vast:
		return nil, ErrTooDear
	case !agree:
		return nil, fmt.Errorf("%w: the search priced it at %v and the checker at %v", ErrDropped, claimed, report.Objective)
	case !slices.EqualFunc(report.Goals, s.ranking.values(solution), near):
		return nil, fmt.Errorf("%w: the search put its goals at %v and the checker at %v", ErrDropped, s.ranking.values(solution), report.Goals)
	default:
		return schedule, nil
	}
}

// Verified returns what is known now, with the best schedule that the checker has passed.
// The error is ErrTooDear if a better one cannot be shown, or says that the bound is false.
func (s *Search) Verified() (State, plan.Schedule, error) {
	v := &s.verifier
	v.Lock()
	defer v.Unlock()
	state := s.State()
	if state.Best != v.passed.Best {
		schedule, err := s.check(state.Best, state.Trace[len(state.Trace)-1].Objective)
		switch {
		case err == nil:
			v.passed, v.shown, v.schedule = state, state, schedule
		case errors.Is(err, ErrTooDear):
			v.passed = state
		default:
			state = s.drop(v.passed, err)
		}
	}
	var err error
	if v.shown.Best != v.passed.Best {
		err = ErrTooDear
	} else if state.Bound > state.Cost && state.Bound-state.Cost > 1e-6*max(1, math.Abs(state.Cost)) {
		err = errFalseBound
	}
	if err != nil {
		state.Best, state.Cost, state.Trace, state.Bound = v.shown.Best, v.shown.Cost, v.shown.Trace, math.Inf(-1)
		state.Goals, state.Proven = v.shown.Goals, false
	}
	return state, v.schedule, err
}

// drop goes back to an earlier state's schedule. The bound stands, as a cost that was too low to beat proves nothing false.
func (s *Search) drop(to State, why error) State {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.state.Best, s.state.Cost, s.state.Trace = to.Best, to.Cost, slices.Clip(to.Trace)
	s.state.Goals, s.state.Proven = to.Goals, false
	s.state.Drops++
	s.dropped = cmp.Or(s.dropped, why)
	return s.state
}

// The least and the most work for each task between two checks. Checking takes about 1,000.
const leastUnchecked, mostUnchecked = 20_000, 200_000

// stateFor returns the state that a run goes on from, checked if that is due or the run would end on it.
func (s *Search) stateFor(w *worker, limit Limit) (state State, over bool) {
	ends := func(state State) bool { return state.Settled() || limit.First && state.Best != nil }
	state = s.State()
	if limit.Nearest {
		return state, state.NearestSettled || state.Best != nil
	}
	if ends(state) || w.id == 0 && w.spent >= w.checkAt {
		_, _, _ = s.Verified()
		tasks := int64(len(s.graph.Tasks))
		w.checkAt = w.spent + max(leastUnchecked*tasks, min(w.spent, mostUnchecked*tasks))
		state = s.State()
	}
	return state, ends(state)
}

// refuses reports whether a worker that has seen a faulty schedule finds fault with another.
func (w *worker) refuses(found *model.Solution) bool {
	if w.drops == 0 {
		return false
	}
	_, err := w.search.check(found, w.graph.Reported(found))
	return errors.Is(err, ErrDropped)
}

// Dropped returns, once, why a schedule was dropped since the last call, or nil.
func (s *Search) Dropped() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	why := s.dropped
	s.dropped = nil
	return why
}
