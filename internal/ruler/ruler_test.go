package ruler

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestARulerKeepsOrderAndReadsBackWhatItMeasures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var breaks []Span
		var end int64
		for range rapid.IntRange(0, 5).Draw(t, "breaks") {
			from := end + rapid.Int64Range(1, 50).Draw(t, "open")
			end = from + rapid.Int64Range(1, 50).Draw(t, "closed")
			breaks = append(breaks, Span{From: from, To: end})
		}
		r := Ruler{Scale: float64(rapid.IntRange(1, 40).Draw(t, "quarters")) / 4}
		for _, span := range breaks {
			r.Fold(span)
		}
		for at := range end + 20 {
			cells := r.Cells(float64(at))
			if cells > r.Cells(float64(at+1)) || math.Abs(r.Cells(r.Time(cells))-cells) > 1e-6 {
				t.Fatalf("%d is at cell %v, which reads %v", at, cells, r.Time(cells))
			}
		}
		for _, span := range breaks {
			if width := r.Cells(float64(span.To)) - r.Cells(float64(span.From)); math.Abs(width-r.mark(r.Scale)) > 1e-6 {
				t.Fatalf("%v takes %v cells", span, width)
			}
		}
	})
}
