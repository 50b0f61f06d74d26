package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/guptarohit/asciigraph"

	"example.com/swale/landscape"
)

// curves has asciigraph draw every series and the upright axis. It is given rows and no width, since
// its own resampling can lose the lowest point, and its own scaling overflows on vast levels.
func (d drawing) curves() {
	// A line of nothing comes first, since there may be no series.
	data := [][]float64{slices.Repeat([]float64{math.NaN()}, d.columns+1)}
	strokes, colours := []asciigraph.CharSet{{}}, []asciigraph.AnsiColor{asciigraph.Default}
	inks := map[string]Ink{asciigraph.Default.String(): {Role: AxisRole}}
	for i := range slices.Backward(d.Series) { // so that the first lies on top
		colour := asciigraph.AnsiColor(1 + i%100)
		data, strokes, colours = append(data, d.rowsOf(i)), append(strokes, d.strokeOf(i)), append(colours, colour)
		inks[colour.String()] = d.inkOf(i)
	}
	picture := asciigraph.PlotMany(data, asciigraph.SeriesChars(strokes...), asciigraph.SeriesColors(colours...),
		asciigraph.LowerBound(0), asciigraph.UpperBound(float64(d.rows)), asciigraph.Height(d.rows), asciigraph.Offset(2),
		asciigraph.YAxisValueFormatter(func(row float64) string { return d.labels[int(math.Round(row))] }))
	// The first line is the row of all that is cut off.
	for y, line := range strings.Split(picture, "\n")[1:] {
		d.trace(y, line, inks)
	}
}

// trace copies a line of asciigraph's picture, whose colours say which series each character belongs to.
func (d drawing) trace(y int, line string, inks map[string]Ink) {
	axis := strings.IndexAny(line, "┤┼")
	ink, x := Ink{Role: AxisRole}, d.left
	if d.left > 0 {
		d.grid.write(0, y, line[1:axis]+" "+d.sideTick, ink)
	}
	for line = line[axis+len("┤"):]; line != ""; {
		piece, _, _, _ := ansi.DecodeSequence(line, ansi.NormalState, nil)
		line = line[len(piece):]
		if next, isColour := inks[piece]; isColour {
			ink = next
			continue
		}
		if piece != " " {
			d.grid.write(x, y, piece, ink)
		}
		x++
	}
}

// rowsOf returns the row of a series in each column, or NaN, and the last one again to end its stroke.
// A dip or a peak that falls between two columns takes over the nearer, so it is never lost.
func (d drawing) rowsOf(series int) []float64 {
	line, gaps := d.lines[series], d.Series[series].Gaps
	levels := make([]float64, d.columns+1)
	for column := range d.columns {
		levels[column] = levelAt(line, d.exactAt(column))
		if _, inGap := slices.BinarySearchFunc(gaps, d.valueAt(column), compareGap); inGap {
			levels[column] = math.NaN()
		}
	}
	for _, side := range []float64{1, -1} {
		for k, p := range line {
			before, after := line[max(0, k-1)].Level, line[min(len(line)-1, k+1)].Level
			if d.stretched() || !d.shows(p.Value) || side*p.Level < max(side*before, side*after) {
				continue
			}
			if level := &levels[d.columnOf(p.Value)]; math.IsNaN(*level) || side*(p.Level-*level) > 0 {
				*level = p.Level
			}
		}
	}
	for column, level := range levels {
		if !math.IsNaN(level) {
			levels[column] = float64(d.rowOf(level))
		}
	}
	levels[d.columns] = levels[d.columns-1]
	return levels
}

func compareGap(gap landscape.Interval, value int64) int {
	return max(cmp.Compare(gap.Min, value), 0) + min(cmp.Compare(gap.Max, value), 0)
}

// tags puts each series' letter at the top of its curve: on both sides, where there are more curves than strokes.
func (d drawing) tags() {
	for series := range d.Series {
		if d.tagOf(series) == "" {
			continue
		}
		var own []spot
		for x := d.left; x < d.Width; x++ {
			if y := slices.IndexFunc(d.grid[:d.rows], func(line []cell) bool { return line[x].ink == d.inkOf(series) }); y >= 0 {
				own = append(own, spot{x, y})
			}
		}
		if len(own) == 0 {
			continue
		}
		higher := func(a, b spot) int { return a.y - b.y }
		arms := [][]spot{own}
		if len(d.Series) > len(d.strokes) {
			bottom := slices.Index(own, slices.MaxFunc(own, higher))
			arms = [][]spot{own[:bottom+1], own[bottom:]}
		}
		for _, arm := range arms {
			at := slices.MinFunc(arm, higher)
			d.grid.write(at.x, at.y, d.tagOf(series), d.inkOf(series))
		}
	}
}
