// Package board lays a schedule out for reading: by job and by resource, with
// the figures that a planner reports. Building a board takes time in step with
// the plan; reading one costs only what is looked at.
package board

import (
	"slices"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A Board is a plan with one schedule, or with none. It never changes.
type Board struct {
	*solver.Report
	Plan     *plan.Plan
	Index    *plan.Index
	Schedule plan.Schedule // nil when there is none

	Rows  []Row // the jobs, then the tasks that belong to none
	Lanes []Lane
	// Breaks are the nights and weekends, in order: see breaks.
	Breaks []plan.Span

	Costliest int       // a row, or -1 in an empty plan
	Typical   plan.Time // the median length of a task
	Load      float64   // the mean share of the resources in use
	Dues      int       // how many jobs have a due date
	Priced    bool      // some row has a cost
	Pins      int       // how many there are, those of started work aside
	Pinned    Set       // tasks with a pin of their own, and the last of each pinned job

	rowOf []int
}

// A Row is a job, or a task that belongs to none.
type Row struct {
	Name  string
	Tasks []int // without those of a route that is not taken
	Last  int   // the task that ends it, or -1 when it does not run
	plan.Span
	Due    *plan.Time
	Cost   float64
	Pinned bool
	Labels *plan.Labels
}

// Late reports whether the row ends after its due date.
func (r *Row) Late() bool { return r.Last >= 0 && r.Due != nil && r.To > *r.Due }

// New lays out a schedule that has a slot for each task in order, or is nil.
func New(ix *plan.Index, s plan.Schedule) *Board {
	b := &Board{Report: &solver.Report{}, Plan: ix.Plan, Index: ix, Schedule: s, Lanes: lanesOf(ix, s)}
	if s != nil {
		b.Report = solver.Check(ix, s)
	}
	for _, lane := range b.Lanes {
		if len(lane.Changeovers) > 0 {
			b.Start = min(b.Start, lane.Changeovers[0].Start)
		}
	}
	b.addRows()
	b.addPins()
	b.Priced = slices.ContainsFunc(b.Rows, func(r Row) bool { return r.Cost != 0 })
	b.Costliest, b.Typical, b.Load = b.costliest(), b.typical(), b.meanLoad()
	b.Breaks = b.breaks()
	return b
}

// RowOf returns the row that holds a task.
func (b *Board) RowOf(task int) int { return b.rowOf[task] }

// Runs reports whether a task has a place in the schedule.
func (b *Board) Runs(task int) bool {
	return task >= 0 && b.Schedule != nil && !b.Schedule[task].Absent
}

// LanesOf returns the resources that a running task occupies, machines first.
func (b *Board) LanesOf(task int) []int {
	var machines, others []int
	for _, use := range b.Index.UsesOf(task, &b.Schedule[task]) {
		switch r := b.Index.Resource(use.Resource); {
		case b.Plan.Resources[r].Kind == plan.Budget:
		case b.Shared(r):
			others = append(others, r)
		default:
			machines = append(machines, r)
		}
	}
	return append(machines, others...)
}

// Lane returns the lane of a resource, a group or a stock, or -1.
func (b *Board) Lane(id string) int {
	if group := b.Index.Group(id); group >= 0 {
		return len(b.Plan.Resources) + group
	}
	if stock := b.Index.Stock(id); stock >= 0 {
		return len(b.Plan.Resources) + len(b.Plan.Groups) + stock
	}
	return b.Index.Resource(id)
}

// Shared reports whether a resource takes unrelated tasks at the same time, as a crew does.
func (b *Board) Shared(resource int) bool {
	r := &b.Plan.Resources[resource]
	return r.Kind != plan.Batch && r.Limit() > 1
}

func (b *Board) addRows() {
	b.rowOf = make([]int, len(b.Plan.Tasks))
	b.Rows = make([]Row, len(b.Plan.Jobs))
	for j := range b.Plan.Jobs {
		job := &b.Plan.Jobs[j]
		b.Rows[j] = Row{Name: job.ID, Tasks: b.Index.TasksOf(j), Last: -1, Due: job.Due, Labels: job.Labels}
		if b.Schedule != nil {
			b.Rows[j].Cost = b.Jobs[j].Cost
			if len(b.Index.RoutesOf(j)) > 1 && b.Jobs[j].Present {
				b.Rows[j].Tasks = slices.DeleteFunc(slices.Clone(b.Rows[j].Tasks), func(t int) bool { return !b.Runs(t) })
			}
		}
		if job.Due != nil {
			b.Dues++
		}
	}
	for t := range b.Plan.Tasks {
		if b.rowOf[t] = b.Index.JobOf(t); b.rowOf[t] < 0 {
			b.rowOf[t] = len(b.Rows)
			b.Rows = append(b.Rows, Row{Name: b.Plan.Tasks[t].ID, Tasks: []int{t}, Last: -1, Labels: b.Plan.Tasks[t].Labels})
			if b.Runs(t) {
				b.Rows[b.rowOf[t]].Cost = b.TaskCosts[t]
			}
		}
		if b.Runs(t) {
			b.Rows[b.rowOf[t]].cover(t, &b.Schedule[t])
		}
	}
}

func (r *Row) cover(task int, slot *plan.Slot) {
	if r.Last < 0 || slot.Start < r.From {
		r.From = slot.Start
	}
	if r.Last < 0 || slot.End >= r.To {
		r.To, r.Last = slot.End, task
	}
}

// Started reports whether a pin only records that its task began before now.
func (b *Board) Started(pin plan.Pin) bool {
	if task := b.Index.Task(pin.Task); pin.Member != "" && pin.Start == nil && b.Runs(task) {
		return b.Schedule[task].Start < b.Plan.Now
	}
	return pin.Task != "" && pin.Start != nil && pin.Start.Max < b.Plan.Now
}

func (b *Board) addPins() {
	b.Pinned = make(Set, len(b.Plan.Tasks))
	for _, pin := range b.Plan.Pins {
		if b.Started(pin) {
			continue
		}
		subject := Selection{Job: pin.Job, Task: pin.Task}
		b.Pins++
		b.Rows[b.Row(subject)].Pinned = true
		if task := b.Task(subject); task >= 0 {
			b.Pinned[task] = true
		}
	}
}

// costliest settles a tie, as in a plan with no job costs, by the latest end.
func (b *Board) costliest() int {
	worst := -1
	for i := range b.Rows {
		if row := &b.Rows[i]; worst < 0 || b.Worse(row.Cost, b.Rows[worst].Cost) ||
			row.Cost == b.Rows[worst].Cost && row.To > b.Rows[worst].To {
			worst = i
		}
	}
	return worst
}

// Worse compares two costs in the plan's own sense.
func (b *Board) Worse(cost, than float64) bool {
	if b.Plan.Objective.Maximise {
		return cost < than
	}
	return cost > than
}

func (b *Board) typical() plan.Time {
	var lengths []plan.Time
	for t := 0; t < len(b.Schedule); t += 1 + len(b.Schedule)/1000 {
		if slot := &b.Schedule[t]; !slot.Absent && slot.End > slot.Start {
			lengths = append(lengths, slot.End-slot.Start)
		}
	}
	if len(lengths) == 0 {
		return 1
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

func (b *Board) meanLoad() float64 {
	var total, count float64
	for r, load := range b.Loads {
		if b.Plan.Resources[r].Kind != plan.Budget {
			total, count = total+load.Share, count+1
		}
	}
	return total / max(count, 1)
}

// Worked returns a task's duration in the mode that it runs in, or in its first. A range gives its least.
func (b *Board) Worked(task int) plan.Time {
	mode := 0
	if b.Runs(task) {
		mode = b.Schedule[task].ModeIndex()
	}
	return b.Plan.Tasks[task].Modes[mode].Duration.Min
}
