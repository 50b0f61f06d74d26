// Package check holds a schedule against a plan's rules and prices it.
//
// It reads the plan as it was written and shares no code with the search, so
// that a fault in one shows up as a disagreement with the other.
package check

import (
	"fmt"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// farthest is the most distant instant that can be added and subtracted without overflow.
const farthest = 1 << 61

// A Result is a schedule's faults and figures.
type Result struct {
	Faults        []string
	Objective     float64
	Start, Finish plan.Time
	Jobs          []Job
	TaskCosts     []float64
	Loads         []Load
	Goals         []float64
	Setups        int // changeovers that take time or cost money
	SetupTime     plan.Time
	SetupCost     float64
}

// A Job is how one job fares.
type Job struct {
	Present    bool
	Start, End plan.Time
	Lateness   plan.Time
	Cost       float64
}

// A Load is how much one resource is used between the schedule's start and finish.
type Load struct {
	Open, Busy, Setup plan.Time
	Spent             int64
	Share             float64
}

type checker struct {
	Result
	phrases
	ix          *plan.Index
	plan        *plan.Plan
	slots       []*plan.Slot // by task; nil when absent or unreadable
	listed      []bool       // by task: present, though perhaps unreadable
	calendars   map[string]*Calendar
	stated      [][]plan.Changeover // by resource and start; nil when the schedule states none
	changeovers []Changeover        // collected unless nil
}

// Schedule checks and prices a schedule, in O(n log n) whatever the horizon.
func Schedule(ix *plan.Index, schedule plan.Schedule) *Result {
	c := newChecker(ix, schedule)
	c.measure()
	c.checkPresence()
	takings := c.checkTasks()
	c.checkLinks()
	c.checkJobOrders()
	c.checkSame()
	c.checkPins()
	c.checkResources(takings)
	c.checkStocks()
	c.price()
	c.measureGoals()
	return &c.Result
}

// Slots returns each task's slot, or nil where it is absent or cannot be read.
func Slots(ix *plan.Index, schedule plan.Schedule) []*plan.Slot {
	return newChecker(ix, schedule).slots
}

func newChecker(ix *plan.Index, schedule plan.Schedule) *checker {
	p := ix.Plan
	c := &checker{
		phrases: phrases{p}, ix: ix, plan: p, calendars: map[string]*Calendar{},
		slots: make([]*plan.Slot, len(p.Tasks)), listed: make([]bool, len(p.Tasks)),
	}
	c.match(schedule)
	c.list(schedule)
	return c
}

func (c *checker) fault(format string, args ...any) {
	c.Faults = append(c.Faults, fmt.Sprintf(format, args...))
}

// match gives each task its slot.
func (c *checker) match(schedule plan.Schedule) {
	for i := range schedule {
		slot, t := &schedule[i], i
		if i >= len(c.plan.Tasks) || c.plan.Tasks[i].ID != slot.Task {
			t = c.ix.Task(slot.Task)
		}
		switch {
		case slot.Absent:
		case t < 0:
			c.fault("%s is not a task of the plan", words.Quote(slot.Task))
		case c.listed[t]:
			c.fault("%s is listed twice", c.task(t))
		default:
			c.listed[t] = true
			if c.readable(t, slot) {
				c.slots[t] = slot
			}
		}
	}
}

func (c *checker) readable(t int, slot *plan.Slot) bool {
	modes := c.plan.Tasks[t].Modes
	if slot.Mode < 0 || slot.ModeIndex() >= len(modes) {
		c.fault("%s has no mode %d", c.task(t), slot.Mode)
		return false
	}
	if min(slot.Start, slot.End) < -farthest || max(slot.Start, slot.End) > farthest {
		c.fault("%s runs from %d to %d, which is too far away to count", c.task(t), slot.Start, slot.End)
		return false
	}
	for _, use := range modes[slot.ModeIndex()].Uses {
		if _, given := slot.Uses[use.Resource]; use.Amount.Min < use.Amount.Max && !given {
			c.fault("%s does not say how much of %s it uses", c.task(t), c.name(use.Resource))
			return false
		}
	}
	return true
}

// measure finds when the schedule and each of its jobs start and end.
func (c *checker) measure() {
	first := true
	for _, slot := range c.slots {
		switch {
		case slot == nil:
		case first:
			c.Start, c.Finish, first = slot.Start, slot.End, false
		default:
			c.Start, c.Finish = min(c.Start, slot.Start), max(c.Finish, slot.End)
		}
	}
	c.Jobs = make([]Job, len(c.plan.Jobs))
	for j := range c.Jobs {
		c.Jobs[j] = c.spanOf(c.tasksOf(j))
		if job, due := &c.Jobs[j], c.plan.Jobs[j].Due; job.Present && due != nil {
			job.Lateness = max(0, job.End-*due)
		}
	}
}

// spanOf is present only when all the tasks are.
func (c *checker) spanOf(tasks []int) Job {
	var job Job
	for _, t := range tasks {
		switch slot := c.slots[t]; {
		case slot == nil:
			return Job{}
		case job.Present:
			job.Start, job.End = min(job.Start, slot.Start), max(job.End, slot.End)
		default:
			job = Job{Present: true, Start: slot.Start, End: slot.End}
		}
	}
	return job
}
