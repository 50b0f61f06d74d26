package chart

import (
	"strings"

	"github.com/rivo/uniseg"
)

// A cell holds one character. The second cell of a wide one holds nothing.
type cell struct {
	text string
	ink  Ink
}

// A grid is a chart's cells, by line from the top. Writing outside it does nothing.
type grid [][]cell

func newGrid(width, height int) grid {
	g := make(grid, max(0, height))
	for y := range g {
		g[y] = make([]cell, max(0, width))
		for x := range g[y] {
			g[y][x].text = " "
		}
	}
	return g
}

func widthOf(text string) int { return uniseg.StringWidth(text) }

// write returns the column after the text.
func (g grid) write(x, y int, text string, ink Ink) int {
	for state := -1; text != ""; {
		var character string
		var width int
		character, text, width, state = uniseg.FirstGraphemeClusterInString(text, state)
		if width > 0 && y >= 0 && y < len(g) && x >= 0 && x+width <= len(g[y]) {
			for k := range width {
				g.clear(x+k, y)
			}
			for k := range width {
				g[y][x+k], character = cell{character, ink}, ""
			}
		}
		x += width
	}
	return x
}

// clear blanks the whole of the character that covers a cell.
func (g grid) clear(x, y int) {
	line := g[y]
	for line[x].text == "" {
		x--
	}
	for line[x] = (cell{text: " "}); x+1 < len(line) && line[x+1].text == ""; x++ {
		line[x+1] = cell{text: " "}
	}
}

func (g grid) lines(paint func(Ink, string) string) []string {
	lines := make([]string, len(g))
	for y, cells := range g {
		var line, run strings.Builder
		for x, c := range cells {
			if run.WriteString(c.text); x+1 < len(cells) && cells[x+1].ink == c.ink {
				continue
			}
			if paint == nil || c.ink.Role == TextRole {
				line.WriteString(run.String())
			} else {
				line.WriteString(paint(c.ink, run.String()))
			}
			run.Reset()
		}
		lines[y] = line.String()
	}
	return lines
}
