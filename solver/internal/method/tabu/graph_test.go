package tabu

import (
	"slices"
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/makespan/makespantest"
	"example.com/swale/solver/internal/model/modeltest"
)

func TestEveryStepLeavesTheTimesOfAFreshGraph(t *testing.T) {
	moves := 0
	for seed := range uint64(60) {
		rand := method.NewRand(seed, 0)
		_, m := modeltest.Build(t, makespantest.Awkward(makespantest.Shop)(rand, 40))
		if !Suits(m) {
			continue
		}
		s := New(m)
		s.rand = rand
		s.begin()
		fresh := newGraph(s.shop)
		for range 200 {
			if _, moved := s.step(); moved {
				moves++
			}
			copy(fresh.order, s.order)
			copy(fresh.option, s.option)
			fresh.rebuild()
			if fresh.value != s.value || !slices.Equal(fresh.nodes[:s.none], s.nodes[:s.none]) {
				t.Fatalf("seed %d, step %d: the graphs differ", seed, s.steps)
			}
		}
	}
	if moves < 3000 {
		t.Errorf("only %d moves were made", moves)
	}
}
