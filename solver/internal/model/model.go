// Package model holds a plan in the form that the search reads: flat, indexed,
// with every limit and pin folded into bounds, and always minimised.
package model

import (
	"example.com/swale/solver/internal/rule/calendar"
	"example.com/swale/solver/plan"
)

// Never is later than any instant of a plan, yet sums of a few do not overflow.
const Never = calendar.Never

// A Calendar says when work can be done. Nil is always open.
type Calendar = calendar.Calendar

// None stands for a missing index: no job, no family, no mode.
const None = -1

// A Model never changes once built, so workers share it.
// Its tasks and jobs, and its first resources, have the plan's positions.
type Model struct {
	Tasks     []Task
	Jobs      []Job
	Resources []Resource       // a job in any order adds a machine that all its tasks use
	Links     []Link           // the plan's links, `after`, and the order of listed jobs
	Horizon   int64            // the plan's, or one that loses no optimum
	Heights   int              // how many amounts and values a Solution has to choose
	Families  map[string]int32 // by name
	Rules     []Rule
	CostRules []CostRule // those of them that count in the cost
	Features  Features   // all that it uses

	// cost = Sign × (Makespan × latest end + Combine(Terms)) + Σ Drift + RuleCost
	Vars     []Var
	Terms    []Term
	Combine  plan.Combine // never empty
	Sign     float64      // -1 when the plan is maximised
	Makespan float64
	Drift    []Term // the price of moving away from an earlier schedule

	routes int // of all jobs
}

// A Task's bounds hold while it is present. They may be empty, and so may its
// modes: then it cannot be present.
type Task struct {
	StartMin, StartMax int64
	EndMin, EndMax     int64
	Job                int32 // or None
	Route              int32 // among its job's, from 1; 0 if it is on them all
	Family             int32
	Pause              bool
	Modes              []Mode
	In, Out            []int32 // links that lead to it, and from it
	Values             []int32 // positions in Solution.Heights where rules keep what they choose for it
}

// Shortest returns the least work of any of its modes, or Never if it has none.
func (t *Task) Shortest() int64 {
	work := Never
	for k := range t.Modes {
		work = min(work, t.Modes[k].MinWork)
	}
	return work
}

// Rigid reports whether it has one mode and one length.
func (t *Task) Rigid() bool {
	return len(t.Modes) == 1 && !t.Modes[0].Picks && t.Modes[0].MinWork == t.Modes[0].MaxWork && (!t.Pause || t.Modes[0].Calendar == nil)
}

// Fixed reports whether its start or its end has one possible time.
func (t *Task) Fixed() bool { return t.StartMin == t.StartMax || t.EndMin == t.EndMax }

// A Mode is one way to do a task. Pinned-out modes are gone. Where an amount of
// 0 would free a task from a resource's calendar, batches or setups, one mode
// of the plan becomes two, so such a use has Min > 0 unless it is Picked.
type Mode struct {
	MinWork, MaxWork int64
	Uses             []Use
	Calendar         *Calendar // when all its resources are open, but for picked ones; nil for always
	Number           int32     // position in the plan's task, from 0
	Picks            bool      // some of its uses are Picked
}

// A Use is an amount of a resource. It may exceed the capacity.
type Use struct {
	Min, Max int64
	Resource int32
	Height   int32 // position in Solution.Heights, or None when the plan fixes the amount
	// Picked says that a rule decides whether the task takes it, with Min 0 and Max 1.
	// The calendar and the setups of the resource apply only if it does.
	Picked bool
}

// A Job's other limits are folded into its tasks.
type Job struct {
	Tasks    []int32
	Listed   bool  // its tasks are chained in this order
	StartMax int64 // its first task starts no later
	EndMin   int64 // its last task ends no earlier
	// A job that neither may run nor may be skipped makes the plan infeasible.
	MayRun, MaySkip bool

	// A job with Routes has the tasks of one of them, and is never Listed, as its first and last task depend on that.
	Routes       int32 // how many; 0 if it has no choice
	Route        int32 // the one that it must take, or 0
	Chained      bool  // it has routes, and the tasks on each are chained in this order
	routesBefore int32
}

// A Link holds Min ≤ To's point − From's point ≤ Max while both are present.
type Link struct {
	Min, Max       int64 // Max is Never when there is none
	From, To       int32
	FromEnd, ToEnd bool
}

// A Kind says how tasks share a resource. Milestones take room only on a Budget.
type Kind uint8

// The kinds of resource.
const (
	Machine Kind = iota // renewable, of capacity 1
	Pool                // renewable, of any other capacity
	Batch
	Budget
)

// A Resource is shared by tasks.
type Resource struct {
	Kind     Kind
	Capacity int64
	Calendar *Calendar // nil for always open
	Setups   *Setups   // nil for none
	Initial  int32     // a family, or None
	Users    []int32   // tasks that use it in some mode
}

// Optional reports whether a task's job may be left out.
func (m *Model) Optional(task int32) bool {
	job := m.Tasks[task].Job
	return job != None && m.Jobs[job].MaySkip
}
