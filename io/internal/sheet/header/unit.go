package header

import (
	"slices"
	"strings"

	"example.com/swale/io/internal/sheet/cell"
)

// Measured returns the role of the time whose unit a header names, as in "Setup unit", or "".
func Measured(text string) Role {
	words := slices.DeleteFunc(split(text), func(word string) bool { return word == "unit" || word == "uom" })
	if found := dictionary()[keyOf(words)]; found.entry != nil && keyOf(words) != "time" && slices.Contains([]Role{Duration, Cycle, Setup}, found.role) {
		return found.role
	}
	return ""
}

// withoutPer takes "per piece" off the end.
func withoutPer(words []string) (rest []string, perPiece bool) {
	last := len(words) - 1
	if last < 1 || !hasAny(words[last:], pieceWords) || hasAny(words[:1], "time duration") && last == 1 && words[1] == "unit" {
		return words, false
	}
	if hasAny(words[last-1:last], perWords) {
		return words[:last-1], true
	}
	if cell.UnitOf(words[last-1]) != 0 || hasAny(words[last-1:last], "time runtime zeit temps tiempo tempo tijd czas") {
		return words[:last], true
	}
	return words, false
}

func withoutUnit(words []string) []string {
	for len(words) > 1 {
		last := words[len(words)-1]
		if cell.UnitOf(last) == 0 && !hasAny([]string{last}, "in en em w per eur usd gbp hh mm ss") {
			break
		}
		words = words[:len(words)-1]
	}
	return words
}

// unitIn finds the unit. A single letter or "std" is one only at the end: "Std time" is a standard time.
func unitIn(words []string, text string) cell.Unit {
	folded := cell.Fold(text)
	if strings.Contains(folded, "mm:ss") && !strings.Contains(folded, "h:mm") {
		return cell.Second
	}
	if bracketed := split(text[len(unbracketed(text)):]); len(bracketed) > 0 && cell.UnitOf(bracketed[0]) != 0 {
		return cell.UnitOf(bracketed[0])
	}
	words, _ = withoutPer(words)
	for i, word := range slices.Backward(words) {
		last := i == len(words)-1
		if unit := cell.UnitOf(word); unit != 0 && (last || len(word) > 2 && word != "std" && word != "min") {
			return unit
		}
	}
	return 0
}

// UnitIn returns the unit of time that a cell or a number format names, as in "Std." or "min/pc", or 0.
func UnitIn(text string) cell.Unit {
	if text == "" {
		return 0
	}
	words, _ := withoutPer(split(text))
	if len(words) != 1 {
		return 0
	}
	return cell.UnitOf(words[0])
}

// IsUnit reports whether a cell under a header holds only its unit: "(h)", "min/pc", "EUR", "dd.mm.yyyy".
func IsUnit(text string) bool {
	return !slices.ContainsFunc(split(text), func(word string) bool {
		return cell.UnitOf(word) == 0 && strings.Trim(word, "dmyhs") != "" &&
			!hasAny([]string{word}, "in per piece pc pcs unit units ea eur usd gbp chf kg date time text no id")
	})
}
