package files

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/export/gantt"
	"example.com/swale/io/internal/export/page"
	"example.com/swale/io/internal/export/report"
	"example.com/swale/io/internal/export/table"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// An Export is a schedule to hand to people.
type Export struct {
	Index  *plan.Index
	Result *Result
	// Landscapes, such as a solver's method of that name, is called only for a page. It may be nil.
	Landscapes func() *solver.Landscapes
	Name       string // the plan's file, which is the title if the plan has no name
	// Prices is called only for a page, which then shows priced landscapes. It may be nil, or return nil.
	Prices func() *solver.Prices
}

// ExportEndings lists the file endings that WriteExport knows.
func ExportEndings() []string { return []string{".csv", ".tsv", ".xlsx", ".html", ".htm", ".svg"} }

// WriteExport writes the kind of file that a path's ending names. CSV and TSV hold
// the tasks, unless the last word of the file's name is "jobs" or "dispatch", or for a
// plan of format 2, "people" or "shortages".
func WriteExport(w io.Writer, path string, e *Export) error {
	ending := strings.ToLower(filepath.Ext(path))
	if !slices.Contains(ExportEndings(), ending) {
		return fmt.Errorf("an export's name ends in %s", words.List(ExportEndings(), "or"))
	}
	if e.Result == nil || e.Result.Schedule == nil {
		return errors.New("there is no schedule to export")
	}
	r := report.New(e.Index, e.Result.Schedule)
	r.Status, r.Bound = e.Result.Status, e.Result.Bound
	if r.Title == "" {
		r.Title = filepath.Base(cmp.Or(e.Name, "Schedule"))
	}
	switch ending {
	case ".csv":
		return table.WriteCSV(w, r.Plan, tableNamed(path, r), ',')
	case ".tsv":
		return table.WriteCSV(w, r.Plan, tableNamed(path, r), '\t')
	case ".xlsx":
		return table.WriteWorkbook(w, r.Plan, sheetsOf(r)...)
	case ".svg":
		return gantt.New(r).WriteSVG(w)
	}
	var landscapes *solver.Landscapes
	if e.Landscapes != nil {
		landscapes = e.Landscapes()
	}
	var prices *solver.Prices
	if e.Prices != nil {
		prices = e.Prices()
	}
	return page.Write(w, r, e.Result.Schedule, landscapes, prices)
}

func sheetsOf(r *report.Report) []table.Table {
	sheets := []table.Table{table.Tasks(r), table.Dispatch(r)}
	if r.Format > 1 && slices.Contains(r.People(), true) {
		sheets = append(sheets, table.People(r))
	}
	if len(r.Plan.Stocks) > 0 {
		sheets = append(sheets, table.Shortages(r))
	}
	return append(sheets, table.Jobs(r), table.Loads(r), table.Summary(r))
}

func tableNamed(path string, r *report.Report) table.Table {
	name := strings.ToLower(strings.TrimSuffix(path, filepath.Ext(path)))
	switch word := name[len(strings.TrimRightFunc(name, unicode.IsLetter)):]; {
	case word == "jobs":
		return table.Jobs(r)
	case word == "dispatch":
		return table.Dispatch(r)
	case word == "people" && r.Format > 1:
		return table.People(r)
	case word == "shortages" && r.Format > 1:
		return table.Shortages(r)
	}
	return table.Tasks(r)
}
