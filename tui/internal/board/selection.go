package board

import (
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A Selection is what all panes point at. It holds ids, so it outlives a change of plan.
type Selection struct {
	Job      string
	Task     string // when empty, the whole job is selected
	Resource string // the lane that it was picked in
}

// Subject returns the task, or else the job.
func (s Selection) Subject() solver.Subject {
	if s.Task != "" {
		return solver.Subject{Task: s.Task}
	}
	return solver.Subject{Job: s.Job}
}

// Name returns the id of the task, or else of the job.
func (s Selection) Name() string {
	if s.Task != "" {
		return s.Task
	}
	return s.Job
}

// SelectRow returns the selection of a whole row.
func (b *Board) SelectRow(row int) Selection {
	switch {
	case row < 0 || row >= len(b.Rows):
		return Selection{}
	case row < len(b.Plan.Jobs):
		return Selection{Job: b.Rows[row].Name}
	default:
		return Selection{Task: b.Rows[row].Name}
	}
}

// SelectTask returns the selection of one task.
func (b *Board) SelectTask(task int) Selection {
	return Selection{Job: b.Plan.Tasks[task].Job, Task: b.Plan.Tasks[task].ID}
}

// Row returns the selected row, or -1.
func (b *Board) Row(s Selection) int {
	if task := b.Index.Task(s.Task); task >= 0 {
		return b.RowOf(task)
	}
	return b.Index.Job(s.Job)
}

// Task returns the selected task, else the one that the selected job ends with, else -1.
func (b *Board) Task(s Selection) int {
	if task := b.Index.Task(s.Task); task >= 0 {
		return task
	}
	if row := b.Row(s); row >= 0 {
		return b.Rows[row].Last
	}
	return -1
}

// Tasks returns all the tasks selected.
func (b *Board) Tasks(s Selection) []int {
	if task := b.Index.Task(s.Task); task >= 0 {
		return []int{task}
	}
	if row := b.Row(s); row >= 0 {
		return b.Rows[row].Tasks
	}
	return nil
}

// SpanOf returns when the selection runs, and whether it does.
func (b *Board) SpanOf(s Selection) (plan.Span, bool) {
	if task := b.Index.Task(s.Task); task >= 0 {
		if !b.Runs(task) {
			return plan.Span{}, false
		}
		return plan.Span{From: b.Schedule[task].Start, To: b.Schedule[task].End}, true
	}
	if row := b.Row(s); row >= 0 && b.Rows[row].Last >= 0 {
		return b.Rows[row].Span, true
	}
	return plan.Span{}, false
}

// A Set says which of a board's tasks have some quality. Nil is empty.
type Set []bool

// SetOf returns the set of some tasks.
func (b *Board) SetOf(tasks []int) Set {
	if len(tasks) == 0 {
		return nil
	}
	set := make(Set, len(b.Plan.Tasks))
	for _, t := range tasks {
		set[t] = true
	}
	return set
}

// Has reports whether a task is in the set.
func (s Set) Has(task int) bool { return task >= 0 && task < len(s) && s[task] }

// LaneOf returns the lane that the selection was picked in, else that of its task, else -1.
func (b *Board) LaneOf(s Selection) int {
	task := b.Task(s)
	if lane := b.Lane(s.Resource); lane >= 0 {
		// A task may have moved to another machine since it was picked.
		if !b.Runs(task) || len(b.Lanes[lane].Tasks) == 0 {
			return lane
		}
		if _, there := b.Lanes[lane].Place(b.Schedule, task); there {
			return lane
		}
	}
	if !b.Runs(task) {
		return -1
	}
	if lanes := b.LanesOf(task); len(lanes) > 0 {
		return lanes[0]
	}
	return len(b.Lanes) - 1
}
