package board

import (
	"math"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// Clock writes the board's instants, with their dates if a weekday alone could mean two days.
func (b *Board) Clock() words.Clock { return words.ClockOf(b.Plan).Until(b.Finish) }

// Deadline writes an instant by which something must end. Midnight reads as the end of the day before, which is how it was meant.
func Deadline(clock words.Clock, at plan.Time) string {
	if at > 0 && clock.OnCalendar(at) && clock.Date(at-1) != clock.Date(at) {
		return "the end of " + clock.Date(at-1)
	}
	return clock.Instant(at)
}

const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	week   = 7 * day
)

var roundSeconds = []int64{
	1, 5, 15, 30, minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute,
	hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour, day, 2 * day, week, 2 * week, 4 * week, 8 * week, 13 * week, 26 * week, 52 * week,
}

// Round returns the shortest round length, such as 15 minutes or 50 units, of at least some units.
func (b *Board) Round(atLeast float64) plan.Time {
	if unit := b.Plan.Unit.Seconds(); !b.Plan.Origin.IsZero() {
		for _, seconds := range roundSeconds {
			if seconds%unit == 0 && float64(seconds/unit) >= atLeast {
				return seconds / unit
			}
		}
	}
	power := math.Pow(10, math.Floor(math.Log10(max(atLeast, 1))))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= atLeast {
			return plan.Time(multiple * power)
		}
	}
	return plan.Time(10 * power)
}
