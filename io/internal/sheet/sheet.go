// Package sheet makes a plan of the tables in a spreadsheet, and says how it read them.
package sheet

import (
	"strings"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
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
	Dates   string    // "dmy", "mdy" or ""
	Origin  time.Time // when zero: the earliest release, else the start of Today
	Today   time.Time
	Index   int // of the sheet to read, from 1, among several that hold tasks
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
	Candidates []string // the tables that Options.Index chooses among, if there are several
}

// Read returns the plan in a file's sheets.
// The error is a *fault.Error, or a *fault.Question that an option would settle.
func Read(sheets []*grid.Sheet, options Options) (*Reading, error) {
	finder, err := table.NewFinder(options.Columns)
	if err != nil {
		return nil, err
	}
	order := cell.Order(strings.ToLower(options.Dates))
	if order != cell.NoOrder && order != cell.DayFirst && order != cell.MonthFirst {
		return nil, fault.At(0, "--dates is dmy or mdy, not %s", words.Quote(options.Dates))
	}
	log := &report.Log{}
	s := &survey{log: log, finder: finder, index: options.Index}
	if err := s.sort(sheets); err != nil {
		return nil, err
	}
	in := input{log, value.NewReader(log, s.used, order)}
	if q := log.Question(); q != nil {
		return nil, q
	}
	p := readBook(in, &s.book, options)
	if p == nil {
		return nil, log.Problems()
	}
	var accounts []string
	for _, t := range s.used {
		accounts = append(accounts, t.Account())
	}
	return &Reading{p, log.Sentences(accounts), s.candidates}, nil
}

// readBook reads each table after those whose names it uses. It returns nil if there are problems.
func readBook(in input, b *book, options Options) *plan.Plan {
	in.values.WorkUnit = b.workUnit()
	machines := &machineList{input: in}
	machines.read(b.machines)
	jobs := &jobList{input: in, families: &families{input: in}}
	jobs.read(b.jobs)
	(&taskReader{in, jobs, machines}).read(b)
	crews := newCrewReader(machines, jobs.list, b.onlyMachine)
	crews.assign(jobs.list)
	changeovers := &changeovers{input: in, machines: machines, crews: crews, families: jobs.families}
	changeovers.read(b.changeovers)
	return (&builder{in, options, b, jobs, machines, changeovers}).build()
}

// Fit returns a function that counts the known headers in a row.
func Fit(options Options) func(*grid.Row) int {
	finder, _ := table.NewFinder(options.Columns) // Read reports a bad choice
	return finder.Fit
}

// Resembles reports whether the first rows of a text file look like a table with a header.
func Resembles(sample *grid.Sheet, options Options) bool {
	finder, _ := table.NewFinder(options.Columns)
	return finder.Resembles(sample)
}
