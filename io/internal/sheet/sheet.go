// Package sheet makes a plan of the tables in a spreadsheet, and says how it read them.
package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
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

// A reader gathers a plan from tables. It goes on after a bad cell, to report them all.
type reader struct {
	options    Options
	chosen     []choice
	tables     []*table // those in use
	candidates []string
	notes      []string
	tallies    []*tally
	faults     fault.Error
	blamed     map[place]bool
	asked      *fault.Question

	mark     cell.Mark // the decimal mark of the file as a whole
	order    cell.Order
	workUnit cell.Unit // of the durations' header

	jobs        names[job]
	machines    names[machine]
	families    names[string]
	tasks       int
	onlyMachine string // of every task, where no column names one
	roster      *roster
	changeovers changeovers
	// The workbook has a sheet of them, so that any other name is a mistake.
	jobList, machineList *table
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
	r := &reader{options: options, blamed: map[place]bool{}}
	if err := r.takeOptions(); err != nil {
		return nil, err
	}
	book, err := r.survey(sheets)
	if err != nil {
		return nil, err
	}
	r.findDecimalMark()
	r.findDateOrder()
	if r.asked != nil {
		return nil, r.asked
	}
	r.takeWorkUnit(book.work)
	r.readMachines(book.machines)
	r.readJobs(book.jobs)
	book.readWork(r)
	r.assign()
	r.readChangeovers(book.changeovers)
	p := r.build(book.work)
	if p == nil {
		return nil, r.problems()
	}
	return &Reading{p, r.account(), r.candidates}, nil
}

// Fit returns a function that counts the known headers in a row.
func Fit(options Options) func(*grid.Row) int {
	r := &reader{options: options}
	_ = r.takeOptions() // Read reports a bad one
	return func(row *grid.Row) int { return r.score(labelsOf(row)) }
}

// Resembles reports whether the first rows of a text file look like a table with a header.
func Resembles(sample *grid.Sheet, options Options) bool {
	r := &reader{options: options}
	_ = r.takeOptions()
	t, _ := r.firstTable(sample, sample.Rows)
	if t == nil {
		return false
	}
	alike := 0
	for _, row := range t.rows {
		if row.Fields == t.fields {
			alike++
		}
	}
	return t.known() >= 2 || t.fields >= 3 && alike > 0 && 10*alike >= 8*len(t.rows)
}

// A choice is one of Options.Columns.
type choice struct {
	role  header.Role
	text  string
	found bool
}

func (r *reader) takeOptions() error {
	for _, name := range slices.Sorted(maps.Keys(r.options.Columns)) {
		role := header.Read(name).Role
		if role == "" {
			return fault.At(0, "--column: there is no column %s to name%s", words.Quote(name), near.Choice(name, header.Roles()...))
		}
		r.chosen = append(r.chosen, choice{role: role, text: strings.TrimSpace(r.options.Columns[name])})
	}
	switch r.order = cell.Order(strings.ToLower(r.options.Dates)); r.order {
	case cell.NoOrder, cell.DayFirst, cell.MonthFirst:
		return nil
	}
	return fault.At(0, "--dates is dmy or mdy, not %s", words.Quote(r.options.Dates))
}

// A place is a cell, or a whole row if it has no column.
type place struct {
	table  *table
	row    *grid.Row
	column *column
}

func (p place) cell() grid.Cell {
	if p.column == nil {
		return grid.Cell{}
	}
	return p.row.At(p.column.index)
}

// in returns the cell of the same row that has a role. It is blank if no column has.
func (p place) in(role header.Role) place { return place{p.table, p.row, p.table.role[role]} }

func (p place) String() string {
	text := fmt.Sprintf("row %d", p.row.Number)
	if name := p.table.sheet.Name; name != "" {
		text = "sheet " + words.Quote(name) + ", " + text
	}
	if p.column == nil {
		return text
	}
	return fmt.Sprintf("%s, column %s (%s)", text, grid.Letters(p.column.index), p.column.title())
}

// blame records the first problem of a cell.
func (r *reader) blame(at place, format string, args ...any) {
	switch {
	case r.blamed[at]:
	case r.faults.Full():
		r.faults.More++
	default:
		r.blamed[at] = true
		r.faults.Add(fault.Problem{Line: at.row.Number, Place: at.String(), Message: fmt.Sprintf(format, args...)})
	}
}

// refuse blames a cell for what a parser said of it.
func (r *reader) refuse(at place, err error) {
	if err := unreadable(at.cell()); err != nil {
		r.blame(at, "%v", err)
		return
	}
	r.blame(at, "%s %v", words.Quote(at.cell().Text), err)
}

// problems lists them sheet by sheet, in the order in which the sheets were read: a cause before its effects.
func (r *reader) problems() error {
	sheetOf := func(p fault.Problem) int {
		name, _, _ := strings.Cut(p.Place, "row ")
		return slices.IndexFunc(r.faults.Problems, func(q fault.Problem) bool { return strings.HasPrefix(q.Place, name) })
	}
	sorted := slices.SortedStableFunc(slices.Values(r.faults.Problems), func(a, b fault.Problem) int {
		return cmp.Or(sheetOf(a)-sheetOf(b), a.Line-b.Line)
	})
	return &fault.Error{Problems: sorted, More: r.faults.More}
}

func (r *reader) ask(q *fault.Question) {
	if r.asked == nil {
		r.asked = q
	}
}
