package calendar

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/swale/solver/plan"
)

func TestWorkIsNarrowedToExactlyItsPlacements(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	some := func(most int64) plan.Range {
		lo := rng.Int64N(most + 1)
		return plan.Range{Min: lo, Max: lo + rng.Int64N(21-lo)}
	}
	for range 3000 {
		c, pause, work := drawCalendar(rng), rng.IntN(2) == 0, plan.Exactly(1+rng.Int64N(4))
		work.Max += rng.Int64N(4)
		within, starts, ends := Extent{some(10), some(14), plan.Range{Max: 20}}, []int64{}, []int64{}
		for start := within.Start.Min; start <= within.Start.Max; start++ {
			for end := max(start+1, within.End.Min); end <= within.End.Max; end++ {
				worked := c.count(start, end)
				if worked >= work.Min && worked <= work.Max && (worked == end-start || pause && c.open[start] && c.open[end-1]) {
					starts, ends = append(starts, start), append(ends, end)
				}
			}
		}
		hull := func(all []int64) plan.Range { return plan.Range{Min: slices.Min(all), Max: slices.Max(all)} }
		if got, fits := c.Narrow(within, work, pause); fits != (len(starts) > 0) || fits && (got.Start != hull(starts) || got.End != hull(ends)) {
			t.Fatalf("%v of work (pause %v) within %v: got %v (%v), want starts %v and ends %v", work, pause, within, got, fits, starts, ends)
		}
	}
}
