package files

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"example.com/swale/internal/near"
	"example.com/swale/io/internal/fault"
	"example.com/swale/solver/plan"
)

// An Error lists what is wrong with a file: File, and Problems that each have
// a Line, or a Place such as a cell, and a Message. Its text is safe to print.
type Error = fault.Error

// A Problem is one thing wrong with a file.
type Problem = fault.Problem

// A Question is an error that an option would settle: which instance, say, or
// which column. Show its Text and Choices, and read again with Options.Answer.
// As an error, it names the flag that answers it.
type Question = fault.Question

// The topics of a Question.
const (
	WhichFormat   = fault.WhichFormat
	WhichInstance = fault.WhichInstance
	WhichFactor   = fault.WhichFactor
	WhichColumn   = fault.WhichColumn
	WhichDates    = fault.WhichDates
)

// Answer returns the options with a question settled by one of its choices, or by what someone typed.
func (o Options) Answer(q *Question, answer string) (Options, error) {
	switch q.Topic {
	case WhichFormat:
		o.Format = answer
	case WhichInstance:
		if o.Index = slices.Index(q.Choices, answer) + 1; o.Index == 0 {
			o.Index, _ = strconv.Atoi(answer) // 0 if it is no number
		}
		if o.Index < 1 || o.Index > len(q.Choices) {
			return o, fmt.Errorf("choose an instance from 1 to %d", len(q.Choices))
		}
	case WhichFactor:
		o.H = answer
	case WhichColumn:
		columns := map[string]string{}
		maps.Copy(columns, o.Columns)
		o.Columns, columns[q.Column] = columns, answer
	case WhichDates:
		o.Dates = answer
	}
	return o, nil
}

// named puts a file's name on an error.
func named(name string, err error) error {
	if question, ok := errors.AsType[*Question](err); ok {
		question.File = name
		return question
	}
	list, ok := errors.AsType[*Error](err)
	if invalid, isInvalid := errors.AsType[*plan.InvalidError](err); !ok && isInvalid {
		list = &Error{More: invalid.More}
		for _, problem := range invalid.Problems {
			list.Add(Problem{Message: problem.Message})
		}
	} else if !ok {
		list = &Error{Problems: []Problem{{Message: err.Error()}}, Cause: err}
	}
	list.File = name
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
