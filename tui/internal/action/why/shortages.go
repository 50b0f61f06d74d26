package why

import (
	"context"
	"fmt"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/session"
)

func shortages(s *session.Session) {
	b := s.State.Board
	s.Compose("Shortages", func(_ context.Context, show func([]string)) {
		lines, clock := []string{"No task waits for material."}, b.Clock()
		for i, short := range solver.Shortages(b.Index, b.Schedule) {
			line := fmt.Sprintf("%2d. %s lacks %s of %s from %s", i+1, b.Plan.Tasks[short.Task].ID,
				words.Quantity(short.Short), b.Plan.Stocks[short.Stock].ID, clock.Instant(short.Needed))
			switch {
			case short.Covered == nil:
			case short.From >= 0:
				line += ", until " + b.Plan.Tasks[short.From].ID + " gives it at " + clock.Instant(*short.Covered)
			default:
				line += ", until it comes in at " + clock.Instant(*short.Covered)
			}
			lines = append(lines[:i], line+".")
		}
		show(lines)
	})
}
