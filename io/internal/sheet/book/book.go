// Package book sorts a file's tables by what they hold, and settles which of their columns are read.
package book

import (
	"slices"

	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

// A Book is a file's tables, by what they hold.
type Book struct {
	Work, Jobs, Machines *table.Table
	All, Used            []*table.Table
	Candidates           []string // the tables that could be the work, if there are several

	Layout Layout
	Stages []*table.Column // the times of a table with one row a job
	Routes *table.Table    // the machines of those times, where their headers are not
	// OnlyMachine is that of every task, where no column names one.
	OnlyMachine string
	// Export says that it comes from an ERP, and so has work centres and labels.
	Export bool
}

// A Layout is the way in which a table holds the work.
type Layout int

// The layouts.
const (
	TaskRows    Layout = iota // one row for each task of a job
	RoutingRows               // one row for each step of an item
	JobRows                   // one row for each job, with a column for each task
)

// Holding returns the tables in use that hold one of answers.Kinds.
func (b *Book) Holding(kind string) []*table.Table {
	return slices.DeleteFunc(slices.Clone(b.Used), func(t *table.Table) bool { return t.Holds != kind })
}

// KindOf returns what a table is taken for, even if the book was not finished, or "".
func (b *Book) KindOf(t *table.Table) string {
	switch {
	case t.Holds != "":
		return t.Holds
	case t == b.Jobs:
		return answers.Orders
	case t == b.Work && t.Told.Holds == "":
		return answers.Tasks
	}
	return kindOf(t)
}

// WorkUnit returns the unit in the durations' header, or 0.
func (b *Book) WorkUnit() cell.Unit {
	if b.Layout == JobRows {
		return b.Stages[0].Unit
	}
	if c := b.Work.ByRole[header.Duration]; c != nil {
		return c.Unit
	}
	return 0
}

// The roles of the columns that are read for a job, for a task and for its progress.
var (
	jobColumns = []header.Role{header.Release, header.Due, header.Deadline, header.Late, header.Early, header.Family, header.Item, header.Quantity}
	// TaskColumns are those that make a row a task.
	TaskColumns     = []header.Role{header.Task, header.Step, header.Machine, header.Duration, header.Cycle, header.Rate, header.Setup, header.After, header.Pause}
	FeedbackColumns = []header.Role{header.Status, header.Done, header.Progress, header.Started, header.Ended}
)

// OtherName is the use of a column that names the same things as another.
const OtherName = "another name"
