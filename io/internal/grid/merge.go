package grid

import (
	"cmp"
	"slices"
	"strings"
)

// An area is a range of merged cells, ends included.
type area struct{ left, top, right, bottom int }

func parseArea(text string) (a area, ok bool) {
	from, to, _ := strings.Cut(text, ":")
	a.left, a.top = parseReference(from)
	a.right, a.bottom = parseReference(to)
	return a, a.left >= 0 && a.left <= a.right && a.top <= a.bottom
}

// spread copies the value of each merged range to the cells that it covers, as
// far as the sheet has anything else there.
func (w *workbook) spread(rows []Row, merges []area) error {
	width := 0
	for _, row := range rows {
		width = max(width, int(row.Cells[len(row.Cells)-1].Column))
	}
	rowFrom := func(number int) int {
		i, _ := slices.BinarySearchFunc(rows, number, func(r Row, n int) int { return cmp.Compare(r.Number, n) })
		return i
	}
	merges = slices.DeleteFunc(merges, func(a area) bool {
		first := rowFrom(a.top)
		return first == len(rows) || rows[first].Number != a.top || rows[first].At(a.left).Blank()
	})
	const margin = 64 // a range may reach a little past the last cell that holds something
	for i := range merges {
		a := &merges[i]
		a.right, a.bottom = min(a.right, width+margin, MaxColumns-1), min(a.bottom, MaxRows)
		w.cells += (a.right - a.left + 1) * (rowFrom(a.bottom+1) - rowFrom(a.top))
		if w.cells > MaxCells {
			return errTooManyCells
		}
	}
	copies := map[int][]Cell{}
	for _, a := range merges {
		first := rowFrom(a.top)
		cell := rows[first].At(a.left)
		cell.Copy = true
		for i := first; i < len(rows) && rows[i].Number <= a.bottom; i++ {
			for column := a.left; column <= a.right; column++ {
				cell.Column = int32(column)
				copies[i] = append(copies[i], cell)
			}
		}
	}
	for i, cells := range copies {
		rows[i].Cells = overlay(rows[i].Cells, cells)
	}
	return nil
}

// overlay keeps a row's own cell wherever it has one.
func overlay(own, copies []Cell) []Cell {
	cells := slices.Concat(own, copies)
	sortCells(cells)
	return slices.CompactFunc(cells, func(a, b Cell) bool { return a.Column == b.Column })
}
