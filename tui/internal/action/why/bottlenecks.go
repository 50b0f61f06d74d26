package why

import (
	"context"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/session"
)

const (
	mostBottlenecks = 5
	mostPrices      = 30
)

func bottlenecks(s *session.Session) {
	s.WhenIdle(func() {
		state := s.State
		s.Compose("Bottlenecks and pins", func(ctx context.Context, show func([]string)) {
			lines := []string{session.Heading + "The busiest resources"}
			found := solver.Bottlenecks(state.Board.Index, state.Board.Schedule)
			for _, bottleneck := range found[:min(len(found), mostBottlenecks)] {
				lines = append(lines, "  "+bottleneck.Text)
			}
			if state.Board.Pins == 0 {
				show(append(lines, "Nothing is pinned."))
				return
			}
			pricePins(ctx, state, func(prices []string) { show(slices.Concat(prices, lines)) })
		})
	})
}

// pricePins shows the list again as each price comes in.
func pricePins(ctx context.Context, state *desk.State, show func([]string)) {
	b, lines := state.Board, []string{session.Heading + "What each pin costs to keep"}
	for i, pin := range b.Plan.Pins {
		if b.Started(pin) {
			continue
		}
		if len(lines) > mostPrices {
			lines = append(lines, "  and "+words.Int(b.Pins-mostPrices)+" more")
			break
		}
		line := "  " + pin.Job + pin.Task + " " + desk.PinTerms(b, pin) + ": "
		show(append(slices.Clip(lines), line+"…"))
		switch price, err := state.Solver.PinPrice(ctx, []int{i}); {
		case ctx.Err() != nil:
			return
		case err != nil:
			line += err.Error()
		case price > 0:
			line += "about " + words.Number(price)
		default:
			line += "nothing that a short search could find"
		}
		lines = append(lines, line)
	}
	show(lines)
}
