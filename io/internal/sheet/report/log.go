// Package report gathers what the reader of a spreadsheet has to say: notes, problems and a question.
package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/swale/io/internal/fault"
)

// A Place is a cell or a row. It must be comparable.
type Place interface {
	fmt.Stringer
	Line() (sheet string, row int)
}

// A Log lets reading go on after a bad cell, so that all are reported together. The zero Log is ready.
type Log struct {
	notes
	faults fault.Error
	blamed []Place
	asked  *fault.Question
}

// Blame records the first problem of a cell.
func (l *Log) Blame(at Place, format string, args ...any) {
	switch {
	case slices.Contains(l.blamed, at):
	case l.Full():
		l.faults.More++
	default:
		_, row := at.Line()
		l.blamed = append(l.blamed, at)
		l.faults.Add(fault.Problem{Line: row, Place: at.String(), Message: fmt.Sprintf(format, args...)})
	}
}

// Fail records a problem that has no cell.
func (l *Log) Fail(format string, args ...any) {
	l.faults.Add(fault.Problem{Message: fmt.Sprintf(format, args...)})
}

// Full reports whether further problems would only be counted.
func (l *Log) Full() bool { return l.faults.Full() }

// Failed reports whether there is a problem.
func (l *Log) Failed() bool { return len(l.faults.Problems) > 0 }

// Problems lists them sheet by sheet, in the order in which the sheets were read: a cause before its effects.
func (l *Log) Problems() error {
	sheetOf := func(p fault.Problem) int {
		name, _, _ := strings.Cut(p.Place, "row ")
		return slices.IndexFunc(l.faults.Problems, func(q fault.Problem) bool { return strings.HasPrefix(q.Place, name) })
	}
	sorted := slices.SortedStableFunc(slices.Values(l.faults.Problems), func(a, b fault.Problem) int {
		return cmp.Or(sheetOf(a)-sheetOf(b), a.Line-b.Line)
	})
	return &fault.Error{Problems: sorted, More: l.faults.More}
}

// Ask keeps the first question.
func (l *Log) Ask(q *fault.Question) { l.asked = cmp.Or(l.asked, q) }

// Question returns what was asked, or nil.
func (l *Log) Question() *fault.Question { return l.asked }
