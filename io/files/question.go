package files

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"example.com/swale/io/internal/fault"
)

// A Question is an error that an option would settle: which instance, say, or
// which column. Show its Text and Choices, and read again with Options.Answer.
type Question struct {
	File    string
	Topic   Topic
	Column  string   // with WhichColumn: the one wanted, such as "duration"
	Text    string   // what is unclear, with no mention of flags
	Choices []string // answers to offer
	Headers []string // of the table that it is about, if any

	hint string
}

// Error names the flag that answers the question, and is safe to print on a terminal.
func (q *Question) Error() string {
	return (&fault.Question{File: q.File, Text: q.Text, Hint: q.hint}).Error()
}

// A Topic is the option that answers a Question.
type Topic string

// The things that a file can leave open.
const (
	WhichFormat   = Topic(fault.WhichFormat)
	WhichInstance = Topic(fault.WhichInstance)
	WhichFactor   = Topic(fault.WhichFactor)
	WhichColumn   = Topic(fault.WhichColumn)
	WhichDates    = Topic(fault.WhichDates)
	WhichEncoding = Topic(fault.WhichEncoding)
)

// Answer returns the options with a question settled by one of its choices, or by what someone typed.
func (o Options) Answer(q *Question, answer string) (Options, error) {
	switch q.Topic {
	case WhichFormat:
		o.Format = answer
	case WhichInstance:
		o.Index = slices.Index(q.Choices, answer) + 1
		if o.Index == 0 {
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
	case WhichEncoding:
		o.Encoding = answer
	}
	return o, nil
}
