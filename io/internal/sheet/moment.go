package sheet

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

// A moment is an instant as a sheet gives it, before the origin is known.
type moment struct {
	kind    momentKind
	seconds int64 // since 1970, the origin, or the start of the origin's day
}

type momentKind uint8

const (
	never momentKind = iota
	onDate
	afterOrigin
	onFirstDay
)

// moment reads a release, or with atEnd a due date, where a day alone means its end.
func (r *reader) moment(at place, atEnd bool) moment {
	if cell.IsNone(at.cell().Text) {
		return moment{}
	}
	m, bare, err := r.parseMoment(at)
	if err != nil {
		r.refuse(at, err)
		return moment{}
	}
	if clockAt := (place{at.table, at.row, at.column.dates.clock}); m.kind == onDate && !clockAt.cell().Blank() {
		m.seconds = m.seconds - m.seconds%86400 + r.timeOfDay(clockAt)
		return m
	}
	switch {
	case !atEnd || m.kind != onDate:
	case bare:
		r.note("a due date without a time is the end of that day")
		m.seconds += 86400
	case m.seconds%86400 == 0 && !at.column.dates.timed && at.column.dates.unclear == "":
		r.note("due dates at 00:00 are the start of their day; without the time they would be its end")
	}
	return m
}

func (r *reader) parseMoment(at place) (m moment, bare bool, err error) {
	content, column := at.cell(), &at.column.dates
	if clock, ok := clockOf(content); ok {
		r.note("a time without a date is on the origin's day")
		return moment{onFirstDay, clock}, false, nil
	}
	date, err := r.parseDate(at)
	switch {
	case err == nil:
		if date.Zone != "" {
			r.countName("times are read as written, without their time zones", strings.ToUpper(date.Zone))
		}
		return moment{onDate, date.Wall.Unix()}, date.Bare, nil
	case !errors.Is(err, cell.ErrNoDate), column.dated && (content.Text != "0" || at.column.Role != header.Release):
		return moment{}, false, err
	}
	unit := at.column.Unit
	if unit == 0 {
		unit = r.workUnit
	}
	const longest = 100 * 366 * cell.Day // more is likely a date in some other form
	length, lengthErr := r.parseLength(at, unit)
	if lengthErr != nil || math.Abs(length.Minutes) > float64(longest) {
		return moment{}, false, err
	}
	r.note("%s counts from the origin", at.column.name())
	return moment{afterOrigin, int64(math.Round(length.Minutes * 60))}, false, nil
}

func (r *reader) parseDate(at place) (cell.Date, error) {
	content, column := at.cell(), &at.column.dates
	if content.Kind == grid.Date || content.Kind == grid.DateTime || content.Kind == grid.Clock {
		date, err := cell.Serial(content.Value, at.table.sheet.From1904)
		// Programs that write workbooks give a plain date a format with hours.
		date.Bare = date.Bare && (content.Kind == grid.Date || !column.timed)
		return date, err
	}
	date, err := cell.ReadDate(content.Text, column.order)
	if err == nil && date.Order != cell.NoOrder && column.order != cell.NoOrder && date.Order != column.order {
		return date, fmt.Errorf("has the %s first, but this column is read with the %s first", firstPart(date.Order), firstPart(column.order))
	}
	if err == nil {
		return date, nil
	}
	days, numberErr := cell.Number(strings.Replace(content.Text, ",", ".", 1), cell.Point)
	if numberErr != nil || days < firstSerial || days > lastSerial || column.offsets && !column.dated {
		return date, err
	}
	r.note("the numbers in %s are read as a spreadsheet's serial dates", at.column.name())
	if date, err = cell.Serial(days, at.table.sheet.From1904); content.Kind == grid.Text {
		date.Wall = date.Wall.Round(time.Minute) // an export keeps too few decimals for seconds
	}
	return date, err
}

// clockOf reads a time of day, in seconds.
func clockOf(content grid.Cell) (int64, bool) {
	if content.Kind == grid.Clock {
		return int64(math.Round(content.Value * 86400)), content.Value >= 0 && content.Value <= 1
	}
	if content.Kind != grid.Text || len(content.Text) > len("12:00:00 a.m.") {
		return 0, false
	}
	clock, ok := cell.ReadClock(content.Text)
	return int64(clock / time.Second), ok
}

func (r *reader) timeOfDay(at place) int64 {
	content := at.cell()
	if days, err := cell.Number(content.Text, cell.Point); err == nil && days >= 0 && days < 1 {
		content.Kind, content.Value = grid.Clock, days
	}
	clock, ok := clockOf(content)
	if !ok {
		r.refuse(at, errors.New("is not a time of day, such as 14:30"))
	}
	return clock
}
