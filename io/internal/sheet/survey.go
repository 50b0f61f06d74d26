package sheet

import (
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/header"
)

// A book is a file's tables, by what they hold.
type book struct {
	work, jobs, machines *table
	changeovers          []*table
	readWork             func(*reader)
}

var (
	jobColumns  = []header.Role{header.Release, header.Due, header.Deadline, header.Late, header.Early, header.Family, header.Quantity}
	taskColumns = []header.Role{
		header.Job, header.Task, header.Step, header.Machine, header.Duration, header.Cycle, header.Setup, header.After, header.Pause,
	}
)

// survey finds the tables by their columns.
func (r *reader) survey(sheets []*grid.Sheet) (*book, error) {
	b := &book{}
	var others []*table
	for _, sheet := range sheets {
		for _, t := range r.tablesOf(sheet) {
			switch {
			case t.listsChangeovers() || t.isMatrix():
				b.changeovers = append(b.changeovers, t)
			case t.listsMachines() && (b.machines == nil || t.known() > b.machines.known()):
				b.machines = t
			default:
				others = append(others, t)
			}
		}
	}
	var err error
	if b.work, err = r.chooseWork(others); err != nil {
		return nil, err
	}
	for _, c := range r.chosen {
		if c.text != "" && !c.found {
			return nil, b.work.askFor(c.role, fmt.Sprintf("there is no column %s for the %s", words.Quote(c.text), c.role))
		}
	}
	b.jobs = chooseJobs(others, b.work)
	if err := r.adoptWork(b); err != nil {
		return nil, err
	}
	r.adoptRest(b)
	return b, r.noteUnused(sheets, others, b.work)
}

func (t *table) listsTasks() bool {
	return t.has(header.Machine) && t.has(header.Duration, header.Cycle) && t.has(header.Job, header.Task, header.Family)
}

func (t *table) listsMachines() bool {
	if t.has(header.Job, header.Step, header.Due) || t.listsTasks() {
		return false
	}
	named := t.has(header.Machine) || t.titled("machine", "resource", "work cent", "calendar", "shift")
	return named && (t.has(header.Capacity, header.Group, header.Pause) || t.holdsOpenTimes())
}

func (t *table) titled(parts ...string) bool {
	name := strings.ToLower(t.sheet.Name)
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(name, part) })
}

// promise rates a table as the one that holds the work.
func (t *table) promise() int {
	rating := min(len(t.role), 4)
	switch {
	case len(t.rows) == 0:
		return rating - 100
	case t.listsTasks():
		rating += 100
	case t.stages() != nil:
		rating += 50
	case t.has(header.Machine, header.Duration, header.Cycle, header.Task, header.Step):
		rating += 20
	}
	if t.titled("task", "routing", "operation") {
		rating += 10
	}
	if t.titled("old", "archive", "last", "copy", "backup", "example", "template", "done", "history") {
		rating -= 15
	}
	return rating
}

func (r *reader) chooseWork(tables []*table) (*table, error) {
	if len(tables) == 0 {
		return nil, fault.At(0, "there is no table of tasks: it needs a row of headers, such as job, machine and duration, and a row for each task")
	}
	best, most := tables[0], tables[0].promise()
	var whole []*table
	for _, t := range tables {
		rating := t.promise()
		if rating > most {
			best, most = t, rating
		}
		if rating >= 35 && (t.listsTasks() || t.has(header.Job) && t.stages() != nil) {
			whole = append(whole, t)
		}
	}
	switch index := r.options.Index; {
	case index > max(len(whole), 1):
		return nil, fault.At(0, "--index %d: the file has %s of tasks", index, words.Count(max(len(whole), 1), "sheet"))
	case index > 0 && len(whole) > 0:
		best = whole[index-1]
	case len(best.rows) == 0:
		return nil, fault.At(0, "%sthere are no rows under the headers of row %d", best.prefix(), best.head)
	}
	for i, t := range whole {
		if len(whole) > 1 {
			r.candidates = append(r.candidates, t.title())
		}
		if t != best && t.sheet != best.sheet {
			r.note("sheet %s could hold the tasks too; --index %d reads it in place of %s", words.Quote(t.sheet.Name), i+1, words.Quote(best.sheet.Name))
		}
	}
	return best, nil
}

// chooseJobs takes the table that says most about the jobs of the work.
func chooseJobs(tables []*table, work *table) (best *table) {
	link := header.Job
	if !work.has(link) {
		link = header.Family
	}
	if !work.has(link) {
		return nil
	}
	wanted, most := work.keys(work.role[link]), 0
	for _, t := range tables {
		if t == work || t.listsTasks() {
			continue
		}
		if link == header.Job && t.has(header.Job, header.Due, header.Release) {
			t.rekey(wanted)
		}
		if !t.has(header.Job) || !t.has(link) {
			continue
		}
		adds := 0
		for _, role := range jobColumns {
			if t.has(role) && !work.has(role) {
				adds++
			}
		}
		shares := slices.ContainsFunc(t.rows, func(row grid.Row) bool { return wanted[keyOf(row.At(t.role[link].index).Text)] })
		if adds > most && (shares || t.titled("order", "job")) {
			best, most = t, adds
		}
	}
	return best
}

// rekey looks for the names of the jobs under another header, such as "ID" or
// "Job name", if the job column has none of them.
func (t *table) rekey(jobs map[string]bool) {
	shared := func(c *column) (count int) {
		for key := range t.keys(c) {
			if jobs[key] {
				count++
			}
		}
		return count
	}
	if t.has(header.Job) && shared(t.role[header.Job]) > 0 {
		return
	}
	for _, c := range t.columns {
		if (c.Role == "" || c.Role == header.Job || c.Role == header.Task) && 2*shared(c) > len(jobs) {
			t.role[header.Job] = c
			return
		}
	}
}

func (t *table) keys(c *column) map[string]bool {
	keys := map[string]bool{}
	for i := range t.rows {
		if text := t.rows[i].At(c.index).Text; text != "" {
			keys[keyOf(text)] = true
		}
	}
	return keys
}

func (r *reader) adoptRest(b *book) {
	if b.jobs != nil {
		r.adopt(b.jobs, append([]header.Role{header.Job}, jobColumns...)...)
	}
	if b.machines != nil {
		r.adoptMachines(b.machines)
	}
	for _, t := range b.changeovers {
		r.adoptChangeovers(t)
	}
	// Alone, "Deadline" is most people's word for a due date.
	if !slices.ContainsFunc(r.tables, func(t *table) bool { return t.has(header.Due) }) {
		for _, t := range r.tables {
			if c := t.role[header.Deadline]; c != nil && c.Rank != chosenRank {
				t.role[header.Due], c.use = c, string(header.Due)
				delete(t.role, header.Deadline)
			}
		}
	}
}

// noteUnused names what is left alone. More work under the first table is not.
func (r *reader) noteUnused(sheets []*grid.Sheet, others []*table, work *table) error {
	for _, t := range others {
		switch {
		case slices.Contains(r.tables, t) || !slices.ContainsFunc(r.tables, func(used *table) bool { return used.sheet == t.sheet }):
		case t.sheet == work.sheet && t.listsTasks() && r.options.Index == 0:
			return fault.At(0, "%srows %d and %d both head a table of tasks, with different columns: make them one, or choose with --index",
				t.prefix(), min(t.head, work.head), max(t.head, work.head))
		default:
			r.note("%sthe table at row %d is left alone", t.prefix(), t.head)
		}
	}
	for _, sheet := range sheets {
		used := slices.ContainsFunc(r.tables, func(t *table) bool { return t.sheet == sheet })
		if sheet.Hidden {
			r.countName("hidden sheets left alone", sheet.Name)
		} else if !used && len(sheet.Rows) > 0 {
			r.countName("sheets left alone", sheet.Name)
		}
	}
	return nil
}
