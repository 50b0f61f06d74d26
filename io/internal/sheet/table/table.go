// Package table finds the tables in a sheet, and tells their columns and their rows of data.
package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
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
	Told    answers.Table // what the planner has said of it
	Holds   string        // one of answers.Kinds, once it is put to use

	chosen []*choice
	fields int       // of the header, in a text file
	beside []*Column // of side tables
}

// sampleRows is how many rows tell what kind of thing a column holds.
const sampleRows = 1000

// Mostly reports whether more than half of a column's filled cells pass a test. The column may be nil.
func (t *Table) Mostly(c *Column, test func(grid.Cell) bool) bool {
	balance := 0
	for i := 0; c != nil && i < min(len(t.Rows), sampleRows); i++ {
		switch content := t.Rows[i].At(c.Index); {
		case cell.IsNone(content.Text):
		case test(content):
			balance++
		default:
			balance--
		}
	}
	return balance > 0
}

// Holding returns the columns whose cells mostly pass a test.
func (t *Table) Holding(test func(grid.Cell) bool) []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return !t.Mostly(c, test) })
}

// Texts returns the first cells of a column.
func (t *Table) Texts(c *Column) (texts []string) {
	for i := range t.Rows[:min(len(t.Rows), sampleRows)] {
		texts = append(texts, t.Rows[i].At(c.Index).Text)
	}
	return texts
}

// Headers returns the headers that are not blank.
func (t *Table) Headers() (headers []string) {
	for _, c := range t.Columns {
		if c.Text != "" {
			headers = append(headers, c.Text)
		}
	}
	return headers
}

// Headed returns the first column with one of some headers, given as keys, or nil.
func (t *Table) Headed(keys ...string) *Column {
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return slices.Contains(keys, header.Key(c.Text)) }); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// Fill gives a role that no column has to the column of the first of some other roles, which loses that one.
func (t *Table) Fill(role header.Role, others ...header.Role) {
	for _, other := range others {
		if !t.Has(role) && t.Has(other) && !t.Declined(role) {
			t.ByRole[role] = t.ByRole[other]
			delete(t.ByRole, other)
		}
	}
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
		if text := t.Rows[i].At(c.Index).Shown(); text != "" {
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
	return t.Sheet.Title()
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
	return t.Sheet.Title() + ": "
}

// Account says in one line which columns are used and which are ignored.
func (t *Table) Account() string {
	const most = 16
	var used, labels, ignored []string
	for _, c := range t.Columns {
		switch {
		case c.Use == "":
			ignored = append(ignored, c.Name())
		case c.Use == LabelUse:
			labels = append(labels, c.Name())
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
		text = t.Sheet.Title() + ", " + text
	}
	if t.Head > 1 {
		text += fmt.Sprintf(" (header in row %d)", t.Head)
	}
	text += ": " + report.Some(used[:min(len(used), most)], len(used))
	if len(labels) > 0 {
		text += "; as labels: " + report.Some(labels[:min(len(labels), most)], len(labels))
	}
	if len(ignored) > 0 {
		text += "; ignored: " + report.Some(ignored[:min(len(ignored), most)], len(ignored))
	}
	return text
}
