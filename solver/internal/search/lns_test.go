package search

import (
	"cmp"
	"testing"

	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/landscapes/priced"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

// byLNS returns what so many moves of the LNS alone reach. Every schedule that it offers is checked.
func byLNS(t *testing.T, p *plan.Plan, seed uint64, moves int64, withLandscapes bool) float64 {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	config := Config{Plan: ix, Seed: seed, Workers: 1}
	config.Kinds.LNS = true
	if withLandscapes {
		set := LandscapesOf(m)
		config.Landscapes = func() *landscapes.Set { return set }
		config.Prices = priced.NewShared(func() (*priced.Pricer, error) { return priced.New(m) })
	}
	s := New(t.Context(), m, config, nil, false)
	for range 10 {
		if err := s.Run(t.Context(), Limit{Moves: moves / 10}, nil); err != nil {
			t.Fatal(err)
		}
		if _, _, err := s.Verified(); cmp.Or(err, s.Dropped()) != nil {
			t.Fatalf("seed %d: %v", seed, cmp.Or(err, s.Dropped()))
		}
	}
	return s.State().Cost
}

func TestTheLNSKeepsToEveryRuleWhileItFollowsPrices(t *testing.T) {
	for seed := range uint64(60) {
		p := tiny.SizedShop(seed, 12, 80, tiny.AllRules)
		p.Goals = nil
		byLNS(t, p, seed, 200, true)
	}
}

func TestTheLNSAloneGetsFurtherWithLandscapes(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	var with, without float64
	for seed := range uint64(3) {
		p := recipe{25, 5, true, nil}.plan()
		with, without = with+byLNS(t, p, seed, 1000, true), without+byLNS(t, p, seed, 1000, false)
	}
	t.Log(with/3, without/3)
	if with > 0.95*without {
		t.Errorf("%v with landscapes, and %v without", with/3, without/3)
	}
}

// The limits lie 3% above what these moves reach. Without insertion, setups end 5% above.
func TestTheLNSAloneArrangesBatchesAndSetups(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	for name, c := range map[string]struct {
		recipe
		limit float64
	}{
		"batches": {recipe{18, 4, false, inBatches}, 22_100},
		"setups":  {recipe{20, 4, false, withSetups}, 19_600},
	} {
		var cost float64
		for seed := range uint64(3) {
			cost += byLNS(t, c.plan(), seed, 3000, true) / 3
		}
		if cost > c.limit {
			t.Errorf("%s: %v, want at most %v", name, cost, c.limit)
		}
	}
}
