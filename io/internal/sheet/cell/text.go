// Package cell reads numbers, lengths, dates and open times as they stand in spreadsheets.
package cell

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/swale/io/internal/grid"
)

// Fold returns text in lower case with plain digits, dashes, commas and
// apostrophes, so that two ways of typing the same thing compare equal.
func Fold(text string) string {
	if strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) >= 0 {
		text = strings.Map(plainMark, norm.NFKC.String(text))
	}
	return strings.ToLower(text)
}

// Plain is Fold without accents, for words that people type with or without them.
func Plain(text string) string {
	text = Fold(text)
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	bare := strings.Map(func(r rune) rune {
		if r >= '\u0300' && r <= '\u036f' {
			return -1
		}
		return r
	}, norm.NFD.String(text))
	return norm.NFC.String(strokes.Replace(bare))
}

var strokes = strings.NewReplacer("ł", "l", "ß", "ss")

func plainMark(r rune) rune {
	switch r {
	case '‐', '‒', '–', '—', '―', '−', '〜':
		return '-'
	case '、':
		return ','
	case '‘', '’':
		return '\''
	case '“', '”':
		return '"'
	}
	return r
}

// IsNone reports whether text is a way of saying "nothing here".
func IsNone(text string) bool {
	switch Fold(text) {
	case "", "-", "--", "---", "none", "n/a", "null":
		return true
	}
	return false
}

// YesNo reads the answer to a question.
func YesNo(text string) (yes, ok bool) {
	switch Fold(text) {
	case "yes", "y", "true", "1", "1.0", "x", "✓", "✔", "ja", "wahr", "oui", "vrai", "si", "sí", "sì", "sim", "tak":
		return true, true
	case "no", "n", "false", "0", "0.0", "nein", "falsch", "non", "faux", "não", "nee", "nie":
		return false, true
	}
	return false, false
}

// Name returns the name of a job, a task or a machine, without the ".0" that
// exports add to a number. In 1,000 the zeros count.
func Name(text string) string {
	if i := strings.IndexAny(text, ".,"); i > 0 && isDigits(text[:i]) && i+1 < len(text) && (len(text)-i != len(",000") || i > 3) && strings.Trim(text[i+1:], "0") == "" {
		return text[:i]
	}
	return norm.NFC.String(text)
}

// Key returns what two spellings of one name have in common: nobody means two machines by "Saw" and "saw".
func Key(name string) string { return Fold(Name(name)) }

var scientific = grid.Pattern(`^\d[.,]\d+E\+\d\d$`)

// LostDigits reports whether a name is a long number that a spreadsheet has
// shortened, as in 4.5E+11.
func LostDigits(name string) bool {
	return strings.Contains(name, "E+") && scientific().MatchString(name)
}

// List splits names at commas, semicolons and bars, full-width ones included.
func List(text string) []string {
	var names []string
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;|，；｜、", r) }) {
		name = strings.TrimSpace(name)
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}
