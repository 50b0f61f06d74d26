package list

import "testing"

// BenchmarkMoves times light and LNS moves on one core, on a shop of 200 tasks that has cooled down.
func BenchmarkMoves(b *testing.B) {
	for _, timing := range []string{"quick", "exact"} {
		for _, kind := range []string{"light", "lns"} {
			b.Run(timing+"/"+kind, func(b *testing.B) {
				r := cooledShop(b, timing == "exact")
				kinds := r.kindsOf(kind == "lns")
				b.ReportAllocs()
				for i := 0; b.Loop(); i++ {
					r.attempt(kinds[i%len(kinds)])
				}
				b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "moves/s")
			})
		}
	}
}

func cooledShop(tb testing.TB, exact bool) rig {
	tb.Helper()
	r, _ := newRig(tb, randomShop(1, 40, 5, false), 1)
	r.turn.Work, r.turn.MovesLeft = 30_000_000, 1<<30
	r.Run(r.turn)
	r.startFrom(r.best.Solution, exact)
	r.cycle.heat = r.Scale / 4
	return r
}

func (r rig) kindsOf(lns bool) (kinds []int) {
	for kind, move := range Moves() {
		if move.LNS == lns && r.Can(kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

func TestMovesAllocateNothingOnceWarm(t *testing.T) {
	for _, exact := range []bool{false, true} {
		r := cooledShop(t, exact)
		kinds := append(r.kindsOf(false), r.kindsOf(true)...)
		round := func() {
			for _, kind := range kinds {
				r.attempt(kind)
			}
		}
		for range 50 {
			round()
		}
		if allocations := testing.AllocsPerRun(50, round); allocations > 0 {
			t.Errorf("exact = %v: %v allocations in a round of moves", exact, allocations)
		}
	}
}
