package search

import (
	"fmt"
	"slices"
	"testing"

	"example.com/swale/solver/plan"
)

// No job need wait between its tasks, so the least lead time is all the work. Only a bound shows that in few moves.
func TestTheLeastLeadTimeIsProvenInAnyOrderAndOnRoutes(t *testing.T) {
	for _, order := range []plan.Order{plan.AnyOrder, plan.Listed} {
		p, work := &plan.Plan{Goals: []plan.Goal{{Measure: plan.LeadTime}}, Objective: plan.Objective{Makespan: new(0.0)}}, 0.0
		for m := range 3 {
			p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("M", m)})
		}
		for j := range 4 {
			job := plan.Job{ID: fmt.Sprint("J", j), Order: order}
			for m, machine := range p.Resources {
				length := int64(2 + (3*j+5*m)%7)
				mode := plan.Mode{Duration: plan.Exactly(length), Uses: []plan.Use{{Resource: machine.ID, Amount: plan.Exactly(1)}}}
				p.Tasks, work = append(p.Tasks, plan.Task{ID: job.ID + machine.ID, Job: job.ID, Route: "own", Modes: []plan.Mode{mode}}), work+float64(length)
			}
			p.Tasks = append(p.Tasks, plan.Task{ID: job.ID + "buy", Job: job.ID, Route: "bought", Modes: []plan.Mode{{Duration: plan.Exactly(40)}}})
			p.Jobs = append(p.Jobs, job)
		}
		s, _ := newSearch(t, p, 1, 1)
		if state := solved(t, s, Limit{Moves: 20_000}); !state.Proven || !slices.Equal(state.Goals, []float64{work}) {
			t.Errorf("order %s: the lead time is %v, want %v; proven: %v", order, state.Goals, work, state.Proven)
		}
	}
}
