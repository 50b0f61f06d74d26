package list

import (
	"math"
	"testing"

	"example.com/swale/solver/internal/check"
)

// A retimer that repairs its last timing, also after refusing some, must agree with one that starts from nothing.
func TestARetimerFindsTheSameCostWhateverItTimedBefore(t *testing.T) {
	compared, gained := 0, 0
	for seed := range uint64(64) {
		r, ok := newRig(t, randomShop(seed, 7, 3, true), seed)
		if !ok || !NewRetimer(r.Graph).exact {
			continue
		}
		old := NewRetimer(r.Graph)
		for round := range 12 {
			r.wander(t, seed, 10)
			if r.now.overrun > 0 {
				continue
			}
			s := r.NewSolution()
			r.timer.write(s)
			cost := r.Cost(s)
			want, _ := NewRetimer(r.Graph).Retime(s.Clone(), cost, math.Inf(1))
			if round%3 == 1 {
				if got, _ := old.Retime(s, cost, want-1); got != cost {
					t.Fatalf("seed %d: under a limit of %v, %v became %v", seed, want-1, cost, got)
				}
				continue
			}
			got, _ := old.Retime(s, cost, math.Inf(1))
			report := check.Schedule(r.ix, r.Schedule(r.ix, s))
			if len(report.Faults) > 0 || math.Abs(got-want) > 1e-6 || math.Abs(report.Objective-got) > 1e-6 {
				t.Fatalf("seed %d: %v, but %v from nothing; the checker says %v and %q", seed, got, want, report.Objective, report.Faults)
			}
			compared++
			if got < cost {
				gained++
			}
		}
	}
	if compared < 100 || gained < 10 {
		t.Errorf("only %d timings were compared, and %d gained", compared, gained)
	}
}
