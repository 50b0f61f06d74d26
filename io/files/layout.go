package files

import (
	"strings"

	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/layout"
)

// layoutFormats has a row for each benchmark layout. They are recognised
// together, through the first row, since a file may fit more than one.
func layoutFormats() []format {
	var rows []format
	for _, name := range layout.Names() {
		rows = append(rows, format{name: name, fits: func(*source) bool { return false }, read: readLayout})
	}
	rows[0].fits = func(s *source) bool {
		text, _ := s.text()
		return layout.Fits(text)
	}
	return rows
}

func readLayout(s *source) (*Opened, error) {
	text, err := s.text()
	if err != nil {
		return nil, err
	}
	r, err := layout.Read(text, layout.Options{Layout: strings.ToLower(s.options.Format), Index: s.options.Index, H: s.options.H})
	if err != nil {
		return nil, err
	}
	opened := &Opened{Plan: r.Plan, Format: r.Layout, Notes: []string{r.Note}, Instances: r.Instances}
	if r.Warning != "" {
		opened.Notes = append(opened.Notes, fault.Warning+r.Warning+".")
	}
	return opened, nil
}
