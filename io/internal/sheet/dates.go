package sheet

import (
	"errors"
	"fmt"
	"iter"
	"math"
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
	swapped bool    // its date cells may have the day and the month the wrong way round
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
		case c.dates.swapped:
			r.note("%scheck %s: its dates up to the 12th are date cells and the rest are text, so the spreadsheet may have swapped day and month", t.prefix(), c.name())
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
	converted, pastTwelfth := false, false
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
			date, _ = cell.Serial(content.Value, t.sheet.From1904)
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
}
