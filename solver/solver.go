// Package solver schedules a plan by large neighbourhood search, guided by
// objective landscapes.
package solver

import (
	"context"
	"errors"
	"time"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// Options set up a solver. The zero value is a good default.
type Options struct {
	Seed         uint64
	Workers      int // 0 follows the cores that the process may use
	NoLandscapes bool
	Moves        MoveSet
	// Start is a schedule to go on from. One that breaks a rule is repaired.
	Start plan.Schedule
	// Steady is charged for each unit of time that a task's start moves from Start.
	Steady float64
}

// A MoveSet chooses the kinds of move that the search makes. The default is AllMoves.
type MoveSet string

// The sets of moves.
const (
	AllMoves   MoveSet = "all"
	LNSMoves   MoveSet = "lns"
	LightMoves MoveSet = "light"
)

// A Limit ends a run. With neither field set, only the context or a proof does.
type Limit struct {
	Time time.Duration
	// Moves, given alone, makes the run repeatable on any machine.
	Moves int64
}

// ErrNoSchedule says that no schedule was found in the time given, though one may exist.
var ErrNoSchedule = errors.New("no schedule was found in time")

// A Solver searches one plan, which must not change while it does.
//
// Index, Progress, Snapshot, Landscapes and WhatIf may be called from any
// goroutine at any time. The other methods wait for each other, so end a Run
// through its context first.
type Solver struct {
	ix    *plan.Index
	model *model.Model

	landscapes landscapeCache
}

// Open validates a plan and makes a first schedule quickly. A plan that is hard
// or impossible to schedule is no error: the status says so, and Run goes on trying.
func Open(ctx context.Context, p *plan.Plan, options Options) (*Solver, error) { panic("unbuilt") }

// Index returns the plan.
func (s *Solver) Index() *plan.Index { return s.ix }

// Run searches until the limit, the end of the context or a proof. report, if
// not nil, is called a few times a second. The error is a fault of the solver's own.
func (s *Solver) Run(ctx context.Context, limit Limit, report func(Progress)) (*Snapshot, error) {
	panic("unbuilt")
}

// Step makes one LNS move from the best schedule. With "" it chooses the neighbourhood itself.
func (s *Solver) Step(ctx context.Context, neighbourhood string) (Step, error) { panic("unbuilt") }

// Progress returns the counters, at no cost.
func (s *Solver) Progress() Progress { panic("unbuilt") }

// Snapshot returns the present state. A new best schedule is checked first,
// which takes time in step with the plan's size.
func (s *Solver) Snapshot() *Snapshot { panic("unbuilt") }

// Relax makes moves reorder only these tasks, while the rest keeps its order. Nil frees all.
func (s *Solver) Relax(tasks []int) { panic("unbuilt") }

// UseLandscapes says whether the search reads landscapes.
func (s *Solver) UseLandscapes(on bool) { panic("unbuilt") }

// Replan returns a solver for a changed plan, with the best schedule repaired to
// fit it and as little else moved as it can manage. s stays as it is. It returns once
// there is a schedule; otherwise the error is a *Conflict, or ErrNoSchedule when
// the context ends first. steady is as in Options, for the new solver.
func (s *Solver) Replan(ctx context.Context, p *plan.Plan, steady float64) (*Solver, error) {
	panic("unbuilt")
}

// Pin is Replan with one more pin.
func (s *Solver) Pin(ctx context.Context, pin plan.Pin) (*Solver, error) { panic("unbuilt") }

// A Subject is one job or one task, by id.
type Subject struct{ Job, Task string }

// An Alternative is a real schedule in which the subject ends at another time.
type Alternative struct {
	End       plan.Time
	Objective float64
	Schedule  plan.Schedule // nil when none was found with that end
}

// WhatIf prices each end time of a job or task under all the plan's rules, its
// own pins in time aside. It starts from the best schedule, calls found as each
// price comes in, again if it later improves, and returns when it is done or the context is.
func (s *Solver) WhatIf(ctx context.Context, subject Subject, ends []plan.Time, found func(Alternative)) error {
	panic("unbuilt")
}

// PinPrice returns how much better the objective gets in a short search without
// some pins, given as positions in Plan.Pins: what it costs to keep them.
func (s *Solver) PinPrice(ctx context.Context, pins []int) (float64, error) { panic("unbuilt") }
