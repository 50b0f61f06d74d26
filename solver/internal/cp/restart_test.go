package cp_test

import (
	"fmt"
	"math"
	"sync/atomic"
	"testing"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// queueOnOneMachine has 90 units of work. It takes many decisions to put in order, and none of them can fail.
func queueOnOneMachine() *plan.Plan {
	p := &plan.Plan{Resources: []plan.Resource{{ID: "M"}}}
	for i := range 12 {
		mode := plan.Mode{Duration: plan.Exactly(int64(2 + i)), Uses: []plan.Use{{Resource: "M", Amount: plan.Exactly(1)}}}
		p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint("T", i), Modes: []plan.Mode{mode}})
	}
	return p
}

type treeSearch interface {
	method.Method
	Tree() *cp.Tree
}

// A plan whose decisions move a task by one unit takes seconds to fill a trail, so the test fills it itself.
func TestASearchStartsAgainOnceItsTrailIsTooLong(t *testing.T) {
	_, m := modeltest.Build(t, queueOnOneMachine())
	for _, search := range []treeSearch{cp.NewProver(m), cp.NewCompleter(precedence.New(m))} {
		turn := method.Turn{
			Rand: method.NewRand(1, 0), MovesLeft: math.MaxInt64, Stop: new(atomic.Bool),
			Tallies: make([]method.Tally, len(search.Moves())), Best: math.Inf(1), Found: m.NewSolution(),
		}
		visitNode := func() (decisions, changes int) {
			turn.Work = 1
			search.Run(&turn)
			return search.Tree().Depth()
		}
		for nodes, decisions := 0, 0; decisions < 2; nodes++ {
			if nodes == 100 {
				t.Fatalf("%T takes no decisions", search)
			}
			decisions, _ = visitNode()
		}
		search.Tree().FillTrail(100_000)
		if decisions, _ := visitNode(); decisions < 2 {
			t.Errorf("%T starts again with a trail of a few MB", search)
		}
		search.Tree().FillTrail(2_200_000)
		if decisions, changes := visitNode(); decisions > 0 || changes > 0 {
			t.Errorf("%T goes on with %d decisions and %d changes", search, decisions, changes)
		}
		turn.Work = 2_000_000
		search.Run(&turn)
		if turn.Best != 90 {
			t.Errorf("%T then finds %v, want 90", search, turn.Best)
		}
	}
}
