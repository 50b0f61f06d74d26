// Package desk is the planner's state: the open plan, the changes and pins made
// to it, the schedule, what can be undone, and what is saved. It knows nothing
// of the screen.
//
// A Desk belongs to one goroutine at a time. What others may read is a State.
package desk

import (
	"time"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/source"
)

// A Version is all that undo brings back.
type Version struct {
	Opened    *files.Opened // the plan as its file has it
	Changes   []plan.Change
	Board     *board.Board // the changed plan, with its schedule
	Baseline  *board.Board
	Scenarios []plan.Scenario
	Marks     []string // the tasks that moves may reorder; none frees all
	Steady    float64  // the cost of moving a start by one unit, once now has moved
	Keep      solver.Keep

	read  files.Options // with which the file was
	stamp source.Stamp  // of what was read

	// Revision differs between versions that would be saved differently.
	Revision int
	action   string // that led to it, such as "the pin on hotel"
}

// A Reading is the cost after some number of moves.
type Reading struct {
	Moves int64
	Cost  float64
}

// A State is the desk at one moment. It never changes.
type State struct {
	Version
	Source source.Source
	// Solver may be asked for landscapes, what-if curves and prices of pins at any time.
	Solver *solver.Solver

	Status   solver.Status
	Bound    *float64
	Prices   *solver.Prices // nil until some are found, and where they do not apply
	Conflict *solver.Conflict
	Hardest  []string
	Nearest  *Nearest // nil where there is a schedule, or nothing near one
	Search   solver.Search
	LastStep *solver.Step
	Steps    []*LoggedStep // the last few, the oldest first

	Moves    int64
	Searched time.Duration
	History  []Reading

	Marked           board.Set
	NoLandscapes     bool
	Unsaved          bool
	CanUndo, CanRedo bool

	planStamp, workStamp source.Stamp // as last seen or written here
	warnedOf             source.Stamp // another's save
	traced               int          // the solver's improvements that the board has
}

// A Desk is one open plan.
type Desk struct {
	state      State
	options    solver.Options
	undo, redo []Version

	revisions, saved int

	earlier []solver.MoveRecord // of the solvers before the present one

	// Of the present solver:
	movesTaken int64
	lookedAt   time.Time
}

// State returns the desk as it is now.
func (d *Desk) State() *State {
	s := d.state
	s.Unsaved, s.CanUndo, s.CanRedo = s.Revision != d.saved, len(d.undo) > 0, len(d.redo) > 0
	return s.Repriced()
}

// Repriced returns the state with the solver's latest prices, which are also found away from the desk, and with what they prove.
func (s State) Repriced() *State {
	progress := s.Solver.Progress()
	s.Prices, s.Bound = s.Solver.Prices(), progress.Bound
	if progress.Status == solver.Optimal && s.Status == solver.Feasible && len(progress.Trace) == s.traced {
		s.Status = solver.Optimal
	}
	return &s
}

func (d *Desk) revise() int {
	d.revisions++
	return d.revisions
}

// install makes a version current, with a solver for it. A version with no board gets the solver's.
func (d *Desk) install(v Version, s *solver.Solver) {
	snapshot := s.Snapshot()
	if s != d.state.Solver {
		// What a repair passed through on its way is no part of the history.
		d.state.traced, d.movesTaken, d.earlier = max(len(snapshot.Trace)-1, 0), 0, d.state.Search.Moves
	}
	if v.Board == nil {
		v.Board = board.New(s.Index(), snapshot.Schedule)
	}
	var marked []int
	for _, id := range v.Marks {
		if task := v.Board.Index.Task(id); task >= 0 {
			marked = append(marked, task)
		}
	}
	if len(marked) < len(v.Marks) {
		v.Marks = idsOf(v.Board, marked)
	}
	s.Relax(marked)
	s.UseLandscapes(!d.state.NoLandscapes)
	d.state.Version, d.state.Solver, d.state.Marked = v, s, v.Board.SetOf(marked)
	d.state.Source.Options = v.read
	d.read(snapshot)
}

func idsOf(b *board.Board, tasks []int) []string {
	var ids []string
	for _, task := range tasks {
		ids = append(ids, b.Plan.Tasks[task].ID)
	}
	return ids
}

// UseLandscapes says whether the search reads landscapes.
func (d *Desk) UseLandscapes(on bool) Outcome {
	d.state.NoLandscapes = !on
	d.state.Solver.UseLandscapes(on)
	if on {
		return Outcome{Said: "The search uses landscapes."}
	}
	return Outcome{Said: "The search ignores landscapes."}
}
