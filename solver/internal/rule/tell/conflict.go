// Package tell has what the words of the rules work with: a Conflict and its Writer, for why a plan has
// no schedule, and a Schedule and its Holds, for why a task waits.
package tell

import (
	"slices"

	"example.com/swale/solver/plan"
)

// A Kind is a sort of part that a conflict can have. They are taken away in this order, so where there
// is a choice, a conflict names those that a planner can most easily change.
type Kind int

// The kinds.
const (
	Horizon Kind = iota
	Setups       // by resource, as are the next two
	Calendars
	Capacities
	Now
	Orders // by job, as are the next two
	JobReleases
	JobDeadlines
	MinLags // by link, as is the next
	MaxLags
	TaskReleases
	TaskDeadlines
	Pins
	Tasks // that the task has to be done at all
	Groups
	Crews
	Stocks
	Absences
	Kinds
)

// A Conflict says which parts of a plan are kept. It is found by taking them away for as long as the plan stays infeasible.
type Conflict struct {
	Index *plan.Index
	Kept  [Kinds][]bool
	Users [][]int // by resource: see FindUsers
}

// Only takes away those of a kind's parts that do not bear on the conflict. Before the first call it has them all.
func (c *Conflict) Only(k Kind, parts int, bears func(part int) bool) {
	if c.Kept[k] == nil {
		c.Kept[k] = slices.Repeat([]bool{true}, parts)
	}
	for i, kept := range c.Kept[k] {
		c.Kept[k][i] = kept && bears(i)
	}
}

// Any is for Only, where it is not known which parts bear on a conflict.
func Any(int) bool { return true }

// Positions returns the kept parts of a kind.
func (c *Conflict) Positions(k Kind) (positions []int) {
	for i, kept := range c.Kept[k] {
		if kept {
			positions = append(positions, i)
		}
	}
	return positions
}

func (c *Conflict) HasTask(t int) bool { return c.Kept[Tasks][t] }

// Among returns those of some tasks that are kept.
func (c *Conflict) Among(tasks []int) []int {
	return slices.DeleteFunc(slices.Clone(tasks), func(t int) bool { return !c.HasTask(t) })
}

// FindUsers lists, by resource, the kept tasks that may use it.
func (c *Conflict) FindUsers() {
	c.Users = make([][]int, len(c.Index.Plan.Resources))
	for _, t := range c.Positions(Tasks) {
		for _, mode := range c.Index.Plan.Tasks[t].Modes {
			for _, use := range mode.Uses {
				for _, r := range Providers(c.Index, use.Resource) {
					if list := c.Users[r]; len(list) == 0 || list[len(list)-1] != t {
						c.Users[r] = append(list, t)
					}
				}
			}
		}
	}
}

// Providers returns the resource with an id, or the members of the group with it.
func Providers(ix *plan.Index, id string) []int {
	if g := ix.Group(id); g >= 0 {
		return ix.MembersOf(g)
	}
	return []int{ix.Resource(id)}
}

// AmountOf returns how much the modes of a task that use a resource take of it: one, as a member of a group.
func AmountOf(task *plan.Task, resource string) plan.Range {
	var amounts []plan.Range
	for _, mode := range task.Modes {
		for _, use := range mode.Uses {
			if use.Resource == resource {
				amounts = append(amounts, use.Amount)
			}
		}
	}
	if len(amounts) == 0 {
		return plan.Exactly(1)
	}
	return hull(amounts)
}

func hull(ranges []plan.Range) plan.Range {
	all := ranges[0]
	for _, r := range ranges {
		all = plan.Range{Min: min(all.Min, r.Min), Max: max(all.Max, r.Max)}
	}
	return all
}

func DurationOf(task *plan.Task) plan.Range {
	var durations []plan.Range
	for _, mode := range task.Modes {
		durations = append(durations, mode.Duration)
	}
	return hull(durations)
}

func When[T any](kept bool, value T) (orZero T) {
	if kept {
		return value
	}
	return orZero
}
