package chart

import (
	"slices"
	"strings"
)

// A cell holds one narrow character. Names, which may be wide, are only in the legend.
type cell struct {
	character rune
	ink       Ink
}

// A grid is a chart's cells, by line from the top. Writing outside it does nothing.
type grid [][]cell

func newGrid(width, height int) grid {
	g := make(grid, max(0, height))
	for y := range g {
		g[y] = slices.Repeat([]cell{{character: ' '}}, max(0, width))
	}
	return g
}

func (g grid) write(x, y int, text string, ink Ink) {
	for _, character := range text {
		if y >= 0 && y < len(g) && x >= 0 && x < len(g[y]) {
			g[y][x] = cell{character, ink}
		}
		x++
	}
}

func (g grid) lines(paint func(Ink, string) string) []string {
	lines := make([]string, len(g))
	for y, cells := range g {
		var line, run strings.Builder
		for x, c := range cells {
			run.WriteRune(c.character)
			if x+1 == len(cells) || cells[x+1].ink != c.ink {
				line.WriteString(paint(c.ink, run.String()))
				run.Reset()
			}
		}
		lines[y] = line.String()
	}
	return lines
}
