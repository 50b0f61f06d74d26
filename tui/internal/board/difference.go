package board

import (
	"maps"
	"slices"

	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A Difference is what changed from one board to another, matched by id.
type Difference struct {
	Before, After      float64  // the objective
	NowLate, NowOnTime []string // jobs
	Goals              []string // those that changed, such as "3 late → 2 late"
	Moved              []int    // tasks of the later board that start or end elsewhere, or changed mode or person
}

// Since compares the board with an earlier one. Both must have a schedule.
func (b *Board) Since(old *Board) Difference {
	d := Difference{Before: old.Objective, After: b.Objective}
	for g, goal := range b.Plan.Goals {
		if at := slices.Index(old.Plan.Goals, goal); at >= 0 && old.Goals[at] != b.Goals[g] && goal.Measure != plan.TotalCost {
			d.Goals = append(d.Goals, solver.TellGoal(b.Plan, goal, old.Goals[at])+" → "+solver.TellGoal(b.Plan, goal, b.Goals[g]))
		}
	}
	for j := range b.Plan.Jobs {
		row, was := &b.Rows[j], old.Counterpart(b, j)
		switch wasLate := was != nil && was.Late(); {
		case row.Late() && !wasLate:
			d.NowLate = append(d.NowLate, row.Name)
		case wasLate && !row.Late() && row.Last >= 0:
			d.NowOnTime = append(d.NowOnTime, row.Name)
		}
	}
	for t := range b.Schedule {
		slot, o := &b.Schedule[t], t
		if old.Index != b.Index {
			o = old.Index.Task(slot.Task)
		}
		if o < 0 || slot.Absent && old.Schedule[o].Absent {
			continue
		}
		if was := &old.Schedule[o]; was.Absent != slot.Absent || was.Start != slot.Start ||
			was.End != slot.End || was.ModeIndex() != slot.ModeIndex() || len(b.Plan.Groups) > 0 && !maps.Equal(was.Uses, slot.Uses) {
			d.Moved = append(d.Moved, t)
		}
	}
	return d
}

// Counterpart returns this board's row for a row of another board, or nil.
func (b *Board) Counterpart(other *Board, row int) *Row {
	if mine := b.Row(other.SelectRow(row)); mine >= 0 {
		return &b.Rows[mine]
	}
	return nil
}
