package sheet

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
)

// A book is a file's tables, by what they hold.
type book struct {
	work, jobs, machines *table.Table
	changeovers          []*table.Table
	used                 []*table.Table // all of those
	candidates           []string       // the tables that could be the work, if there are several

	layout      layout
	stages      []*table.Column // of a flow shop
	onlyMachine string          // of every task, where no column names one
}

func (b *book) workUnit() cell.Unit {
	if b.layout == flowShop {
		return b.stages[0].Unit
	}
	if c := b.work.ByRole[header.Duration]; c != nil {
		return c.Unit
	}
	return 0
}

// A layout is the way in which a table holds the work.
type layout int

const (
	taskRows layout = iota
	routingRows
	flowShop
)

// A survey sorts a file's tables into a book.
type survey struct {
	book
	log    *report.Log
	finder *table.Finder
	index  int // as in Options
}

func (s *survey) adopt(t *table.Table, roles ...header.Role) {
	s.used = append(s.used, t)
	t.Adopt(s.log, roles...)
}

var (
	jobColumns  = []header.Role{header.Release, header.Due, header.Deadline, header.Late, header.Early, header.Family, header.Quantity}
	taskColumns = []header.Role{
		header.Job, header.Task, header.Step, header.Machine, header.Duration, header.Cycle, header.Setup, header.After, header.Pause,
	}
)

// sort finds the tables by their columns.
func (s *survey) sort(sheets []*grid.Sheet) error {
	var others []*table.Table
	for _, sheet := range sheets {
		for _, t := range s.finder.Tables(sheet) {
			switch {
			case listsChangeovers(t) || isMatrix(t):
				s.changeovers = append(s.changeovers, t)
			case listsMachines(t) && (s.machines == nil || t.Known() > s.machines.Known()):
				s.machines = t
			default:
				others = append(others, t)
			}
		}
	}
	var err error
	s.work, err = s.chooseWork(others)
	if err != nil {
		return err
	}
	if role, text := s.finder.Unmet(); role != "" {
		return s.work.AskFor(role, fmt.Sprintf("there is no column %s for the %s", words.Quote(text), role))
	}
	s.jobs = chooseJobs(others, s.work)
	if err := s.adoptWork(); err != nil {
		return err
	}
	s.adoptRest()
	return s.noteUnused(sheets, others, s.work)
}

func listsTasks(t *table.Table) bool {
	return t.Has(header.Machine) && t.Has(header.Duration, header.Cycle) && t.Has(header.Job, header.Task, header.Family)
}

func listsMachines(t *table.Table) bool {
	if t.Has(header.Job, header.Step, header.Due) || listsTasks(t) {
		return false
	}
	named := t.Has(header.Machine) || t.Titled("machine", "resource", "work cent", "calendar", "shift")
	return named && (t.Has(header.Capacity, header.Group, header.Pause) || holdsOpenTimes(t))
}

// rating rates a table as the one that holds the work.
func rating(t *table.Table) int {
	points := min(len(t.ByRole), 4)
	switch {
	case len(t.Rows) == 0:
		return points - 100
	case listsTasks(t):
		points += 100
	case stagesOf(t) != nil:
		points += 50
	case t.Has(header.Machine, header.Duration, header.Cycle, header.Task, header.Step):
		points += 20
	}
	if t.Titled("task", "routing", "operation") {
		points += 10
	}
	if t.Titled("old", "archive", "last", "copy", "backup", "example", "template", "done", "history") {
		points -= 15
	}
	return points
}

func (s *survey) chooseWork(tables []*table.Table) (*table.Table, error) {
	if len(tables) == 0 {
		return nil, fault.At(0, "there is no table of tasks: it needs a row of headers, such as job, machine and duration, and a row for each task")
	}
	best, most := tables[0], rating(tables[0])
	var whole []*table.Table
	for _, t := range tables {
		rated := rating(t)
		if rated > most {
			best, most = t, rated
		}
		if rated >= 35 && (listsTasks(t) || t.Has(header.Job) && stagesOf(t) != nil) {
			whole = append(whole, t)
		}
	}
	switch index := s.index; {
	case index > max(len(whole), 1):
		return nil, fault.At(0, "--index %d: the file has %s of tasks", index, words.Count(max(len(whole), 1), "sheet"))
	case index > 0 && len(whole) > 0:
		best = whole[index-1]
	case len(best.Rows) == 0:
		return nil, fault.At(0, "%sthere are no rows under the headers of row %d", best.Prefix(), best.Head)
	}
	for i, t := range whole {
		if len(whole) > 1 {
			s.candidates = append(s.candidates, t.Title())
		}
		if t != best && t.Sheet != best.Sheet {
			s.log.Note("sheet %s could hold the tasks too; --index %d reads it in place of %s", words.Quote(t.Sheet.Name), i+1, words.Quote(best.Sheet.Name))
		}
	}
	return best, nil
}

// chooseJobs takes the table that says most about the jobs of the work.
func chooseJobs(tables []*table.Table, work *table.Table) (best *table.Table) {
	link := header.Job
	if !work.Has(link) {
		link = header.Family
	}
	if !work.Has(link) {
		return nil
	}
	wanted, most := work.Keys(work.ByRole[link]), 0
	for _, t := range tables {
		if t == work || listsTasks(t) {
			continue
		}
		if link == header.Job && t.Has(header.Job, header.Due, header.Release) {
			rekey(t, wanted)
		}
		if !t.Has(header.Job) || !t.Has(link) {
			continue
		}
		adds := 0
		for _, role := range jobColumns {
			if t.Has(role) && !work.Has(role) {
				adds++
			}
		}
		shares := slices.ContainsFunc(t.Rows, func(row grid.Row) bool { return wanted[cell.Key(row.At(t.ByRole[link].Index).Text)] })
		if adds > most && (shares || t.Titled("order", "job")) {
			best, most = t, adds
		}
	}
	return best
}

// rekey looks for the names of the jobs under another header, such as "ID" or
// "Job name", if the job column has none of them.
func rekey(t *table.Table, jobs map[string]bool) {
	shared := func(c *table.Column) (count int) {
		for key := range t.Keys(c) {
			if jobs[key] {
				count++
			}
		}
		return count
	}
	if t.Has(header.Job) && shared(t.ByRole[header.Job]) > 0 {
		return
	}
	for _, c := range t.Columns {
		if (c.Role == "" || c.Role == header.Job || c.Role == header.Task) && 2*shared(c) > len(jobs) {
			t.ByRole[header.Job] = c
			return
		}
	}
}

func (s *survey) adoptRest() {
	if s.jobs != nil {
		s.adopt(s.jobs, append([]header.Role{header.Job}, jobColumns...)...)
	}
	if s.machines != nil {
		s.adoptMachines(s.machines)
	}
	for _, t := range s.changeovers {
		s.adoptChangeovers(t)
	}
	// Alone, "Deadline" is most people's word for a due date.
	if !slices.ContainsFunc(s.used, func(t *table.Table) bool { return t.Has(header.Due) }) {
		for _, t := range s.used {
			if c := t.ByRole[header.Deadline]; c != nil && c.Rank != table.ChosenRank {
				t.ByRole[header.Due], c.Use = c, string(header.Due)
				delete(t.ByRole, header.Deadline)
			}
		}
	}
}

// noteUnused names what is left alone. More work under the first table is not.
func (s *survey) noteUnused(sheets []*grid.Sheet, others []*table.Table, work *table.Table) error {
	for _, t := range others {
		switch {
		case slices.Contains(s.used, t) || !slices.ContainsFunc(s.used, func(used *table.Table) bool { return used.Sheet == t.Sheet }):
		case t.Sheet == work.Sheet && listsTasks(t) && s.index == 0:
			return fault.At(0, "%srows %d and %d both head a table of tasks, with different columns: make them one, or choose with --index",
				t.Prefix(), min(t.Head, work.Head), max(t.Head, work.Head))
		default:
			s.log.Note("%sthe table at row %d is left alone", t.Prefix(), t.Head)
		}
	}
	for _, sheet := range sheets {
		used := slices.ContainsFunc(s.used, func(t *table.Table) bool { return t.Sheet == sheet })
		if sheet.Hidden {
			s.log.CountName("hidden sheets left alone", sheet.Name)
		} else if !used && len(sheet.Rows) > 0 {
			s.log.CountName("sheets left alone", sheet.Name)
		}
	}
	return nil
}
