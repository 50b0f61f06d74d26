package chart

import (
	"math"
	"slices"
	"sort"

	"example.com/swale/internal/ruler"
	"example.com/swale/landscape"
)

// Below this height the axis and its labels share a line.
const roomyHeight = 6

// A frame is where the parts of a chart go, and how values and levels map to cells.
type frame struct {
	left, columns, rows int // of the plot, which starts on the first line
	footer              int // lines for the axis
	legend              [][]entry
	view                landscape.Interval
	ruler               ruler.Ruler // from the view's first value
	low, high           float64
	lines               [][]landscape.Point // each series, without what cannot be drawn
	labels              []string            // of levels, by row from the bottom, and one for the row of what is cut off
}

func (c Chart) frame() frame {
	var f frame
	for _, s := range c.Series {
		f.lines = append(f.lines, slices.DeleteFunc(slices.Clone(s.Points), func(p landscape.Point) bool { return !finite(p) }))
	}
	if f.view = c.View; f.view == (landscape.Interval{}) || f.view.Min > f.view.Max {
		f.view = extent(f.lines)
	}
	f.findLevels(c)
	if c.Legend && c.Height >= roomyHeight {
		f.legend = c.legend(max(1, c.Height/4))
	}
	switch height := c.Height - len(f.legend); {
	case height >= roomyHeight:
		f.footer = 2
	case height > 1:
		f.footer = 1
	}
	f.rows = c.Height - len(f.legend) - f.footer
	f.labels = f.levelLabels()
	for _, label := range f.labels {
		f.left = max(f.left, len(label)+2)
	}
	if f.left > c.Width/2 {
		f.left = 0
	}
	f.columns = c.Width - f.left
	f.foldGaps(c.Series)
	return f
}

func extent(lines [][]landscape.Point) landscape.Interval {
	var ends []int64
	for _, line := range lines {
		if len(line) > 0 {
			ends = append(ends, line[0].Value, line[len(line)-1].Value)
		}
	}
	if len(ends) == 0 {
		return landscape.Interval{}
	}
	return landscape.Interval{Min: slices.Min(ends), Max: slices.Max(ends)}
}

// findLevels fits the rows to all that is in view.
func (f *frame) findLevels(c Chart) {
	f.low, f.high = math.Inf(1), math.Inf(-1)
	see := func(points ...landscape.Point) {
		for _, p := range points {
			if f.shows(p.Value) && finite(p) {
				f.low, f.high = min(f.low, p.Level), max(f.high, p.Level)
			}
		}
	}
	for _, line := range f.lines {
		see(line...)
		for _, edge := range []int64{f.view.Min, f.view.Max} {
			see(landscape.Point{Value: edge, Level: levelAt(line, float64(edge))})
		}
	}
	for _, mark := range c.Marks {
		see(mark.Point)
	}
	for _, dots := range c.Dots {
		see(dots.Points...)
	}
	if f.low > f.high {
		f.low, f.high = 0, 0
	}
	if c.Top != nil && *c.Top > f.low {
		f.high = min(f.high, *c.Top)
	}
}

// levelAt reads a line between whole values too. It is NaN beyond the line's ends.
func levelAt(line []landscape.Point, x float64) float64 {
	k := sort.Search(len(line), func(k int) bool { return float64(line[k].Value) >= x })
	switch {
	case k < len(line) && float64(line[k].Value) == x:
		return line[k].Level
	case k == 0 || k == len(line):
		return math.NaN()
	}
	a, b := line[k-1], line[k]
	return a.Level + (b.Level-a.Level)*((x-float64(a.Value))/(float64(b.Value)-float64(a.Value)))
}

func (f *frame) shows(value int64) bool { return f.view.Min <= value && value <= f.view.Max }

func (f *frame) span() float64 { return float64(f.view.Max) - float64(f.view.Min) }

// stretched says that each value has several columns, and so is drawn as a tread and not as a point.
func (f *frame) stretched() bool { return 3*(f.span()+1) <= float64(f.columns) }

// foldGaps folds the gaps that would take several columns each, unless several series have their own.
func (f *frame) foldGaps(series []Series) {
	const leastColumns = 3
	columns := float64(max(f.columns-1, 1))
	gapped := slices.DeleteFunc(slices.Clone(series), func(s Series) bool { return len(s.Gaps) == 0 })
	if len(gapped) == 1 && !f.stretched() {
		for _, gap := range gapped[0].Gaps {
			span := ruler.Span{From: max(gap.Min-1, f.view.Min) - f.view.Min, To: min(gap.Max+1, f.view.Max) - f.view.Min}
			if span.To-span.From > 2 && float64(span.To-span.From) > leastColumns*f.span()/columns/2 {
				f.ruler.Fold(span)
			}
		}
	}
	f.ruler.Scale = f.ruler.ScaleFor(ruler.Span{To: f.view.Max - f.view.Min}, columns)
}

// foldAt returns the first value after the fold that hides one, and whether one does.
func (f *frame) foldAt(value int64) (int64, bool) {
	if folds := f.ruler.Within(ruler.Span{From: value - f.view.Min, To: value - f.view.Min}); len(folds) > 0 {
		return f.view.Min + folds[0].To, true
	}
	return value, false
}

func (f *frame) columnOf(value int64) int {
	offset := float64(max(f.view.Min, min(f.view.Max, value)) - f.view.Min)
	if f.stretched() {
		return int((offset + 0.5) / (f.span() + 1) * float64(f.columns))
	}
	return max(min(int(math.Round(f.ruler.Cells(offset))), f.columns-1), 0)
}

// offsetAt returns how far into the view a column reads.
func (f *frame) offsetAt(column int) float64 {
	column = max(0, min(f.columns-1, column))
	if f.stretched() {
		return math.Floor((float64(column) + 0.5) / float64(f.columns) * (f.span() + 1))
	}
	return min(f.ruler.Time(float64(column)), f.span())
}

func (f *frame) exactAt(column int) float64 { return float64(f.view.Min) + f.offsetAt(column) }

func (f *frame) valueAt(column int) int64 {
	return min(f.view.Max, f.view.Min+int64(math.Round(f.offsetAt(column))))
}

// rowOf counts from the bottom, and gives f.rows for all that is cut off.
func (f *frame) rowOf(level float64) int { return int(math.Round(f.heightOf(level))) }

func (f *frame) heightOf(level float64) float64 {
	if f.high <= f.low {
		return 0
	}
	return max(0, min(float64(f.rows), (level-f.low)/(f.high-f.low)*float64(max(1, f.rows-1))))
}
