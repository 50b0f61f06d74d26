package value

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// Length reads a time in minutes. ok is false for a blank cell or a bad one.
func (r *Reader) Length(at table.Place) (minutes float64, ok bool) {
	if cell.IsNone(at.Cell().Text) {
		return 0, false
	}
	length, err := r.parseLength(at, at.Column.Unit)
	switch {
	case err != nil:
	case length.Minutes < 0:
		err = errNegative
	case length.Minutes > float64(plan.MaxTime):
		err = errTooLarge
	default:
		return length.Minutes, true
	}
	r.Refuse(at, err)
	return 0, false
}

func (r *Reader) parseLength(at table.Place, unit cell.Unit) (length cell.Length, err error) {
	if own := at.Under(at.Column.Units); !own.Cell().Blank() {
		unit = header.UnitIn(own.Cell().Text)
		if unit == 0 {
			r.Refuse(own, errors.New("is not a unit of time, such as min or h"))
		}
	} else if own.Column != nil && unit == 0 && at.Cell().Text != "0" {
		r.log.CountRow(report.Warning+"a time without its unit is read in minutes", at)
	}
	unit = cmp.Or(unit, cell.Minute)
	content := at.Cell()
	switch {
	case content.Kind == grid.Number:
		length = cell.Length{Minutes: content.Value * float64(unit)}
		if own := header.UnitIn(content.Words()); own != 0 {
			length = cell.Length{Minutes: content.Value * float64(own), Own: own}
		} else if strings.ContainsFunc(content.Words(), unicode.IsLetter) {
			err = fmt.Errorf("is shown with %s, which is no unit of time", words.Quote(content.Words()))
		}
	case content.Kind == grid.Clock, content.Kind == grid.DateTime && content.Value < 366:
		length = cell.Length{Minutes: content.Value * float64(cell.Day), Own: cell.Hour}
	case content.Numeric():
		return length, errors.New("is shown as a date, and is no length of time: a spreadsheet makes a date of 1.5 or 1/2")
	default:
		length, err = parse(r, at, func(text string, mark cell.Mark) (cell.Length, error) { return cell.ReadLength(text, unit, mark) })
	}
	if at.Column.Units == nil {
		r.units[at.Column] = r.units[at.Column].with(length.Own, unit)
	}
	return length, err
}

// A unitsSeen remembers where a column's units came from.
type unitsSeen struct {
	plain     cell.Unit // of its plain numbers, if it has any
	own, days bool
}

func (u unitsSeen) with(own, plain cell.Unit) unitsSeen {
	if own == 0 {
		u.plain = plain
	}
	u.own, u.days = u.own || own != 0, u.days || own >= cell.Day
	return u
}

// NoteUnits says in which units the lengths were read.
func (r *Reader) NoteUnits() {
	byUnit := map[string][]string{}
	var order []string
	for _, t := range r.tables {
		for _, c := range t.Columns {
			unit := r.units[c].String()
			if unit == "" {
				continue
			}
			if byUnit[unit] == nil {
				order = append(order, unit)
			}
			byUnit[unit] = append(byUnit[unit], c.Name())
		}
	}
	for _, unit := range order {
		names := byUnit[unit]
		r.log.Note("times are %s: %s", unit, report.Some(names[:min(len(names), report.MostExamples)], len(names)))
	}
}

func (u unitsSeen) String() (text string) {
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

// Whole rounds minutes up, and takes note if it has to.
func (r *Reader) Whole(at table.Place, minutes float64) plan.Time {
	whole, rounded := cell.RoundUp(minutes)
	if whole > float64(plan.MaxTime) {
		r.log.Blame(at, "the time is too large")
		return 0
	}
	if rounded {
		r.log.Count("rounded up to whole minutes", func() string {
			return strings.TrimSpace(fmt.Sprintf("%s row %d (%s to %s)", at.Table.Sheet.Name, at.Row.Number, words.Number(minutes), words.Number(whole)))
		})
	}
	return plan.Time(whole)
}
