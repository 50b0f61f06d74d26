// Package cost draws how the best schedule's cost has gone: as a sparkline, and as a chart with the bound.
package cost

import (
	"math"
	"strings"

	"example.com/swale/internal/chart"
	"example.com/swale/internal/words"
	"example.com/swale/landscape"
	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/plot"
	"example.com/swale/tui/internal/theme"
)

var levels = strings.Split("▁▂▃▄▅▆▇█", "")

// Sparkline draws the latest costs, one a cell. A cell's height is the
// logarithm of its distance from the best of them, so late, small gains show
// as clearly as the first large ones.
func Sparkline(history []desk.Reading, maximise bool, width int) string {
	history = history[max(len(history)-max(width, 0), 0):]
	sense := 1.0
	if maximise {
		sense = -1
	}
	low, high, least := math.Inf(1), math.Inf(-1), math.Inf(1)
	for _, r := range history {
		low, high = min(low, sense*r.Cost), max(high, sense*r.Cost)
	}
	for _, r := range history {
		if gap := sense*r.Cost - low; gap > 0 {
			least = min(least, gap)
		}
	}
	var line strings.Builder
	for _, r := range history {
		level := 0
		if gap := sense*r.Cost - low; gap > 0 {
			share := math.Log1p(gap/least) / math.Log1p((high-low)/least)
			level = max(min(int(math.Ceil(share*float64(len(levels)-1))), len(levels)-1), 1)
		}
		if maximise && high > low {
			level = len(levels) - 1 - level
		}
		line.WriteString(levels[level])
	}
	return line.String()
}

// Draw draws the pane: the cost against the moves made.
func Draw(a canvas.Area, s *desk.State, th *theme.Theme, focused bool) {
	var footer []string
	if len(s.History) > 0 {
		footer = []string{"first " + words.Number(s.History[0].Cost), "now " + words.Number(s.History[len(s.History)-1].Cost)}
	}
	inside := a.Frame(th.Frame(focused, []string{"Cost", "by moves"}, footer))
	if len(s.History) == 0 {
		inside.Text(1, 0, "There is no schedule yet.", th.Quiet)
		return
	}
	// A change makes no moves, so its cost needs some room at the right to show.
	latest := s.History[len(s.History)-1].Moves
	end := max(s.Moves, latest+latest/16+1)
	best := chart.Series{Name: "best"}
	for i, r := range s.History {
		until := end
		if i+1 < len(s.History) {
			until = s.History[i+1].Moves - 1
		}
		if until >= r.Moves {
			best.Points = append(best.Points, landscape.Point{Value: r.Moves, Level: r.Cost})
		}
		if until > r.Moves {
			best.Points = append(best.Points, landscape.Point{Value: until, Level: r.Cost})
		}
	}
	c := chart.Chart{Series: []chart.Series{best}, View: landscape.Interval{Max: end}, Legend: inside.H > 5}
	if s.Bound != nil {
		c.Series = append(c.Series, chart.Series{Name: "bound", Points: []landscape.Point{{Level: *s.Bound}, {Value: end, Level: *s.Bound}}})
	}
	plot.Draw(inside, c, th)
}
