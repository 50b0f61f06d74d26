package page

import (
	_ "embed" // for the template
	"html/template"
	"io"

	"example.com/swale/internal/words"
)

//go:embed comparison.html
var comparisonLayout string

// WriteComparison writes a page with a table of scenarios, whose first row has the headings.
func WriteComparison(w io.Writer, title string, rows [][]string) error {
	page, err := template.New("comparison").Funcs(template.FuncMap{"safe": words.Safe}).Parse(comparisonLayout)
	if err != nil {
		return err
	}
	return page.Execute(w, map[string]any{"Title": title, "Style": template.CSS(style), "Headings": rows[0], "Rows": rows[1:]}) //nolint:gosec // holds no names
}
