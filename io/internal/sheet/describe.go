package sheet

import (
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
)

// A Description is a table with its first rows, and what it is taken for.
type Description struct {
	Title, Holds          string
	Headers, Names, Roles []string
	Rows                  [][]string
	Priorities            []string
	Told                  answers.Table
}

// Describe returns all the tables of some sheets, as far as they could be told.
func Describe(sheets []*grid.Sheet, options Options) (descriptions []Description) {
	finder, _ := table.NewFinder(options.Columns, options.Answers)
	b, _ := book.Sort(sheets, finder, options.Index, &report.Log{})
	for _, t := range b.All {
		descriptions = append(descriptions, describeTable(t, b.KindOf(t)))
	}
	return descriptions
}

func describeTable(t *table.Table, holds string) Description {
	const mostRows, mostColumns, mostPriorities = 5, 200, 20
	d := Description{Title: words.Safe(t.Title()), Holds: holds, Told: t.Told, Rows: make([][]string, min(len(t.Rows), mostRows))}
	d.Told.Headers = t.Headers()
	for _, c := range t.Columns[:min(len(t.Columns), mostColumns)] {
		role := c.Use
		if t.Holds == "" && t.ByRole[c.Role] == c {
			role = string(c.Role)
		}
		d.Headers, d.Names, d.Roles = append(d.Headers, words.Safe(c.Text)), append(d.Names, t.Answer(c)), append(d.Roles, words.Safe(role))
		for i := range d.Rows {
			d.Rows[i] = append(d.Rows[i], words.Safe(readable(t.Rows[i].At(c.Index), t.Sheet)))
		}
		if c.Role == header.Priority && d.Priorities == nil {
			values := slices.Compact(slices.Sorted(slices.Values(t.Texts(c))))
			d.Priorities = slices.DeleteFunc(values[:min(len(values), mostPriorities)], cell.IsNone)
		}
	}
	return d
}

// readable returns a cell as it is shown, with a date in figures.
func readable(content grid.Cell, sheet *grid.Sheet) string {
	if date, err := cell.Serial(content.Value, sheet.From1904); err == nil && value.IsDate(content) {
		return strings.TrimSuffix(date.Wall.Format("2006-01-02 15:04"), " 00:00")
	}
	return content.Shown()
}
