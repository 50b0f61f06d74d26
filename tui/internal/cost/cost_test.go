package cost

import (
	"testing"

	"example.com/swale/tui/internal/desk"
)

func TestTheSparklineStillShowsLateSmallGains(t *testing.T) {
	for _, c := range []struct {
		costs    []float64
		maximise bool
		want     string
	}{
		{nil, false, ""},
		{[]float64{7}, false, "▁"},
		{[]float64{1e6, 2000, 1030, 1003, 1001, 1000}, false, "█▅▃▂▂▁"},
		{[]float64{0, 990, 999, 1000}, true, "▁▅▇█"},
	} {
		var history []desk.Reading
		for _, cost := range c.costs {
			history = append(history, desk.Reading{Cost: cost})
		}
		if got := Sparkline(history, c.maximise, 10); got != c.want {
			t.Errorf("%v drew %s, want %s", c.costs, got, c.want)
		}
	}
}
