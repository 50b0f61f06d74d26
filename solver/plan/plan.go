// Package plan describes a scheduling problem and its schedules.
//
// The types follow the plan format key for key, with times in whole units and
// shorthands spelled out. A nil pointer or an empty string is a key left out,
// and takes the format's default.
package plan

import "time"

// Time is an instant or a length in the plan's unit. Instants count from 0.
type Time = int64

// A Plan is the work to schedule, the rules it obeys and what it costs.
type Plan struct {
	Name string
	// Origin is the wall-clock reading at instant 0. Its location is ignored,
	// and the zero value means that the plan has no dates.
	Origin    time.Time
	Unit      Unit
	Horizon   *Time // no task ends later
	Now       Time  // no task starts earlier, unless its own start or end is pinned
	Objective Objective
	Resources []Resource
	Jobs      []Job
	Tasks     []Task
	Links     []Link
	Costs     []Cost
	Pins      []Pin
	Groups    []Group
	Same      []Same
	Stocks    []Stock
	Goals     []Goal // in rank order
}

// A Unit is the length of one step of time. The default is Minute.
type Unit string

// The units of time.
const (
	Second Unit = "second"
	Minute Unit = "minute"
	Hour   Unit = "hour"
	Day    Unit = "day"
)

// Seconds returns the length of the unit.
func (u Unit) Seconds() int64 {
	switch u {
	case Second:
		return 1
	case Hour:
		return 3600
	case Day:
		return 86400
	default:
		return 60
	}
}

// A Range holds the whole numbers from Min to Max, both included.
type Range struct{ Min, Max int64 }

// Exactly returns the range that holds n alone.
func Exactly(n int64) Range { return Range{n, n} }

// A Span is the half-open time [From, To).
type Span struct{ From, To Time }

// A Resource is a machine, a crew, an oven or a budget.
type Resource struct {
	ID       string
	Kind     Kind
	Capacity *int64  // 1 when nil
	Closed   []Span  // times when it does not work
	Shifts   []Shift // weekly open times; none means always open
	Setups   []Setup
	Initial  *string // the family it is set up for at time 0
	Away     []Absence
	Labels   *Labels
}

// An Absence takes some units of a resource during [From, To), as a task would. Work does not pause for it.
type Absence struct {
	From, To Time
	Amount   int64
}

// Limit returns the capacity, with its default.
func (r *Resource) Limit() int64 { return valueOr(r.Capacity, 1) }

// A Kind says how tasks share a resource. The default is Renewable.
type Kind string

// The kinds of resource.
const (
	Renewable Kind = "renewable" // amounts in use never exceed the capacity
	Batch     Kind = "batch"     // also, tasks that overlap share family, start and end
	Budget    Kind = "budget"    // all amounts together never exceed the capacity
)

// A Shift opens a resource on each day from First to Last, which may wrap
// round the week's end. From and To count from midnight, and a shift whose To
// is not after its From ends the next day.
type Shift struct {
	First, Last time.Weekday
	From, To    time.Duration
}

// A Setup is the open time between a task of one family and the very next.
type Setup struct {
	From, To string // a family, or AnyFamily
	Time     Time
	Cost     float64 // added to the objective for each such changeover
	Uses     *Crew
}

// A Crew is the renewable resources that a changeover needs, each with one amount. The changeover
// lies anywhere between the two runs, and works only while the machine and all of them are open.
// It is held by pointer, which keeps a Setup comparable.
type Crew []Use

// All returns the crew's uses: none for nil.
func (c *Crew) All() []Use { return valueOr(c, nil) }

// AnyFamily stands in a Setup for every family but the other side's.
const AnyFamily = "*"

// A Job groups tasks into an order. It starts with its first task and ends with its last.
type Job struct {
	ID       string
	Release  Time
	Deadline *Time
	Due      *Time
	Early    float64  // cost of each unit before Due
	Late     *float64 // cost of each unit after Due; 1 when nil
	Flow     *float64 // cost of each unit until its end
	Skip     *float64 // makes the job optional, at this price
	Order    Order
	Labels   *Labels
}

// LateWeight returns the cost of each unit after Due, with its default.
func (j *Job) LateWeight() float64 { return valueOr(j.Late, 1) }

// HasTerm reports whether the job adds a term to the objective.
func (j *Job) HasTerm() bool { return j.Due != nil || j.Flow != nil || j.Skip != nil }

// An Order says how a job's tasks follow each other. The default is Listed.
type Order string

// The orders of a job's tasks.
const (
	Listed   Order = "listed" // as they stand in Plan.Tasks
	AnyOrder Order = "any"    // in any order, never two at once
	ByLinks  Order = "links"  // only links order them
)

// A Task is one piece of work. It occupies [start, end) in exactly one of its modes.
type Task struct {
	ID       string
	Job      string
	Family   string
	Modes    []Mode // at least one
	Release  Time
	Deadline *Time
	After    []string // tasks that end before it starts
	Pause    bool     // it stops while a resource is closed, and goes on after
	// Route names one of its job's alternative routings. A present job has the
	// tasks of exactly one route, and all that name none.
	Route  string
	Takes  []Portion // at its start
	Gives  []Portion // at its end
	Labels *Labels
}

// A Mode is one way to do a task.
type Mode struct {
	Duration Range // worked time; 0 makes a milestone
	Uses     []Use // each resource or group at most once
	Cost     *float64
}

// A Use is the amount of a resource that a mode takes. The solver picks within a range.
// In a mode, Resource may also name a Group, with one amount.
type Use struct {
	Resource string
	Amount   Range
}

// A Link bounds the lag from a point of one task to a point of another.
type Link struct {
	From, To string
	Type     LinkType
	Min      Time
	Max      *Time
}

// A LinkType names the points that a lag runs between. The default is FinishStart.
type LinkType string

// The types of link.
const (
	FinishStart  LinkType = "FS"
	StartStart   LinkType = "SS"
	FinishFinish LinkType = "FF"
	StartFinish  LinkType = "SF"
)

// Ends reports, for each side, whether the lag is measured at the task's end.
func (t LinkType) Ends() (from, to bool) {
	return t != StartStart && t != StartFinish, t == FinishFinish || t == StartFinish
}

// A Pin is a planner's decision about one task or one job: a hard rule that can be lifted.
type Pin struct {
	Task, Job  string // exactly one
	Start, End *Range
	Mode       int    // of a task, from 1; 0 leaves it free
	Present    *bool  // of a job; any other pin makes its subject present
	Member     string // of a task: a resource that it must use, such as one person of a group
	Route      string // of a job: the route that it must take
}

func valueOr[T any](p *T, fallback T) T {
	if p == nil {
		return fallback
	}
	return *p
}
