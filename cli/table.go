package cli

import (
	"bufio"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"example.com/swale/internal/words"
)

// A table is rows of text in aligned columns. No cell reaches the terminal raw.
type table struct {
	align string // l or r for each column
	rows  [][]string
}

// widestColumn keeps one long name from pushing every other row apart.
const widestColumn = 48

func (t *table) add(cells ...string) {
	for i, cell := range cells {
		cells[i] = words.Safe(cell)
	}
	t.rows = append(t.rows, cells)
}

// dropBlankColumns removes the columns that hold nothing below their heading.
func (t *table) dropBlankColumns() {
	for column := len(t.align) - 1; column >= 0; column-- {
		if !slices.ContainsFunc(t.rows[1:], func(row []string) bool { return row[column] != "" }) {
			t.align = t.align[:column] + t.align[column+1:]
			for i, row := range t.rows {
				t.rows[i] = slices.Delete(row, column, column+1)
			}
		}
	}
}

func (t *table) write(out *bufio.Writer, indent string) {
	widths := make([]int, len(t.align))
	for _, row := range t.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], min(lipgloss.Width(cell), widestColumn))
		}
	}
	for _, row := range t.rows {
		padded := make([]string, len(row))
		for i, cell := range row {
			room := strings.Repeat(" ", max(0, widths[i]-lipgloss.Width(cell)))
			if padded[i] = cell + room; t.align[i] == 'r' {
				padded[i] = room + cell
			}
		}
		_, _ = out.WriteString(indent + strings.TrimRight(strings.Join(padded, "  "), " ") + "\n")
	}
}
