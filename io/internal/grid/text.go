package grid

import (
	"fmt"
	"slices"
	"strings"
)

// separators are in order of trust: a tab is seldom anything else, while a
// comma is also a decimal mark.
const separators = "\t;,|"

// sampleRows is how far down a header is looked for.
const sampleRows = 60

var separatorLine = Pattern(`^"?(?i:sep)=([\t -~])"?[\t;,]*(\r\n|\r|\n)`)

// Delimited reads CSV or TSV. fit says how many of a row's cells are known
// headers, which is the best sign of the right separator.
func Delimited(text string, fit func(*Row) int) (*Sheet, error) {
	if max(strings.Count(text, "\n"), strings.Count(text, "\r")) > MaxRows {
		return nil, fmt.Errorf("the sheet has more than %d rows, which is the limit", MaxRows)
	}
	s := newSplitter(text, fit)
	if countFields(s.rest, s.separator) > MaxCells {
		return nil, errTooManyCells
	}
	rows, err := s.rows(MaxRows + 1)
	return &Sheet{Rows: rows, Separator: s.separator}, err
}

// Sample reads only the first rows of CSV or TSV, as far as they make sense.
func Sample(text string, fit func(*Row) int) *Sheet {
	s := newSplitter(head(text), fit)
	rows, _ := s.rows(sampleRows)
	return &Sheet{Rows: rows, Separator: s.separator}
}

var errTooManyCells = fmt.Errorf("the file has more than %d filled cells, which is the limit", MaxCells)

func head(text string) string { return text[:min(len(text), 1<<18)] }

// countFields counts the fields that are not empty, without storing any.
func countFields(text string, separator byte) (count int) {
	inField := false
	for i := range len(text) {
		content := text[i] != separator && text[i] != '\n' && text[i] != '\r'
		if content && !inField {
			count++
		}
		inField = content
	}
	return count
}

func newSplitter(text string, fit func(*Row) int) *splitter {
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	if m := separatorLine().FindStringSubmatch(text[:min(len(text), 1024)]); m != nil {
		return &splitter{rest: text[len(m[0]):], separator: m[1][0], row: 1}
	}
	return &splitter{rest: text, separator: guessSeparator(head(text), fit)}
}

func guessSeparator(text string, fit func(*Row) int) byte {
	var known, divided [len(separators)]int
	for i := range len(separators) {
		rows, _ := (&splitter{rest: text, separator: separators[i]}).rows(sampleRows)
		for r := range rows {
			if rows[r].Fields > 1 {
				known[i] = max(known[i], fit(&rows[r]))
				divided[i]++
			}
		}
	}
	if most := slices.Max(known[:]); most >= 2 {
		return separators[slices.Index(known[:], most)]
	}
	most := slices.Max(divided[:])
	return separators[slices.IndexFunc(divided[:], func(n int) bool { return 10*n >= 9*most })]
}

// A splitter stands in for encoding/csv, which either refuses an inch mark
// (3" pipe) or, when lenient, lets an unclosed quote swallow the rows below it.
type splitter struct {
	rest      string
	separator byte
	row       int
	cells     []Cell // of the row being read
}

func (s *splitter) rows(limit int) (rows []Row, err error) {
	for s.rest != "" && len(rows) < limit {
		row, err := s.next()
		if err != nil {
			return rows, err
		}
		if len(row.Cells) > 0 {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

func (s *splitter) next() (Row, error) {
	s.row++
	s.cells = s.cells[:0]
	for column := range MaxColumns {
		text, ok := s.field()
		if !ok {
			return Row{}, fmt.Errorf("row %d, column %s: a quote opens here and is not closed at the end of a cell", s.row, Letters(column))
		}
		text = unguarded(tidy(text))
		if text != "" {
			s.cells = append(s.cells, Cell{Text: text, Column: int32(column)})
		}
		if s.rest == "" || s.rest[0] != s.separator {
			s.rest = strings.TrimPrefix(strings.TrimPrefix(s.rest, "\r"), "\n")
			return Row{Number: s.row, Fields: column + 1, Cells: slices.Clone(s.cells)}, nil
		}
		s.rest = s.rest[1:]
	}
	return Row{}, fmt.Errorf("row %d has more than %d columns, which is the limit", s.row, MaxColumns)
}

// field takes one field, and stops before the separator or the line's end.
func (s *splitter) field() (text string, ok bool) {
	if open := strings.TrimLeft(s.rest, " "); strings.HasPrefix(open, `"`) {
		end := closingQuote(open)
		if end < 0 {
			return "", false
		}
		if after := strings.TrimLeft(open[end+1:], " \u00a0"); after == "" || s.ends(after[0]) {
			s.rest = after
			return strings.ReplaceAll(open[1:end], `""`, `"`), true
		}
		if strings.ContainsAny(open[:end], "\r\n"+string(s.separator)) {
			return "", false
		}
		// Otherwise the quotes are part of the text, as in: "Oak" table.
	}
	end := 0
	for end < len(s.rest) && !s.ends(s.rest[end]) {
		end++
	}
	text, s.rest = s.rest[:end], s.rest[end:]
	return text, true
}

func (s *splitter) ends(c byte) bool { return c == s.separator || c == '\n' || c == '\r' }

func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if i+1 == len(text) || text[i+1] != '"' {
			return i
		}
		i++
	}
	return -1
}

// unguarded undoes the two ways in which exports keep a spreadsheet from
// interpreting text: ="007" and '=text.
func unguarded(text string) string {
	switch {
	case len(text) >= 3 && strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`):
		return tidy(text[2 : len(text)-1])
	case len(text) > 1 && text[0] == '\'' && strings.IndexByte("=+-@", text[1]) >= 0:
		return text[1:]
	}
	return text
}
