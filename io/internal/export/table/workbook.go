package table

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"fmt"
	"io"
	"strings"
	"time"

	"example.com/swale/solver/plan"
)

const (
	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas     = "http://schemas.openxmlformats.org/"
	mainSpace   = schemas + "spreadsheetml/2006/main"
	linkSpace   = schemas + "officeDocument/2006/relationships"
	contentType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// WriteWorkbook writes an XLSX file with a sheet for each table. It is written
// directly because linking a spreadsheet library would slow the start of every run.
func WriteWorkbook(w io.Writer, p *plan.Plan, tables ...Table) error {
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	put := func(name string, write func(*bufio.Writer) error) error {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return err
		}
		out := bufio.NewWriter(part)
		_, _ = out.WriteString(declaration) // Flush reports any failure
		if err := write(out); err != nil {
			return err
		}
		return out.Flush()
	}
	for _, part := range frame(p, tables) {
		if err := put(part[0], func(out *bufio.Writer) error { _, err := out.WriteString(part[1]); return err }); err != nil {
			return err
		}
	}
	for i, t := range tables {
		if err := put(fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), func(out *bufio.Writer) error { return writeSheet(out, p, t) }); err != nil {
			return err
		}
	}
	return archive.Close()
}

// frame returns the name and the content of each part but the sheets.
func frame(p *plan.Plan, tables []Table) [][2]string {
	var types, sheets, titles, links strings.Builder
	for i, t := range tables {
		fmt.Fprintf(&types, `<Override PartName="/xl/worksheets/sheet%d.xml" ContentType="%sworksheet+xml"/>`, i+1, contentType)
		fmt.Fprintf(&sheets, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, t.Name, i+1)
		fmt.Fprintf(&titles, `<definedName name="_xlnm.Print_Titles" localSheetId="%d">%s!$1:$1</definedName>`, i, t.Name)
		fmt.Fprintf(&links, `<Relationship Id="rId%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1, linkSpace)
	}
	const openLinks = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	return [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + contentType + `sheet.main+xml"/>` +
			`<Override PartName="/xl/styles.xml" ContentType="` + contentType + `styles+xml"/>` + types.String() + `</Types>`},
		{"_rels/.rels", openLinks + `<Relationship Id="rId1" Type="` + linkSpace + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + linkSpace + `"><bookViews><workbookView/></bookViews>` +
			`<sheets>` + sheets.String() + `</sheets><definedNames>` + titles.String() + `</definedNames></workbook>`},
		{"xl/_rels/workbook.xml.rels", openLinks + links.String() +
			`<Relationship Id="rIdStyles" Type="` + linkSpace + `/styles" Target="styles.xml"/></Relationships>`},
		{"xl/styles.xml", styles(p)},
	}
}

// The styles of a cell. Each is there a second time, lateStyles further on, for a late row.
const (
	plainStyle = iota
	textStyle
	dateStyle
	costStyle
	dayStyle
	lateStyles
	headerStyle = 2 * lateStyles
)

func styles(p *plan.Plan) string {
	date := `ddd\ yyyy\-mm\-dd\ hh:mm`
	if dateLayout(p) == time.DateTime {
		date += ":ss"
	}
	var cells strings.Builder
	for _, look := range []string{`fontId="0" fillId="0"`, `fontId="2" fillId="3" applyFont="1" applyFill="1"`} {
		// The text format, 49, keeps a name from turning into a formula even when its cell is edited.
		for _, format := range [lateStyles]int{0, 49, 164, 4, 165} {
			fmt.Fprintf(&cells, `<xf numFmtId="%d" %s borderId="0" xfId="0" applyNumberFormat="1"/>`, format, look)
		}
	}
	const font = `<sz val="11"/><color rgb="FF%s"/><name val="Calibri"/></font>`
	const fill = `<fill><patternFill patternType="solid"><fgColor rgb="FF%s"/></patternFill></fill>`
	return `<styleSheet xmlns="` + mainSpace + `"><numFmts count="2"><numFmt numFmtId="164" formatCode="` + date + `"/>` +
		`<numFmt numFmtId="165" formatCode="ddd\ yyyy\-mm\-dd"/></numFmts>` +
		fmt.Sprintf(`<fonts count="3"><font>`+font+`<font><b/>`+font+`<font>`+font+`</fonts>`, "000000", "FFFFFF", "9C1C12") +
		`<fills count="4"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>` +
		fmt.Sprintf(fill+fill+`</fills>`, "2F4A5E", "FDECEA") +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		fmt.Sprintf(`<cellXfs count="%d">`, headerStyle+1) + cells.String() +
		`<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
}
