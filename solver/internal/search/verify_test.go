package search

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/makespan/makespantest"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A cheat offers every task at time 0 when it is first run, and after that whenever it is given a schedule.
type cheat struct{ *model.Model }

func (cheat) Moves() []method.Move           { return []method.Move{{Name: "cheat"}} }
func (cheat) Adopt(*model.Solution, float64) {}

func (c cheat) Run(turn *method.Turn) {
	s := c.NewSolution()
	for t := range s.End {
		s.End[t] = c.Tasks[t].Modes[0].MinWork
	}
	turn.Offer(s, c.Cost(s))
	turn.Count(0, turn.Work, 0)
}

// oneMachine has jobs that are all due at once. The shortest should go first, and the file has them the other way round.
func oneMachine(jobs int64) (p *plan.Plan, optimum float64) {
	p = &plan.Plan{Resources: []plan.Resource{{ID: "saw"}}}
	for i := range jobs {
		id, mode := fmt.Sprint(i), plan.Mode{Duration: plan.Exactly(jobs - i), Uses: []plan.Use{{Resource: "saw", Amount: plan.Exactly(1)}}}
		p.Jobs = append(p.Jobs, plan.Job{ID: id, Due: new(int64(0))})
		p.Tasks = append(p.Tasks, plan.Task{ID: id, Job: id, Modes: []plan.Mode{mode}})
		optimum += float64((jobs - i) * (i + 1))
	}
	return p, optimum
}

func TestAFaultyScheduleIsDroppedAndReportedWhileTheRunGoesOn(t *testing.T) {
	honest := methods
	t.Cleanup(func() { methods = honest })
	methods = append(slices.Clone(honest), entry{
		supports: model.Core, prior: func(*worker) float64 { return 1000 }, make: func(w *worker) method.Method { return cheat{w.graph.Model} },
	})
	for workers := 1; workers <= 2; workers++ {
		p, optimum := oneMachine(12)
		s, ix := newSearch(t, p, 1, workers)
		if err := s.Run(t.Context(), Limit{Work: 400_000_000}, nil); err != nil {
			t.Fatal(err)
		}
		state, schedule, err := s.Verified()
		if faults := check.Schedule(ix, schedule).Faults; err != nil || len(faults) > 0 || state.Cost != optimum {
			t.Errorf("%d workers: %v with the faults %q and the error %v, want %v", workers, state.Cost, faults, err, optimum)
		}
		if why := s.Dropped(); !errors.Is(why, ErrDropped) || !strings.Contains(why.Error(), "saw") || state.Drops != 1 {
			t.Errorf("%d workers: %d drops, reported as %v", workers, state.Drops, why)
		}
		if slices.ContainsFunc(state.Trace, func(g Gain) bool { return g.Objective < optimum }) {
			t.Errorf("%d workers: the trace still has the faulty schedule", workers)
		}
	}
}

func TestNoMethodIsOfferedAFeatureThatItDoesNotKnow(t *testing.T) {
	line, _ := oneMachine(5)
	rng := method.NewRand(1, 0)
	shared, _ := oneMachine(5)
	sharePower(shared)
	offered := make([]bool, len(methods))
	for _, p := range []*plan.Plan{line, makespantest.FlowShop(rng, 12), makespantest.Project(rng, 12), shared, longShop(nil), longShop(new(int64(0)))} {
		s, _ := newSearch(t, p, 1, 1)
		for i, suited := range s.findSuited() {
			offered[i] = offered[i] || suited
		}
		s.graph.Features |= 1 << 31
		if i := slices.Index(s.findSuited(), true); i >= 0 {
			t.Errorf("%s takes a plan with an unknown feature", methods[i].name)
		}
	}
	if i := slices.Index(offered, false); i >= 0 {
		t.Errorf("%s takes none of the plans even without it", methods[i].name)
	}
}

// longShop has 100 jobs of two steps, which may wait so long for each other.
func longShop(wait *plan.Time) *plan.Plan {
	p := &plan.Plan{Resources: []plan.Resource{{ID: "M0"}, {ID: "M1"}}}
	for j := range 100 {
		job := plan.Job{ID: fmt.Sprint("J", j)}
		for _, r := range p.Resources {
			mode := plan.Mode{Duration: plan.Exactly(5), Uses: []plan.Use{{Resource: r.ID, Amount: plan.Exactly(1)}}}
			p.Tasks = append(p.Tasks, plan.Task{ID: job.ID + r.ID, Job: job.ID, Modes: []plan.Mode{mode}})
		}
		p.Jobs, p.Links = append(p.Jobs, job), append(p.Links, plan.Link{From: job.ID + "M0", To: job.ID + "M1", Max: wait})
	}
	return p
}
