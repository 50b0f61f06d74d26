package board

// A Difference is what changed from one board to another, matched by id.
type Difference struct {
	Before, After      float64  // the objective
	NowLate, NowOnTime []string // jobs
	Moved              []int    // tasks of the later board that start or end elsewhere, or changed mode
}

// Since compares the board with an earlier one. Both must have a schedule.
func (b *Board) Since(old *Board) Difference {
	d := Difference{Before: old.Objective, After: b.Objective}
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
			was.End != slot.End || was.ModeIndex() != slot.ModeIndex() {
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
