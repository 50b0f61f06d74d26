package chart

import (
	"math"
	"strconv"
	"strings"

	"example.com/swale/internal/words"
)

// An Axis says where ticks go, and what is written under them.
type Axis struct {
	Label func(value int64) string // nil writes plain numbers

	units []int64 // the round distances, before multiples of the last take over
	zero  int64   // a value that is as round as can be
	clock *words.Clock
}

// Instants returns an axis of a plan's dates and times, with ticks on round hours and days.
func Instants(p words.Plan) Axis {
	clock := words.ClockOf(p)
	if !clock.Dated() {
		return Axis{}
	}
	axis := Lengths(p)
	hour, minute, second := clock.Wall(0).Clock()
	sinceMonday := (int(clock.Wall(0).Weekday())+6)%7*86400 + hour*3600 + minute*60 + second
	axis.Label, axis.clock, axis.zero = clock.Instant, &clock, -int64(sinceMonday)/clock.Step()
	return axis
}

// Lengths returns an axis of lengths of time in a plan's unit.
func Lengths(p words.Plan) Axis {
	clock := words.ClockOf(p)
	if !clock.Timed() {
		return Axis{}
	}
	axis := Axis{Label: clock.Length}
	for _, seconds := range []int64{1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 2 * 3600, 3 * 3600, 6 * 3600, 12 * 3600, 86400, 2 * 86400, 7 * 86400} {
		if unit := clock.Step(); seconds%unit == 0 {
			axis.units = append(axis.units, seconds/unit)
		}
	}
	return axis
}

// Presences returns the axis of a job's presence.
func Presences() Axis {
	return Axis{Label: func(value int64) string {
		if value == 0 {
			return "left out"
		}
		return "done"
	}}
}

// A tick is a label under a column of the plot.
type tick struct {
	column, from int // from is where the label starts, counted from the chart's left edge
	label        string
}

// ticks returns the closest round ticks whose labels keep well apart.
func (a Axis) ticks(f *frame) []tick {
	const narrowest = 6
	for _, step := range a.steps() {
		if !f.stretched() && float64(step) < narrowest*f.ruler.Scale {
			continue
		}
		if ticks, fit := a.every(step, f); fit && len(ticks) > 0 {
			// A long stretch with no tick would leave the first day unnamed.
			if first := a.label(f.view.Min, step, nil); a.byDays(step) && f.left+widthOf(first)+2 <= ticks[0].from {
				return append([]tick{{0, f.left, first}}, ticks...)
			}
			return ticks
		}
	}
	return []tick{{0, f.left, a.label(f.view.Min, 1, nil)}}
}

func (a Axis) steps() []int64 {
	steps, base := append([]int64(nil), a.units...), int64(1)
	if len(steps) > 0 {
		base = steps[len(steps)-1]
	}
	for ; base < math.MaxInt64/20; base *= 10 {
		steps = append(steps, base, 2*base, 5*base)
	}
	return steps
}

func (a Axis) every(step int64, f *frame) (ticks []tick, fit bool) {
	var before *int64
	free, width := 0, f.left+f.columns
	for v := f.view.Min + ((a.zero-f.view.Min)%step+step)%step; f.shows(v); v += step {
		// A day's tick goes to where its work begins. An hour's that is folded away is left out.
		at, folded := f.foldAt(v)
		if folded && (!a.byDays(step) || at >= v+step || at == f.view.Max) {
			v += max((at-v)/step-1, 0) * step
			continue
		}
		t := tick{column: f.columnOf(at), label: a.label(at, step, before)}
		cells := widthOf(t.label)
		if t.from = max(0, min(width-cells, f.left+t.column-cells/2)); t.from < free {
			return nil, false
		}
		ticks, free, before = append(ticks, t), t.from+cells+2, new(v)
	}
	return ticks, true
}

func (a Axis) byDays(step int64) bool { return a.clock != nil && step >= a.units[len(a.units)-1]/7 }

// label leaves out what the tick before has said.
func (a Axis) label(value, step int64, before *int64) string {
	switch c := a.clock; {
	case a.Label == nil:
		return words.Int(value)
	case c == nil || !c.OnCalendar(value):
	case a.byDays(step):
		return c.Date(value)
	case before != nil && c.Date(*before) == c.Date(value):
		return c.TimeOfDay(value)
	}
	return words.Safe(a.Label(value))
}

// levelLabels names the bottom row, the top one and some between, to as many digits as tell rows apart.
// Where 0 is in sight, they are counted from its row.
func (f *frame) levelLabels() []string {
	labels := make([]string, max(0, f.rows)+1)
	every, top := 1+f.rows/7, f.rows-1
	step, base, baseLevel := (f.high-f.low)/float64(max(top, 1)), 0, f.low
	if f.low < 0 && f.high >= 0 {
		base, baseLevel = f.rowOf(0), 0
	}
	for row := range f.rows {
		switch {
		case row == base:
			labels[row] = levelLabel(baseLevel, (f.high-f.low)/1000)
		case f.high <= f.low:
		case row == 0:
			labels[row] = levelLabel(f.low, (f.high-f.low)/1000)
		case row == top:
			labels[row] = levelLabel(f.high, (f.high-f.low)/100)
		case (row-base)%every == 0 && min(row, top-row) >= min(2, every):
			labels[row] = levelLabel(baseLevel+step*float64(row-base), step)
		}
	}
	return labels
}

func levelLabel(level, step float64) string {
	const widest = 11
	if step > 0 {
		grain := math.Pow(10, math.Floor(math.Log10(step/3)))
		level = math.Round(level/grain) * grain
	}
	if label := words.Number(level); len(label) <= widest {
		return label
	}
	return strings.Replace(strconv.FormatFloat(level, 'g', 4, 64), "e+", "e", 1)
}
