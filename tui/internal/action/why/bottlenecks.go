package why

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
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
			found := solver.Bottlenecks(state.Board.Index, state.Board.Schedule)
			lines := ranked(state.Board, found, state.Prices)
			show(lines)
			if prices, err := state.Solver.FindPrices(ctx, nil); err == nil {
				lines = ranked(state.Board, found, prices)
			}
			if state.Board.Pins == 0 {
				show(append(lines, "Nothing is pinned."))
				return
			}
			pricePins(ctx, state, func(prices []string) { show(slices.Concat(prices, lines)) })
		})
	})
}

// ranked lists the resources by worth, which unlike load says where one more would help. With no prices it goes by load.
func ranked(b *board.Board, found []solver.Bottleneck, prices *solver.Prices) []string {
	lines, worth := []string{session.Heading + "The busiest resources"}, make([]float64, len(b.Plan.Resources))
	for r := 0; r < len(worth) && prices != nil; r++ {
		worth[r] = math.Round(prices.Worth(r))
		if worth[r] > 0 {
			lines[0] = session.Heading + "The resources whose time is worth most to the plan"
		}
	}
	found = slices.Clone(found)
	slices.SortStableFunc(found, func(a, b solver.Bottleneck) int { return cmp.Compare(worth[b.Resource], worth[a.Resource]) })
	for i, bottleneck := range found[:min(len(found), mostBottlenecks)] {
		line := fmt.Sprintf("%2d. ", i+1)
		if worth[found[0].Resource] > 0 {
			line += "Worth " + words.Number(worth[bottleneck.Resource]) + ". "
		}
		lines = append(lines, line+bottleneck.Text)
	}
	return lines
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
