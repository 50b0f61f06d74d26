package tell

import (
	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// None stands for no task and for no resource.
const None = -1

// A Schedule is indexed for asking what comes just before a task.
type Schedule struct {
	Index *plan.Index
	Plan  *plan.Plan
	Clock words.Clock
	Slots []*plan.Slot // by task; nil when absent
	Uses  [][]Use      // by task; a milestone has none, as it takes no room and ignores closed times
	lanes []Lane       // by resource
}

// A Use is an amount of a resource.
type Use struct {
	Resource int
	Amount   int64
}

// A Hold is a rule that keeps a task from starting before some instant, while all else stays.
type Hold struct {
	Ready    plan.Time
	By       int           // the task behind it, or None
	Resource int           // that it waits its turn on, or None
	Setup    plan.Time     // the open time that the resource needs after By
	Queues   bool          // it waits for a member of a group
	Why      func() string // a sentence; nil where the task simply follows By
}

// Until returns a hold that no one task is behind.
func Until(ready plan.Time, why func() string) Hold {
	return Hold{Ready: ready, By: None, Resource: None, Why: why}
}

// Holds appends what one rule holds a present task by.
type Holds func(holds []Hold, task int) []Hold

// NewSchedule indexes the slots of a plan's tasks.
func NewSchedule(ix *plan.Index, slots []*plan.Slot) *Schedule {
	s := &Schedule{Index: ix, Plan: ix.Plan, Slots: slots, Uses: make([][]Use, len(slots)), lanes: make([]Lane, len(ix.Plan.Resources))}
	all, finish := make([]Use, 0, len(slots)), plan.Time(0)
	for t, slot := range slots {
		if slot == nil {
			continue
		}
		finish = max(finish, slot.End)
		if slot.End <= slot.Start {
			continue
		}
		first := len(all)
		for _, u := range ix.UsesOf(t, slot) {
			r, amount := ix.Resource(u.Resource), min(u.Amount.Min, plan.MaxAmount)
			all = append(all, Use{r, amount})
			s.lanes[r].byEnd = append(s.lanes[r].byEnd, Stay{slot.Start, slot.End, amount, t})
		}
		s.Uses[t] = all[first:]
	}
	s.Clock = words.ClockOf(ix.Plan).Until(finish)
	return s
}

// Task names a task.
func (s *Schedule) Task(t int) string { return words.Safe(s.Plan.Tasks[t].ID) }

// Resource names a resource.
func (s *Schedule) Resource(r int) string { return words.Safe(s.Plan.Resources[r].ID) }

// Point returns the end of a slot, or its start.
func Point(slot *plan.Slot, end bool) plan.Time {
	if end {
		return slot.End
	}
	return slot.Start
}
