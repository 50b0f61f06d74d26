// Package value reads the cells of tables as names, amounts, lengths and moments.
// A bad cell is blamed in the log, and reading goes on.
package value

import (
	"errors"
	"math"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

var (
	errNegative = errors.New("is below 0")
	errTooLarge = errors.New("is too large")
)

// A Reader knows how a file writes its numbers and dates.
type Reader struct {
	WorkUnit cell.Unit // of the durations' header

	log    *report.Log
	tables []*table.Table
	mark   cell.Mark // the decimal mark of the file as a whole
	dates  map[*table.Column]*dateColumn
	units  map[*table.Column]unitsSeen
}

// NewReader looks over the tables that are in use. If their dates are unclear, it asks in the log.
func NewReader(log *report.Log, tables []*table.Table, order cell.Order) *Reader {
	r := &Reader{log: log, tables: tables, dates: map[*table.Column]*dateColumn{}, units: map[*table.Column]unitsSeen{}}
	r.findDecimalMark()
	r.findDateOrder(order)
	return r
}

// Refuse blames a cell for what a parser said of it.
func (r *Reader) Refuse(at table.Place, err error) {
	if err := table.Unreadable(at.Cell()); err != nil {
		r.log.Blame(at, "%v", err)
		return
	}
	r.log.Blame(at, "%s %v", words.Quote(at.Cell().Text), err)
}

// findDecimalMark settles 1,250 by the rest of its column, else by the rest of the file.
func (r *Reader) findDecimalMark() {
	seen := map[cell.Mark]bool{}
	for _, t := range r.tables {
		for _, c := range t.Columns {
			if holdsNumbers(c) {
				c.Mark = markOf(t, c)
				seen[c.Mark] = true
			}
		}
	}
	switch {
	case seen[cell.Point] && !seen[cell.Comma]:
		r.mark = cell.Point
	case seen[cell.Comma] && !seen[cell.Point]:
		r.mark = cell.Comma
	}
}

func holdsNumbers(c *table.Column) bool {
	return c.Use == table.StageUse || c.Use != "" && slices.Contains([]header.Role{
		header.Duration, header.Cycle, header.Setup, header.Quantity, header.Late, header.Early,
		header.Transfer, header.Load, header.Base, header.Rate, header.Usage, header.Stock, header.Done, header.Progress,
	}, header.Role(c.Use)) || c.Use != "" && c.Role == header.Setup || c.Use == "time"
}

func markOf(t *table.Table, c *table.Column) (found cell.Mark) {
	for i := range t.Rows {
		content := t.Rows[i].At(c.Index)
		if content.Kind != grid.Text || !strings.ContainsAny(content.Text, ".,") {
			continue
		}
		mark := cell.MarkOf(content.Text)
		if mark != cell.NoMark && found != cell.NoMark && mark != found {
			return cell.NoMark
		}
		found = max(found, mark)
	}
	return found
}

// parse runs a parser with the best-known decimal mark. Where the file's numbers
// leave it open, its separator may not: spreadsheets pair semicolons with decimal commas.
func parse[T any](r *Reader, at table.Place, read func(string, cell.Mark) (T, error)) (T, error) {
	text, mark := at.Cell().Text, at.Column.Mark
	if mark == cell.NoMark {
		mark = r.mark
	}
	value, err := read(text, mark)
	if !errors.Is(err, cell.ErrUnclearMark) {
		return value, err
	}
	switch semicolons, comma := at.Table.Sheet.Separator == ';', strings.Contains(text, ","); {
	case semicolons && comma:
		r.log.CountName("read with a decimal comma", text)
		return read(text, cell.Comma)
	case !semicolons && !comma:
		r.log.CountName("read with a decimal point", text)
		return read(text, cell.Point)
	}
	return value, err
}

// Amount reads a number that is not below 0. ok is false for a blank cell or a bad one.
func (r *Reader) Amount(at table.Place) (value float64, ok bool) {
	value, ok = r.Signed(at)
	if value < 0 {
		r.Refuse(at, errNegative)
		return 0, false
	}
	return value, ok
}

// Signed is Amount for a number that may be below 0.
func (r *Reader) Signed(at table.Place) (value float64, ok bool) {
	content := at.Cell()
	if cell.IsNone(content.Text) {
		return 0, false
	}
	var err error
	value = content.Value
	switch {
	case !content.Numeric():
		value, err = parse(r, at, cell.Amount)
	case content.Kind != grid.Number:
		r.log.Blame(at, "the cell holds a date or a time, and not a number")
		return 0, false
	}
	switch {
	case err != nil:
	case math.Abs(value) > float64(plan.MaxAmount):
		err = errTooLarge
	default:
		return value, true
	}
	r.Refuse(at, err)
	return 0, false
}

// Yes reads yes or no, where blank means yes.
func (r *Reader) Yes(at table.Place) bool {
	if at.Cell().Blank() {
		return true
	}
	yes, ok := cell.YesNo(at.Cell().Text)
	if !ok {
		r.Refuse(at, errors.New("is not yes or no"))
	}
	return yes
}

// Name reads the name of a job, a task, a machine or a family.
func (r *Reader) Name(at table.Place) string {
	content := at.Cell()
	switch {
	case table.Unreadable(content) != nil:
		r.Refuse(at, nil)
	case len(content.Text) > plan.MaxIDSize/3:
		r.Refuse(at, errors.New("is too long for a name"))
	case content.Kind == grid.Text && cell.LostDigits(content.Text):
		r.Refuse(at, errors.New("is a long number that a spreadsheet has shortened: format the column as text and export it again"))
	case content.Kind == grid.Date || content.Kind == grid.DateTime:
		r.log.CountRow("names that the spreadsheet shows as dates are read as their numbers", at)
	}
	return cell.Name(content.Shown())
}
