package plan

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
)

// mostProblems is how many problems are spelled out. The rest are only counted.
const mostProblems = 20

// An InvalidError lists what is wrong with a plan.
type InvalidError struct {
	Problems []Problem
	More     int // further problems, not listed
}

// A Problem is one thing wrong with a plan, and its place in the plan format.
type Problem struct {
	Table    string // "task", "job", "objective" and so on; "" for a top-level key
	Position int    // within the table, from 0
	Key      string // "" when the whole entry is at fault
	Item     int    // within the key's list, from 0; -1 when there is none
	Name     string // of the resource, group or stock, when a use of it is at fault
	// Message names the entry and the cause, and is safe to print.
	Message string
}

func (e *InvalidError) Error() string {
	lines := make([]string, len(e.Problems), len(e.Problems)+1)
	for i, problem := range e.Problems {
		lines[i] = problem.Message
	}
	if e.More > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", e.More))
	}
	return strings.Join(lines, "\n")
}

// quote escapes control characters, and cuts a long text short.
func quote(text string) string {
	const most = 80
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "..."
	}
	return strconv.Quote(text)
}

// named is an entry with an id.
type named interface {
	Resource | Job | Task | Group | Stock
}

func idOf[T named](item *T) string {
	switch item := any(item).(type) {
	case *Task:
		return item.ID
	case *Job:
		return item.ID
	case *Resource:
		return item.ID
	case *Group:
		return item.ID
	case *Stock:
		return item.ID
	default:
		return ""
	}
}

func idsOf[T named](items []T) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range items {
			if !yield(idOf(&items[i])) {
				return
			}
		}
	}
}

func nounOf[T named]() string {
	switch any((*T)(nil)).(type) {
	case *Task:
		return "task"
	case *Job:
		return "job"
	case *Group:
		return "group"
	case *Stock:
		return "stock"
	default:
		return "resource"
	}
}
