package cost

import (
	"math"
	"strings"

	"example.com/swale/tui/internal/desk"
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
