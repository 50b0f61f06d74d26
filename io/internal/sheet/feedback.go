package sheet

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
)

// progress is what the shop floor says of a task.
type progress struct {
	status       cell.Status
	done         float64 // pieces
	share        float64 // of the run, from 0 to 1, where that is given instead
	since        value.Moment
	machine, who table.Place // where feedback names them
}

// minutesTo returns how long a task has still to work until so many of its pieces are done.
func (t *task) minutesTo(pieces float64) float64 { return t.time.left(&t.progress, pieces) }

// left is the time until so many pieces are done. A task that has started has had its setup.
func (w *worktime) left(p *progress, pieces float64) float64 {
	switch {
	case p.status != cell.Started:
		return w.setup + w.of(pieces)
	case p.done > 0 && w.quantity > 0:
		return w.of(max(0, pieces-p.done))
	}
	return max(0, w.of(pieces)-w.run*p.share)
}

// A feedbackReader reads what is done, from a table of feedback or from the tasks' own rows.
type feedbackReader struct {
	input
	jobs *jobList
}

func (r *feedbackReader) read(b *book.Book) {
	for _, j := range r.jobs.list {
		for _, t := range j.tasks {
			if b.Work.Has(book.FeedbackColumns...) {
				r.readRow(t, t.at)
			}
		}
	}
	for _, t := range b.Holding(answers.Feedback) {
		name := ""
		for at := range t.Data(r.log) {
			name = cmp.Or(r.values.Name(at.In(header.Job)), name)
			for _, found := range r.find(name, at.In(header.Step)) {
				r.readRow(found, at)
				if !cell.IsNone(at.In(header.Machine).Cell().Text) {
					found.progress.machine = at.In(header.Machine)
				}
				if !cell.IsNone(at.In(header.Operator).Cell().Text) {
					found.progress.who = at.In(header.Operator)
				}
			}
		}
	}
}

// find takes the task with a name or a description, else those with a step's number.
func (r *feedbackReader) find(order string, step table.Place) (found []*task) {
	j := r.jobs.find(order)
	if j == nil {
		r.log.CountName(report.Warning+"feedback on orders that are not listed", order)
		return nil
	}
	text := r.values.Name(step)
	number, err := stepNumber(text)
	for _, t := range j.tasks {
		if text != "" && (cell.Key(t.name) == cell.Key(text) || cell.Key(t.description) == cell.Key(text)) {
			return []*task{t}
		}
		if err == nil && t.step == number {
			found = append(found, t)
		}
	}
	if found == nil {
		r.log.Blame(step, "order %s has no step %s", words.Quote(j.id), words.Quote(text))
	}
	return found
}

// readRow adds a row to what is known of a task. Several bookings add up.
func (r *feedbackReader) readRow(t *task, at table.Place) {
	p := &t.progress
	p.status = max(p.status, r.status(at.In(header.Status)))
	if done := r.done(p, at.In(header.Done)); done > 0 {
		if p.done > 0 {
			r.log.CountName("with several bookings, whose quantities are added", t.id)
		}
		p.done += done
	}
	p.share = max(p.share, r.share(at.In(header.Progress)))
	if since := r.moment(at.In(header.Started)); since.Kind != value.Never {
		p.since = since
	}
	switch {
	case r.moment(at.In(header.Ended)).Kind != value.Never && at.In(header.Status).Cell().Blank() && at.In(header.Done).Cell().Blank(),
		p.share >= 1, p.done > 0 && t.time.quantity > 0 && p.done >= t.time.quantity:
		p.status = cell.Finished
	case p.done > 0 || p.share > 0 || p.since.Kind != value.Never:
		p.status = max(p.status, cell.Started)
	}
	if p.status == cell.Started && p.done > 0 && t.time.quantity == 0 {
		r.log.CountName(report.Warning+"planned in full, since there is no quantity to set the pieces done against", t.id)
	}
}

// moment takes an ERP's empty date, such as 00.00.0000, for none.
func (r *feedbackReader) moment(at table.Place) value.Moment {
	if _, isAnswer := cell.YesNo(at.Cell().Text); strings.Trim(at.Cell().Text, "0.-/: ") == "" || isAnswer {
		if yes, _ := cell.YesNo(at.Cell().Text); yes {
			return value.Moment{Kind: value.AfterOrigin}
		}
		return value.Moment{}
	}
	return r.values.Moment(at, false)
}

func (r *feedbackReader) status(at table.Place) cell.Status {
	status, known := cell.ReadStatus(at.Cell().Text)
	switch {
	case known:
	case at.Table.Holds == answers.Feedback && !at.Table.Has(header.Done), table.Unreadable(at.Cell()) != nil:
		r.values.Refuse(at, errors.New("is not a status such as open, started or done"))
	default:
		r.log.CountName(report.Warning+"statuses that are not known, and say nothing", at.Cell().Text)
	}
	return status
}

// done reads a quantity, or a tick under "Done".
func (r *feedbackReader) done(p *progress, at table.Place) float64 {
	if at.Cell().Blank() {
		return 0
	}
	if yes, ok := cell.YesNo(at.Cell().Text); ok && at.Cell().Text[0] > '9' || value.IsDate(at.Cell()) {
		if yes || !ok {
			p.status = cell.Finished
		}
		return 0
	}
	done, _ := r.values.Amount(at)
	return done
}

// share reads 40, 40% or a cell that shows 0.4 so. A column with nothing above 1 holds fractions.
func (r *feedbackReader) share(at table.Place) float64 {
	if status, ok := cell.ReadStatus(at.Cell().Text); ok {
		return float64(status / cell.Finished)
	}
	share, _ := r.values.Amount(at)
	if share > 0 && !at.Cell().Percent() && (strings.Contains(at.Cell().Text, "%") || share > 1 || r.inPercent(at)) {
		share /= 100
	}
	if share > 1 {
		r.values.Refuse(at, errors.New("is more than 100%"))
	}
	return share
}

func (r *feedbackReader) inPercent(at table.Place) bool {
	return slices.ContainsFunc(at.Table.Texts(at.Column), func(text string) bool { x, _ := cell.Amount(text, cell.Point); return x > 1 })
}

// dropFinished takes out the tasks that are not planned again, and the jobs that have no others.
func (r *feedbackReader) dropFinished() {
	for _, j := range r.jobs.list {
		waiting := false
		for _, t := range j.tasks {
			if j.finished {
				t.progress.status = cell.Finished
			}
			if waiting && t.progress.status != cell.Waiting && !t.at.Table.Has(header.After) {
				r.log.CountName(report.Warning+"reported ahead of an earlier step, which is still planned", t.id)
			}
			waiting = waiting || t.progress.status == cell.Waiting
			if t.progress.status != cell.Waiting {
				r.log.CountName([...]string{cell.Started: "started, and going on with what is left", cell.Finished: "finished, and not planned again"}[t.progress.status], t.id)
			}
		}
		j.tasks = slices.DeleteFunc(j.tasks, func(t *task) bool { return t.progress.status == cell.Finished })
	}
	r.jobs.keep(func(j *job) bool { return len(j.tasks) > 0 })
}
