package value

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
)

// A dateColumn is what a column of dates says as a whole.
type dateColumn struct {
	order   cell.Order
	unclear string // its first date that could be read both ways
	dated   bool   // it has dates, so that a small number in it is a slip
	offsets bool   // it has numbers that are no dates, so that none of its numbers is one
	timed   bool   // some date in it is not at midnight
	swapped bool   // its date cells may have the day and the month the wrong way round
}

// Plain numbers in this range are serial dates: the years 1982 to 2099.
const firstSerial, lastSerial = 30000, 73050

func (r *Reader) dateColumns() iter.Seq2[*table.Table, *table.Column] {
	return func(yield func(*table.Table, *table.Column) bool) {
		for _, t := range r.tables {
			for _, role := range append(slices.Clip(table.DateRoles), header.From, header.To) {
				if t.Has(role) && (slices.Contains(table.DateRoles, role) || t.Holds == answers.Holidays) && !yield(t, t.ByRole[role]) {
					return
				}
			}
		}
	}
}

// findDateOrder settles day-first or month-first by each whole column, else by the file's other dates.
func (r *Reader) findDateOrder(given cell.Order) {
	seen := map[cell.Order]bool{}
	for t, c := range r.dateColumns() {
		r.dates[c] = surveyDates(t, c)
		seen[r.dates[c].order] = true
	}
	shared := given
	if seen[cell.DayFirst] != seen[cell.MonthFirst] && shared == cell.NoOrder {
		shared = cell.DayFirst
		if seen[cell.MonthFirst] {
			shared = cell.MonthFirst
		}
	}
	for t, c := range r.dateColumns() {
		if r.dates[c].order == cell.NoOrder || given != cell.NoOrder {
			r.dates[c].order = shared
		}
		if given == cell.NoOrder && t.Told.Dates != "" {
			r.dates[c].order = cell.Order(t.Told.Dates)
		}
		if r.dates[c].order == cell.NoOrder && strings.Count(r.dates[c].unclear, ".") >= 2 && !strings.ContainsAny(r.dates[c].unclear, "/-") {
			r.dates[c].order = cell.DayFirst // nobody who writes dates with points puts the month first
		}
		switch {
		case r.dates[c].swapped:
			r.log.Note("%scheck %s: its dates up to the 12th are date cells and the rest are text, so the spreadsheet may have swapped day and month", t.Prefix(), c.Name())
		case r.dates[c].unclear == "":
		case r.dates[c].order != cell.NoOrder:
			r.log.Note("dates are read with the %s first", firstPart(r.dates[c].order))
		default:
			r.log.Ask(&fault.Question{
				Topic: fault.WhichDates, Headers: t.Headers(), Choices: []string{string(cell.DayFirst), string(cell.MonthFirst)},
				Text: fmt.Sprintf("%sin %s, dates such as %s could have the day or the month first", t.Prefix(), c.Name(), words.Quote(r.dates[c].unclear)),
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

func surveyDates(t *table.Table, c *table.Column) *dateColumn {
	votes := map[cell.Order]int{}
	d, last := &dateColumn{}, ""
	converted, pastTwelfth := false, false
	for i := range t.Rows {
		content := t.Rows[i].At(c.Index)
		if content.Blank() || content.Text == last {
			continue
		}
		last = content.Text
		date, err := cell.ReadDate(content.Text, cell.NoOrder)
		number, numberErr := cell.Number(content.Text, cell.Point)
		switch {
		case errors.Is(err, cell.ErrUnclearOrder):
			d.dated = true
			if d.unclear == "" {
				d.unclear = content.Text
			}
		case err == nil:
			d.dated, d.timed = true, d.timed || !date.Wall.Equal(date.Wall.Truncate(24*time.Hour))
			votes[date.Order]++
		case content.Kind == grid.Date || content.Kind == grid.DateTime:
			d.dated, d.timed = true, d.timed || content.Value != math.Floor(content.Value)
			date, _ = cell.Serial(content.Value, t.Sheet.From1904)
			converted, pastTwelfth = true, pastTwelfth || date.Wall.Day() > 12
		case numberErr == nil && content.Kind != grid.Clock:
			d.offsets = d.offsets || number != 0 && (number < firstSerial || number > lastSerial) || c.Unit != 0
		}
	}
	// A spreadsheet set to the other order makes dates of what it can, swapped, and leaves the rest as text.
	d.swapped = converted && !pastTwelfth && d.unclear == "" && votes[cell.DayFirst]+votes[cell.MonthFirst] > 0
	switch {
	case votes[cell.MonthFirst] > votes[cell.DayFirst]:
		d.order = cell.MonthFirst
	case votes[cell.DayFirst] > 0:
		d.order = cell.DayFirst
	}
	return d
}

// IsDate reports whether a cell is a date by the look of it.
func IsDate(content grid.Cell) bool {
	if content.Kind != grid.Text {
		return (content.Kind == grid.Date || content.Kind == grid.DateTime) && content.Value >= 366
	}
	_, err := cell.ReadDate(content.Text, cell.DayFirst)
	return err == nil
}
