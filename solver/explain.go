package solver

import (
	"example.com/swale/solver/internal/explain"
	"example.com/swale/solver/plan"
)

// An Explanation says why a job ends when it does, in the order of work that a schedule has.
type Explanation struct {
	Summary string // a sentence or two
	// Chain goes from the job's end backwards, each reason holding up the one
	// before it in the list. A long chain is folded to about a dozen reasons.
	Chain []Reason
}

// A Reason is one thing in the chain that holds a job.
type Reason struct {
	Kind ReasonKind
	// Tasks are positions in Plan.Tasks, in the order that they are done: the work
	// that fills Span, or for a reason that is not work, the task that it holds.
	Tasks    []int
	Resource int       // position in Plan.Resources, or -1
	Span     plan.Span // the time that it accounts for; empty for an instant
	Text     string    // in a planner's words
}

// A ReasonKind is a sort of reason.
type ReasonKind string

// The reasons along a chain.
const (
	OwnWork      = ReasonKind(explain.Work)    // the job's own tasks
	ResourceBusy = ReasonKind(explain.Busy)    // other work has the resource
	SetupTime    = ReasonKind(explain.Setup)   // the resource is being changed over
	ClosedTime   = ReasonKind(explain.Closed)  // the resource is closed, or closes too soon
	LinkedWork   = ReasonKind(explain.Link)    // other work must come first
	LinkLag      = ReasonKind(explain.Lag)     // a link's least or greatest lag
	BatchMate    = ReasonKind(explain.Batch)   // the batch waits for another of its tasks
	EarlierWork  = ReasonKind(explain.Earlier) // the folded middle of a long chain
)

// The reasons that a chain ends with, unless it is a resource's first setup.
const (
	NotReleased  = ReasonKind(explain.Release) // a release, or the start of the plan
	NotBeforeNow = ReasonKind(explain.Now)
	Pinned       = ReasonKind(explain.Pin)
	NotEarly     = ReasonKind(explain.Early) // it waits so that a job is not early
	NotHeld      = ReasonKind(explain.Free)  // no rule keeps it from starting sooner
	LeftOut      = ReasonKind(explain.LeftOut)
)

// Explain says why a job, given by its position in the plan, ends when it does in a valid schedule.
func Explain(ix *plan.Index, s plan.Schedule, job int) *Explanation {
	summary, steps := explain.Job(ix, s, job)
	e := &Explanation{Summary: summary}
	for _, step := range steps {
		e.Chain = append(e.Chain, Reason{ReasonKind(step.Kind), step.Tasks, step.Resource, step.Span, step.Text})
	}
	return e
}

// A Bottleneck is how hard a schedule presses one resource.
type Bottleneck struct {
	Resource int // position in Plan.Resources
	// Load is the share, from 0 to 1, of its open time that is taken, setups
	// included; of a crew's capacity that is used; or of a budget that is spent.
	Load     float64
	Waiting  int       // tasks that were ready, and started as soon as it was free
	Wait     plan.Time // how long they waited in all
	LateJobs int       // late jobs with such a task
	Text     string    // the same in a planner's words
}

// Bottlenecks returns the resources that a schedule uses, the most loaded first.
func Bottlenecks(ix *plan.Index, s plan.Schedule) []Bottleneck {
	var found []Bottleneck
	for _, b := range explain.Bottlenecks(ix, s) {
		found = append(found, Bottleneck(b))
	}
	return found
}
