package files

import (
	"errors"
	"fmt"
	"time"

	"example.com/swale/io/internal/decode"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet"
)

func sheetFormats() []format {
	return []format{
		{name: "xlsx", endings: []string{".xlsx", ".xlsm"}, fits: fitsWorkbook, read: readWorkbook},
		{name: "csv", endings: []string{".csv", ".tsv", ".tab"}, fits: fitsDelimited, read: readDelimited},
		// The separator is found from the content, so this is only another name to ask for.
		{name: "tsv", fits: func(*source) bool { return false }, read: readDelimited},
	}
}

func fitsWorkbook(s *source) bool { return grid.IsWorkbook(s.data) || isMarkupSheet(s) }

// isMarkupSheet recognises the HTML or XML that many ERP systems export under the ending .xls.
func isMarkupSheet(s *source) bool {
	text, _ := s.text()
	return grid.IsMarkup(text)
}

func readWorkbook(s *source) (*Opened, error) {
	if !grid.IsWorkbook(s.data) && isMarkupSheet(s) {
		return nil, errors.New("this is a table in HTML or XML: open it in a spreadsheet, and save it as an Excel workbook (.xlsx) or as CSV")
	}
	sheets, err := grid.Workbook(s.data)
	if err != nil {
		return nil, err
	}
	return readSheets(s, sheets...)
}

func fitsDelimited(s *source) bool {
	text, _ := s.text()
	options := s.sheetOptions()
	return sheet.Resembles(grid.Sample(text, sheet.Fit(options)), options)
}

func readDelimited(s *source) (*Opened, error) {
	text, err := s.text()
	if err != nil {
		return nil, err
	}
	if s.encoding == decode.Guessed && s.options.Encoding == "" {
		if doubt := decode.DoubtOf(s.data); doubt.Grave {
			return nil, &fault.Question{
				Topic: fault.WhichEncoding, Choices: []string{"shift-jis", "gbk", "big5", "euc-kr", "windows-1250", "windows-1251", "cp850", "windows-1252"},
				Text: fmt.Sprintf("line %d is not UTF-8, and in the wrong code page its names would be split or merged", doubt.Line),
				Hint: "name the right one, as in --encoding shift-jis, or save the file as UTF-8",
			}
		}
	}
	cells, err := grid.Delimited(text, sheet.Fit(s.sheetOptions()))
	if err != nil {
		return nil, err
	}
	return readSheets(s, cells)
}

func readSheets(s *source, sheets ...*grid.Sheet) (*Opened, error) {
	reading, err := sheet.Read(sheets, s.sheetOptions())
	if err != nil {
		return nil, err
	}
	return &Opened{Plan: reading.Plan, Notes: reading.Notes, Instances: reading.Candidates}, nil
}

func (s *source) sheetOptions() sheet.Options {
	o := s.options
	return sheet.Options{Columns: o.Columns, Dates: o.Dates, Origin: o.Origin, Index: o.Index, Today: time.Now()}
}
