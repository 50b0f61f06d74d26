package sheet

import (
	"iter"
	"math"
	"slices"
	"strings"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

// data yields the rows of a table that hold its data, and takes note of the others.
func (r *reader) data(t *table) iter.Seq[place] {
	return func(yield func(place) bool) {
		for i := range t.rows {
			at := place{table: t, row: &t.rows[i]}
			switch {
			case !t.touches(at.row), isRule(at.row):
			case t.repeatsHeader(at.row):
				r.countRow("skipped as the header again", at)
			case t.isRemark(at.row):
				r.countRow("skipped as a remark", at)
			case t.isTotal(at) || i == len(t.rows)-1 && t.isSum(at):
				r.countRow("skipped as a total", at)
			case t.overflows(at.row):
				r.blame(at, "it has %d cells and the header %d: put quotes round a cell that holds a %q", at.row.Fields, t.fields, t.sheet.Separator)
			default:
				if at.row.Hidden {
					r.countRow("hidden, and read like the rest", at)
				}
				if !yield(at) {
					return
				}
			}
		}
	}
}

// touches reports whether a row has anything in the table, side tables apart.
func (t *table) touches(row *grid.Row) bool {
	return len(t.beside) == 0 || slices.ContainsFunc(t.columns, func(c *column) bool { return !row.At(c.index).Blank() })
}

// isRule reports whether a row is a line drawn with dashes.
func isRule(row *grid.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return strings.Trim(c.Text, "-=_*: ") != "" })
}

// isRemark reports whether a row is a comment, a banner across the table, or only in ignored columns.
func (t *table) isRemark(row *grid.Row) bool {
	first := row.Cells[0]
	if first.Column == 0 && (strings.HasPrefix(first.Text, "# ") || strings.HasPrefix(first.Text, "//")) && 2*len(row.Cells) <= len(t.columns) {
		return true
	}
	if len(row.Cells) > 1 && ownCells(row) == 1 && !first.Copy && row.Cells[1].Text == first.Text {
		return true
	}
	return !slices.ContainsFunc(t.columns, func(c *column) bool { return c.use != "" && !row.At(c.index).Blank() })
}

// overflows reports whether a separator inside a cell has pushed the rest of the row along.
func (t *table) overflows(row *grid.Row) bool {
	if t.sheet.Separator == 0 || row.Fields <= t.fields {
		return false
	}
	if int(row.Cells[len(row.Cells)-1].Column) >= t.fields {
		return true
	}
	// A blank last cell hides the push. A spare separator is harmless if every row has it, or none ends in a blank.
	everyRow := t.rows[0].Fields > t.fields && t.rows[len(t.rows)-1].Fields > t.fields
	return !everyRow && t.columns[len(t.columns)-1].filled < len(t.rows) && !row.At(t.fields-1).Blank()
}

// isTotal reports whether a row is labelled as a total and is no task: a customer may be called Total.
func (t *table) isTotal(at place) bool {
	label := at.row.Cells[0]
	if i := slices.IndexFunc(at.row.Cells, func(c grid.Cell) bool { return totalWord(c.Text) }); i > 0 {
		label = at.row.Cells[i]
	}
	if !totalWord(label.Text) {
		return false
	}
	if t.has(header.Machine) {
		machine := at.in(header.Machine).cell()
		return machine.Blank() || machine.Text == label.Text
	}
	return label == at.row.Cells[0] && (onlyTotalWords(label.Text) || t.isSum(at))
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

// isSum reports whether a row names no task or machine, and adds up a column of times above it.
func (t *table) isSum(at place) bool {
	if !at.in(header.Machine).cell().Blank() || !at.in(header.Task).cell().Blank() || len(t.rows) < 3 {
		return false
	}
	if job := at.in(header.Job).cell(); !job.Blank() && !totalWord(job.Text) {
		return false
	}
	return slices.ContainsFunc(t.columns, func(c *column) bool {
		value := func(row *grid.Row) float64 { x, _ := cell.Number(row.At(c.index).Text, c.mark); return x }
		total := value(at.row)
		if c.use == "" || total <= 0 {
			return false
		}
		sum := 0.0
		for i := 0; &t.rows[i] != at.row; i++ {
			sum += value(&t.rows[i])
		}
		return math.Abs(sum-total) < 0.01
	})
}
