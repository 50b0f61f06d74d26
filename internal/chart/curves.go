package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"example.com/swale/landscape"
)

// A spot is a cell of the grid.
type spot struct{ x, y int }

// curves draws the first series last, so that it lies on top.
func (d drawing) curves() {
	spots, crowd := make([][]spot, len(d.lines)), map[spot]int{}
	for i, line := range slices.Backward(d.lines) {
		spots[i] = d.curve(i, d.resample(line))
		for _, at := range spots[i] {
			crowd[at]++
		}
	}
	if len(d.lines) > 1 {
		for _, mark := range d.Marks {
			crowd[d.spotOf(mark.Point)] += len(d.lines)
		}
		for i := range spots {
			d.tag(i, spots[i], crowd)
		}
	}
}

// resample returns the row of a line in each column, or NaN. A dip or a peak
// that falls between two columns takes over the nearer, so it is never lost.
func (d drawing) resample(line []landscape.Point) []float64 {
	levels := make([]float64, d.columns)
	for column := range levels {
		x := float64(d.valueAt(column))
		if !d.stretched() {
			x = float64(d.view.Min) + float64(column)/float64(max(1, d.columns-1))*d.span()
		}
		levels[column] = levelAt(line, x)
	}
	for _, side := range []float64{1, -1} {
		for k, p := range line {
			before, after := line[max(0, k-1)].Level, line[min(len(line)-1, k+1)].Level
			turns := side*p.Level >= max(side*before, side*after)
			if level := &levels[d.columnOf(p.Value)]; turns && d.shows(p.Value) && !(side**level >= side*p.Level) {
				*level = p.Level
			}
		}
	}
	for column, level := range levels {
		if !math.IsNaN(level) {
			levels[column] = float64(d.rowOf(level))
		}
	}
	return levels
}

// curve has asciigraph trace one series, and copies it onto the grid. It passes
// whole rows and no width, so that the library neither scales nor resamples.
func (d drawing) curve(series int, rows []float64) (spots []spot) {
	traced := asciigraph.Plot(append(rows, rows[len(rows)-1]),
		asciigraph.LowerBound(0), asciigraph.UpperBound(float64(d.rows)), asciigraph.Height(d.rows),
		asciigraph.SeriesChars(d.stroke(series)), asciigraph.YAxisValueFormatter(func(float64) string { return "" }))
	// The first line is the row of all that is cut off.
	for y, line := range strings.Split(traced, "\n")[1:] {
		for column, character := range []rune(line[strings.IndexAny(line, "┤┼"):])[1:] {
			if character != ' ' {
				d.grid.write(d.left+column, y, string(character), Ink{CurveRole, series})
				spots = append(spots, spot{d.left + column, y})
			}
		}
	}
	return spots
}

// tag puts a series' letter on its curve, where the fewest others are near.
func (d drawing) tag(series int, spots []spot, crowd map[spot]int) {
	if len(spots) == 0 || tagOf(series) == "" {
		return
	}
	own := map[spot]bool{}
	for _, at := range spots {
		own[at] = true
	}
	best, fewest := spots[0], math.MaxInt
	for _, at := range spots {
		others := 10 * (crowd[at] - 1)
		for dx := -2; dx <= 2; dx++ {
			for dy := -1; dy <= 1; dy++ {
				if near := (spot{at.x + dx, at.y + dy}); !own[near] {
					others += crowd[near]
				}
			}
		}
		if others < fewest {
			best, fewest = at, others
		}
	}
	crowd[best] += 10 * len(d.lines)
	d.grid.write(best.x, best.y, tagOf(series), Ink{CurveRole, series})
}
