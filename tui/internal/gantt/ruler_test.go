package gantt

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"example.com/swale/solver/plan"
)

func TestARulerKeepsOrderAndReadsBackWhatItMeasures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var breaks []plan.Span
		var end plan.Time
		for range rapid.IntRange(0, 5).Draw(t, "breaks") {
			from := end + rapid.Int64Range(1, 50).Draw(t, "open")
			end = from + rapid.Int64Range(1, 50).Draw(t, "closed")
			breaks = append(breaks, plan.Span{From: from, To: end})
		}
		r := ruler{scale: float64(rapid.IntRange(1, 40).Draw(t, "quarters")) / 4}
		r.fold(breaks)
		for at := range end + 20 {
			cells := r.cells(float64(at))
			if cells > r.cells(float64(at+1)) || math.Abs(r.cells(r.time(cells))-cells) > 1e-6 {
				t.Fatalf("%d is at cell %v, which reads %v", at, cells, r.time(cells))
			}
		}
		for _, span := range breaks {
			if width := r.cells(float64(span.To)) - r.cells(float64(span.From)); math.Abs(width-r.mark(r.scale)) > 1e-6 {
				t.Fatalf("%v takes %v cells", span, width)
			}
		}
	})
}
