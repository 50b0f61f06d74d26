package sheet

import (
	"cmp"
	"errors"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

// A worktime is how long a task takes, in minutes that are not yet rounded.
type worktime struct {
	at       table.Place
	setup    float64
	run      float64 // for the whole quantity
	quantity float64 // 0 where none is given
	load     float64 // the pieces that are made together; 0 for one at a time
}

// of returns the run time of some of the pieces.
func (w *worktime) of(pieces float64) float64 {
	switch {
	case w.quantity == 0:
		return w.run
	case w.load > 0:
		return w.run * cycles(pieces, w.load) / cycles(w.quantity, w.load)
	}
	return w.run * pieces / w.quantity
}

func cycles(pieces, load float64) float64 {
	whole, _ := cell.RoundUp(pieces / load)
	return whole
}

// worktime is the row's own duration, else quantity × cycle time, with any setup time on top.
func (r *taskReader) worktime(j *job, at table.Place) worktime {
	w := worktime{at: at.In(header.Duration), quantity: j.quantity}
	var ok bool
	w.run, ok = r.values.Length(w.at)
	if cell.IsNone(w.at.Cell().Text) && at.Table.Has(header.Cycle, header.Rate) {
		ok = r.scale(&w, j, at)
	}
	setup, hasSetup := r.values.Length(at.In(header.Setup))
	if hasSetup && !at.Table.Told.SharesSetups() {
		r.log.Note("%s is added to each task's duration; --column setup= leaves it out", at.In(header.Setup).Column.Name())
	}
	onlySetup := hasSetup && at.Table.Holds == answers.Routings && w.at.Cell().Blank()
	if !ok && !onlySetup {
		r.log.Blame(w.at, "the duration is missing")
	}
	w.setup = setup
	return w
}

// scale works the run time out from a time for some pieces, or from a rate.
func (r *taskReader) scale(w *worktime, j *job, at table.Place) bool {
	each, ok := r.timeEach(w, at)
	switch {
	case j.hasQuantity:
		r.log.Note("a duration is the quantity × the cycle time")
	case at.Table.Has(header.Quantity):
		r.log.Blame(at.In(header.Quantity), "the quantity is missing")
	case r.jobs.table != nil && r.jobs.table.Has(header.Quantity):
		r.log.Blame(j.at.In(header.Quantity), "the quantity is missing")
	default:
		w.run = each
		return ok
	}
	w.run, w.load = each*j.quantity, r.positive(at.In(header.Load))
	if w.load > 0 {
		r.log.Note("each cycle makes the pieces in %s, and a last part load takes a whole cycle", at.In(header.Load).Column.Name())
		w.run = each * cycles(j.quantity, w.load)
	}
	return ok
}

func (r *taskReader) timeEach(w *worktime, at table.Place) (minutes float64, ok bool) {
	if at.Table.Has(header.Rate) && at.In(header.Cycle).Cell().Blank() {
		w.at = at.In(header.Rate)
		rate := r.positive(w.at)
		if rate == 0 {
			return 0, false
		}
		return float64(w.at.Column.Unit) / rate, true
	}
	w.at = at.In(header.Cycle)
	minutes, ok = r.values.Length(w.at)
	per := cmp.Or(r.positive(at.In(header.Base)), w.at.Column.Per, 1)
	if per != 1 {
		r.log.CountName("times that are for several pieces", w.at.Column.Text+" for "+words.Number(per))
	}
	return minutes / per, ok
}

// positive reads a number that divides, or returns 0 for a blank.
func (r *taskReader) positive(at table.Place) float64 {
	amount, ok := r.values.Amount(at)
	if ok && amount < 1e-6 {
		r.values.Refuse(at, errors.New("must be above 0"))
		return 0
	}
	return amount
}
