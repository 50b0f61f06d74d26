package objective_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/swale/solver/internal/cp/domain"
	"example.com/swale/solver/internal/cp/objective"
	"example.com/swale/solver/internal/cp/objective/objectivetest"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

const seeds = 3000

type posted struct {
	*objective.Cut
	model          *model.Model
	store          domain.Store
	vars, presence []domain.Var
}

func post(m *model.Model, domains []plan.Range) *posted {
	p := &posted{model: m}
	for _, job := range m.Jobs {
		lo, hi := int64(1), int64(1)
		if job.MaySkip {
			lo = 0
		}
		if !job.MayRun {
			hi = 0
		}
		p.presence = append(p.presence, p.store.New(lo, hi))
	}
	for i, d := range domains {
		p.vars = append(p.vars, p.store.New(d.Min, d.Max))
		if v := m.Vars[i]; v.Kind == model.JobPresence {
			p.vars[i] = p.presence[v.Of]
		}
	}
	p.Cut = objective.New(m, &p.store, p.vars, p.presence)
	return p
}

func (p *posted) holds(s objectivetest.Solution) bool {
	for i, x := range s.Values {
		if x != objectivetest.Absent && (x < p.store.Min(p.vars[i]) || x > p.store.Max(p.vars[i])) {
			return false
		}
	}
	return true
}

func (p *posted) fix(s objectivetest.Solution) {
	for i, x := range s.Values {
		if v := p.vars[i]; x != objectivetest.Absent {
			p.store.SetMin(v, x)
			p.store.SetMax(v, x)
		}
	}
}

func TestNoSolutionWithinTheLimitIsLost(t *testing.T) {
	for seed := range uint64(seeds) {
		in := objectivetest.Random(seed)
		all, p, rng := in.Solutions(), post(in.Model, in.Domains), rand.New(rand.NewPCG(seed, 2))
		for range 6 {
			// The limit is some solution's cost to the last bit, which is where rounding would show.
			z := min(all[rng.IntN(len(all))].Cost, all[rng.IntN(len(all))].Cost)
			p.store.Undo(0)
			for range 3 {
				if !p.Propagate(z) {
					t.Fatalf("seed %d: the cut at %v fails, yet a solution costs that", seed, z)
				}
			}
			for _, s := range all {
				if s.Cost <= z && (!p.holds(s) || p.Floor() > s.Cost+1e-9) {
					t.Fatalf("seed %d: the cut at %v, with floor %v, loses %v", seed, z, p.Floor(), s)
				}
			}
		}
	}
}

func TestEveryBoundHasSupportUnlessTheShapeIsLoose(t *testing.T) {
	tried := 0
	for seed := range uint64(seeds) {
		in := objectivetest.Random(seed)
		all, p := in.Solutions(), post(in.Model, in.Domains)
		if p.loose() {
			continue
		}
		tried++
		least := math.Inf(1)
		for _, s := range all {
			least = min(least, s.Cost)
		}
		if math.Abs(p.Floor()-least) > 1e-9 || p.Propagate(least-1e-6) {
			t.Fatalf("seed %d: the floor is %v, want %v", seed, p.Floor(), least)
		}
		z := all[int(seed)%len(all)].Cost
		p.store.Undo(0)
		p.Propagate(z)
		for i, v := range p.vars {
			if p.Levels().Shape(i).Absent {
				continue
			}
			best := objectivetest.Least(all, i)
			for _, bound := range []int64{p.store.Min(v), p.store.Max(v)} {
				if best[bound] > z+1e-9 {
					t.Fatalf("seed %d: the cut at %v leaves variable %d at %d, which costs %v", seed, z, i, bound, best[bound])
				}
			}
		}
	}
	if tried < seeds/2 {
		t.Errorf("only %d instances were tight", tried)
	}
}

func (p *posted) loose() bool {
	for i := range p.vars {
		if p.Levels().Shape(i).Loose {
			return true
		}
	}
	return false
}

func TestTheFloorOfASolutionIsItsCostToTheLastBit(t *testing.T) {
	for seed := range uint64(seeds) {
		in := objectivetest.Random(seed)
		all, p := in.Solutions(), post(in.Model, in.Domains)
		for k := 0; k < len(all); k += 1 + len(all)/10 {
			p.store.Undo(0)
			p.fix(all[k])
			if cost := all[k].Cost; p.Floor() != cost || !p.Propagate(cost) || p.Propagate(cost-1e-6) {
				t.Fatalf("seed %d: %v has floor %v", seed, all[k], p.Floor())
			}
		}
	}
}

func dueDates(jobs int, horizon int64) *posted {
	m := &model.Model{Combine: plan.Sum, Sign: 1}
	var domains []plan.Range
	for j := range int32(jobs) {
		m.Jobs = append(m.Jobs, model.Job{MayRun: true})
		m.Vars, domains = append(m.Vars, model.Var{Kind: model.JobEnd, Of: j}), append(domains, plan.Range{Max: horizon})
		m.Terms = append(m.Terms, model.Term{Var: j, OfJob: true, Curve: model.Polyline([]plan.Point{{X: 1000 + int64(j)}}, -2, 5)})
	}
	return post(m, domains)
}

func TestBoundsAreExactOnAVastHorizon(t *testing.T) {
	p := dueDates(2, 1<<55)
	p.store.SetMin(p.vars[1], 1011) // ten late, which costs 50
	if !p.Propagate(150) || p.store.Min(p.vars[0]) != 950 || p.store.Max(p.vars[0]) != 1020 {
		t.Errorf("got %d..%d, want 950..1020", p.store.Min(p.vars[0]), p.store.Max(p.vars[0]))
	}
}

func TestPropagationAllocatesNothing(t *testing.T) {
	for seed := range uint64(100) {
		in := objectivetest.Random(seed)
		p := post(in.Model, in.Domains)
		if n := testing.AllocsPerRun(3, func() { p.store.Undo(0); p.Propagate(p.Floor() + 1) }); n > 0 {
			t.Fatalf("seed %d: %v allocations", seed, n)
		}
	}
}

func BenchmarkPropagate200(b *testing.B) {
	p := dueDates(200, 1e6)
	b.Run("all move", func(b *testing.B) {
		for b.Loop() {
			p.store.Undo(0)
			p.Propagate(777)
		}
	})
	b.Run("none moves", func(b *testing.B) {
		for b.Loop() {
			p.Propagate(777)
		}
	})
}
