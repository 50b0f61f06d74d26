package table

import (
	"iter"
	"math"
	"slices"
	"strings"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
)

// Data yields the rows of a table that hold its data, and takes note of the others.
func (t *Table) Data(log *report.Log) iter.Seq[Place] {
	return func(yield func(Place) bool) {
		for i := range t.Rows {
			at := Place{Table: t, Row: &t.Rows[i]}
			switch {
			case !t.touches(at.Row), isRule(at.Row):
			case t.repeatsHeader(at.Row):
				log.CountRow("skipped as the header again", at)
			case t.isRemark(at.Row):
				log.CountRow("skipped as a remark", at)
			case t.isTotal(at) || i == len(t.Rows)-1 && t.isSum(at):
				log.CountRow("skipped as a total", at)
			case t.overflows(at.Row):
				log.Blame(at, "it has %d cells and the header %d: put quotes round a cell that holds a %q", at.Row.Fields, t.fields, t.Sheet.Separator)
			default:
				if at.Row.Hidden {
					log.CountRow("hidden, and read like the rest", at)
				}
				if !yield(at) {
					return
				}
			}
		}
	}
}

// touches reports whether a row has anything in the table, side tables apart.
func (t *Table) touches(row *grid.Row) bool {
	return len(t.beside) == 0 || slices.ContainsFunc(t.Columns, func(c *Column) bool { return !row.At(c.Index).Blank() })
}

// isRule reports whether a row is a line drawn with dashes.
func isRule(row *grid.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return strings.Trim(c.Text, "-=_*: ") != "" })
}

// isRemark reports whether a row is a comment, a banner across the table, or only in ignored columns.
func (t *Table) isRemark(row *grid.Row) bool {
	first := row.Cells[0]
	if first.Column == 0 && (strings.HasPrefix(first.Text, "# ") || strings.HasPrefix(first.Text, "//")) && 2*len(row.Cells) <= len(t.Columns) {
		return true
	}
	if len(row.Cells) > 1 && OwnCells(row) == 1 && !first.Copy && row.Cells[1].Text == first.Text {
		return true
	}
	return !slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Use != "" && !row.At(c.Index).Blank() })
}

// overflows reports whether a separator inside a cell has pushed the rest of the row along.
func (t *Table) overflows(row *grid.Row) bool {
	if t.Sheet.Separator == 0 || row.Fields <= t.fields {
		return false
	}
	if int(row.Cells[len(row.Cells)-1].Column) >= t.fields {
		return true
	}
	// A blank last cell hides the push. A spare separator is harmless if every row has it, or none ends in a blank.
	everyRow := t.Rows[0].Fields > t.fields && t.Rows[len(t.Rows)-1].Fields > t.fields
	return !everyRow && t.Columns[len(t.Columns)-1].Filled < len(t.Rows) && !row.At(t.fields-1).Blank()
}

// isTotal reports whether a row is labelled as a total and is no task: a customer may be called Total.
func (t *Table) isTotal(at Place) bool {
	label := at.Row.Cells[0]
	if i := slices.IndexFunc(at.Row.Cells, func(c grid.Cell) bool { return totalWord(c.Text) }); i > 0 {
		label = at.Row.Cells[i]
	}
	if !totalWord(label.Text) {
		return false
	}
	if t.Has(header.Machine) {
		machine := at.In(header.Machine).Cell()
		return machine.Blank() || machine.Text == label.Text
	}
	return label == at.Row.Cells[0] && (onlyTotalWords(label.Text) || t.isSum(at))
}

var totalWords = []string{"total", "totals", "subtotal", "sum", "summe", "gesamt", "totaal", "totale", "average", "合计"}

func totalWord(text string) bool {
	if len(text) < 3 || len(text) > 60 {
		return false
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' || r == ':' || r == '-' }) {
		if slices.ContainsFunc(totalWords, func(total string) bool { return strings.EqualFold(word, total) }) {
			return true
		}
	}
	return false
}

func onlyTotalWords(text string) bool {
	return !slices.ContainsFunc(strings.Fields(cell.Fold(text)), func(word string) bool {
		return !totalWord(word) && word != "grand" && word != "sub" && !header.IsUnit(word)
	})
}

// isSum reports whether a row names nothing, and adds up a column of times above it.
func (t *Table) isSum(at Place) bool {
	naming := []header.Role{header.Machine, header.Task, header.Step, header.Item, header.Component, header.Operator, header.Pattern, header.From}
	if len(t.Rows) < 3 || slices.ContainsFunc(naming, func(role header.Role) bool { text := at.In(role).Cell().Text; return text != "" && !totalWord(text) }) {
		return false
	}
	if job := at.In(header.Job).Cell(); !job.Blank() && !totalWord(job.Text) {
		return false
	}
	return slices.ContainsFunc(t.Columns, func(c *Column) bool {
		value := func(row *grid.Row) float64 { x, _ := cell.Number(row.At(c.Index).Text, c.Mark); return x }
		total := value(at.Row)
		if c.Use == "" || total <= 0 {
			return false
		}
		sum := 0.0
		for i := 0; &t.Rows[i] != at.Row; i++ {
			sum += value(&t.Rows[i])
		}
		return math.Abs(sum-total) < 0.01
	})
}
