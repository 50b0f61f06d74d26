package search

import (
	"cmp"
	"flag"
	"fmt"
	"slices"
	"testing"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/plan"
)

var qualitySeeds = flag.Uint64("quality", 0, "print what so many seeds reach on each plan of the quality test, with all and with a tenth of the moves")

// A recipe draws a shop in which each job visits every machine once.
type recipe struct {
	jobs, machines int
	oneWay         bool                           // all in the same order
	change         func(*plan.Plan, *method.Rand) // makes another kind of plan of it
}

func (r recipe) plan() *plan.Plan {
	rng, p := method.NewRand(7, 0), &plan.Plan{}
	for m := range r.machines {
		p.Resources = append(p.Resources, plan.Resource{ID: fmt.Sprint("M", m)})
	}
	route := slices.Clone(p.Resources)
	for j := range r.jobs {
		job := plan.Job{ID: fmt.Sprint("J", j), Due: new(rng.Between(0, int64(22*r.jobs)) + int64(30*r.machines)), Early: 1, Late: new(float64(2 + rng.Intn(8)))}
		if !r.oneWay {
			method.Shuffle(rng, route)
		}
		for i, machine := range route {
			mode := plan.Mode{Duration: plan.Exactly(rng.Between(1, 49)), Uses: []plan.Use{{Resource: machine.ID, Amount: plan.Exactly(1)}}}
			p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint(job.ID, "/", i), Job: job.ID, Family: fmt.Sprint(rng.Intn(3)), Modes: []plan.Mode{mode}})
		}
		p.Jobs = append(p.Jobs, job)
	}
	if r.change != nil {
		r.change(p, rng)
	}
	return p
}

func forMakespan(p *plan.Plan, _ *method.Rand) {
	for j := range p.Jobs {
		p.Jobs[j] = plan.Job{ID: p.Jobs[j].ID}
	}
}

func onlyLate(p *plan.Plan, _ *method.Rand) {
	for j := range p.Jobs {
		p.Jobs[j].Early, p.Jobs[j].Due = 0, new(*p.Jobs[j].Due/2)
	}
}

func withSetups(p *plan.Plan, rng *method.Rand) {
	onlyLate(p, rng)
	for r := range p.Resources {
		p.Resources[r].Setups = []plan.Setup{{From: "*", To: "*", Time: 12}}
	}
}

func withCrewAndBreaks(p *plan.Plan, rng *method.Rand) {
	withSetups(p, rng)
	crew := plan.Resource{ID: "crew", Capacity: new(int64(len(p.Resources) - 1))}
	for day := range int64(40) {
		crew.Closed = append(crew.Closed, plan.Span{From: 200*day + 160, To: 200*day + 200})
	}
	p.Resources = append(p.Resources, crew)
	for t := range p.Tasks {
		p.Tasks[t].Modes[0].Uses = append(p.Tasks[t].Modes[0].Uses, plan.Use{Resource: "crew", Amount: plan.Exactly(1)})
	}
}

func inBatches(p *plan.Plan, rng *method.Rand) {
	onlyLate(p, rng)
	for r := range p.Resources {
		p.Resources[r].Kind, p.Resources[r].Capacity = plan.Batch, new(int64(3))
	}
	for t := range p.Tasks {
		p.Tasks[t].Modes[0].Duration = plan.Exactly(60)
	}
}

func optional(p *plan.Plan, rng *method.Rand) {
	for j := range p.Jobs {
		due := *p.Jobs[j].Due * 2 / 3
		p.Jobs[j] = plan.Job{ID: p.Jobs[j].ID, Release: max(0, due-150), Deadline: new(due + 50), Skip: new(float64(10 + rng.Intn(90)))}
	}
}

func onPools(p *plan.Plan, rng *method.Rand) {
	forMakespan(p, rng)
	for r := range p.Resources {
		p.Resources[r].Capacity = new(int64(12))
	}
	for t := range p.Tasks {
		uses := make([]plan.Use, len(p.Resources))
		for r := range uses {
			uses[r] = plan.Use{Resource: p.Resources[r].ID, Amount: plan.Exactly(rng.Between(0, 6))}
		}
		p.Tasks[t].Modes[0].Uses = uses
	}
}

// A limit is for the mean of three seeds. It lies about three standard errors above the mean of a dozen,
// and below what a tenth of the moves reach. Run with -quality 12 -v to see both.
func TestSoManyMovesReachSuchACost(t *testing.T) {
	for name, c := range map[string]struct {
		recipe
		moves int64
		limit float64
	}{
		"job shop, early and late":  {recipe{20, 6, false, nil}, 60_000, 530},
		"flow shop, early and late": {recipe{25, 5, true, nil}, 50_000, 7_750},
		"large loaded job shop":     {recipe{200, 10, false, nil}, 40_000, 455_000},
		"one machine with setups":   {recipe{80, 1, true, withSetups}, 10_000, 133_400},
		"crew and breaks":           {recipe{16, 4, false, withCrewAndBreaks}, 20_000, 20_400},
		"batches":                   {recipe{18, 4, false, inBatches}, 40_000, 22_850},
		"optional jobs":             {recipe{50, 4, false, optional}, 30_000, 540},
		"job shop, makespan":        {recipe{15, 15, false, forMakespan}, 40_000, 599},
		"project, makespan":         {recipe{20, 4, false, onPools}, 4_000, 608},
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() {
				t.Skip("slow under the race detector")
			}
			reached := func(seed uint64, moves int64) float64 {
				s, _ := newSearch(t, c.plan(), 4*seed+1, 1)
				if err := s.Run(t.Context(), Limit{Moves: moves}, nil); err != nil {
					t.Fatal(err)
				}
				state, _, err := s.Verified()
				if err := cmp.Or(err, s.Dropped()); err != nil {
					t.Fatal(err)
				}
				return state.Cost
			}
			var all, tenth []float64
			for seed := range *qualitySeeds {
				all, tenth = append(all, reached(seed, c.moves)), append(tenth, reached(seed, c.moves/10))
			}
			if len(all) > 0 {
				t.Log(slices.Sorted(slices.Values(all)), slices.Sorted(slices.Values(tenth)))
			}

			if cost := (reached(0, c.moves) + reached(1, c.moves) + reached(2, c.moves)) / 3; cost > c.limit {
				t.Errorf("%d moves reach %v, want at most %v", c.moves, cost, c.limit)
			}
		})
	}
}
