package board

import (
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
