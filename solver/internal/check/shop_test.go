package check_test

import (
	"reflect"
	"slices"
	"testing"

	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/plan"
)

// works returns a plan with the rules of format 2, and a valid schedule.
func works() (*plan.Plan, plan.Schedule) {
	change := []plan.Setup{{From: "*", To: "*", Time: 4, Cost: 25, Uses: &plan.Crew{{Resource: "setter", Amount: plan.Exactly(1)}}}}
	p := &plan.Plan{
		Objective: plan.Objective{Setup: 0.5},
		Resources: []plan.Resource{
			{ID: "press", Setups: change, Initial: new("thin")}, {ID: "saw", Setups: change, Initial: new("thin")},
			{ID: "setter", Closed: []plan.Span{{From: 2, To: 3}}}, {ID: "Ann"}, {ID: "Bo"}, {ID: "Cy"},
		},
		Groups: []plan.Group{{ID: "fitters", Members: []string{"Ann", "Bo"}}, {ID: "welders", Members: []string{"Ann", "Cy"}}},
		Stocks: []plan.Stock{{ID: "bar", Level: 1.5, Receipts: []plan.Receipt{{At: 10, Amount: 1}}}, {ID: "frames", Capacity: new(1.0)}},
		Jobs:   []plan.Job{{ID: "frame", Due: new(int64(12))}, {ID: "gate", Due: new(int64(20)), Labels: &plan.Labels{{Name: "class", Value: "A"}}}},
		Tasks: []plan.Task{
			{ID: "bend", Job: "frame", Family: "thick", Modes: on(5, "press"), Takes: []plan.Portion{{Stock: "bar", Amount: 2}}, Gives: []plan.Portion{{Stock: "frames", Amount: 2}}},
			{ID: "tack", Job: "gate", Modes: on(2, "fitters", "welders"), Takes: []plan.Portion{{Stock: "frames", Amount: 1}}},
			{ID: "buy", Job: "gate", Route: "bought", Modes: on(50)},
			{ID: "cut", Job: "gate", Route: "own", Modes: on(3, "saw")},
			{ID: "weld", Job: "gate", Modes: on(4, "welders")},
		},
		Same: []plan.Same{{Tasks: []string{"tack", "weld"}, Group: "welders"}},
	}
	return p, plan.Schedule{
		{Task: "bend", Start: 10, End: 15, Changeovers: []plan.Changeover{{Resource: "press", End: 5}}},
		{Task: "tack", Start: 15, End: 17, Uses: map[string]int64{"Ann": 1, "Bo": 1}},
		{Task: "buy", Absent: true},
		{Task: "cut", Start: 17, End: 20, Changeovers: []plan.Changeover{{Resource: "saw", Start: 5, End: 9}}},
		{Task: "weld", Start: 20, End: 24, Uses: map[string]int64{"Ann": 1}},
	}
}

func TestEachBrokenRuleOfFormat2IsOneFaultInPlainWords(t *testing.T) {
	for want, change := range map[string]func(*plan.Plan, plan.Schedule){
		"tack needs 1 of fitters and 1 of welders, but has Ann":                func(_ *plan.Plan, s plan.Schedule) { delete(s[1].Uses, "Bo") },
		"tack has Ann and weld has Cy, but they must have the same of welders": func(_ *plan.Plan, s plan.Schedule) { s[4].Uses = map[string]int64{"Cy": 1} },
		"weld runs at 22, when Ann is closed":                                  func(p *plan.Plan, _ plan.Schedule) { p.Resources[3].Closed = []plan.Span{{From: 22, To: 23}} },
		"weld runs at 22, when work needs 1 of Ann, but it has 0 with 1 away": func(p *plan.Plan, _ plan.Schedule) {
			p.Resources[3].Away = []plan.Absence{{From: 22, To: 23, Amount: 1}}
		},
		"weld does without Cy, but is pinned to it":                               func(p *plan.Plan, _ plan.Schedule) { p.Pins = []plan.Pin{{Task: "weld", Member: "Cy"}} },
		"bar is short by 0.5 at 10, when bend starts":                             func(p *plan.Plan, _ plan.Schedule) { p.Stocks[0].Receipts[0].At = 11 },
		"frames holds 2 at 15, when bend ends, but has room for 1":                func(p *plan.Plan, _ plan.Schedule) { p.Tasks[1].Takes = nil },
		"saw needs one changeover by setter before cut, but the schedule lists 0": func(_ *plan.Plan, s plan.Schedule) { s[3].Changeovers = nil },
		"the changeover of press for bend works for 3, but takes 4":               func(_ *plan.Plan, s plan.Schedule) { s[0].Changeovers[0].End = 4 },
		"the changeover of press for bend and the changeover of saw for cut both use setter at 4": func(_ *plan.Plan, s plan.Schedule) {
			s[3].Changeovers[0] = plan.Changeover{Resource: "saw", Start: 4, End: 8}
		},
		"cut is on route \"own\", but job gate takes route \"bought\"": func(p *plan.Plan, s plan.Schedule) {
			p.Tasks[2].Modes, s[2] = on(0), plan.Slot{Task: "buy", Start: 17, End: 17}
		},
		"buy is missing: job gate needs all the tasks of one route":       func(_ *plan.Plan, s plan.Schedule) { s[3].Absent = true },
		"weld starts 1 before cut ends, but must wait for that":           func(_ *plan.Plan, s plan.Schedule) { move(&s[4], 19) },
		"job gate takes route \"own\", but is pinned to route \"bought\"": func(p *plan.Plan, _ plan.Schedule) { p.Pins = []plan.Pin{{Job: "gate", Route: "bought"}} },
	} {
		p, s := works()
		change(p, s)
		if got := judge(t, p, s).Faults; !slices.Equal(got, []string{want}) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestChangeoversAndGoalsAreCounted(t *testing.T) {
	p, s := works()
	for _, measure := range plan.Measures() {
		p.Goals = append(p.Goals, plan.Goal{Measure: measure})
	}
	p.Goals = append(p.Goals, plan.Goal{Measure: plan.Lateness, Where: p.Jobs[1].Labels})
	const cost = 3 + 4 + 2*(25+0.5*4)
	if got := judge(t, p, s); len(got.Faults) > 0 || got.Objective != cost || !slices.Equal(got.Goals, []float64{2, 7, 4, 5 + 9, 8, 24, cost, 4}) {
		t.Errorf("got %+v", got)
	}
}

func TestAShortageNamesWhatEndsIt(t *testing.T) {
	p, s := works()
	ix, _ := p.Index()
	want := []check.Shortage{
		{Task: 0, Stock: 0, Takes: 2, Short: 0.5, Covered: new(int64(10)), From: -1},
		{Task: 1, Stock: 1, Takes: 1, Short: 1, Covered: new(int64(15)), From: 0},
	}
	if got := check.Shortages(ix, check.Slots(ix, s)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}
