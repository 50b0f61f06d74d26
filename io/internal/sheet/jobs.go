package sheet

import (
	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

type job struct {
	id            string
	at            place
	release       moment // from the sheet of jobs, or a row of its own
	due, deadline given[moment]
	late, early   given[float64]
	quantity      float64 // the last one given, for the rows below
	hasQuantity   bool
	family        string // likewise
	tasks         []*task
}

// A given is a value that a job's rows may repeat, but not contradict.
type given[T comparable] struct {
	value T
	at    place
}

func (g *given[T]) set() bool { return g.at.row != nil }

func (g *given[T]) agree(r *reader, at place, j *job, value T) {
	switch {
	case !g.set():
		g.value, g.at = value, at
	case g.value != value:
		r.blame(at, "job %s has another value in %s; a job has only one, so give it once or repeat it unchanged",
			words.Quote(j.id), place{table: g.at.table, row: g.at.row})
	}
}

// readJobs reads a sheet with one row a job.
func (r *reader) readJobs(t *table) {
	if t == nil {
		return
	}
	for at := range r.data(t) {
		name := r.name(at.in(header.Job))
		switch known := r.jobs.find(name); {
		case name == "":
			r.blame(at.in(header.Job), "the job has no name")
		case known != nil:
			r.blame(at.in(header.Job), "job %s is already in row %d", words.Quote(name), known.at.row.Number)
		default:
			j := r.jobs.add(name, &job{id: name, at: at})
			j.release = r.readJobColumns(j, at)
		}
	}
	r.jobList = t
}

// jobNamed finds or starts a job. Beside a sheet of jobs, a new name is a mistake.
func (r *reader) jobNamed(at place, name string) *job {
	if j := r.jobs.find(name); j != nil {
		r.noteSpelling(name, j.id)
		return j
	}
	if r.jobList != nil {
		r.blame(at, "job %s is not among the jobs of %s%s", words.Quote(name), r.jobList.title(), near.Hint(name, r.jobs.all(r)))
	}
	return r.jobs.add(name, &job{id: name, at: at})
}

func (t *table) title() string {
	if t.sheet.Name == "" {
		return "the table at row " + words.Int(t.head)
	}
	return "sheet " + words.Quote(t.sheet.Name)
}

// readJobColumns takes what a row says of its job, and returns its release, which may be one task's alone.
func (r *reader) readJobColumns(j *job, at place) moment {
	for _, date := range []struct {
		at    place
		given *given[moment]
	}{{at.in(header.Due), &j.due}, {at.in(header.Deadline), &j.deadline}} {
		if date.given.set() && date.at.repeats(date.given.at) {
			continue
		}
		if m := r.moment(date.at, true); m.kind != never {
			date.given.agree(r, date.at, j, m)
		}
	}
	r.readWeight(j, at.in(header.Late), &j.late)
	r.readWeight(j, at.in(header.Early), &j.early)
	if quantity, ok := r.amount(at.in(header.Quantity)); ok {
		j.quantity, j.hasQuantity = quantity, true
	}
	if family := at.in(header.Family); !family.cell().Blank() {
		j.family = r.family(family)
	}
	return r.moment(at.in(header.Release), false)
}

// repeats reports whether a date is spelled as another in its column is, which saves reading it.
func (p place) repeats(other place) bool {
	return p.column == other.column && p.column.dates.clock == nil && p.cell().Text == other.cell().Text
}

func (r *reader) readWeight(j *job, at place, weight *given[float64]) {
	value, ok := r.amount(at)
	if !ok {
		return
	}
	if unit := at.column.Unit; unit != 0 && unit != cell.Minute {
		r.note("%s is a cost for %s, and is turned into one for each minute", at.column.name(), unit)
		value /= float64(unit)
	}
	weight.agree(r, at, j, value)
}
