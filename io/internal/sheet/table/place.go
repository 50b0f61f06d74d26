package table

import (
	"errors"
	"fmt"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/header"
)

// A Place is a cell, or a whole row if it has no column.
type Place struct {
	Table  *Table
	Row    *grid.Row
	Column *Column
}

// Under returns the cell of the same row in another column, or with nil the whole row.
func (p Place) Under(c *Column) Place { return Place{p.Table, p.Row, c} }

// HeadOf returns the cell that heads a column.
func (t *Table) HeadOf(c *Column) Place { return Place{t, &t.Heading[len(t.Heading)-1], c} }

// Line returns the number of the row, and the name of its sheet.
func (p Place) Line() (sheet string, row int) { return p.Table.Sheet.Name, p.Row.Number }

// Cell returns what is there.
func (p Place) Cell() grid.Cell {
	if p.Column == nil {
		return grid.Cell{}
	}
	return p.Row.At(p.Column.Index)
}

// In returns the cell of the same row that has a role. It is blank if no column has.
func (p Place) In(role header.Role) Place { return Place{p.Table, p.Row, p.Table.ByRole[role]} }

func (p Place) String() string {
	text := fmt.Sprintf("row %d", p.Row.Number)
	if p.Table.Sheet.Name != "" {
		text = p.Table.Sheet.Title() + ", " + text
	}
	if p.Column == nil {
		return text
	}
	return fmt.Sprintf("%s, column %s (%s)", text, grid.Letters(p.Column.Index), p.Column.Title())
}

// errorValue matches what spreadsheets write for an error, in any language.
var errorValue = grid.Pattern(`^(#[¡¿]?\p{Lu}[\p{Lu}/_ .]*0?[!?]|#N[/.]?[ABDV]|#N/A .*|#(NAME|REF|VALUE|NUM|ERROR)|#GETTING_DATA|####+|Err(or)?: ?\d{3}|NaN)$`)

// Unreadable says why a cell has no value, whatever its column.
func Unreadable(c grid.Cell) error {
	switch {
	case c.Kind == grid.Uncached:
		return errors.New("this formula was saved without its result: open the workbook in a spreadsheet and save it again")
	case c.Kind == grid.Broken, c.Text != "" && strings.IndexByte("#EN", c.Text[0]) >= 0 && errorValue().MatchString(c.Text):
		return fmt.Errorf("the cell holds the error %s", words.Quote(c.Text))
	}
	return nil
}
