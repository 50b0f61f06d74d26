// Package words writes and reads times, lengths, numbers and names as people do.
package words

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Safe makes someone's text harmless on a terminal, and keeps it on one line.
// Tabs and line breaks become spaces. Other control characters, marks that
// reorder text and broken UTF-8 become "?".
func Safe(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case ' ' <= r && r <= '~':
			return r
		case r == '\t' || r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == unicode.ReplacementChar:
			return '?'
		default:
			return r
		}
	}, text)
}

// Quote shows someone's text in a message: quoted, escaped and cut short.
func Quote(text string) string {
	const most = 60
	count := 0
	for i := range text {
		count++
		if count > most {
			return Safe(strconv.Quote(text[:i] + "..."))
		}
	}
	return Safe(strconv.Quote(text))
}

// Int writes a whole number with thousands separators: 18,211.
func Int[N ~int | ~int32 | ~int64](n N) string {
	return grouped(strconv.FormatInt(int64(n), 10))
}

// Count writes a number and its noun, which takes an s unless there is one: 1,200 tasks.
func Count[N ~int | ~int32 | ~int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Int(n) + " " + noun + "s"
}

// Number writes a cost with thousands separators and at most two decimals,
// or three significant digits below 1: 1,284, 6,820.87, 0.00125.
func Number(x float64) string {
	switch size := math.Abs(x); {
	case size < 1e-9:
		return "0"
	case size < 1 || size >= 1e15 || math.IsNaN(x):
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	return rounded(x, 2)
}

// Quantity writes an amount of stock with thousands separators and up to three decimals: 1,029.125.
func Quantity(x float64) string { return rounded(x+0, 3) }

func rounded(x float64, places int) string {
	whole, decimals, _ := strings.Cut(strconv.FormatFloat(x, 'f', places, 64), ".")
	return strings.TrimSuffix(grouped(whole)+"."+strings.TrimRight(decimals, "0"), ".")
}

// Signed is Number with a plus before a rise: +36, -36, 0.
func Signed(x float64) string {
	if text := Number(x); x < 0 || text == "0" {
		return text
	}
	return "+" + Number(x)
}

// List joins words as in a sentence: "a, b and c", with "and" as the conjunction.
func List(items []string, conjunction string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Few lists the first few of someone's names as List does, and counts the rest.
func Few(names []string) string {
	const most = 6
	if len(names) > most {
		names = append(names[:most-1:most-1], Int(len(names)-most+1)+" more")
	}
	return Safe(List(names, "and"))
}

func grouped(digits string) string {
	first := len(digits) - len(strings.TrimPrefix(digits, "-"))
	for i := len(digits) - 3; i > first; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
