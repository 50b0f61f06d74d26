package solver

import (
	"math"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/plan"
)

// A Report says which rules a schedule breaks, what it costs and how its jobs fare.
type Report struct {
	Faults    []string // every broken rule, in a planner's words; none when the schedule is valid
	Objective float64

	Start, Finish plan.Time // of the first task and the last; 0 when there is none
	Late          int       // jobs that end after their due date
	Skipped       int       // jobs that are left out
	Lateness      plan.Time // of all the late jobs together

	Goals     []float64 // parallel to Plan.Goals
	Setups    int       // changeovers that take time or cost money
	SetupTime plan.Time // of them all
	SetupCost float64   // their part of the objective

	Jobs      []JobReport // parallel to Plan.Jobs
	TaskCosts []float64   // parallel to Plan.Tasks: the terms on each, which a task with no job has nowhere else
	Loads     []Load      // parallel to Plan.Resources
}

// A JobReport is how one job fares in a schedule.
type JobReport struct {
	Present    bool
	Start, End plan.Time
	Lateness   plan.Time // 0 when it is on time, early, left out or has no due date
	// Cost adds the job's own term and the terms of its tasks, however the plan
	// combines them. A lag counts for the task that it leads to.
	Cost float64
}

// A Load is how much a resource is used between a schedule's start and its finish.
type Load struct {
	// Open is the time when it could work, Busy the part of that with at least
	// one task, and Setup the part spent changing over. A budget has none.
	Open, Busy, Setup plan.Time
	Spent             int64 // of a budget
	// Share is the part of its capacity that tasks take while it is open, or
	// of a budget that is spent: from 0 to 1 in a valid schedule.
	Share float64
}

// Check holds any schedule against a plan. It shares no code with the search.
func Check(ix *plan.Index, s plan.Schedule) *Report {
	found := check.Schedule(ix, s)
	report := &Report{
		Faults: found.Faults, Objective: found.Objective, Start: found.Start, Finish: found.Finish,
		Goals: found.Goals, Setups: found.Setups, SetupTime: found.SetupTime, SetupCost: found.SetupCost,
		TaskCosts: found.TaskCosts, Jobs: make([]JobReport, len(found.Jobs)), Loads: make([]Load, len(found.Loads)),
	}
	for j, job := range found.Jobs {
		report.Jobs[j] = JobReport(job)
		switch {
		case !job.Present:
			report.Skipped++
		case job.Lateness > 0:
			report.Late++
			report.Lateness += min(job.Lateness, math.MaxInt64-report.Lateness)
		}
	}
	for r, load := range found.Loads {
		report.Loads[r] = Load(load)
	}
	return report
}
