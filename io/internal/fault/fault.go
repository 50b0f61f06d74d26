// Package fault holds what a reader says of a file that it cannot read as it stands.
package fault

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
)

// Most is how many problems are spelled out. The rest are only counted.
const Most = 20

// MostCounted is how many more a reader counts before it may give up.
const MostCounted = 1000

// Warning begins a note which says that the plan may not be the one that was meant.
const Warning = "Warning: "

// An Error lists a file's problems, one a line.
type Error struct {
	File     string
	Problems []Problem
	More     int   // further problems, not listed
	Cause    error // from the system, when the file could not be opened
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// A Problem is one thing wrong with a file.
type Problem struct {
	Line    int    // from 1; 0 when it has none
	Place   string // in words, where a line does not say it: a sheet and a cell
	Message string
}

// At returns an error with one problem. The line may be 0.
func At(line int, format string, args ...any) *Error {
	return &Error{Problems: []Problem{{Line: line, Message: fmt.Sprintf(format, args...)}}}
}

// Add lists a problem, or counts it if the list is full.
func (e *Error) Add(problem Problem) {
	if e.Full() {
		e.More++
		return
	}
	e.Problems = append(e.Problems, problem)
}

// Full reports whether further problems would only be counted.
func (e *Error) Full() bool { return len(e.Problems) >= Most }

// OrNil returns the error with its problems in order of line, or nil if there are none.
func (e *Error) OrNil() error {
	if len(e.Problems) == 0 {
		return nil
	}
	slices.SortStableFunc(e.Problems, func(a, b Problem) int { return cmp.Compare(a.Line, b.Line) })
	return e
}

// Error is safe to print on a terminal.
func (e *Error) Error() string {
	lines := make([]string, 0, len(e.Problems)+1)
	for _, problem := range e.Problems {
		file := e.File
		switch {
		case problem.Line == 0 || problem.Place != "":
		case file == "":
			file = fmt.Sprintf("line %d", problem.Line)
		default:
			file = fmt.Sprintf("%s:%d", file, problem.Line)
		}
		lines = append(lines, joined(file, problem.Place, problem.Message))
	}
	if e.More > MostCounted {
		lines = append(lines, joined(e.File, "and over "+words.Int(MostCounted)+" more problems"))
	} else if e.More > 0 {
		lines = append(lines, joined(e.File, "and "+words.Count(e.More, "more problem")))
	}
	return strings.Join(lines, "\n")
}

func joined(parts ...string) string {
	return words.Safe(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ": "))
}

// A Topic is the option that answers a Question. It is spelled as its flag is.
type Topic string

// The things that a file can leave open.
const (
	WhichFormat   Topic = "format"
	WhichInstance Topic = "index"
	WhichFactor   Topic = "h"
	WhichColumn   Topic = "column"
	WhichDates    Topic = "dates"
	WhichEncoding Topic = "encoding"
)

// A Question is an error that an option would settle.
type Question struct {
	File    string
	Topic   Topic
	Column  string   // with WhichColumn: the one wanted, such as "duration"
	Headers []string // of the table that it is about, if any
	Text    string   // what is unclear, with no mention of flags
	Choices []string // answers to offer
	Hint    string   // how to answer with a flag
}

// Error is safe to print on a terminal.
func (q *Question) Error() string {
	return joined(q.File, strings.TrimSuffix(q.Text+"; "+q.Hint, "; "))
}
