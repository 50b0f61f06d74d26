package cp_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/tiny"
	"example.com/swale/solver/plan"
)

func TestCompleterFindsValidSchedulesAndMostlyTheBest(t *testing.T) {
	solved, best := 0, 0
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		p := build(t, tiny.Sized(seed, 7, 30))
		proof := p.run(t, cp.NewProver(p.m), seed, 1e7)
		completer := cp.NewCompleter(precedence.New(p.m))
		if seed%2 == 0 {
			completer.UseLandscapes(p.landscapes())
		}
		turn := p.run(t, completer, seed, 2e6)
		if turn.Best < proof.Bound && !near(turn.Best, proof.Bound) || turn.Bound > proof.Best {
			t.Errorf("seed %d: the completer has %v to %v, the prover %v to %v", seed, turn.Bound, turn.Best, proof.Bound, proof.Best)
		}
		if !math.IsInf(proof.Best, 1) {
			solved++
			if !method.Below(proof.Best, turn.Best) {
				best++
			}
		}
	}
	if solved == 0 || best < solved*9/10 {
		t.Errorf("it matched the prover on %d of %d plans", best, solved)
	}
}

// tightProject returns tasks with maximum lags and deadlines, drawn closely round a schedule that it does not show.
func tightProject(seed uint64, tasks int) *plan.Plan {
	rng := method.NewRand(seed, 0)
	p := &plan.Plan{Resources: []plan.Resource{{ID: "crew", Capacity: new(int64(3))}}}
	var free [3]int64
	starts := make([]int64, tasks)
	for i := range tasks {
		duration, hands := rng.Between(1, 9), 1+rng.Intn(2)
		slices.Sort(free[:])
		starts[i] = free[hands-1]
		for hand := range hands {
			free[hand] = starts[i] + duration
		}
		p.Tasks = append(p.Tasks, work(fmt.Sprint(i), duration, of("crew", int64(hands))))
		if i%4 == 0 {
			p.Tasks[i].Deadline = new(starts[i] + duration + 10)
		}
		if from := i - 1 - rng.Intn(8); from >= 0 {
			lag := max(0, starts[i]-starts[from])
			p.Links = append(p.Links, plan.Link{From: fmt.Sprint(from), To: fmt.Sprint(i), Type: plan.StartStart, Min: min(starts[i]-starts[from], lag/2), Max: new(lag + 10)})
		}
	}
	return p
}

func TestTheSoftSearchBringsEveryExcessDownToNothing(t *testing.T) {
	for seed := range uint64(5) {
		p := build(t, tightProject(seed, 40))
		completer := cp.NewCompleter(precedence.New(p.m))
		completer.SkipDives()
		if turn := p.run(t, completer, seed, 3e7); math.IsInf(turn.Best, 1) {
			t.Errorf("seed %d: no schedule", seed)
		}
	}
}

func TestSameSeedGivesTheSameSchedule(t *testing.T) {
	p := build(t, tightProject(1, 40))
	for _, newMethod := range []func() method.Method{
		func() method.Method { return cp.NewProver(p.m) },
		func() method.Method { return cp.NewCompleter(precedence.New(p.m)) },
	} {
		first, second := p.run(t, newMethod(), 7, 3e7), p.run(t, newMethod(), 7, 3e7)
		if math.IsInf(first.Best, 1) || !reflect.DeepEqual(first.Found, second.Found) {
			t.Errorf("%T found %v and then %v", newMethod(), first.Found, second.Found)
		}
	}
}

func BenchmarkBound(b *testing.B) {
	for _, tasks := range []int{500, 100_000} {
		p := tightProject(1, tasks)
		b.Run(fmt.Sprint(tasks), func(b *testing.B) {
			m := build(b, p).m
			for b.Loop() {
				cp.Bound(m)
			}
		})
	}
}
