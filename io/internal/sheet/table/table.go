// Package table finds the tables in a sheet, and tells their columns and their rows of data.
package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
)

// A Table is a header and the rows under it.
type Table struct {
	Sheet   *grid.Sheet
	Head    int // the number of the header's first row
	Heading []grid.Row
	Columns []*Column
	ByRole  map[header.Role]*Column
	Rows    []grid.Row

	fields int       // of the header, in a text file
	beside []*Column // of side tables
}

// Known counts the columns whose meaning is known.
func (t *Table) Known() int { return len(t.ByRole) + len(t.Days()) }

// Days returns the columns that weekdays head.
func (t *Table) Days() []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return c.Days == nil })
}

// Has reports whether a column has any of the roles.
func (t *Table) Has(roles ...header.Role) bool {
	return slices.ContainsFunc(roles, func(role header.Role) bool { return t.ByRole[role] != nil })
}

// Titled reports whether the sheet's name holds any of the parts.
func (t *Table) Titled(parts ...string) bool {
	name := strings.ToLower(t.Sheet.Name)
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(name, part) })
}

// Keys returns the different names in a column.
func (t *Table) Keys(c *Column) map[string]bool {
	keys := map[string]bool{}
	for i := range t.Rows {
		if text := t.Rows[i].At(c.Index).Text; text != "" {
			keys[cell.Key(text)] = true
		}
	}
	return keys
}

// Title names the table within a sentence.
func (t *Table) Title() string {
	if t.Sheet.Name == "" {
		return "the table at row " + words.Int(t.Head)
	}
	return "sheet " + words.Quote(t.Sheet.Name)
}

// TitleUnit returns the unit that the lines above a table name, as in "Times in hours".
func (t *Table) TitleUnit() cell.Unit {
	for _, row := range t.Sheet.Rows {
		if row.Number >= t.Head {
			break
		}
		for _, content := range row.Cells {
			text := cell.Fold(content.Text)
			if unit := header.Read(text).Unit; unit != 0 && unit <= cell.Hour && (strings.Contains(text, "in ") || strings.Contains(text, "(")) {
				return unit
			}
		}
	}
	return 0
}

// Prefix begins a message about the table.
func (t *Table) Prefix() string {
	if t.Sheet.Name == "" {
		return ""
	}
	return "sheet " + words.Quote(t.Sheet.Name) + ": "
}

// Account says in one line which columns are used and which are ignored.
func (t *Table) Account() string {
	const most = 16
	var used, ignored []string
	for _, c := range t.Columns {
		switch {
		case c.Use == "":
			ignored = append(ignored, c.Name())
		case c.Use == StageUse:
			used = append(used, c.Name())
		case strings.EqualFold(c.Use, c.Text):
			used = append(used, c.Use)
		default:
			used = append(used, c.Name()+" as "+c.Use)
		}
	}
	text := "columns used"
	if t.Sheet.Name != "" {
		text = "sheet " + words.Quote(t.Sheet.Name) + ", " + text
	}
	if t.Head > 1 {
		text += fmt.Sprintf(" (header in row %d)", t.Head)
	}
	text += ": " + report.Some(used[:min(len(used), most)], len(used))
	if len(ignored) > 0 {
		text += "; ignored: " + report.Some(ignored[:min(len(ignored), most)], len(ignored))
	}
	return text
}
