package chart_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"example.com/swale/internal/chart"
	"example.com/swale/landscape"
	"example.com/swale/solver/plan"
)

var monday = &plan.Plan{Origin: time.Date(2027, 1, 11, 4, 0, 0, 0, time.UTC), Unit: plan.Minute}

func point(value int64, level float64) landscape.Point {
	return landscape.Point{Value: value, Level: level}
}

func one(points ...landscape.Point) []chart.Series {
	return []chart.Series{{Name: "end(school)", Points: points}}
}

func picture(c chart.Chart) string {
	lines := c.Lines()
	for y := range lines {
		lines[y] = strings.TrimRight(lines[y], " ")
	}
	return "\n" + strings.Join(lines, "\n")
}

func TestALateJobWithItsWindowAndDates(t *testing.T) {
	got := picture(chart.Chart{
		Width: 46, Height: 8, Series: one(point(60, 570), point(190, 310), point(300, 970)), Axis: chart.Instants(monday),
		Marks: []chart.Mark{{Kind: chart.Current, Point: point(230, 550)}}, Window: &landscape.Interval{Min: 70, Max: 230}, Legend: true,
	})
	want := `
970 ┤                                     ╭───
810 ┤                                 ╭───╯
640 ┤─╮                          ╭────╯
480 ┤ ╰────────────╮        ╭────●
310 ┤              ╰────────╯
    └┬─[═══════ no worse ════════]─┬─────────┬
 Mon 05:00   06:00     07:00     08:00   09:00
── end(school)  ● as scheduled  [═] no worse`
	if got != want {
		t.Errorf("got%s\nwant%s", got, want)
	}
}

func TestANarrowDipIsNotLostBetweenColumns(t *testing.T) {
	dip := one(point(0, 9), point(500_002, 9), point(500_003, 1), point(500_004, 9), point(1e6, 9))
	for _, series := range [][]chart.Series{dip, {dip[0], {}, {}, {}}} {
		lines := chart.Chart{Width: 30, Height: 7, Series: series}.Lines()
		if bottom := lines[4]; !strings.HasPrefix(bottom, "1 ┤") || strings.TrimSpace(bottom) == "1 ┤" {
			t.Errorf("the bottom row is %q", bottom)
		}
	}
}

func randomChart(rng *rand.Rand) chart.Chart {
	scale := []int64{1, 30, 1e6, 1 << 55}[rng.IntN(4)]
	value := func() int64 { return rng.Int64N(3*scale) - scale }
	level := func() float64 {
		return []float64{0, 5, -3e9, 1e150, 1e-300, math.Inf(1), math.NaN(), rng.Float64()}[rng.IntN(8)]
	}
	c := chart.Chart{
		Width: rng.IntN(90), Height: rng.IntN(20), ASCII: rng.IntN(2) == 0, Legend: rng.IntN(2) == 0,
		Axis:  []chart.Axis{{}, chart.Instants(monday), chart.Lengths(monday), chart.Presences()}[rng.IntN(4)],
		Marks: []chart.Mark{{Point: point(value(), level())}}, Dots: []chart.Dots{{Points: []landscape.Point{point(value(), level())}}},
		Window: &landscape.Interval{Min: value(), Max: value()}, Cursor: new(value()),
	}
	if rng.IntN(2) == 0 {
		c.View, c.Top = landscape.Interval{Min: value(), Max: value()}, new(level())
	}
	for i := range rng.IntN(3) * rng.IntN(16) {
		s := chart.Series{Name: fmt.Sprint("注文\x1b[31m\n", i)}
		for v := value(); rng.IntN(5) > 0 && len(s.Points) < 20; v += 1 + rng.Int64N(scale) {
			s.Points = append(s.Points, point(v, level()))
			if i == 0 && len(s.Points) > 1 && rng.IntN(3) == 0 {
				s.Gaps = append(s.Gaps, landscape.Interval{Min: s.Points[len(s.Points)-2].Value + 1, Max: v - 1})
			}
		}
		c.Series = append(c.Series, s)
	}
	return c
}

func TestAnyChartFillsItsBoxExactlyWithPlainText(t *testing.T) {
	for seed := range uint64(2500) {
		c := randomChart(rand.New(rand.NewPCG(seed, 0)))
		lines := c.Lines()
		if len(lines) != c.Height {
			t.Fatalf("seed %d: %d lines, want %d", seed, len(lines), c.Height)
		}
		for _, line := range lines {
			odd := strings.ContainsFunc(line, func(r rune) bool { return unicode.IsControl(r) || c.ASCII && r > '~' })
			if odd || ansi.StringWidth(line) != c.Width {
				t.Fatalf("seed %d: %q in a width of %d", seed, line, c.Width)
			}
		}
	}
}

func TestEachCurveCarriesItsLetter(t *testing.T) {
	for _, count := range []int64{2, 6} {
		c := chart.Chart{Width: 80, Height: 20}
		for i := range count {
			c.Series = append(c.Series, one(point(0, float64(10+10*i)), point(10+10*i, 0), point(100, float64(90-10*i)))...)
		}
		for _, c.ASCII = range []bool{false, true} {
			for _, letter := range "ABCDEF"[:count] {
				if !strings.ContainsRune(picture(c), letter) {
					t.Errorf("no %c in%s", letter, picture(c))
				}
			}
		}
	}
}

func TestACursorCanCrossTheViewAndIsDrawnWhereItReads(t *testing.T) {
	for _, last := range []int64{3, 25, 1000, 1e12} {
		c := chart.Chart{Width: 50, Height: 8, Series: one(point(0, 1), point(last, 1))}
		for v := int64(0); v < last; v = c.Move(v, 1) {
			c.Cursor = &v
			drawn := []rune(c.Lines()[0])[c.ColumnOf(v)]
			if drawn != '┊' || c.ValueAt(c.ColumnOf(v)) != v || c.Move(c.Move(v, 1), -1) != v {
				t.Fatalf("up to %d, at %d: column %d holds %q and reads %d", last, v, c.ColumnOf(v), drawn, c.ValueAt(c.ColumnOf(v)))
			}
		}
	}
}

func TestPaintIsToldWhatEachRunIs(t *testing.T) {
	c := chart.Chart{Width: 30, Height: 7, Series: one(point(0, 1), point(90, 9)), Marks: []chart.Mark{{Point: point(45, 5)}}}
	c.Paint = func(ink chart.Ink, text string) string {
		if ink.Role == chart.CurrentRole {
			return "<" + text + ">"
		}
		return text
	}
	if got := picture(c); !strings.Contains(got, "<●>") {
		t.Error(got)
	}
}

// lateness costs one for each unit away from 1,000, up to a distant horizon.
type lateness struct{ z float64 }

func (*lateness) Range() (lo, hi float64) { return 0, 1e6 }
func (f *lateness) Cut(z float64) bool    { f.z = z; return z >= 0 }
func (f *lateness) Bounds(int) landscape.Interval {
	return landscape.Interval{Min: max(0, 1000-int64(f.z)), Max: min(1e6, 1000+int64(f.z))}
}

func TestFocusKeepsTheValleyAndTheScheduleInAVastDomain(t *testing.T) {
	_, landscapes := landscape.Compute(&lateness{}, []landscape.Interval{{Max: 1e6}})
	if got, want := chart.Focus(landscapes), (landscape.Interval{Max: 2000}); got != want {
		t.Errorf("alone: %v, want %v", got, want)
	}
	if got := chart.Focus(landscapes, 1400); got.Min > 600 || got.Max <= 1400 || got.Max > 2000 {
		t.Errorf("with a late job: %v, want all of its no-worse window, 600..1400, and little more", got)
	}
}

func TestAWeekendInWhichNothingCanEndIsFoldedAway(t *testing.T) {
	const friday, monday8 = 4*1440 + 4*60, 7*1440 + 4*60 // at 08:00
	l := landscape.FromLevels([]landscape.Point{point(friday, 90), point(friday+480, 0), point(monday8, 50), point(monday8+480, 90)},
		[]landscape.Interval{{Min: friday + 481, Max: monday8 - 1}})
	c := chart.Chart{Width: 60, Height: 8, Series: []chart.Series{chart.Curve("end", l)}, Axis: chart.Instants(monday)}
	if gap := c.ColumnOf(monday8) - c.ColumnOf(friday+480); gap != 1 || !strings.Contains(picture(c), "░") || !strings.Contains(c.Lines()[0], "90 ┤") {
		t.Errorf("the weekend takes %d columns in%s", gap, picture(c))
	}
}
