package files

import (
	"strings"

	"example.com/swale/io/internal/fault"
)

// foreign lists the formats that planners meet and swale does not read, by how they begin.
var foreign = []struct{ opening, holds, name string }{
	{"ERMHDR", "", "a Primavera P6 export (.xer)"},
	{"<", "xmlns.oracle.com/Primavera", "a Primavera P6 export in XML"},
	{"<", "schemas.microsoft.com/project", "a Microsoft Project export in XML"},
	{"MPX,", "", "a Microsoft Project export (.mpx)"},
	{"MPX;", "", "a Microsoft Project export (.mpx)"},
	{"<", "<project name=", "a GanttProject file (.gan)"},
	{"<", "<IDOC", "an SAP IDoc"},
	{"<", "opendocument:xmlns", "an OpenDocument file"},
	{"EDI_DC40", "", "an SAP IDoc"},
	{"UNA:", "", "an EDIFACT message"},
	{"UNB+", "", "an EDIFACT message"},
	{"BEGIN:VCALENDAR", "", "a calendar (.ics)"},
	{"ID;P", "\nC;", "a SYLK sheet (.slk)"},
	{"%PDF-", "", "a PDF document"},
	{`{\rtf`, "", "a document in RTF"},
	{"SQLite format 3", "", "an SQLite database"},
	{"PAR1\x15", "", "a Parquet file"},
	{"\x00\x01\x00\x00Standard ", "", "an Access database"},
	{"\x1f\x8b", "", "a packed file (.gz)"},
	{"7z\xbc\xaf", "", "a packed file (.7z)"},
}

// refuseForeign names such a format, since some would pass for a table.
func refuseForeign(s *source) error {
	const enough = 4096
	text, _ := s.text()
	for _, head := range []string{strings.TrimSpace(text[:min(len(text), enough)]), string(s.data[:min(len(s.data), enough)])} {
		for _, f := range foreign {
			if strings.HasPrefix(head, f.opening) && strings.Contains(head, f.holds) {
				return fault.At(0, "this is %s, which swale does not read: get its tasks as an Excel workbook (.xlsx) or as CSV", f.name)
			}
		}
	}
	return nil
}
