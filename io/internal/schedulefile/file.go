// Package schedulefile reads and writes schedules, and the work files that add
// a planner's changes to them.
package schedulefile

import (
	"time"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A File is all that a schedule file or a work file holds. files.Result has the same fields.
type File struct {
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
