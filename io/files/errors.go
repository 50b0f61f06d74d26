package files

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"example.com/swale/internal/near"
	"example.com/swale/io/internal/fault"
	"example.com/swale/solver/plan"
)

// An Error lists what is wrong with a file.
type Error struct {
	File     string
	Problems []Problem
	More     int   // further problems, not listed
	Cause    error // from the system, when the file could not be opened
}

// A Problem is one thing wrong with a file.
type Problem struct {
	Line    int    // from 1; 0 when it has none
	Place   string // in words, where a line does not say it: a sheet and a cell
	Message string
}

// Error has one problem a line, and is safe to print on a terminal.
func (e *Error) Error() string {
	list := fault.Error{File: e.File, More: e.More}
	for _, problem := range e.Problems {
		list.Problems = append(list.Problems, fault.Problem(problem))
	}
	return list.Error()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// named turns whatever a reader returns into a *Question or an *Error, with the file's name on it.
func named(name string, err error) error {
	if other, ok := errors.AsType[*Error](err); ok {
		return other // of the file of answers
	}
	if q, ok := errors.AsType[*fault.Question](err); ok {
		return &Question{File: name, Headers: q.Headers, Topic: Topic(q.Topic), Column: q.Column, Text: q.Text, Choices: q.Choices, hint: q.Hint}
	}
	list := problemsOf(err)
	public := &Error{File: name, More: list.More, Cause: list.Cause}
	for _, problem := range list.Problems {
		public.Problems = append(public.Problems, Problem(problem))
	}
	return public
}

func problemsOf(err error) *fault.Error {
	if list, ok := errors.AsType[*fault.Error](err); ok {
		return list
	}
	invalid, ok := errors.AsType[*plan.InvalidError](err)
	if !ok {
		return &fault.Error{Problems: []fault.Problem{{Message: err.Error()}}, Cause: err}
	}
	list := &fault.Error{More: invalid.More}
	for _, problem := range invalid.Problems {
		list.Add(fault.Problem{Message: problem.Message})
	}
	return list
}

// similarFile suggests a neighbour of a file that does not exist.
func similarFile(path string) string {
	const most = 5000
	folder, err := os.Open(filepath.Dir(path))
	if err != nil {
		return ""
	}
	defer func() { _ = folder.Close() }() // nothing was written
	names, _ := folder.Readdirnames(most) // a hint can do without
	slices.Sort(names)
	return near.Hint(filepath.Base(path), slices.Values(names))
}
