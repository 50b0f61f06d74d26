package capacity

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

func TestEveryStartCanSlideToABerthWithoutRaisingItsPeak(t *testing.T) {
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		var whole, p Profile
		whole.Reset()
		for range 10 {
			from := rng.Int64N(40)
			whole.Add(from, from+1+rng.Int64N(12), 1+rng.Int64N(3))
		}
		first, length := rng.Int64N(30), 1+rng.Int64N(9)
		last := first + rng.Int64N(20)
		p.Excerpt(&whole, first, last+length)
		listed := map[int64]bool{}
		for _, b := range p.Spots(nil, first, last, length, 99) {
			listed[b.Start] = true
			if b.Start < first || b.Start > last || b.Peak != whole.Peak(b.Start, b.Start+length) {
				t.Fatalf("seed %d: %+v is wrong", seed, b)
			}
		}
		for start := first; start <= last; start++ {
			found, peak := false, whole.Peak(start, start+length)
			for _, step := range []int64{-1, 1} {
				for at := start; at >= first && at <= last && whole.Peak(at, at+length) <= peak; at += step {
					found = found || listed[at]
				}
			}
			if !found {
				t.Fatalf("seed %d: no spot stands for %d", seed, start)
			}
		}
	}
}
