package landscape_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/swale/landscape"
)

// tables is a sum with a table of prices for each variable, propagated by brute force.
type tables struct {
	prices [][]float64
	least  []float64
	floor  float64
	z      float64
}

func newTables(prices ...[]float64) *tables {
	f := &tables{prices: prices}
	for _, table := range prices {
		f.least = append(f.least, slices.Min(table))
		f.floor += slices.Min(table)
	}
	return f
}

func (f *tables) level(i int, v int64) float64 { return f.floor + (f.prices[i][v] - f.least[i]) }

// Range is loose on purpose, so that the floor has to be searched for.
func (f *tables) Range() (lo, hi float64) { return -1e9, 1e9 }

func (f *tables) Cut(z float64) bool {
	f.z = z
	return z >= f.floor
}

func (f *tables) Bounds(i int) landscape.Interval {
	b := landscape.Interval{Max: int64(len(f.prices[i]) - 1)}
	for f.level(i, b.Min) > f.z {
		b.Min++
	}
	for f.level(i, b.Max) > f.z {
		b.Max--
	}
	return b
}

// levelled knows every value's level, and calls each one a corner.
type levelled struct{ *tables }

func (f levelled) Level(i int, v int64) float64 { return f.level(i, v) }

func (f levelled) Corners(corners []int64, i int) []int64 {
	for v := range f.prices[i] {
		corners = append(corners, int64(v))
	}
	return corners
}

func (f *tables) domains() (domains []landscape.Interval) {
	for _, table := range f.prices {
		domains = append(domains, landscape.Interval{Max: int64(len(table) - 1)})
	}
	return domains
}

// definition returns L(v) as the paper defines it: the lowest z whose bounds reach v.
func (f *tables) definition(i int, v int64) float64 {
	return f.floor + (max(slices.Min(f.prices[i][:v+1]), slices.Min(f.prices[i][v:])) - f.least[i])
}

// randomTable wanders, with flats, jumps and straight stretches.
func randomTable(rng *rand.Rand) []float64 {
	scale := math.Pow(10, float64(rng.IntN(6)-2))
	table := []float64{scale * rng.Float64()}
	for range rng.IntN(7) {
		slope := scale * float64(rng.IntN(7)-3)
		for range 1 + rng.IntN(2)*rng.IntN(40) {
			table = append(table, table[len(table)-1]+slope)
		}
	}
	return table
}

func eachRandomLandscape(t *testing.T, test func(f *tables, i int, l *landscape.Landscape, withLevels bool)) {
	t.Helper()
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 0))
		f := newTables(randomTable(rng), randomTable(rng), randomTable(rng))
		for k, objective := range []landscape.Objective{f, levelled{f}} {
			floor, landscapes := landscape.Compute(objective, f.domains())
			if floor != f.floor {
				t.Errorf("the floor is %v, want %v", floor, f.floor)
			}
			for i, l := range landscapes {
				test(f, i, l, k == 1)
			}
			if t.Failed() {
				t.Fatalf("seed %d, %T", seed, objective)
			}
		}
	}
}

func TestBothFormsFollowTheDefinition(t *testing.T) {
	eachRandomLandscape(t, func(f *tables, i int, l *landscape.Landscape, _ bool) {
		last := f.domains()[i].Max
		miss := 0.01*(max(f.definition(i, 0), f.definition(i, last))-f.floor) + 1e-8
		for v := range last + 1 {
			if want := f.definition(i, v); math.Abs(l.At(v)-want) > miss || l.Step(v) > want {
				t.Errorf("variable %d at %d: linear %v and step %v, want %v", i, v, l.At(v), l.Step(v), want)
			}
		}
		for _, p := range l.StepPoints() {
			if p.Level != l.Step(p.Value) {
				t.Errorf("the step form has %v, want %v", p, l.Step(p.Value))
			}
		}
		for _, cut := range l.Cuts() {
			if f.Cut(cut.Z); f.Bounds(i) != cut.Bounds {
				t.Errorf("%v, want %v", cut, f.Bounds(i))
			}
		}
	})
}

func TestHolesKeepEveryDip(t *testing.T) {
	eachRandomLandscape(t, func(f *tables, i int, l *landscape.Landscape, withLevels bool) {
		if !withLevels {
			return
		}
		z := f.level(i, l.Domain().Max/2) + 1e-3
		for v := range l.Domain().Max + 1 {
			inDip := slices.ContainsFunc(l.Dips(z), func(d landscape.Interval) bool { return d.Min <= v && v <= d.Max })
			if want := f.level(i, v); math.Abs(l.AtWithHoles(v)-want) > 1e-7 || inDip != (want <= z) {
				t.Errorf("at %d: %v, want %v; dips at %v are %v", v, l.AtWithHoles(v), want, z, l.Dips(z))
			}
		}
	})
}

func TestIndicatorsFollowTheirDefinitions(t *testing.T) {
	eachRandomLandscape(t, func(_ *tables, _ int, l *landscape.Landscape, _ bool) {
		within := landscape.Interval{Min: l.Domain().Max / 5, Max: l.Domain().Max * 3 / 4}
		for v := within.Min; v <= within.Max; v++ {
			got, level := l.Indicators(v, within), l.At(v)
			var gain, risk float64
			for x := within.Min; x <= within.Max; x++ {
				gain, risk = max(gain, level-l.At(x)), max(risk, l.At(x)-level)
				if inside := got.NoWorse.Min <= x && x <= got.NoWorse.Max; inside && l.At(x) > level+1e-8 || !inside && l.At(x) <= level {
					t.Errorf("at %d: the window %v is wrong about %d", v, got.NoWorse, x)
				}
			}
			down, up := level-min(level, l.At(v-1), l.At(v+1)), max(level, l.At(v-1), l.At(v+1))-level
			if got.Level != level || got.Gain != gain || got.Risk != risk || math.Abs(got.GainRate-down)+math.Abs(got.RiskRate-up) > 1e-7 {
				t.Errorf("at %d: %+v, want o %v, p %v, ω %v and π %v", v, got, gain, risk, down, up)
			}
		}
	})
}

func valley() *landscape.Landscape {
	f := newTables([]float64{6, 4, 2, 0, 3, 6, 9, 12})
	_, landscapes := landscape.Compute(levelled{f}, f.domains())
	return landscapes[0]
}

func TestALateValueCanFallBackToTheSameLevelOnTheEarlySide(t *testing.T) {
	want := landscape.Indicators{
		Level: 3, NoWorse: landscape.Interval{Min: 2, Max: 4}, Gain: 3, Risk: 6, GainRate: 3, RiskRate: 3, Direction: -1,
	}
	if got := valley().Indicators(4, landscape.Interval{Min: 1, Max: 6}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestShiftingMovesEveryForm(t *testing.T) {
	l, moved := valley(), valley().Shifted(10)
	for v := range int64(8) {
		if moved.At(v+10) != l.At(v) || moved.Step(v+10) != l.Step(v) {
			t.Errorf("at %d: %v and %v, want %v and %v", v, moved.At(v+10), moved.Step(v+10), l.At(v), l.Step(v))
		}
	}
}

func TestLookupsAllocateNothing(t *testing.T) {
	l := valley()
	if n := testing.AllocsPerRun(10, func() { l.Step(5); l.AtWithHoles(5); l.Indicators(5, l.Domain()) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkAt(b *testing.B) {
	l := valley()
	for v := int64(0); b.Loop(); v++ {
		l.At(v & 7)
	}
}
