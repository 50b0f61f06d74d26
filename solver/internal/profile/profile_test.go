package profile

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAProfileAnswersAsALevelForEachInstantWould(t *testing.T) {
	const horizon, most = 40, 4
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		var p Profile
		var added [][3]int64
		levels := make([]int64, 3*horizon)
		p.Reset()
		for range 30 {
			from := rng.Int64N(horizon)
			change := [3]int64{from, from + 1 + rng.Int64N(8), 1 + rng.Int64N(3)}
			if i := rng.IntN(2*len(added) + 1); i < len(added) {
				change = added[i]
				added = slices.Delete(added, i, i+1)
				change[2] = -change[2]
			} else {
				added = append(added, change)
			}
			p.Add(change[0], change[1], change[2])
			for at := change[0]; at < change[1]; at++ {
				levels[at] += change[2]
			}
			start, length := rng.Int64N(horizon), 1+rng.Int64N(6)
			fits := func(at int64) bool { return at+length <= 0 || slices.Max(levels[max(0, at):at+length]) <= most }
			next, previous := start, start
			for !fits(next) {
				next++
			}
			for !fits(previous) {
				previous--
			}
			got := [3]int64{p.Peak(start, start+length), p.Next(start, start+length, length, most, horizon), p.Previous(start, start+length, length, most)}
			if want := [3]int64{slices.Max(levels[start : start+length]), next, previous + length}; got != want {
				t.Fatalf("seed %d: peak, next and previous are %v, want %v", seed, got, want)
			}
		}
	}
}
