// Package near finds the word that someone probably meant.
package near

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
)

// longest keeps the comparison cheap however long a name is.
const longest = 80

// Word returns the known word closest to a mistyped one, or "" if none is
// close. Case is ignored, and the first of equally close words wins.
func Word(typed string, known iter.Seq[string]) string {
	if len(typed) > longest {
		return ""
	}
	want := []rune(strings.ToLower(strings.TrimSpace(typed)))
	best, least := "", min(3, (len(want)+1)/3)+1
	var rows [3][longest + 1]int
	var have []rune
	for word := range known {
		if len(word) > longest || word == typed {
			continue
		}
		have = have[:0]
		for _, r := range word {
			have = append(have, unicode.ToLower(r))
		}
		if max(len(have)-len(want), len(want)-len(have)) >= least {
			continue
		}
		if d := distance(want, have, least, &rows); d < least {
			best, least = word, d
		}
	}
	return best
}

// Hint returns `; did you mean "x"?` to end a message with, or "".
func Hint(typed string, known iter.Seq[string]) string {
	if word := Word(typed, known); word != "" {
		return fmt.Sprintf("; did you mean %q?", word)
	}
	return ""
}

// Choice is Hint for a short, fixed list: it names them all when none is close.
func Choice(typed string, known ...string) string {
	if hint := Hint(typed, slices.Values(known)); hint != "" {
		return hint
	}
	last := len(known) - 1
	if last == 0 {
		return "; use " + known[0]
	}
	return "; use " + strings.Join(known[:last], ", ") + " or " + known[last]
}

// distance counts the letters to add, drop, change or swap with a neighbour.
// It gives up once they must come to enough.
func distance(a, b []rune, enough int, rows *[3][longest + 1]int) int {
	older, old, row := rows[0][:], rows[1][:], rows[2][:]
	for j := range len(b) + 1 {
		old[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		if slices.Min(row[:len(b)+1]) >= enough {
			return enough
		}
		older, old, row = old, row, older
	}
	return old[len(b)]
}
