package grid

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A sheetReader turns the tags of one worksheet into rows.
type sheetReader struct {
	*workbook
	done   []Row
	merges []area
	row    Row
	column int
	// results has, for each column with formulas, the rows where they gave 0, or nil once one gave more.
	results map[int][]int

	// The cell being read.
	kind, style, value string
	formula, hasValue  bool
	inline             richText
}

// rows ignores the size that a sheet claims to have, which is often wrong.
func (w *workbook) rows(part string) ([]Row, error) {
	r := &sheetReader{workbook: w, results: map[int][]int{}}
	if err := w.scan(part, r.visit); err != nil {
		return nil, err
	}
	slices.SortStableFunc(r.done, func(a, b Row) int { return cmp.Compare(a.Number, b.Number) })
	for i, row := range r.done {
		twice := i > 0 && r.done[i-1].Number == row.Number
		for k := 1; k < len(row.Cells); k++ {
			twice = twice || row.Cells[k-1].Column == row.Cells[k].Column
		}
		if twice {
			return nil, damaged(fmt.Errorf("row %d is given twice", row.Number))
		}
	}
	r.distrustZeros()
	return r.done, w.spread(r.done, r.merges)
}

func (r *sheetReader) visit(e *event) error {
	switch {
	case e.opens("c"):
		return r.openCell(e)
	case e.closes("v"):
		r.value, r.hasValue = string(e.text), true
	case e.closes("c"):
		return r.closeCell()
	case e.opens("f"):
		r.formula = true
	case e.opens("row"):
		return r.openRow(e)
	case e.closes("row") && len(r.row.Cells) > 0:
		row := r.row
		row.Cells, r.row.Cells = slices.Clone(row.Cells), row.Cells[:0]
		sortCells(row.Cells)
		r.done = append(r.done, row)
	case e.opens("mergeCell"):
		if merge, ok := parseArea(e.attr("ref")); ok {
			r.merges = append(r.merges, merge)
		}
	default:
		r.inline.read(e)
	}
	return nil
}

func sortCells(cells []Cell) {
	slices.SortStableFunc(cells, func(a, b Cell) int { return cmp.Compare(a.Column, b.Column) })
}

func (r *sheetReader) openRow(e *event) error {
	number := r.row.Number + 1
	if given := e.attr("r"); given != "" {
		number, _ = strconv.Atoi(given)
	}
	if number < 1 || number > MaxRows {
		return fmt.Errorf("a row lies outside 1 to %d, which is the limit", MaxRows)
	}
	r.row, r.column = Row{Number: number, Hidden: e.flag("hidden"), Cells: r.row.Cells[:0]}, -1
	return nil
}

func (r *sheetReader) openCell(e *event) error {
	r.column++
	if given := e.attr("r"); given != "" {
		r.column, _ = parseReference(given)
	}
	if r.column < 0 || r.column >= MaxColumns {
		return fmt.Errorf("row %d has a cell outside the %d columns that are the limit", r.row.Number, MaxColumns)
	}
	r.kind, r.style = e.attr("t"), e.attr("s")
	r.value, r.formula, r.hasValue = "", false, false
	return nil
}

func (r *sheetReader) closeCell() error {
	cell, err := r.cell()
	if err != nil || cell.Blank() {
		return err
	}
	r.cells++
	if r.cells > MaxCells {
		return errTooManyCells
	}
	if r.formula && r.unworked {
		r.noteResult(cell)
	}
	cell.Column = int32(r.column)
	r.row.Cells = append(r.row.Cells, cell)
	return nil
}

func (r *sheetReader) noteResult(cell Cell) {
	zeros, seen := r.results[r.column]
	switch {
	case cell.Kind == Uncached:
	case r.value != "0":
		r.results[r.column] = nil
	case !seen || zeros != nil:
		r.results[r.column] = append(zeros, r.row.Number)
	}
}

// distrustZeros finds the columns where a program that cannot work formulas out has saved 0 for each.
func (r *sheetReader) distrustZeros() {
	for column, numbers := range r.results {
		for _, number := range numbers {
			i, _ := slices.BinarySearchFunc(r.done, number, func(row Row, n int) int { return cmp.Compare(row.Number, n) })
			if i == len(r.done) {
				continue
			}
			cells := r.done[i].Cells
			if k := slices.IndexFunc(cells, func(c Cell) bool { return int(c.Column) == column }); k >= 0 {
				cells[k] = Cell{Text: "=…", Kind: Uncached, Column: int32(column)}
			}
		}
	}
}

func (r *sheetReader) cell() (Cell, error) {
	inline := r.inline.take()
	switch {
	case inline != "":
		return Cell{Text: inline}, nil
	case r.formula && r.value == "" && (r.kind != "str" || !r.hasValue):
		return Cell{Text: "=…", Kind: Uncached}, nil
	case r.value == "":
		return Cell{}, nil
	}
	switch r.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(r.value))
		if err != nil || i < 0 || i >= len(r.texts) {
			return Cell{}, damaged(errors.New("a cell refers to a text that is not there"))
		}
		return Cell{Text: r.texts[i]}, nil
	case "b":
		return Cell{Text: strings.ToUpper(strconv.FormatBool(r.value != "0"))}, nil
	case "e":
		return Cell{Text: tidy(r.value), Kind: Broken}, nil
	case "", "n":
		return r.number(), nil
	case "d":
		if r.format().of(1).kind == Date {
			day, _, _ := strings.Cut(r.value, "T00:00:00")
			return Cell{Text: tidy(day)}, nil
		}
	}
	return Cell{Text: unescaped(r.value)}, nil
}

func (r *sheetReader) number() Cell {
	value, err := strconv.ParseFloat(r.value, 64)
	if err != nil || math.IsNaN(value) || math.Abs(value) > 1e30 {
		return Cell{Text: tidy(r.value)}
	}
	f := r.format().of(value)
	return Cell{Text: f.padded(digitsOf(value, r.value)), Value: value, Kind: f.kind, format: f}
}

func (r *sheetReader) format() format {
	style := 0
	if r.style != "" {
		style, _ = strconv.Atoi(r.style)
	}
	if style < 0 || style >= len(r.formats) {
		return general
	}
	return r.formats[style]
}

// parseReference reads a place such as B12. The column is -1 if there is none.
func parseReference(text string) (column, row int) {
	letters := 0
	for ; letters < min(len(text), 4) && text[letters] >= 'A' && text[letters] <= 'Z'; letters++ {
		column = column*26 + int(text[letters]-'A') + 1
	}
	row, _ = strconv.Atoi(text[letters:])
	return column - 1, row
}
