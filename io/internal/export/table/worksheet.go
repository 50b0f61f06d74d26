package table

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"example.com/swale/io/internal/grid"
	"example.com/swale/solver/plan"
)

// A sheetWriter leaves errors to the Flush of its buffer, which remembers the first.
type sheetWriter struct {
	out    *bufio.Writer
	layout string
}

func (s sheetWriter) put(parts ...string) {
	for _, part := range parts {
		_, _ = s.out.WriteString(part)
	}
}

func writeSheet(out *bufio.Writer, p *plan.Plan, t Table) error {
	const mostBreaks = 1000 // Excel allows few more
	s := sheetWriter{out, dateLayout(p)}
	s.put(`<worksheet xmlns="`, mainSpace, `"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">`,
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`)
	for i, width := range s.widths(t) {
		s.put(fmt.Sprintf(`<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, width))
	}
	s.put(`</cols><sheetData><row r="1">`)
	for i, header := range t.Headers {
		s.text(grid.Letters(i)+"1", headerStyle, plain(header, ""))
	}
	s.put(`</row>`)
	last := 1
	var breaks []string
	for row := range t.Rows {
		if row.First && last > 1 && len(breaks) < mostBreaks {
			breaks = append(breaks, fmt.Sprintf(`<brk id="%d" max="16383" man="1"/>`, last))
		}
		last++
		if last > grid.MaxRows {
			return fmt.Errorf("the sheet %s needs more than the %d rows that a workbook holds: export it as CSV", t.Name, grid.MaxRows)
		}
		s.row(strconv.Itoa(last), row)
	}
	s.put(fmt.Sprintf(`</sheetData><autoFilter ref="A1:%s%d"/>`, grid.Letters(len(t.Headers)-1), last), `<pageSetup orientation="landscape" fitToHeight="0"/>`)
	if len(breaks) > 0 {
		s.put(fmt.Sprintf(`<rowBreaks count="%d" manualBreakCount="%[1]d">`, len(breaks)), strings.Join(breaks, ""), `</rowBreaks>`)
	}
	s.put(`</worksheet>`)
	return nil
}

// widths fits each column to its header with the filter's button, and to its first rows.
func (s sheetWriter) widths(t Table) []int {
	const sample, widest = 2000, 60
	widths := make([]int, len(t.Headers))
	for i, header := range t.Headers {
		widths[i] = len(header) + 4
	}
	seen := 0
	for row := range t.Rows {
		for i, value := range row.Values {
			margin := 5 // for a weekday, or the marks in a number
			if isText(value) {
				margin = 2
			}
			widths[i] = max(widths[i], min(widest, utf8.RuneCountInString(plain(value, s.layout))+margin))
		}
		seen++
		if seen == sample {
			break
		}
	}
	return widths
}

func (s sheetWriter) row(number string, row Row) {
	shift := 0
	if row.Late {
		shift = lateStyles
	}
	s.put(`<row r="`, number, `">`)
	for i, value := range row.Values {
		place, text := grid.Letters(i)+number, plain(value, s.layout)
		switch value := value.(type) {
		case int64, quantity:
			s.number(place, plainStyle+shift, text)
		case float64:
			s.number(place, costStyle+shift, text)
		case time.Time:
			s.date(place, dateStyle, shift, value)
		case dayEnd:
			s.date(place, dayStyle, shift, time.Time(value).AddDate(0, 0, -1))
		default:
			s.text(place, textStyle+shift, text)
		}
	}
	s.put(`</row>`)
}

func (s sheetWriter) number(place string, style int, text string) {
	if strings.ContainsAny(text, "IN") { // Inf or NaN
		s.text(place, style, text)
		return
	}
	s.put(`<c r="`, place, `" s="`, strconv.Itoa(style), `"><v>`, text, `</v></c>`)
}

func (s sheetWriter) date(place string, style, shift int, wall time.Time) {
	const unixDay, firstSound = 25569, 61 // spreadsheets disagree on the days before March 1900
	days := unixDay + float64(wall.Unix())/86400
	if days < firstSound {
		s.text(place, textStyle+shift, wall.Format(s.layout))
		return
	}
	s.number(place, style+shift, strconv.FormatFloat(days, 'f', -1, 64))
}

// text writes a cell whose type is text, and which so can be no formula.
func (s sheetWriter) text(place string, style int, text string) {
	s.put(`<c r="`, place, `" s="`, strconv.Itoa(style))
	if text == "" {
		s.put(`"/>`)
		return
	}
	s.put(`" t="inlineStr"><is><t xml:space="preserve">`)
	_ = xml.EscapeText(s.out, []byte(grid.Escaped(text)))
	s.put(`</t></is></c>`)
}
