package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
)

// MostExamples is how many of a kind a note spells out.
const MostExamples = 4

// notes gathers what a person should know of how a file was read.
type notes struct {
	said    []string
	tallies []*tally
}

// A tally makes one note of something that may happen in many rows.
type tally struct {
	what     string
	count    int
	examples []string
}

// Note says something once.
func (n *notes) Note(format string, args ...any) {
	const most = 40
	if text := fmt.Sprintf(format, args...); len(n.said) < most && !slices.Contains(n.said, text) {
		n.said = append(n.said, text)
	}
}

// Warn is Note for something that may well make the plan wrong.
func (n *notes) Warn(format string, args ...any) {
	if text := Warning + fmt.Sprintf(format, args...); !slices.Contains(n.said, text) {
		n.said = append(n.said, text)
	}
}

// Warning begins what is counted, to make a warning of it.
const Warning = fault.Warning

// Count adds one more case of something. Only the first few are spelled out.
func (n *notes) Count(what string, example func() string) {
	i := slices.IndexFunc(n.tallies, func(t *tally) bool { return t.what == what })
	if i < 0 {
		i, n.tallies = len(n.tallies), append(n.tallies, &tally{what: what})
	}
	t := n.tallies[i]
	if len(t.examples) < MostExamples {
		text := example()
		if slices.Contains(t.examples, text) {
			return
		}
		t.examples = append(t.examples, text)
	}
	t.count++
}

// CountRow is Count with a row as the example.
func (n *notes) CountRow(what string, at Place) {
	n.Count(what, func() string {
		sheet, row := at.Line()
		return strings.TrimSpace(sheet + " row " + strconv.Itoa(row))
	})
}

// CountName is Count with a name as the example.
func (n *notes) CountName(what, name string) {
	n.Count(what, func() string { return words.Quote(name) })
}

// Spelling says when a name is taken for one that is spelled differently.
func (n *notes) Spelling(typed, known string) {
	if typed != known {
		n.Count("read as the same name", func() string { return typed + " = " + known })
	}
}

// Sentences returns the opening lines, then what was decided, then what was met, and last the warnings.
func (n *notes) Sentences(opening []string) []string {
	all := slices.Concat(opening, n.said)
	for _, t := range n.tallies {
		all = append(all, t.what+": "+Some(t.examples, t.count))
	}
	for i, note := range all {
		all[i] = strings.ToUpper(note[:1]) + note[1:] + "."
	}
	isWarning := func(note string) bool { return strings.HasPrefix(note, Warning) }
	warnings := slices.DeleteFunc(slices.Clone(all), func(note string) bool { return !isWarning(note) })
	return append(slices.DeleteFunc(all, isWarning), warnings...)
}

// Some lists the first of a number of things.
func Some(first []string, count int) string {
	text := strings.Join(first, ", ")
	if count > len(first) {
		text += " and " + words.Int(count-len(first)) + " more"
	}
	return text
}
