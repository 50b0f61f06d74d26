package sheet

import (
	"errors"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
)

type job struct {
	id            string
	at            table.Place
	release       value.Moment // from the sheet of jobs, or a row of its own
	due, deadline given[value.Moment]
	late, early   given[float64]
	quantity      float64 // the last one given, for the rows below
	hasQuantity   bool
	family        string // likewise
	item          string
	finished      bool // its own row says so
	gives         portion
	tasks         []*task
}

// A jobList holds the jobs that a table lists, or else those that tasks name.
type jobList struct {
	input
	names[job]
	table    *table.Table // nil where there is none
	families *families
}

// A given is a value that a job's rows may repeat, but not contradict.
type given[T comparable] struct {
	value T
	at    table.Place
}

func (g *given[T]) set() bool { return g.at.Row != nil }

func (g *given[T]) agree(log *report.Log, at table.Place, j *job, value T) {
	switch {
	case !g.set():
		g.value, g.at = value, at
	case g.value != value:
		log.Blame(at, "job %s has another value in %s; a job has only one, so give it once or repeat it unchanged",
			words.Quote(j.id), g.at.Under(nil))
	}
}

// read reads a sheet with one row a job.
func (l *jobList) read(t *table.Table) {
	if t == nil {
		return
	}
	for at := range t.Data(l.log) {
		name := l.values.Name(at.In(header.Job))
		switch known := l.find(name); {
		case name == "":
			l.log.Blame(at.In(header.Job), "the job has no name")
		case known != nil:
			l.log.Blame(at.In(header.Job), "job %s is already in row %d", words.Quote(name), known.at.Row.Number)
		default:
			j := l.add(name, &job{id: name, at: at})
			j.release = l.readColumns(j, at)
			status, _ := cell.ReadStatus(at.In(header.Status).Cell().Text)
			j.finished = status == cell.Finished
		}
	}
	l.table = t
}

// named finds or starts a job. Beside a sheet of jobs, a new name is a mistake.
func (l *jobList) named(at table.Place, name string) *job {
	if j := l.find(name); j != nil {
		l.log.Spelling(name, j.id)
		return j
	}
	if l.table != nil {
		l.log.Blame(at, "job %s is not among the jobs of %s%s", words.Quote(name), l.table.Title(), near.Hint(name, l.all(l.log)))
	}
	return l.add(name, &job{id: name, at: at})
}

// readColumns takes what a row says of its job, and returns its release, which may be one task's alone.
func (l *jobList) readColumns(j *job, at table.Place) value.Moment {
	for _, date := range []struct {
		at    table.Place
		given *given[value.Moment]
	}{{at.In(header.Due), &j.due}, {at.In(header.Deadline), &j.deadline}} {
		if date.given.set() && repeats(date.at, date.given.at) {
			continue
		}
		if m := l.values.Moment(date.at, true); m.Kind != value.Never {
			date.given.agree(l.log, date.at, j, m)
		}
	}
	l.readWeight(j, at.In(header.Late), &j.late)
	l.readWeight(j, at.In(header.Early), &j.early)
	if quantity, ok := l.values.Amount(at.In(header.Quantity)); ok {
		j.quantity, j.hasQuantity = quantity, true
	}
	if item := at.In(header.Item); !item.Cell().Blank() {
		j.item = l.families.read(item)
		j.family = j.item
	}
	if family := at.In(header.Family); !family.Cell().Blank() {
		j.family = l.families.read(family)
	}
	return l.values.Moment(at.In(header.Release), false)
}

// repeats reports whether a date is spelled as another in its column is, which saves reading it.
func repeats(p, other table.Place) bool {
	return p.Column == other.Column && p.Column.Clock == nil && p.Cell().Text == other.Cell().Text
}

func (l *jobList) readWeight(j *job, at table.Place, weight *given[float64]) {
	cost, ok := at.Table.Told.Weight(at.Cell().Shown())
	if _, err := cell.Amount(at.Cell().Text, cell.Point); !ok && err != nil && !cell.IsNone(at.Cell().Text) && len(at.Table.Told.Weights) > 0 {
		l.values.Refuse(at, errors.New("has no weight in the file of answers"))
	} else if !ok {
		cost, ok = l.values.Amount(at)
	}
	if !ok || at.Column == nil {
		return
	}
	if unit := at.Column.Unit; unit != 0 && unit != cell.Minute {
		l.log.Note("%s is a cost for %s, and is turned into one for each minute", at.Column.Name(), unit)
		cost /= float64(unit)
	}
	weight.agree(l.log, at, j, cost)
}

func (l *jobList) keep(wanted func(*job) bool) {
	all := l.list
	l.names = names[job]{}
	for _, j := range all {
		if wanted(j) {
			l.add(j.id, j)
		}
	}
}

func (l *jobList) dropEmpty() {
	for _, j := range l.list {
		switch {
		case len(j.tasks) > 0 || j.finished:
		case j.at.Table != l.table && (j.due.set() || j.release.Kind != value.Never):
			l.log.Blame(j.at.Under(nil), "job %s has dates, but no machine and no duration", words.Quote(j.id))
		default:
			l.log.CountName("left out for having no tasks", j.id)
		}
	}
	l.keep(func(j *job) bool { return len(j.tasks) > 0 })
}
