package chart

import (
	"cmp"
	"math"
	"strings"

	"example.com/swale/landscape"
)

// More lines than this tangle when drawn in whole cells.
const mostStrokes = 3

// A Braille character is a little picture, two dots wide and four high.
const (
	blankBraille       = '\u2800'
	dotsWide, dotsHigh = 2, 4
)

var brailleDots = [dotsWide][dotsHigh]rune{{0x40, 0x04, 0x02, 0x01}, {0x80, 0x20, 0x10, 0x08}}

func (c Chart) crowded() bool { return len(c.Series) > mostStrokes }

// dotted draws a series in Braille dots, and keeps those of other series in the cells that it shares.
func (d drawing) dotted(series int, line []landscape.Point) (spots []spot) {
	heights := d.resample(line, d.Series[series].Gaps, dotsWide)
	for k, level := range heights {
		if !math.IsNaN(level) {
			heights[k] = math.Floor((d.heightOf(level) + 0.5) * dotsHigh)
		}
	}
	walk(heights, d.rows*dotsHigh, func(x, y int) {
		at := spot{d.left + x/dotsWide, d.rows - 1 - y/dotsHigh}
		picture := []rune(d.grid[at.y][at.x].text)[0]
		if picture&^0xff != blankBraille {
			picture = blankBraille
		}
		if was := d.grid[at.y][at.x].ink; was != (Ink{CurveRole, series}) {
			spots = append(spots, at)
		}
		d.grid[at.y][at.x] = cell{string(picture | brailleDots[x%dotsWide][y%dotsHigh]), Ink{CurveRole, series}}
	})
	return spots
}

// lettered draws a series in its own small letter, for terminals that have only ASCII.
func (d drawing) lettered(series int, rows []float64) (spots []spot) {
	letter := cmp.Or(strings.ToLower(tagOf(series)), ".")
	walk(rows, d.rows, func(x, y int) {
		at := spot{d.left + x, d.rows - 1 - y}
		d.grid[at.y][at.x], spots = cell{letter, Ink{CurveRole, series}}, append(spots, at)
	})
	return spots
}

// walk visits an unbroken path through whole heights, where they are known and below a ceiling.
func walk(heights []float64, ceiling int, visit func(x, y int)) {
	for x, height := range heights {
		if math.IsNaN(height) {
			continue
		}
		// Each place draws the nearer half of the way to its neighbours.
		low, high := height, height
		for _, neighbour := range heights[max(0, x-1):min(len(heights), x+2)] {
			if !math.IsNaN(neighbour) {
				half := math.Floor((height+neighbour)/2) + min(1, max(0, height-neighbour))
				low, high = min(low, half), max(high, half)
			}
		}
		for y := int(low); y <= int(high) && y < ceiling; y++ {
			visit(x, y)
		}
	}
}
