package files

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/export/page"
	"example.com/swale/io/internal/export/table"
	"example.com/swale/solver/advice"
)

// ComparisonEndings lists the file endings that WriteComparison knows.
func ComparisonEndings() []string { return []string{".xlsx", ".html", ".htm", ".csv"} }

// WriteComparison writes scenarios side by side, as the kind of file that a path's ending names.
func WriteComparison(w io.Writer, path string, standings []advice.Standing) error {
	if len(standings) == 0 {
		return errors.New("there is no comparison to export")
	}
	switch p := standings[0].Index.Plan; strings.ToLower(filepath.Ext(path)) {
	case ".xlsx":
		return table.WriteWorkbook(w, p, table.Scenarios(standings))
	case ".csv":
		return table.WriteCSV(w, p, table.Scenarios(standings), ',')
	case ".html", ".htm":
		return page.WriteComparison(w, p.Name, advice.Table(standings))
	}
	return fmt.Errorf("a comparison's name ends in %s", words.List(ComparisonEndings(), "or"))
}
