package grid

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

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
				f = builtIn(id)
			}
			w.formats = append(w.formats, f)
		}
		return nil
	})
}

// A format is a number format. Its sections are for numbers above, below and at 0, unless they have conditions.
type format []section

// A section is what a number format says about the meaning of a number, and how it shows as an id.
type section struct {
	kind          Kind
	before, after string // the words round the number
	places        string // the digits before the point, as 0 and #, with any words among them: 000-000
	decimals      int
	percent       bool
	condition     string // such as "<=", with limit
	limit         float64
}

var general = format{{kind: Number}}

// builtIn follows ECMA-376, part 1, 18.8.30. From 27 to 36 and from 50 to 58 the formats
// are East Asian, where some are dates in one language and times in another. From 59 they are Thai.
func builtIn(id int) format {
	switch {
	case id == 2, id == 60:
		return parseFormat("0.00")
	case id == 9, id == 10, id == 67, id == 68:
		return parseFormat("0%")
	case slices.Contains([]int{22, 34, 35, 52, 53, 55, 56, 77}, id):
		return format{{kind: DateTime}}
	case id >= 18 && id <= 21, id >= 45 && id <= 47, slices.Contains([]int{32, 33, 75, 76, 78, 79, 80}, id):
		return format{{kind: Clock}}
	case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 74, id == 81:
		return format{{kind: Date}}
	}
	return general
}

var (
	formatToken = Pattern(`(?is)"[^"]*"|\\.|\[[^\]]*\]|[_*].|general|standard|am/pm|e[+-]0+|.`)
	elapsed     = Pattern(`^\[(h+|m+|s+|ช+)\]$`)
	condition   = Pattern(`^\[(<=|>=|<>|<|>|=)(-?[\d.]+)\]$`)
)

func parseFormat(code string) (f format) {
	const longest = 1024
	tokens := formatToken().FindAllString(code, longest)
	for {
		end := slices.Index(tokens, ";")
		if end < 0 {
			return append(f, parseSection(tokens))
		}
		f, tokens = append(f, parseSection(tokens[:end])), tokens[end+1:]
	}
}

func parseSection(tokens []string) section {
	s := section{kind: kindOf(tokens)}
	text, begun, fraction := "", false, false
	for _, token := range tokens {
		switch lower := strings.ToLower(token); {
		case token == "0" || token == "#" || token == "?" || token == "@" || lower == "general" || lower == "standard":
			switch {
			case fraction && token == "0":
				s.decimals++
			case fraction:
			case begun:
				s.places += strings.NewReplacer("0", "", "#", "").Replace(text) + placeOf(token)
			default:
				s.before, s.places = text, placeOf(token)
			}
			text, begun = "", true
		case token[0] == '[':
			if m := condition().FindStringSubmatch(token); m != nil {
				s.condition = m[1]
				s.limit, _ = strconv.ParseFloat(m[2], 64)
			}
		case token == "." && text == "":
			fraction = true
		case token == "%":
			s.percent = true
		case token[0] == '"':
			text += strings.Trim(token, `"`)
		case token[0] == '\\':
			text += token[1:]
		case token != "," && token[0] != '_' && token[0] != '*' && (lower[0] != 'e' || len(token) == 1):
			text += token
		}
	}
	if s.kind == Number {
		s.after = text
	} else {
		s.before = ""
	}
	return s
}

func placeOf(token string) string {
	if token == "0" {
		return "0"
	}
	return "#"
}

// kindOf reads the letters of days and times, in English and Thai.
func kindOf(tokens []string) Kind {
	var letters string
	for _, token := range tokens {
		token = strings.ToLower(token)
		if elapsed().MatchString(token) {
			return Clock
		}
		if utf8.RuneCountInString(token) == 1 {
			letters += token
		}
	}
	day, clock := strings.ContainsAny(letters, "dyวดป"), strings.ContainsAny(letters, "hsชท")
	switch {
	case day && clock:
		return DateTime
	case clock:
		return Clock
	case day || strings.Contains(letters, "m"):
		return Date
	}
	return Number
}

// of returns the section that shows a number. One that shows no digits, as a dash for 0 does, says nothing of it.
func (f format) of(value float64) *section {
	for i := range f {
		s := &f[i]
		if (s.condition == "" || s.holds(value)) && (s.kind != Number || s.places != "") {
			return s
		}
	}
	return &general[0]
}

func (s *section) holds(value float64) bool {
	return value < s.limit && strings.Contains(s.condition, "<") ||
		value > s.limit && strings.Contains(s.condition, ">") ||
		value == s.limit && strings.Contains(s.condition, "=")
}

// digitsOf writes a number to 15 digits, as Excel does, which hides binary noise.
func digitsOf(value float64, stored string) string {
	if len(stored) <= 15 && strings.Trim(stored, "0123456789") == "" {
		return stored
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// padded gives a whole number its leading zeros.
func (s *section) padded(digits string) string {
	if s.kind != Number || strings.ContainsAny(digits, "-.") {
		return digits
	}
	return strings.Repeat("0", max(0, min(strings.Count(s.places, "0"), 20)-len(digits))) + digits
}

// show writes digits as the section does, but never rounds: two ids must not become one.
func (s *section) show(digits string) string {
	if s.before == "" && s.after == "" && s.decimals == 0 && strings.Trim(s.places, "0#") == "" {
		return digits
	}
	whole, fraction, _ := strings.Cut(digits, ".")
	whole = s.padded(whole)
	var shown string
	for i := len(s.places) - 1; i >= 0; i-- {
		switch last := len(whole) - 1; {
		case s.places[i] != '0' && s.places[i] != '#':
			shown = s.places[i:i+1] + shown
		case last >= 0:
			shown, whole = whole[last:]+shown, whole[:last]
		}
	}
	fraction += strings.Repeat("0", max(0, s.decimals-len(fraction)))
	return tidy(s.before + strings.TrimSuffix(whole+shown+"."+fraction, ".") + s.after)
}
