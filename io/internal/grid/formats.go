package grid

import (
	"strconv"
	"strings"
)

// A format is what a number format says about the meaning of a number.
type format struct {
	kind   Kind
	suffix *string
	digits int // an id such as 00042 is padded to this many
}

func (w *workbook) readFormats(part string) error {
	const maxStyles = 1 << 17
	custom := map[int]format{}
	inCellStyles, inFormats := false, false
	return w.scan(part, func(e *event) error {
		id, _ := strconv.Atoi(e.attr("numFmtId"))
		switch {
		case e.name == "cellXfs":
			inCellStyles = !e.end
		case e.name == "numFmts":
			inFormats = !e.end
		case e.opens("numFmt") && inFormats && len(custom) < maxStyles:
			custom[id] = parseFormat(e.attr("formatCode"))
		case e.opens("xf") && inCellStyles && len(w.formats) < maxStyles:
			f, ok := custom[id]
			if !ok {
				f = format{kind: builtIn(id)}
			}
			w.formats = append(w.formats, f)
		}
		return nil
	})
}

// builtIn follows ECMA-376, part 1, 18.8.30. From 27 to 36 and from 50 to 58
// the formats are East Asian.
func builtIn(id int) Kind {
	switch {
	case id == 22:
		return DateTime
	case id >= 18 && id <= 21, id >= 45 && id <= 47, id == 32, id == 33:
		return Clock
	case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return Date
	}
	return Number
}

var (
	literal = Pattern(`"[^"]*"|\\.`)
	elapsed = Pattern(`\[(h+|m+|s+)\]`)
	layout  = Pattern(`\[[^\]]*\]|[_*].|general|standard|am/pm`)
)

func parseFormat(code string) format {
	var suffix string
	code = literal().ReplaceAllStringFunc(code, func(text string) string {
		if text = strings.Trim(text, `"\`); !strings.Contains(suffix, text) {
			suffix += text
		}
		return ""
	})
	code, _, _ = strings.Cut(strings.ToLower(code), ";")
	if elapsed().MatchString(code) {
		return format{kind: Clock}
	}
	code = layout().ReplaceAllString(code, "")
	day, clock := strings.ContainsAny(code, "dy"), strings.ContainsAny(code, "hs")
	switch {
	case day && clock:
		return format{kind: DateTime}
	case clock:
		return format{kind: Clock}
	case day || strings.Contains(code, "m"):
		return format{kind: Date}
	case suffix != "":
		return format{kind: Number, suffix: new(tidy(suffix))}
	case strings.Trim(code, "0") == "":
		return format{kind: Number, digits: min(len(code), 20)}
	}
	return format{kind: Number}
}

// show writes a number to 15 digits, as Excel does, which hides binary noise.
func (f format) show(value float64, stored string) string {
	text := stored
	if len(stored) > 15 || strings.Trim(stored, "0123456789") != "" {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64)
		text = strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	if len(text) < f.digits && !strings.ContainsAny(text, "-.") {
		return strings.Repeat("0", f.digits-len(text)) + text
	}
	return text
}
