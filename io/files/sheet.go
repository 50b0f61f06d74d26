package files

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/swale/io/internal/decode"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet"
)

func sheetFormats() []format {
	return []format{
		{name: "xlsx", endings: []string{".xlsx", ".xlsm"}, fits: fitsWorkbook, read: readSpreadsheet((*source).workbook)},
		{name: "csv", endings: []string{".csv", ".tsv", ".tab"}, fits: fitsDelimited, read: readSpreadsheet((*source).delimited)},
		// The separator is found from the content, so this is only another name to ask for.
		{name: "tsv", fits: func(*source) bool { return false }, read: readSpreadsheet((*source).delimited)},
	}
}

func fitsWorkbook(s *source) bool { return grid.IsWorkbook(s.data) || isMarkupSheet(s) }

// isMarkupSheet recognises the HTML or XML that many ERP systems export under the ending .xls.
func isMarkupSheet(s *source) bool {
	text, _ := s.text()
	return grid.IsMarkup(text)
}

func readSpreadsheet(cells func(*source) ([]*grid.Sheet, error)) func(*source) (*Opened, error) {
	return func(s *source) (*Opened, error) {
		sheets, err := cells(s)
		if err != nil {
			return nil, err
		}
		return readSheets(s, sheets...)
	}
}

func (s *source) sheets() ([]*grid.Sheet, error) {
	if fitsWorkbook(s) {
		return s.workbook()
	}
	return s.delimited()
}

func (s *source) workbook() ([]*grid.Sheet, error) {
	if !grid.IsWorkbook(s.data) && isMarkupSheet(s) {
		return nil, errors.New("this is a table in HTML or XML: open it in a spreadsheet, and save it as an Excel workbook (.xlsx) or as CSV")
	}
	return grid.Workbook(s.data)
}

func fitsDelimited(s *source) bool {
	text, _ := s.text()
	options := s.sheetOptions()
	return sheet.Resembles(grid.Sample(text, sheet.Fit(options)), options)
}

func (s *source) delimited() ([]*grid.Sheet, error) {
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
	return []*grid.Sheet{cells}, err
}

func readSheets(s *source, sheets ...*grid.Sheet) (*Opened, error) {
	if _, err := s.answers(); err != nil {
		return nil, err
	}
	reading, err := sheet.Read(sheets, s.sheetOptions())
	if err != nil {
		return nil, err
	}
	if path := AnswersPath(s.path, s.options); reading.Answered && len(s.options.Answers) == 0 {
		reading.Notes = slices.Insert(reading.Notes, 0, "Answers are taken from "+path+".")
	} else if !reading.Answered && s.options.AnswersFile != "" {
		reading.Notes = append(reading.Notes, fault.Warning+"nothing in "+path+" is about these tables.")
	}
	opened := &Opened{Plan: reading.Plan, Notes: reading.Notes, Instances: reading.Candidates, Export: reading.Export, Taken: reading.Taken}
	if reading.Routed {
		opened.routings = &routings{sheets, s.sheetOptions()}
	}
	return opened, nil
}

func (s *source) sheetOptions() sheet.Options {
	o := s.options
	told, _ := s.answers() // readSheets reports a bad file
	return sheet.Options{Columns: o.Columns, Dates: o.Dates, Origin: o.Origin, Now: o.Now, Answers: told, Index: o.Index, Today: time.Now()}
}
