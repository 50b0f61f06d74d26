// Package grid reads the cells of CSV, TSV and XLSX files, and gives them no meaning.
package grid

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"example.com/swale/internal/words"
)

// Limits, far above what a plan of 100,000 tasks needs.
const (
	MaxRows     = 1 << 20 // of one sheet, as in Excel
	MaxColumns  = 1 << 14
	MaxCells    = 5_000_000 // that hold something, in the whole file
	MaxSheets   = 1000
	MaxUnpacked = 200 << 20 // bytes of a workbook's XML
)

// A Sheet holds the rows that are not blank.
type Sheet struct {
	Name      string // "" in a text file
	File      bool   // it is one file of a folder
	Hidden    bool   // its rows are then not read
	Rows      []Row
	Separator byte // 0 in a workbook
	From1904  bool // serial dates count from 1904, as on old Macs
}

// Title names the sheet within a sentence.
func (s *Sheet) Title() string {
	if s.File {
		return "file " + words.Quote(s.Name)
	}
	return "sheet " + words.Quote(s.Name)
}

// A Row holds the cells that are not blank, from left to right, so a stray
// cell far out costs no memory.
type Row struct {
	Number int // from 1, as a spreadsheet shows it
	Fields int // in a text file, blank ones included
	Hidden bool
	Cells  []Cell
}

// A Cell is one value. The zero Cell is blank.
type Cell struct {
	Text   string  // trimmed, with each run of white space made one space
	Value  float64 // of a Number, a Date, a DateTime or a Clock
	format *section
	Column int32 // from 0
	Kind   Kind
	Copy   bool // it repeats the first cell of a merged range
}

// A Kind says what a cell holds. A text file holds only Text.
type Kind uint8

// The kinds of cell. Dates and clocks count in days.
const (
	Text Kind = iota
	Number
	Date     // shown without a time of day
	DateTime // shown with one
	Clock    // a time of day or a length, perhaps over 24 hours
	Broken   // an error, such as #REF!
	Uncached // a formula saved without its result
)

// Blank reports whether the cell holds nothing.
func (c Cell) Blank() bool { return c.Text == "" }

// Words returns what a number's format adds to it, such as "h".
func (c Cell) Words() string {
	if c.format == nil {
		return ""
	}
	return tidy(c.format.before + " " + c.format.after)
}

// Percent reports whether a number is shown as a hundred times its value.
func (c Cell) Percent() bool { return c.format != nil && c.format.percent }

// Shown returns the text as a spreadsheet shows it, which is how an id is meant: WO-0042 for 42.
func (c Cell) Shown() string {
	if c.format == nil || c.Kind != Number {
		return c.Text
	}
	return c.format.show(c.Text)
}

// Numeric reports whether Value holds the cell's content.
func (c Cell) Numeric() bool { return c.Kind >= Number && c.Kind <= Clock }

// At returns the cell in a column, which is blank for a column below 0.
func (r *Row) At(column int) Cell {
	if column >= 0 && column < len(r.Cells) && int(r.Cells[column].Column) == column {
		return r.Cells[column]
	}
	i, found := slices.BinarySearchFunc(r.Cells, column, func(c Cell, column int) int {
		return cmp.Compare(int(c.Column), column)
	})
	if !found {
		return Cell{}
	}
	return r.Cells[i]
}

// Letters names a column as a spreadsheet does: A for 0, AA for 26.
func Letters(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return Letters(column/26-1) + Letters(column%26)
}

// tidy removes the differences between two cells that nobody can see.
func tidy(text string) string {
	if !needsTidying(text) {
		return text
	}
	visible := strings.Map(func(r rune) rune {
		switch r {
		case '\u200b', '\u200e', '\u200f', '\u2060', '\ufeff', '\u00ad':
			return -1
		}
		return r
	}, text)
	return strings.Join(strings.FieldsFunc(visible, unicode.IsSpace), " ")
}

func needsTidying(text string) bool {
	for i := range len(text) {
		c := text[i]
		if c < ' ' || c > '~' || c == ' ' && (i == 0 || i == len(text)-1 || text[i-1] == ' ') {
			return true
		}
	}
	return false
}

// Pattern compiles on first use, so that a run with no spreadsheet does not pay for it.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
