package desk

import (
	"fmt"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/tui/internal/board"
)

// An Outcome is what an action did, in a planner's words.
type Outcome struct {
	Said string
	// Changed says how the cost, the late jobs and the tasks' places differ from before.
	Changed Change
	// Repaired says that the schedule was only made to fit a change, and that a search may do better.
	Repaired bool
	// Notes are too long for a message.
	Notes []string
	Title string // of the notes, if not "Notes"
	// Relaxed and Moved are tasks of the new board.
	Relaxed, Moved board.Set
	// Select, if set, is what the action made.
	Select board.Selection
}

// A Change is a difference in words: in brief, and with more of the jobs named.
type Change struct{ Brief, Full string }

// since is the outcome of an action that led from an old board to the present one.
func (d *Desk) since(old *board.Board, said string) Outcome {
	b := d.state.Board
	switch {
	case b.Schedule == nil:
		return Outcome{Said: said, Changed: Change{Brief: "There is no schedule."}}
	case old.Schedule == nil:
		return Outcome{Said: said, Changed: Change{Brief: "There is a schedule now, at cost " + words.Number(b.Objective) + "."}}
	}
	difference := b.Since(old)
	return Outcome{Said: said, Changed: Describe(difference), Moved: b.SetOf(difference.Moved)}
}

// Describe puts a difference in words.
func Describe(d board.Difference) Change {
	return Change{describe(d, fewNames), describe(d, manyNames)}
}

const fewNames, manyNames = 3, 200

func describe(d board.Difference, names int) string {
	text := "Cost stays " + words.Number(d.After)
	if words.Number(d.Before) != words.Number(d.After) {
		text = fmt.Sprintf("Cost %s → %s (%s)", words.Number(d.Before), words.Number(d.After), words.Signed(d.After-d.Before))
	}
	if len(d.Goals) > 0 {
		text = strings.Join(d.Goals, ", ") + ". " + text
	}
	if len(d.Moved) == 0 {
		text += "; nothing moved"
	} else {
		text += "; " + words.Count(len(d.Moved), "task") + " moved"
	}
	if len(d.NowLate) > 0 {
		text += "; now late: " + Some(d.NowLate, names)
	}
	if len(d.NowOnTime) > 0 {
		text += "; now on time: " + Some(d.NowOnTime, names)
	}
	return text + "."
}

// Some lists names, or the first few and how many more.
func Some(names []string, most int) string {
	if len(names) > most {
		names = append(names[:most-1:most-1], words.Int(len(names)-most+1)+" more")
	}
	return words.List(names, "and")
}
