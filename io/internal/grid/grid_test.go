package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
)

func noneKnown(*Row) int { return 0 }

func outline(rows []Row) string {
	var cells []string
	for _, row := range rows {
		for _, c := range row.Cells {
			cells = append(cells, fmt.Sprintf("%s%d=%s", Letters(int(c.Column)), row.Number, c.Text))
		}
	}
	return strings.Join(cells, " ")
}

func TestDelimited(t *testing.T) {
	for text, want := range map[string]string{
		"a;b\n1,5;2,5":             "A1=a B1=b A2=1,5 B2=2,5",
		"a\tb\nx, y, z\t1":         "A1=a B1=b A2=x, y, z B2=1",
		"a,b\r\n\r\n,\rx|y,1":      "A1=a B1=b A4=x|y B4=1",
		"sep=|\na,b|c":             "A2=a,b B2=c",
		"a, \"b,\"\"c\"\"\nd\" ,e": `A1=a B1=b,"c" d C1=e`,
		`3" pipe,"Oak" table`:      `A1=3" pipe B1="Oak" table`,
		`="007",'=x`:               "A1=007 B1==x",
	} {
		if sheet, err := Delimited(text, noneKnown); err != nil || outline(sheet.Rows) != want {
			t.Errorf("%q: got %v, %v", text, sheet, err)
		}
	}
}

func TestDelimitedRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\nc,\"d\ne,f\n":                          "row 2, column B: a quote",
		"a,b\nc,\"d\ne,\"f\"\n":                      "row 2, column B: a quote",
		strings.Repeat("\n", MaxRows+1):              "rows",
		"a,b\n" + strings.Repeat("a,", MaxColumns+1): "columns",
		"a,b\n" + strings.Repeat("a,", MaxCells):     "cells",
	} {
		if _, err := Delimited(text, noneKnown); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", text, err, want)
		}
	}
}

func archive(parts ...string) []byte {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for i := 0; i < len(parts); i += 2 {
		part, _ := w.Create(parts[i])
		_, _ = part.Write([]byte(parts[i+1]))
	}
	_ = w.Close()
	return data.Bytes()
}

const (
	someTexts  = `<sst><si><r><t>ri</t></r><r><t>ch</t></r><rPh><t>aid</t></rPh></si><si><t>a_x000D_b</t></si></sst>`
	someStyles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`
	someCells  = `<x:worksheet><x:dimension ref="A1:XFD1048576"/><x:sheetData><x:row><x:c t="s"><x:v>0</x:v></x:c><x:c t="s"><x:v>1</x:v></x:c></x:row>` +
		`<row r="1048576"><c r="B1048576" s="1"><f>1/10</f><v>0.30000000000000004</v></c><c t="str"><f>""</f><v></v></c><c t="b"><v>0</v></c>` +
		`<c r="XFD1048576" t="inlineStr"><is><t>far</t></is></c></row></x:sheetData><mergeCell ref="B1:C1"/></x:worksheet>`
)

func workbookOf(sheet, texts, styles string) []byte {
	return archive(
		"xl/workbook.xml", `<workbook><sheets><sheet name="S" r:id="a"/><sheet name="H" state="veryHidden" r:id="gone"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="/xl/Sheet.xml"/></Relationships>`,
		"xl/sheet.xml", sheet, "xl/sharedStrings.xml", texts, "xl/styles.xml", styles)
}

func TestWorkbook(t *testing.T) {
	sheets, err := Workbook(workbookOf(someCells, "\ufeff"+someTexts, someStyles))
	if err != nil {
		t.Fatal(err)
	}
	if got := outline(sheets[0].Rows); got != "A1=rich B1=a b C1=a b B1048576=0.3 D1048576=FALSE XFD1048576=far" {
		t.Errorf("got %s", got)
	}
	if kind := sheets[0].Rows[1].At(1).Kind; kind != Clock || !sheets[1].Hidden {
		t.Errorf("got kind %d and %+v", kind, sheets[1])
	}
}

func TestWorkbookRefusals(t *testing.T) {
	withSheet := func(sheet string) []byte { return workbookOf(sheet, someTexts, someStyles) }
	var claim bytes.Buffer
	w := zip.NewWriter(&claim)
	_, _ = w.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 40})
	_, _ = w.CreateRaw(&zip.FileHeader{Name: "xl/_rels/workbook.xml.rels", UncompressedSize64: 1 << 40})
	_ = w.Close()
	var tall strings.Builder
	for range 400 {
		tall.WriteString(`<row><c><v>1</v></c><c r="XFD1"><v>1</v></c></row>`)
	}
	for _, test := range []struct {
		data []byte
		want string
	}{
		{[]byte(oleMagic + "…"), ".xls"},
		{archive("content.xml", ""), ".ods"},
		{archive("xl/workbook.bin", ""), ".xlsb"},
		{archive("plan.csv", ""), "unpack it"},
		{withSheet(someCells)[:300], "damaged"},
		{withSheet("<sheetData><row><c><v>1</v></c></row>"), "damaged"},
		{withSheet(`<row><c t="s"><v>9</v></c></row>`), "damaged"},
		{withSheet(strings.Repeat("<a>", 100)), "nested"},
		{withSheet(`<row r="99999999999"/>`), "limit"},
		{withSheet(`<row><c r="ZZZZ1"/></row>`), "limit"},
		{withSheet(tall.String() + `<mergeCell ref="A1:XFD400"/>`), "cells"},
		{withSheet(strings.Repeat(" ", 5<<20)), "times its size"},
		{claim.Bytes(), "200 MB"},
	} {
		if _, err := Workbook(test.data); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
}

func TestTooManyCellsAreRefusedBeforeAnyIsParsed(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a large workbook")
	}
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	part, _ := w.CreateHeader(&zip.FileHeader{Name: "sheet.xml", Method: zip.Store})
	row := bytes.Repeat([]byte("<c><v>1</v></c>"), 1000)
	for range MaxCells/1000 + 1 {
		_, _ = part.Write(row)
	}
	_ = w.Close()
	book, err := unzip(data.Bytes())
	if err == nil {
		err = book.readShared([]tab{{part: "/sheet.xml"}}, nil)
	}
	if !errors.Is(err, errTooManyCells) {
		t.Errorf("got %v", err)
	}
}

// inOrder holds rows to what Row.At and the readers above rely on.
func inOrder(t *testing.T, rows []Row) {
	t.Helper()
	for i, row := range rows {
		if len(row.Cells) == 0 || i > 0 && rows[i-1].Number >= row.Number {
			t.Fatalf("row %d is empty or out of order", row.Number)
		}
		for _, c := range row.Cells {
			if c.Blank() || row.At(int(c.Column)) != c {
				t.Fatalf("row %d loses %+v", row.Number, c)
			}
		}
	}
}

func FuzzDelimited(f *testing.F) {
	f.Add("sep=;\na; \"b\"\"\n\";=\"1\"\r\n;;\n")
	f.Fuzz(func(t *testing.T, text string) {
		if sheet, err := Delimited(text, noneKnown); err == nil {
			inOrder(t, sheet.Rows)
		}
	})
}

func FuzzWorkbook(f *testing.F) {
	f.Add(someCells, someTexts, someStyles)
	f.Add(`<row r="2"><c r="A2"><v>1</v></c><c r="A2"><v>2</v></c></row>`, "", "")
	f.Add(`<row r="2"><c><v>1</v></c></row><row r="2"><c><v>2</v></c></row>`, "", "")
	f.Fuzz(func(t *testing.T, sheet, texts, styles string) {
		if sheets, err := Workbook(workbookOf(sheet, texts, styles)); err == nil {
			inOrder(t, sheets[0].Rows)
		}
	})
}
