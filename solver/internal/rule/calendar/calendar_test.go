package calendar

import (
	"math/rand/v2"
	"testing"

	"example.com/swale/solver/plan"
)

const (
	testWeek = 12
	lookedAt = 60  // instants that are asked about
	listed   = 400 // instants that an answer can lie within
)

// A drawnCalendar is a random calendar beside the plain list of its open instants.
type drawnCalendar struct {
	*Calendar
	open [listed]bool
}

func drawCalendar(rng *rand.Rand) drawnCalendar {
	var c drawnCalendar
	var shifts, closed []plan.Span
	for from := rng.Int64N(3); from < testWeek; {
		to := min(testWeek, from+1+rng.Int64N(testWeek))
		shifts, from = append(shifts, plan.Span{From: from, To: to}), to+1+rng.Int64N(3)
	}
	for range rng.IntN(4) {
		from := rng.Int64N(lookedAt) - 3
		closed = append(closed, plan.Span{From: from, To: from + 1 + rng.Int64N(6)})
	}
	for t := range int64(listed) {
		c.open[t] = within(shifts, t%testWeek) && !within(closed, t)
	}
	c.Calendar = newCalendar(newWeek(shifts, testWeek), closed)
	if c.Calendar != nil {
		c.tabulate(rng.Int64N(2*lookedAt), rng.IntN(12))
	}
	return c
}

func within(spans []plan.Span, t int64) bool {
	for _, span := range spans {
		if span.From <= t && t < span.To {
			return true
		}
	}
	return false
}

func (c *drawnCalendar) count(from, to int64) (open int64) {
	for t := from; t < to; t++ {
		if c.open[t] {
			open++
		}
	}
	return open
}

// endOf returns where work that starts at an instant ends, and whether it may start there.
func (c *drawnCalendar) endOf(start, work int64, pause bool) (end int64, fits bool) {
	for end = start; work > 0; end++ {
		if c.open[end] {
			work--
		} else if !pause || end == start {
			return 0, false
		}
	}
	return end, true
}

func TestCalendarCountsOpenTime(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		c := drawCalendar(rng)
		for at := range int64(lookedAt) {
			if got, want := c.Worked(at), c.count(0, at); got != want {
				t.Fatalf("Worked(%d) = %d, want %d", at, got, want)
			}
			if got := c.Unit(c.count(0, at)); c.open[at] && got != at {
				t.Fatalf("the open unit at %d is said to be at %d", at, got)
			}
			work := 1 + rng.Int64N(5)
			if end := c.After(at, work); c.count(at, end) != work || !c.open[end-1] {
				t.Fatalf("After(%d, %d) = %d", at, work, end)
			}
			if start := c.Before(at, work); start < 0 != (c.count(0, at) < work) || start >= 0 && (c.count(start, at) != work || !c.open[start]) {
				t.Fatalf("Before(%d, %d) = %d", at, work, start)
			}
		}
	}
}

func TestCalendarPlacesWorkAsEarlyAndAsLateAsItFits(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 5000 {
		c, at, work, pause := drawCalendar(rng), rng.Int64N(lookedAt), 1+rng.Int64N(6), rng.IntN(2) == 0
		earliest, latest := [2]int64{Never, Never}, [2]int64{-1, -1}
		for start := int64(2 * lookedAt); start >= 0; start-- {
			end, fits := c.endOf(start, work, pause)
			if fits && start >= at {
				earliest = [2]int64{start, end}
			}
			if fits && end <= at && latest[0] < 0 {
				latest = [2]int64{start, end}
			}
		}
		if start, end := c.Earliest(at, work, pause); earliest != [2]int64{start, end} {
			t.Fatalf("Earliest(%d, %d, %v) = %d, %d, want %v", at, work, pause, start, end, earliest)
		}
		if start, end := c.Latest(at, work, pause); latest != [2]int64{start, end} && (start >= 0 || latest[0] >= 0) {
			t.Fatalf("Latest(%d, %d, %v) = %d, %d, want %v", at, work, pause, start, end, latest)
		}
	}
}
