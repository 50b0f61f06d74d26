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
	// Tasks are positions in Plan.Tasks, in the order that they are done: the work
	// that fills Span, or for a reason that is not work, the task that it holds.
	Tasks []int
	Span  plan.Span // the time that it accounts for; empty for an instant
	Text  string    // in a planner's words
}

// Explain says why a job, given by its position in the plan, ends when it does in a valid schedule.
func Explain(ix *plan.Index, s plan.Schedule, job int) *Explanation {
	summary, steps := explain.Job(ix, s, job)
	e := &Explanation{Summary: summary}
	for _, step := range steps {
		e.Chain = append(e.Chain, Reason{step.Tasks, step.Span, step.Text})
	}
	return e
}

// A Bottleneck is how hard a schedule presses one resource.
type Bottleneck struct {
	Resource int // position in Plan.Resources
	// Load is the share, from 0 to 1, of its open time that is taken, setups
	// included; of a crew's capacity that is used; or of a budget that is spent.
	Load float64
	Text string // the load, and the work that waits for it, in a planner's words
	// Group is the id of a work centre or a skill, if the figures are for all its members. Resource is then the most loaded of them.
	Group string
}

// Bottlenecks returns the groups and the other resources that a schedule uses, the most loaded first.
func Bottlenecks(ix *plan.Index, s plan.Schedule) []Bottleneck {
	var found []Bottleneck
	for _, b := range explain.Bottlenecks(ix, s) {
		found = append(found, Bottleneck{b.Resource, b.Load, b.Text, b.Group})
	}
	return found
}
