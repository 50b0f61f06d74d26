package book

import (
	"strings"
	"time"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
)

var stampLine = grid.Pattern(`^(?:exported|export date|export time|as of|as at|taken|snapshot|stand|exportiert)(?: on| at| am)?:? (\d.*)$`)

// Stamp returns the time in a line above a table, as in "Exported 2027-01-19 08:00", or zero.
func (b *Book) Stamp() time.Time {
	for _, t := range b.Used {
		for _, row := range t.Sheet.Rows {
			if row.Number >= t.Head || len(row.Cells) > 2 {
				break
			}
			text := row.Cells[0].Text
			if last := row.Cells[len(row.Cells)-1]; last.Kind == grid.DateTime {
				date, _ := cell.Serial(last.Value, t.Sheet.From1904)
				text += " " + date.Wall.Format(time.DateTime)
			} else if len(row.Cells) == 2 {
				text += " " + last.Text
			}
			m := stampLine().FindStringSubmatch(cell.Fold(text))
			if m == nil {
				continue
			}
			order := cell.Order(t.Told.Dates)
			if strings.Count(m[1], ".") >= 2 {
				order = cell.DayFirst
			}
			if date, err := cell.ReadDate(m[1], order); err == nil && !date.Bare {
				return date.Wall
			}
		}
	}
	return time.Time{}
}
