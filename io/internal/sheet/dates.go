package sheet

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"strings"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

// A dating is what a column of dates says as a whole.
type dating struct {
	order   cell.Order
	unclear string  // its first date that could be read both ways
	dated   bool    // it has dates, so that a small number in it is a slip
	offsets bool    // it has numbers that are no dates, so that none of its numbers is one
	timed   bool    // some date in it is not at midnight
	clock   *column // holds its times of day
}

// Plain numbers in this range are serial dates: the years 1982 to 2099.
const firstSerial, lastSerial = 30000, 73050

func (r *reader) dateColumns() iter.Seq2[*table, *column] {
	return func(yield func(*table, *column) bool) {
		for _, t := range r.tables {
			for _, role := range []header.Role{header.Release, header.Due, header.Deadline} {
				if t.has(role) && !yield(t, t.role[role]) {
					return
				}
			}
		}
	}
}

// pairClocks joins "Due date" with a "Due time", or with a plain "Time" next to it.
func (r *reader) pairClocks(t *table) {
	for _, role := range []header.Role{header.Release, header.Due, header.Deadline} {
		date := t.role[role]
		if date == nil {
			continue
		}
		for _, c := range t.columns {
			beside := c.index == date.index+1 && header.Key(c.Text) == "time"
			if c.use == "" && c.Timed && (c.Role == role || beside) && c.filled > 0 && date.dates.clock == nil {
				date.dates.clock, c.use = c, "time of "+string(role)
			}
		}
	}
}

// findDateOrder settles day-first or month-first by each whole column, else by the file's other dates.
func (r *reader) findDateOrder() {
	seen := map[cell.Order]bool{}
	for t, c := range r.dateColumns() {
		t.surveyDates(c)
		seen[c.dates.order] = true
	}
	shared := r.order
	if seen[cell.DayFirst] != seen[cell.MonthFirst] && shared == cell.NoOrder {
		if shared = cell.DayFirst; seen[cell.MonthFirst] {
			shared = cell.MonthFirst
		}
	}
	for t, c := range r.dateColumns() {
		if c.dates.order == cell.NoOrder || r.order != cell.NoOrder {
			c.dates.order = shared
		}
		switch {
		case c.dates.unclear == "":
		case c.dates.order != cell.NoOrder:
			r.note("dates are read with the %s first", firstPart(c.dates.order))
		default:
			r.ask(&fault.Question{
				Topic: fault.WhichDates, Choices: []string{string(cell.DayFirst), string(cell.MonthFirst)},
				Text: fmt.Sprintf("%sin %s, dates such as %s could have the day or the month first", t.prefix(), c.name(), words.Quote(c.dates.unclear)),
				Hint: "say which with --dates dmy or --dates mdy",
			})
		}
	}
}

func firstPart(order cell.Order) string {
	if order == cell.MonthFirst {
		return "month"
	}
	return "day"
}

func (t *table) surveyDates(c *column) {
	votes := map[cell.Order]int{}
	d, last := &c.dates, ""
	for i := range t.rows {
		content := t.rows[i].At(c.index)
		if content.Blank() || content.Text == last {
			continue
		}
		last = content.Text
		date, err := cell.ReadDate(content.Text, cell.NoOrder)
		number, numberErr := cell.Number(content.Text, cell.Point)
		switch {
		case errors.Is(err, cell.ErrUnclearOrder):
			if d.dated = true; d.unclear == "" {
				d.unclear = content.Text
			}
		case err == nil:
			d.dated, d.timed = true, d.timed || !date.Wall.Equal(date.Wall.Truncate(24*time.Hour))
			votes[date.Order]++
		case content.Kind == grid.Date || content.Kind == grid.DateTime:
			d.dated, d.timed = true, d.timed || content.Value != math.Floor(content.Value)
		case numberErr == nil && content.Kind != grid.Clock:
			d.offsets = d.offsets || number != 0 && (number < firstSerial || number > lastSerial) || c.Unit != 0
		}
	}
	switch {
	case votes[cell.MonthFirst] > votes[cell.DayFirst]:
		d.order = cell.MonthFirst
	case votes[cell.DayFirst] > 0:
		d.order = cell.DayFirst
	}
}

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
