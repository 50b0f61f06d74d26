package model

import "example.com/swale/solver/plan"

// A Rule is a constraint with a folder of its own under rule/. This is the part of it that
// the model asks for; package rule lists the rest. It never changes, so workers share it.
type Rule interface {
	// Features returns what a method must support to be given a model with this rule.
	Features() Features
	// AddTimes tells of the instants and lengths that the rule brings into a schedule.
	AddTimes(*Times)
	// Cut returns the rule as it holds for the free tasks of a window, or nil if it binds none of them.
	Cut(*Window) Rule
}

// Builtin is embedded by a rule that has no data but the model's own fields, from which the model finds its features and times itself.
type Builtin struct{}

// Features adds nothing.
func (Builtin) Features() Features { return 0 }

// AddTimes adds nothing.
func (Builtin) AddTimes(*Times) {}

// A Reader returns a plan's rule, or nil if the plan does not use it. It may add to the model,
// which by then has its tasks, pins and objective, but no horizon and none of what Connect fills.
type Reader func(*plan.Index, *Model) Rule

// Times is what a horizon that loses no optimum, and the grain of a proof, are derived from.
type Times struct {
	Last  int64   // the last fixed instant
	Waits float64 // how long tasks may have to wait after that, in all
	Grain Grain   // of every instant and length
}

// RuleTimes returns the times of all the rules.
func (m *Model) RuleTimes() (times Times) {
	for _, rule := range m.Rules {
		rule.AddTimes(&times)
	}
	return times
}

// A Window is a stretch of a schedule, cut out as a model of its own.
type Window struct {
	Whole    *Model
	Schedule *Solution // of the whole
	Part     *Model    // with the resources at the same positions, and no Users yet
	Start    *Solution // the schedule, as Part has it
	Tasks    []int32   // of the whole, by their place in Part
	Free     int       // so many of them, the first, may change; the others are fixed
	From, To int64     // the free tasks stay within these
	// Seen is where the window may book a resource. A rule can widen it for those that are cut after it.
	Seen plan.Span
	// Place returns where a task of the whole stands in Part, or None.
	Place func(task int32) int32
	// Reads is for a rule to add the tasks that its cut depends on, besides those in Part.
	Reads []int32
	// ReadsAll is for a rule to set when those are too many to list.
	// The window is then written back only if no other has been meanwhile.
	ReadsAll bool
}

// A CostRule adds to the objective of a minimised plan, outside Combine. What it adds is never
// negative, so that bounds and landscapes which leave it out stay true.
type CostRule interface {
	Cost(*Model, *Solution) float64
	// Step returns about what one change of a schedule adds to it.
	Step() float64
}

// A NeighbourRule needs tasks in a window that may lie far outside it.
type NeighbourRule interface {
	// Neighbours returns them for the window of a solution from one instant to another. They come fixed, with their resources.
	Neighbours(m *Model, s *Solution, from, to int64) []int32
}

// A ReachRule lets a task be in the way of others that do not overlap it.
type ReachRule interface {
	// Reach returns the times that matter to work from one instant to another.
	Reach(m *Model, from, to int64) (first, last int64)
}

// Reach returns the widest reach of any rule.
func (m *Model) Reach(from, to int64) (first, last int64) {
	first, last = from, to
	for _, rule := range m.Rules {
		if reaching, ok := rule.(ReachRule); ok {
			a, b := reaching.Reach(m, from, to)
			first, last = min(first, a), max(last, b)
		}
	}
	return first, last
}

// RuleCost returns what the rules add to the objective.
func (m *Model) RuleCost(s *Solution) (cost float64) {
	for _, rule := range m.CostRules {
		cost += rule.Cost(m, s)
	}
	return cost
}

// A SlotRule has a part in the slots of a schedule, such as the members picked for a group.
type SlotRule interface {
	// WriteSlots completes a schedule that has one slot for each task, in order.
	WriteSlots(*plan.Index, *Model, *Solution, plan.Schedule)
	// ReadSlots completes a solution, from a schedule that may be partial, in any order, or for an older plan.
	ReadSlots(*plan.Index, *Model, plan.Schedule, *Solution)
}

// NewHeight returns a new position in Solution.Heights, for a Use or for Task.Values.
func (m *Model) NewHeight() int32 {
	m.Heights++
	return int32(m.Heights - 1)
}
