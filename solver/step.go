package solver

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A Step is what one LNS move did.
type Step struct {
	Neighbourhood string
	Relaxed       []int  // positions in Plan.Tasks
	Held          []Hold // those of the freed jobs first
	Improved      bool
	// Before and After are the best objective; they are equal unless Improved.
	Before, After float64

	// Phases tell the step in a planner's words: relax, hold, complete and accept.
	Phases []Phase
	Freed  []int       // the jobs of the relaxed tasks, as positions in Plan.Jobs; the one that it was chosen for is first
	Moved  []TaskShift // the tasks that run at another time or in another way now
	// Changes are the jobs whose cost has changed, from the one that gained most to the one that paid most.
	Changes []JobChange
}

// A Hold keeps an objective variable within its no-worse window during a move.
type Hold struct {
	Variable string // such as end(J1)
	Window   plan.Range
}

// A Phase is one part of a step.
type Phase struct{ Name, Text string }

// A TaskShift is where a task was before a step, and where it is after. The span of an absent task is empty.
type TaskShift struct {
	Task     int // position in Plan.Tasks
	From, To plan.Span
}

// A JobChange is how a job fared before a step, and after.
type JobChange struct {
	Job           int // position in Plan.Jobs
	Before, After JobReport
}

// Step makes one LNS move from the best schedule: it frees a fragment, keeps the rest as a partial order, holds
// variables by their landscapes and completes by propagation or insertion. With "" it chooses the neighbourhood itself.
func (s *Solver) Step(ctx context.Context, neighbourhood string) (Step, error) {
	s.turn.Lock()
	defer s.turn.Unlock()
	if err := ctx.Err(); err != nil {
		return Step{}, err
	}
	before, was, _ := s.search.Verified()
	made, err := s.search.Step(ctx, neighbourhood)
	if err != nil {
		return Step{}, err
	}
	s.explainInfeasible(ctx)
	after, now, _ := s.search.Verified()
	step := Step{Neighbourhood: made.Move, Improved: after.Best != before.Best, Before: s.progressOf(before).Objective, After: s.progressOf(after).Objective}
	s.listFreed(&step, &made)
	if step.Improved && was != nil {
		step.Moved, step.Changes = shifts(was, now), jobChanges(Check(s.ix, was), Check(s.ix, now))
		slices.SortStableFunc(step.Changes, func(a, b JobChange) int { return cmp.Compare(s.gainOf(b), s.gainOf(a)) })
	}
	teller := stepTeller{Solver: s, step: &step, made: &made, from: before.Best, was: was, now: now, clock: words.ClockOf(s.ix.Plan)}
	step.Phases = teller.phases()
	return step, s.search.Dropped()
}

// listFreed fills in what a move relaxed and held.
func (s *Solver) listFreed(step *Step, made *method.Step) {
	freed := map[int32]bool{model.None: true}
	free := func(task int32) {
		if job := s.model.Tasks[task].Job; !freed[job] {
			freed[job], step.Freed = true, append(step.Freed, int(job))
		}
	}
	if slices.Contains(made.Relaxed, made.Seed) {
		free(made.Seed)
	}
	for _, t := range made.Relaxed {
		step.Relaxed = append(step.Relaxed, int(t))
		free(t)
	}
	rank := func(h method.Hold) int {
		if job := landscapes.JobOf(s.model, s.model.Vars[h.Var]); job != model.None && freed[job] {
			return slices.Index(step.Freed, int(job))
		}
		return len(step.Freed)
	}
	slices.SortStableFunc(made.Held, func(a, b method.Hold) int { return cmp.Compare(rank(a), rank(b)) })
	for _, hold := range made.Held {
		v, window := s.model.Vars[hold.Var], plan.Range{Min: hold.Min, Max: hold.Max}
		if v.Kind == model.ModeNumber {
			window = plan.Range{Min: hold.Min + 1, Max: hold.Max + 1}
		}
		step.Held = append(step.Held, Hold{Variable: s.model.Name(s.ix, v), Window: window})
	}
}

func shifts(was, now plan.Schedule) (moved []TaskShift) {
	for t := range now {
		from, to := plan.Span{From: was[t].Start, To: was[t].End}, plan.Span{From: now[t].Start, To: now[t].End}
		if from != to || was[t].Mode != now[t].Mode || !maps.Equal(was[t].Uses, now[t].Uses) {
			moved = append(moved, TaskShift{t, from, to})
		}
	}
	return moved
}

func jobChanges(was, now *Report) (changes []JobChange) {
	for j := range now.Jobs {
		if was.Jobs[j].Cost != now.Jobs[j].Cost {
			changes = append(changes, JobChange{j, was.Jobs[j], now.Jobs[j]})
		}
	}
	return changes
}

// gainOf returns how much better a job's part of the objective has become.
func (s *Solver) gainOf(c JobChange) float64 { return s.model.Sign * (c.Before.Cost - c.After.Cost) }
