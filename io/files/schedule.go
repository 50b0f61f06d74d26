package files

import (
	"io"
	"math"
	"time"

	"example.com/swale/internal/disk"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/decode"
	"example.com/swale/io/internal/schedulefile"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A Result is what a schedule file holds. A work file adds Changes, Relaxed, Steady, Keep and Scenarios.
type Result struct {
	Status    solver.Status
	Objective *float64  // nil when there is no schedule, or the file does not say
	Goals     []float64 // the value of each of the plan's goals
	Bound     *float64
	Moves     int64
	Trace     [][2]float64 // seconds since the start, and the objective then reached
	Conflict  []string
	Hardest   []string
	Schedule  plan.Schedule // nil when there is none
	// Nearest may stand in for a missing Schedule. Breaks has each limit that it passes, in words.
	Nearest plan.Schedule
	Breaks  []string

	// Origin and Unit are those of the plan that the times were counted in, if it had them.
	Origin time.Time
	Unit   plan.Unit

	Changes []plan.Change // made to the plan in the workbench, pins included
	Relaxed []string      // the tasks marked for reordering
	Steady  float64       // the price of moving a task's start by one unit
	Keep    solver.Keep   // what the search is held to
	// Scenarios each have all their changes, counted from the plan's file.
	Scenarios []plan.Scenario
}

// ResultOf returns a snapshot of a plan's solver as a file holds it. The trace counts seconds from started.
func ResultOf(p *plan.Plan, snapshot *solver.Snapshot, started time.Time) *Result {
	r := &Result{
		Status: snapshot.Status, Bound: snapshot.Bound, Moves: snapshot.Moves, Hardest: snapshot.Hardest,
		Schedule: snapshot.Schedule, Origin: p.Origin, Unit: p.Unit,
	}
	if snapshot.Schedule != nil {
		r.Objective, r.Goals = new(snapshot.Objective), snapshot.Goals
	}
	if snapshot.Nearest != nil {
		r.Nearest, r.Breaks = snapshot.Nearest.Schedule, snapshot.Nearest.Breaks()
	}
	if snapshot.Conflict != nil {
		r.Conflict = snapshot.Conflict.Rules
	}
	for _, step := range snapshot.Trace {
		seconds := math.Ceil(max(0, step.At.Sub(started).Seconds())*1e6) / 1e6
		r.Trace = append(r.Trace, [2]float64{seconds, step.Objective})
	}
	return r
}

// WriteSchedule writes a schedule file, or a work file if the result has changes.
func WriteSchedule(w io.Writer, r *Result) error {
	return schedulefile.Write(w, (*schedulefile.File)(r))
}

// OpenSchedule reads a schedule file or a work file, or standard input if the path is "-".
// If there is no such file, the error wraps fs.ErrNotExist.
func OpenSchedule(path string) (*Result, error) {
	name, data, err := load(path)
	if err != nil {
		return nil, err
	}
	return ReadSchedule(name, data)
}

// ReadSchedule reads a schedule file's or a work file's content. The name is only for messages.
func ReadSchedule(name string, data []byte) (*Result, error) {
	if len(data) > disk.MaxSize {
		return nil, named(name, errTooLarge())
	}
	text, _, err := decode.Text(data)
	if err != nil {
		return nil, named(name, err)
	}
	r, err := schedulefile.Read(text)
	if err != nil {
		return nil, named(name, err)
	}
	return (*Result)(r), nil
}

// Resume fits saved work to a plan that may have been edited since. It returns the
// plan with the changes made, and the result with its times on that plan's clock and
// without the changes that no longer fit. The notes say what it moved or left out.
func Resume(p *plan.Plan, saved *Result) (changed *plan.Plan, fitted *Result, notes []string) {
	const mostNamed = 5
	rebased, moved := (*schedulefile.File)(saved).OnClockOf(p)
	if fitted = (*Result)(rebased); moved {
		notes = append(notes, "The plan's origin or unit has changed, and the saved times were converted.")
	}
	changes := fitted.Changes
	changed, refusals := p.ApplyWhatFits(changes...)
	fitted.Changes = nil
	for i, refusal := range refusals {
		if refusal == nil {
			fitted.Changes = append(fitted.Changes, changes[i])
		} else if i-len(fitted.Changes) < mostNamed {
			notes = append(notes, "A saved change ("+words.Safe(string(changes[i].Kind))+") was left out: "+refusal.Error())
		}
	}
	if lost := len(changes) - len(fitted.Changes); lost > mostNamed {
		notes = append(notes, "In all, "+words.Count(lost, "saved change")+" no longer fit the plan.")
	}
	return changed, fitted, notes
}
