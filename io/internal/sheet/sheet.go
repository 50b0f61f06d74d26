// Package sheet makes a plan of the tables in a spreadsheet, and says how it read them.
package sheet

import (
	"slices"
	"strings"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
	"example.com/swale/solver/plan"
)

// Options settle what a spreadsheet leaves open.
type Options struct {
	// Columns names the header, or the letter, of a role's column. "" says that there is none.
	Columns map[string]string
	Dates   string        // "dmy", "mdy" or ""
	Origin  time.Time     // when zero: the earliest release, else the start of Today
	Now     time.Time     // when an export was taken
	Answers *answers.File // may be nil
	Today   time.Time
	Index   int // of the sheet to read, from 1, among several that hold tasks
	// Extra is planned beside the listed orders, where there are routings.
	Extra *Order
}

// An Order is a quantity of an item.
type Order struct {
	ID, Item string
	Quantity float64
}

// An input is what the reader of any table needs: its cells' values, and a log for what it finds.
type input struct {
	log    *report.Log
	values *value.Reader
}

// A Reading is a file's plan, with notes on how it was read.
type Reading struct {
	Plan       *plan.Plan
	Notes      []string
	Export     bool      // it comes from an ERP, or has work that has started
	Taken      time.Time // when, if that is known
	Routed     bool      // its orders take their tasks from routings
	Answered   bool      // Options.Answers said something of one of its tables
	Candidates []string  // the tables that Options.Index chooses among, if there are several
}

// Read returns the plan in a file's sheets.
// The error is a *fault.Error, or a *fault.Question that an option would settle.
func Read(sheets []*grid.Sheet, options Options) (*Reading, error) {
	finder, err := table.NewFinder(options.Columns, options.Answers)
	if err != nil {
		return nil, err
	}
	order := cell.Order(strings.ToLower(options.Dates))
	if order != cell.NoOrder && order != cell.DayFirst && order != cell.MonthFirst {
		return nil, fault.At(0, "--dates is dmy or mdy, not %s", words.Quote(options.Dates))
	}
	log := &report.Log{}
	b, err := book.Sort(sheets, finder, options.Index, log)
	if err != nil {
		return nil, err
	}
	if q := log.Question(); q != nil {
		return nil, q
	}
	if log.Failed() {
		return nil, log.Problems()
	}
	in := input{log, value.NewReader(log, b.Used, order)}
	if q := log.Question(); q != nil {
		return nil, q
	}
	p := readBook(in, b, options)
	if p == nil {
		return nil, log.Problems()
	}
	var accounts []string
	for _, t := range b.Used {
		accounts = append(accounts, t.Account())
	}
	return &Reading{
		Plan: p, Notes: log.Sentences(accounts), Export: b.Export || len(p.Pins) > 0, Taken: takenAt(b, options), Candidates: b.Candidates,
		Routed:   b.Layout == book.RoutingRows,
		Answered: slices.ContainsFunc(b.All, func(t *table.Table) bool { return t.Told.Says() }),
	}, nil
}

// readBook reads each table after those whose names it uses. It returns nil if there are problems.
func readBook(in input, b *book.Book, options Options) *plan.Plan {
	in.values.WorkUnit = b.WorkUnit()
	machines, jobs := &machineList{input: in}, &jobList{input: in, families: &families{input: in}}
	readShop(b, machines, jobs, options.Extra)
	ids := map[string]*task{}
	jobs.dropEmpty()
	for _, j := range jobs.list {
		jobs.arrange(j, ids)
	}
	links := readLinks(jobs, b.Work)
	feedback := &feedbackReader{in, jobs}
	feedback.read(b)

	clock := newTimeline(in, b, jobs.list, options)
	closeHolidays(b.Holding(answers.Holidays), machines, clock)
	materials := &materials{input: in}
	materials.read(b, clock)
	materials.allot(jobs.list)
	materials.avoid(machines)
	feedback.dropFinished()
	feedback.holdStarted(machines)
	switch {
	case len(jobs.list) > 0 || in.log.Failed():
	case len(ids) > 0:
		in.log.Fail("every task is finished, so there is nothing to plan")
	case b.Jobs != nil && len(b.Jobs.Rows) == 0:
		in.log.Fail("%sthere are no orders under the headers of row %d", b.Jobs.Prefix(), b.Jobs.Head)
	default:
		in.log.Fail("%sthere are no tasks under the headers of row %d", b.Work.Prefix(), b.Work.Head)
	}
	switch shared := b.Work.Told.SharesSetups(); {
	case shared && len(b.Holding(answers.Changeovers)) > 0:
		in.log.Fail("shared-setup makes changeovers of the setup times, and cannot go with a table of changeovers")
	case shared:
		shareSetups(jobs.list, in.log)
	}
	in.values.NoteUnits()
	machines.noteLookalikes()
	return (&builder{input: in, book: b, jobs: jobs, machines: machines, materials: materials, clock: clock}).build(links)
}

// readShop reads the machines and the people, and the jobs with the tasks that need them.
func readShop(b *book.Book, machines *machineList, jobs *jobList, extra *Order) {
	in := jobs.input
	patterns := &patterns{input: in}
	patterns.read(b.Holding(answers.Shifts))
	machines.patterns = patterns
	machines.read(b.Machines)
	staff := &staff{input: in, machines: machines}
	staff.read(b.Holding(answers.Operators))
	jobs.read(b.Jobs)
	if extra != nil && len(jobs.list) > 0 {
		// It has no row of its own, so problems are blamed on the first.
		jobs.add(extra.ID, &job{id: extra.ID, at: jobs.list[0].at, item: extra.Item, family: extra.Item, quantity: extra.Quantity, hasQuantity: true})
	}
	(&taskReader{in, jobs, machines}).read(b)
	crews := newCrewReader(machines, staff, b.OnlyMachine)
	crews.assign(jobs.list)
	staff.noteIdle()
	patterns.noteUnused()
	changeovers := &changeovers{input: in, machines: machines, crews: crews, families: jobs.families}
	changeovers.read(b.Holding(answers.Changeovers))
	changeovers.giveOut()
}

// Fit returns a function that counts the known headers in a row.
func Fit(options Options) func(*grid.Row) int {
	finder, _ := table.NewFinder(options.Columns, options.Answers) // Read reports a bad choice
	return finder.Fit
}

// Resembles reports whether the first rows of a text file look like a table with a header.
func Resembles(sample *grid.Sheet, options Options) bool {
	finder, _ := table.NewFinder(options.Columns, options.Answers)
	return finder.Resembles(sample)
}
