package cp_test

import (
	"fmt"
	"math"
	"sync/atomic"
	"testing"
	"time"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/plan"
)

// creeping is a job that fits between no two weekends. Its bounds go through every week up to a distant closed time.
func creeping(skip *float64) *plan.Plan {
	p := &plan.Plan{Origin: time.Date(2027, 1, 11, 0, 0, 0, 0, time.UTC), Jobs: []plan.Job{{ID: "J", Skip: skip}}, Resources: []plan.Resource{{
		ID: "M", Closed: []plan.Span{{From: 1e10, To: 1e10 + 1}},
		Shifts: []plan.Shift{{First: time.Monday, Last: time.Friday, From: 6 * time.Hour, To: 22 * time.Hour}},
	}}}
	for i := range 100 {
		mode := plan.Mode{Duration: plan.Exactly(60), Uses: []plan.Use{{Resource: "M", Amount: plan.Exactly(1)}}}
		p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint("T", i), Job: "J", Modes: []plan.Mode{mode}})
		if i > 0 {
			p.Links = append(p.Links, plan.Link{From: p.Tasks[i-1].ID, To: p.Tasks[i].ID, Max: new(int64(600))})
		}
	}
	return p
}

func TestBoundsThatCreepDoNotGrowTheTrail(t *testing.T) {
	for _, skip := range []*float64{nil, new(1e6)} {
		_, m := modeltest.Build(t, creeping(skip))
		prover := cp.NewProver(m)
		turn := method.Turn{
			Rand: method.NewRand(1, 0), MovesLeft: math.MaxInt64, Work: 50_000_000, Stop: new(atomic.Bool),
			Tallies: make([]method.Tally, 1), Best: math.Inf(1), Found: m.NewSolution(),
		}
		prover.Run(&turn)
		if turn.Work > 0 || prover.TrailLength() > 20*len(m.Tasks) {
			t.Errorf("with %d work left, the trail has %d changes", turn.Work, prover.TrailLength())
		}
	}
}
