// Package explain says, in a planner's words, why a schedule is as it is.
//
// It takes the schedule's order of work as given. A task is held by whatever
// would break if it alone started sooner; that is held by something else, and
// so on back to a release, a pin or a choice to wait.
package explain

import (
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A Kind is a sort of step in a chain.
type Kind string

// The kinds of step. From Release on, they end a chain.
const (
	Work    Kind = "work"
	Busy    Kind = "resource"
	Setup   Kind = "setup"
	Closed  Kind = "closed"
	Link    Kind = "link"
	Lag     Kind = "lag"
	Batch   Kind = "batch"
	Earlier Kind = "earlier"
	Release Kind = "release"
	Now     Kind = "now"
	Pin     Kind = "pin"
	Rule    Kind = "rule" // one with words of its own
	Early   Kind = "early"
	Free    Kind = "free"
	LeftOut Kind = "left out"
)

const none = tell.None

// A Step is one thing in the chain that holds a job.
type Step struct {
	Kind     Kind
	Tasks    []int
	Resource int
	Span     plan.Span
	Text     string
}

// Job returns a summary of why a job ends when it does, and the chain that holds it, from its end backwards.
func Job(ix *plan.Index, schedule plan.Schedule, job int) (summary string, steps []Step) {
	s := newShop(ix, schedule)
	last := none
	for _, t := range ix.TasksOf(job) {
		if s.Slots[t] == nil && ix.Plan.Tasks[t].Route == "" {
			last = none
			break
		}
		if s.Slots[t] != nil && (last == none || s.Slots[t].End >= s.Slots[last].End) {
			last = t
		}
	}
	if last == none {
		text := s.leftOut(job)
		return text, []Step{{Kind: LeftOut, Resource: none, Text: text}}
	}
	chain := s.chainTo(last)
	return s.summary(job, chain), s.steps(job, chain)
}
