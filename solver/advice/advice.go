// Package advice answers the three questions that a planner is asked: what would help, when we can
// deliver, and which option is best. Every answer is a changed plan with a checked schedule of it.
//
// A search is noisy, so the plans that are compared get equal work, in rounds, and start from one
// another's best schedules. What a change gains by luck is thus gained without it too.
//
// Each function calls found, unless that is nil, with its answer after every round. It returns the last one when
// the time is up, the context ends or all is proven. An answer never changes once it is given.
package advice

import (
	"errors"
	"fmt"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// Options say how long to search. With neither Time nor Rounds, it is for ten seconds.
type Options struct {
	Time time.Duration
	// Rounds, given alone, makes the answer the same on any machine. Each takes about three times as long as the last.
	Rounds  int
	Seed    uint64
	Workers int // 0 follows the cores that the process may use
}

// An Outcome is a plan with a valid schedule of it.
type Outcome struct {
	Says     string        // in a planner's words
	Changes  []plan.Change // that make its plan of the one that was asked about
	Index    *plan.Index
	Schedule plan.Schedule
	Report   *solver.Report
}

// ErrInvalid is wrapped by the error for a schedule that breaks a rule of its plan.
var ErrInvalid = errors.New("the schedule is not valid")

// given returns the schedule that a question is about, in the order of the plan's tasks.
func given(ix *plan.Index, schedule plan.Schedule) (*entry, error) {
	report := solver.Check(ix, schedule)
	if len(report.Faults) > 0 {
		return nil, fmt.Errorf("%w: %s", ErrInvalid, report.Faults[0])
	}
	ordered := make(plan.Schedule, len(ix.Plan.Tasks))
	for t := range ordered {
		ordered[t] = plan.Slot{Task: ix.Plan.Tasks[t].ID, Absent: true}
	}
	for _, slot := range schedule {
		if t := ix.Task(slot.Task); t >= 0 && !slot.Absent {
			ordered[t] = slot
		}
	}
	return &entry{ix: ix, schedule: ordered, report: report, status: solver.Feasible}, nil
}

func changed(ix *plan.Index, changes ...plan.Change) (*plan.Index, error) {
	p, err := ix.Plan.Apply(changes...)
	if err != nil {
		return nil, err
	}
	return p.Index()
}

// outcomeOf holds a schedule that was searched for under other aims against the plan that it is offered with.
func outcomeOf(ix *plan.Index, changes []plan.Change, schedule plan.Schedule) (Outcome, error) {
	ix, err := changed(ix, changes...)
	if err != nil {
		return Outcome{}, err
	}
	report := solver.Check(ix, schedule)
	if len(report.Faults) > 0 {
		return Outcome{}, fmt.Errorf("an answer breaks a rule, which is %w: %s", solver.ErrFault, report.Faults[0])
	}
	return Outcome{Changes: changes, Index: ix, Schedule: schedule, Report: report}, nil
}

// unusedName returns a name that nothing in the plan has: the first of stem, stem-2, stem-3 and so on.
func unusedName(ix *plan.Index, stem string) string {
	name := stem
	for n := 2; max(ix.Job(name), ix.Task(name), ix.Resource(name), ix.Group(name), ix.Stock(name)) >= 0; n++ {
		name = fmt.Sprintf("%s-%d", stem, n)
	}
	return name
}

// hours returns a length in the plan's unit, and at least one of those.
func hours(p *plan.Plan, n int64) plan.Time { return max(1, n*3600/p.Unit.Seconds()) }

// newlyLate names the jobs that one report has on time, and a later one late or left out. Further jobs in that do not count.
func newlyLate(p *plan.Plan, before, after *solver.Report) (jobs []string) {
	for j, was := range before.Jobs {
		if is := after.Jobs[j]; was.Present && was.Lateness == 0 && (is.Lateness > 0 || !is.Present) {
			jobs = append(jobs, p.Jobs[j].ID)
		}
	}
	return jobs
}

func fewerOrMore(fewer int) string {
	noun := " late orders"
	if max(fewer, -fewer) == 1 {
		noun = " late order"
	}
	if fewer < 0 {
		return words.Int(-fewer) + " more" + noun
	}
	return words.Int(fewer) + " fewer" + noun
}
