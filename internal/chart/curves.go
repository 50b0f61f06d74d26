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
		switch {
		case !d.crowded():
			spots[i] = d.curve(i, d.rowsOf(line, d.Series[i].Gaps))
		case d.ASCII:
			spots[i] = d.lettered(i, d.rowsOf(line, d.Series[i].Gaps))
		default:
			spots[i] = d.dotted(i, line)
		}
		for _, at := range spots[i] {
			crowd[at]++
		}
	}
	if len(d.lines) > 1 {
		for _, mark := range d.Marks {
			crowd[d.spotOf(mark.Point)] += len(d.lines)
		}
		for i := range spots {
			for _, arm := range d.arms(spots[i]) {
				d.tag(i, arm, spots[i], crowd)
			}
		}
	}
}

// resample returns a line's level at some places in each column, or NaN. A dip or
// a peak that falls between two places takes over the nearer, so it is never lost.
func (f *frame) resample(line []landscape.Point, gaps []landscape.Interval, perColumn int) []float64 {
	stretched := f.stretched()
	levels := make([]float64, f.columns*perColumn)
	for k := range levels {
		x := float64(f.valueAt(k / perColumn))
		if !stretched {
			x = float64(f.view.Min) + float64(k)/float64(max(1, len(levels)-1))*f.span()
		}
		for len(gaps) > 0 && float64(gaps[0].Max) < x {
			gaps = gaps[1:]
		}
		levels[k] = levelAt(line, x)
		if len(gaps) > 0 && float64(gaps[0].Min) <= x {
			levels[k] = math.NaN()
		}
	}
	if stretched {
		return levels
	}
	for _, side := range []float64{1, -1} {
		for k, p := range line {
			before, after := line[max(0, k-1)].Level, line[min(len(line)-1, k+1)].Level
			if !f.shows(p.Value) || side*p.Level < max(side*before, side*after) {
				continue
			}
			level := &levels[f.placeOf(p.Value, len(levels))]
			if math.IsNaN(*level) || side*(p.Level-*level) > 0 {
				*level = p.Level
			}
		}
	}
	return levels
}

// rowsOf returns the row of a line in each column, or NaN.
func (f *frame) rowsOf(line []landscape.Point, gaps []landscape.Interval) []float64 {
	rows := f.resample(line, gaps, 1)
	for column, level := range rows {
		if !math.IsNaN(level) {
			rows[column] = float64(f.rowOf(level))
		}
	}
	return rows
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

// arms splits a curve at its lowest spot, so that in a crowd each side gets its own letter.
func (d drawing) arms(spots []spot) [][]spot {
	if !d.crowded() || len(spots) == 0 {
		return [][]spot{spots}
	}
	slices.SortStableFunc(spots, func(a, b spot) int { return a.y - b.y })
	arms, bottom := make([][]spot, 2), spots[len(spots)-1]
	for _, at := range spots {
		switch {
		case at.y == bottom.y:
		case at.x < bottom.x:
			arms[0] = append(arms[0], at)
		default:
			arms[1] = append(arms[1], at)
		}
	}
	if arms[0] == nil && arms[1] == nil {
		arms[0] = spots
	}
	return arms
}

// tag puts a series' letter on an arm of its curve, where the fewest others are near.
func (d drawing) tag(series int, arm, spots []spot, crowd map[spot]int) {
	if len(arm) == 0 || tagOf(series) == "" {
		return
	}
	own := map[spot]bool{}
	for _, at := range spots {
		own[at] = true
	}
	best, fewest := arm[0], math.MaxInt
	for _, at := range arm {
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
