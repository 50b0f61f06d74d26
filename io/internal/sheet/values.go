package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/solver/plan"
)

var (
	errNegative = errors.New("is below 0")
	errTooLarge = errors.New("is too large")
)

var errorValues = []string{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#NV", "#WERT!", "#BEZUG!"}

// unreadable says why a cell has no value, whatever its column.
func unreadable(c grid.Cell) error {
	switch {
	case c.Kind == grid.Uncached:
		return errors.New("this formula was saved without its result: open the workbook in a spreadsheet and save it again")
	case c.Kind == grid.Broken, strings.HasPrefix(c.Text, "#") && (slices.Contains(errorValues, c.Text) || strings.HasPrefix(c.Text, "####")):
		return fmt.Errorf("the cell holds the error %s", words.Quote(c.Text))
	}
	return nil
}

// findDecimalMark settles 1,250 by the rest of its column, else by the rest of the file.
func (r *reader) findDecimalMark() {
	seen := map[cell.Mark]bool{}
	for _, t := range r.tables {
		for _, c := range t.columns {
			if c.holdsNumbers() {
				c.mark = t.markOf(c)
				seen[c.mark] = true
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

func (c *column) holdsNumbers() bool {
	return c.use == stageUse || c.use != "" && slices.Contains([]header.Role{
		header.Duration, header.Cycle, header.Setup, header.Quantity, header.Late, header.Early,
	}, c.Role)
}

func (t *table) markOf(c *column) (found cell.Mark) {
	for i := range t.rows {
		content := t.rows[i].At(c.index)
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
func parse[T any](r *reader, at place, read func(string, cell.Mark) (T, error)) (T, error) {
	text, mark := at.cell().Text, at.column.mark
	if mark == cell.NoMark {
		mark = r.mark
	}
	value, err := read(text, mark)
	if !errors.Is(err, cell.ErrUnclearMark) {
		return value, err
	}
	switch semicolons, comma := at.table.sheet.Separator == ';', strings.Contains(text, ","); {
	case semicolons && comma:
		r.countName("read with a decimal comma", text)
		return read(text, cell.Comma)
	case !semicolons && !comma:
		r.countName("read with a decimal point", text)
		return read(text, cell.Point)
	}
	return value, err
}

// amount reads a number that is not below 0. ok is false for a blank cell or a bad one.
func (r *reader) amount(at place) (value float64, ok bool) {
	content := at.cell()
	if cell.IsNone(content.Text) {
		return 0, false
	}
	var err error
	switch value = content.Value; {
	case !content.Numeric():
		value, err = parse(r, at, cell.Amount)
	case content.Kind != grid.Number:
		r.blame(at, "the cell holds a date or a time, and not a number")
		return 0, false
	}
	switch {
	case err != nil:
	case value < 0:
		err = errNegative
	case value > float64(plan.MaxAmount):
		err = errTooLarge
	default:
		return value, true
	}
	r.refuse(at, err)
	return 0, false
}

// length reads a time in minutes. ok is false for a blank cell or a bad one.
func (r *reader) length(at place) (minutes float64, ok bool) {
	if cell.IsNone(at.cell().Text) {
		return 0, false
	}
	length, err := r.parseLength(at, at.column.Unit)
	switch {
	case err != nil:
	case length.Minutes < 0:
		err = errNegative
	case length.Minutes > float64(plan.MaxTime):
		err = errTooLarge
	default:
		return length.Minutes, true
	}
	r.refuse(at, err)
	return 0, false
}

func (r *reader) parseLength(at place, unit cell.Unit) (length cell.Length, err error) {
	if unit == 0 {
		unit = cell.Minute
	}
	content := at.cell()
	switch {
	case content.Kind == grid.Number:
		length = cell.Length{Minutes: content.Value * float64(unit)}
		if content.Suffix != nil {
			if own := cell.UnitOf(cell.Fold(*content.Suffix)); own != 0 {
				length = cell.Length{Minutes: content.Value * float64(own), Own: own}
			}
		}
	case content.Kind == grid.Clock, content.Kind == grid.DateTime && content.Value < 366:
		length = cell.Length{Minutes: content.Value * float64(cell.Day), Own: cell.Hour}
	case content.Numeric():
		return length, errors.New("is shown as a date, and is no length of time: a spreadsheet makes a date of 1.5 or 1/2")
	default:
		length, err = parse(r, at, func(text string, mark cell.Mark) (cell.Length, error) { return cell.ReadLength(text, unit, mark) })
	}
	at.column.units.add(length.Own, unit)
	return length, err
}

// A unitsSeen remembers where a column's units came from.
type unitsSeen struct {
	plain     cell.Unit // of its plain numbers, if it has any
	own, days bool
}

func (u *unitsSeen) add(own, plain cell.Unit) {
	if own == 0 {
		u.plain = plain
	}
	u.own, u.days = u.own || own != 0, u.days || own >= cell.Day
}

func (r *reader) noteUnits() {
	byUnit := map[string][]string{}
	var order []string
	for _, t := range r.tables {
		for _, c := range t.columns {
			unit := c.units.String()
			if unit == "" {
				continue
			}
			if byUnit[unit] == nil {
				order = append(order, unit)
			}
			byUnit[unit] = append(byUnit[unit], c.name())
		}
	}
	for _, unit := range order {
		names := byUnit[unit]
		r.note("times are %s: %s", unit, some(names[:min(len(names), mostExamples)], len(names)))
	}
}

func (u *unitsSeen) String() (text string) {
	switch {
	case u.own && u.plain != 0:
		text = "in " + u.plain.String() + ", unless a cell has its own unit"
	case u.own:
		text = "in each cell's own unit"
	case u.plain != 0:
		text = "in " + u.plain.String()
	}
	if u.days {
		text += ", with 24 hours to a day"
	}
	return text
}

// whole rounds minutes up, and takes note if it has to.
func (r *reader) whole(at place, minutes float64) plan.Time {
	whole, rounded := cell.RoundUp(minutes)
	if whole > float64(plan.MaxTime) {
		r.blame(at, "the time is too large")
		return 0
	}
	if rounded {
		r.count("rounded up to whole minutes", func() string {
			return strings.TrimSpace(fmt.Sprintf("%s row %d (%s to %s)", at.table.sheet.Name, at.row.Number, words.Number(minutes), words.Number(whole)))
		})
	}
	return plan.Time(whole)
}

// pauses reads a pause cell, where blank means yes.
func (r *reader) pauses(at place) bool {
	if at.cell().Blank() {
		return true
	}
	yes, ok := cell.YesNo(at.cell().Text)
	if !ok {
		r.refuse(at, errors.New("is not yes or no"))
	}
	return yes
}

// name reads the name of a job, a task, a machine or a family.
func (r *reader) name(at place) string {
	content := at.cell()
	switch {
	case unreadable(content) != nil:
		r.refuse(at, nil)
	case len(content.Text) > plan.MaxIDSize/3:
		r.refuse(at, errors.New("is too long for a name"))
	case content.Kind == grid.Text && cell.LostDigits(content.Text):
		r.refuse(at, errors.New("is a long number that a spreadsheet has shortened: format the column as text and export it again"))
	case content.Kind == grid.Date || content.Kind == grid.DateTime:
		r.countRow("names that the spreadsheet shows as dates are read as their numbers", at)
	}
	return cell.Name(content.Text)
}
