package tiny

import (
	"slices"
	"testing"

	"example.com/swale/solver/plan"
)

// A rule that never changed a plan's best schedule would put nothing to the test.
func TestEachRuleOfFormat2OftenDecidesThePlan(t *testing.T) {
	eachSetup := func(p *plan.Plan, change func(*plan.Setup)) {
		for _, r := range p.Resources {
			for k := range r.Setups {
				change(&r.Setups[k])
			}
		}
	}
	eachTask := func(p *plan.Plan, change func(*plan.Task)) {
		for k := range p.Tasks {
			change(&p.Tasks[k])
		}
	}
	for _, c := range []struct {
		rule Rules
		drop func(*plan.Plan)
	}{
		{Away, func(p *plan.Plan) {
			for r := range p.Resources {
				p.Resources[r].Away = nil
			}
		}},
		{Groups, func(p *plan.Plan) {
			for g := range p.Groups {
				p.Groups[g].Members = p.Groups[g].Members[:1]
			}
		}},
		{Stock, func(p *plan.Plan) { eachTask(p, func(t *plan.Task) { t.Takes, t.Gives = nil, nil }) }},
		{SetupCosts, func(p *plan.Plan) { eachSetup(p, func(s *plan.Setup) { s.Cost = 0 }) }},
		{Setters, func(p *plan.Plan) { eachSetup(p, func(s *plan.Setup) { s.Uses = nil }) }},
		{Routes, func(p *plan.Plan) { eachTask(p, func(t *plan.Task) { t.Route = "" }) }},
		{Goals, func(p *plan.Plan) { p.Goals = nil }},
	} {
		decided := 0
		for seed := uint64(0); seed < 200 && decided < 2; seed++ {
			p := Shop(seed, c.rule)
			with := outcome(p)
			if c.drop(p); outcome(p) != nil && !slices.Equal(with, outcome(p)) {
				decided++
			}
		}
		if decided < 2 {
			t.Errorf("rule %b decided %d of 200 plans", c.rule, decided)
		}
	}
}

// outcome is nil for an invalid plan, and empty for one with no schedule.
func outcome(p *plan.Plan) []float64 {
	ix, err := p.Index()
	if err != nil {
		return nil
	}
	if objective, feasible := Optimum(ix); feasible {
		return []float64{objective}
	}
	return []float64{}
}
