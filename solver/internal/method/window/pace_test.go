package window

import (
	"fmt"
	"math"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

const queueLength = 900

// paidOnEnding returns the whole schedule on which one machine does tasks of 2 in turn from
// a time on. Each earns an amount that changes at a rate with its end.
func paidOnEnding(t *testing.T, rate float64, from int64) *Whole {
	t.Helper()
	p := &plan.Plan{Horizon: new(from + 4*queueLength), Resources: []plan.Resource{{ID: "rig"}}}
	p.Objective.Makespan = new(0.0)
	for i := range queueLength {
		id := fmt.Sprint("well", i)
		mode := plan.Mode{Duration: plan.Exactly(2), Uses: []plan.Use{{Resource: "rig", Amount: plan.Exactly(1)}}}
		p.Tasks = append(p.Tasks, plan.Task{ID: id, Modes: []plan.Mode{mode}})
		p.Costs = append(p.Costs, plan.Cost{On: plan.OnEnd, Task: id, Exponential: &plan.Exponential{Scale: -float64(1 + i%7), Rate: rate}})
	}
	_, m := modeltest.Build(t, p)
	whole, schedule := NewWhole(precedence.New(m)), m.NewSolution()
	for i := range int64(queueLength) {
		schedule.Mode[i], schedule.Start[i], schedule.End[i] = 0, from+2*i, from+2*i+2
	}
	whole.adopt(schedule, m.Cost(schedule))
	return whole
}

func stakeFrom(w *Whole, first int) float64 {
	p := w.cut(first, first+100)
	defer w.commit(p, nil)
	return w.effortShare(precedence.New(&p.Model))
}

func TestAWindowsEffortFadesWithItsDiscount(t *testing.T) {
	whole := paidOnEnding(t, -0.01, 0)
	for _, first := range []int{0, 100, 400} {
		want := min(1, 2*math.Exp(-0.01*float64(2*first)))
		if got := stakeFrom(whole, first); math.Abs(got-want) > 0.1*want {
			t.Errorf("from task %d: %v of the effort, want about %v", first, got, want)
		}
	}
	if got := stakeFrom(paidOnEnding(t, 0.001, 0), 400); got != 1 {
		t.Errorf("costs that grow get %v of the effort", got)
	}
}

func TestASweepMakesMovesWhereEveryWindowIsFaint(t *testing.T) {
	whole := paidOnEnding(t, -0.01, 3000)
	sweep := NewSweep(whole, method.Kinds{LNS: true, Light: true}, 0.5)
	turn := &method.Turn{
		Rand: method.NewRand(1, 0), Stop: &atomic.Bool{}, Best: whole.cost, Found: &model.Solution{},
		Tallies: make([]method.Tally, len(sweep.Moves())), Work: 20_000_000, MovesLeft: 10,
	}
	sweep.Run(turn)
	if turn.MovesLeft > 0 {
		t.Errorf("%d of 10 moves were never made", turn.MovesLeft)
	}
}
