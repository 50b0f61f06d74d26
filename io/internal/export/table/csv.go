package table

import (
	"bytes"
	"encoding/csv"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// WriteCSV writes one table of a plan's schedule. It begins with a byte-order
// mark only if it is not plain ASCII: Excel needs one then, and scripts trip over it.
func WriteCSV(w io.Writer, p *plan.Plan, t Table, separator rune) error {
	var text bytes.Buffer
	out := csv.NewWriter(&text)
	out.Comma = separator
	fields, layout := make([]string, len(t.Headers)), dateLayout(p)
	for i, header := range t.Headers {
		fields[i] = defused(words.Safe(header))
	}
	if err := out.Write(fields); err != nil {
		return err
	}
	for row := range t.Rows {
		for i, value := range row.Values {
			fields[i] = plain(value, layout)
			if isText(value) {
				fields[i] = defused(fields[i])
			}
		}
		if err := out.Write(fields); err != nil {
			return err
		}
	}
	out.Flush()
	if utf8.RuneCount(text.Bytes()) < text.Len() {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	_, err := text.WriteTo(w)
	return err
}

func isText(value any) bool {
	_, ok := value.(string)
	return ok
}

func plain(value any, layout string) string {
	switch value := value.(type) {
	case string:
		return words.Safe(value)
	case int64:
		return strconv.FormatInt(value, 10)
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	case quantity:
		return plain(float64(value), layout)
	case dayEnd:
		return plain(time.Time(value), layout)
	case time.Time:
		return value.Format(layout)
	}
	return ""
}

// defused puts an apostrophe before what a spreadsheet would take for a formula.
// Where the list separator is a semicolon, a cell also starts after each of those.
func defused(text string) string {
	parts := strings.Split(text, ";")
	for i, part := range parts {
		if first, _ := utf8.DecodeRuneInString(strings.TrimLeft(part, ` "`)); strings.ContainsRune("=+-@＝＋－＠", first) {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}
