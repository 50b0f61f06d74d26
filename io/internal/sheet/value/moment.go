package value

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

// A Moment is an instant as a sheet gives it, before the origin is known.
type Moment struct {
	Kind    MomentKind
	Seconds int64 // since 1970, the origin, or the start of the origin's day
}

// A MomentKind says what a moment counts from.
type MomentKind uint8

// The kinds of moment.
const (
	Never MomentKind = iota
	OnDate
	AfterOrigin
	OnFirstDay
)

// Moment reads a release, or with atEnd a due date, where a day alone means its end.
func (r *Reader) Moment(at table.Place, atEnd bool) Moment {
	if cell.IsNone(at.Cell().Text) {
		return Moment{}
	}
	m, bare, err := r.parseMoment(at)
	if err != nil {
		r.Refuse(at, err)
		return Moment{}
	}
	if clockAt := at.Under(at.Column.Clock); m.Kind == OnDate && !clockAt.Cell().Blank() {
		m.Seconds = m.Seconds - m.Seconds%86400 + r.TimeOfDay(clockAt)
		return m
	}
	switch {
	case !atEnd || m.Kind != OnDate:
	case bare:
		if at.Table.Holds != answers.Holidays {
			r.log.Note("a due date without a time is the end of that day")
		}
		m.Seconds += 86400
	case at.Table.Holds == answers.Holidays:
		if m.Seconds%86400 == 0 && !r.dates[at.Column].timed {
			m.Seconds += 86400
		}
	case m.Seconds%86400 == 0 && !r.dates[at.Column].timed && r.dates[at.Column].unclear == "":
		r.log.Note("due dates at 00:00 are the start of their day; without the time they would be its end")
	}
	return m
}

func (r *Reader) parseMoment(at table.Place) (m Moment, bare bool, err error) {
	content, column := at.Cell(), r.dates[at.Column]
	if clock, ok := clockOf(content); ok {
		r.log.Note("a time without a date is on the origin's day")
		return Moment{OnFirstDay, clock}, false, nil
	}
	date, err := r.parseDate(at)
	switch {
	case err == nil:
		if date.Zone != "" {
			r.log.CountName("times are read as written, without their time zones", strings.ToUpper(date.Zone))
		}
		return Moment{OnDate, date.Wall.Unix()}, date.Bare, nil
	case !errors.Is(err, cell.ErrNoDate), column.dated && (content.Text != "0" || at.Column.Role != header.Release):
		return Moment{}, false, err
	}
	unit := at.Column.Unit
	if unit == 0 {
		unit = r.WorkUnit
	}
	const longest = 100 * 366 * cell.Day // more is likely a date in some other form
	length, lengthErr := r.parseLength(at, unit)
	if lengthErr != nil || math.Abs(length.Minutes) > float64(longest) {
		return Moment{}, false, err
	}
	r.log.Note("%s counts from the origin", at.Column.Name())
	return Moment{AfterOrigin, int64(math.Round(length.Minutes * 60))}, false, nil
}

func (r *Reader) parseDate(at table.Place) (cell.Date, error) {
	content, column := at.Cell(), r.dates[at.Column]
	if content.Kind == grid.Date || content.Kind == grid.DateTime || content.Kind == grid.Clock {
		date, err := cell.Serial(content.Value, at.Table.Sheet.From1904)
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
	r.log.Note("the numbers in %s are read as a spreadsheet's serial dates", at.Column.Name())
	date, err = cell.Serial(days, at.Table.Sheet.From1904)
	if content.Kind == grid.Text {
		date.Wall = date.Wall.Round(time.Minute) // an export keeps too few decimals for seconds
	}
	return date, err
}

// clockOf reads a time of day, in seconds.
func clockOf(content grid.Cell) (int64, bool) {
	if content.Kind == grid.Clock || content.Kind == grid.DateTime {
		return int64(math.Round(content.Value * 86400)), content.Value >= 0 && content.Value <= 1
	}
	if content.Kind != grid.Text || len(content.Text) > len("12:00:00 a.m.") {
		return 0, false
	}
	clock, ok := cell.ReadClock(content.Text)
	return int64(clock / time.Second), ok
}

// IsClock reports whether a cell is a time of day by the look of it.
func IsClock(content grid.Cell) bool {
	_, ok := clockOf(content)
	return ok
}

// TimeOfDay reads 14:30 in seconds.
func (r *Reader) TimeOfDay(at table.Place) int64 {
	content := at.Cell()
	if days, err := cell.Number(content.Text, cell.Point); err == nil && days >= 0 && days < 1 {
		content.Kind, content.Value = grid.Clock, days
	}
	clock, ok := clockOf(content)
	if !ok {
		r.Refuse(at, errors.New("is not a time of day, such as 14:30"))
	}
	return clock
}
