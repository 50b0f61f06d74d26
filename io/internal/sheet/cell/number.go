package cell

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// A Mark is the sign before a number's decimals.
type Mark byte

// With NoMark, a number such as 1,250 cannot be read.
const (
	NoMark Mark = 0
	Point  Mark = '.'
	Comma  Mark = ','
)

// Errors complete a sentence that begins with the cell's text.
var (
	ErrNoNumber    = errors.New("is not a number")
	ErrUnclearMark = errors.New("could have decimals or thousands: write it without a thousands mark, or with other than three decimals")
)

// MarkOf returns the decimal mark that the first number in text proves, if it proves one.
func MarkOf(text string) Mark {
	text = Fold(text)
	start := strings.IndexAny(text, "0123456789")
	if start < 0 {
		return NoMark
	}
	text = text[start:]
	text = text[:len(text)-len(strings.TrimLeft(text, "0123456789.,"))]
	_, point := withMark(text, Point)
	_, comma := withMark(text, Comma)
	switch {
	case point && !comma:
		return Point
	case comma && !point:
		return Comma
	}
	return NoMark
}

// Number reads 2.5, 2,5, 5.315,46 or 1 250. mark settles 1,250, which can be read both ways.
func Number(text string, mark Mark) (float64, error) {
	text = Fold(text)
	sign := 1.0
	switch {
	case strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")"):
		text, sign = text[1:len(text)-1], -1
	case strings.HasPrefix(text, "-") != strings.HasSuffix(text, "-"):
		text, sign = strings.Trim(text, "-"), -1
	}
	text = strings.TrimPrefix(text, "+")
	point, isPoint := withMark(text, Point)
	comma, isComma := withMark(text, Comma)
	switch {
	case !isPoint && !isComma:
		return 0, ErrNoNumber
	case !isPoint, isComma && mark == Comma:
		return sign * comma, nil
	case isComma && mark == NoMark && point != comma:
		return 0, ErrUnclearMark
	}
	return sign * point, nil
}

// Amount is Number for a price or a quantity, which may carry its currency or "pcs".
func Amount(text string, mark Mark) (float64, error) {
	text = strings.Trim(Fold(text), "$€£¥₹% ")
	for _, word := range []string{"eur", "usd", "gbp", "chf", "pcs", "pc", "ea", "pieces", "units", "stk", "kg"} {
		text = strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(text, word), word))
	}
	return Number(text, mark)
}

func withMark(text string, mark Mark) (float64, bool) {
	text, exponent, scaled := strings.Cut(text, "e")
	whole, decimals, _ := strings.Cut(text, string(rune(mark)))
	whole, ok := ungrouped(whole)
	if !ok || decimals != "" && !isDigits(decimals) || whole == "" && decimals == "" {
		return 0, false
	}
	text = whole + "." + decimals
	if scaled {
		text += "e" + exponent
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && !math.IsInf(value, 0)
}

// ungrouped takes the marks out of 1,250,000, and refuses groups of other sizes.
func ungrouped(text string) (string, bool) {
	first := strings.IndexAny(text, "., '")
	if first < 0 {
		return text, text == "" || isDigits(text)
	}
	groups := strings.Split(text, text[first:first+1])
	for i, group := range groups {
		if !isDigits(group) || len(group) > 3 || i > 0 && len(group) < 3 {
			return "", false
		}
	}
	return strings.Join(groups, ""), text[0] != '0'
}
