package plan

import (
	"reflect"
	"slices"
	"testing"
)

// Programs compare these, and use them as keys.
var _ = map[struct {
	Setup
	Job
	Objective
	Change
}]bool{}

// works is valid, and has every key of format 2.
func works() *Plan {
	return &Plan{
		Objective: Objective{Setup: 0.5},
		Resources: []Resource{
			{ID: "press", Labels: &Labels{{Name: "hall", Value: "A"}}, Setups: []Setup{
				{From: AnyFamily, To: AnyFamily, Time: 40, Cost: 25, Uses: &Crew{{"setters", Exactly(1)}}},
			}},
			{ID: "setters", Capacity: new(int64(2)), Away: []Absence{{0, 60, 1}, {30, 90, 1}}},
			{ID: "Ann"}, {ID: "Bo"},
		},
		Groups: []Group{{"welders", []string{"Ann", "Bo"}}},
		Stocks: []Stock{{ID: "bar", Level: 29.5, Receipts: []Receipt{{60, 45}}, Capacity: new(99.0)}},
		Jobs:   []Job{{ID: "gate", Labels: &Labels{{Name: "customer", Value: "Ostwerk"}, NumberLabel("quantity", 30)}}},
		Tasks: []Task{
			{ID: "gate/tack", Job: "gate", Modes: on("welders", 10), Takes: []Portion{{"bar", 15}}, Labels: &Labels{{Name: "step", Value: "Tack"}}},
			{ID: "gate/weld", Job: "gate", Modes: on("welders", 50), Route: "own", Gives: []Portion{{"bar", 0.125}}},
			{ID: "gate/buy", Job: "gate", Modes: on("press", 99), Route: "bought"},
		},
		Same:  []Same{{[]string{"gate/tack", "gate/weld"}, "welders"}},
		Goals: []Goal{{LateJobs, &Labels{{Name: "customer", Value: "Ostwerk"}}}, {Measure: SetupTime}},
		Pins:  []Pin{{Task: "gate/tack", Member: "Bo"}, {Job: "gate", Route: "own"}},
	}
}

func TestEachMistakeInFormat2IsOneProblemWithItsPlace(t *testing.T) {
	for _, c := range []struct {
		place, words string
		spoil        func(*Plan)
	}{
		{"objective 0 setup", "negative", func(p *Plan) { p.Objective.Setup = -1 }},
		{"resource 0 setup", `sense = "min"`, func(p *Plan) { p.Objective = Objective{Maximise: true} }},
		{"resource 0 setup", "that is a group", func(p *Plan) { (*p.Resources[0].Setups[0].Uses)[0].Resource = "welders" }},
		{"resource 0 setup", "no setups itself", func(p *Plan) { (*p.Resources[0].Setups[0].Uses)[0].Resource = "press" }},
		{"resource 1 away", "3 are missing at once", func(p *Plan) { p.Resources[1].Away[1].Amount = 2 }},
		{"resource 1 away", "ends before", func(p *Plan) { p.Resources[1].Away[1].To = 0 }},
		{"group 0 members", `did you mean "Ann"`, func(p *Plan) { p.Groups[0].Members[0] = "ann" }},
		{"group 0 members", "twice", func(p *Plan) { p.Groups[0].Members[0] = "Bo" }},
		{"group 1 id", "a resource has the same id", func(p *Plan) { p.Groups = append(p.Groups, Group{"Ann", []string{"Bo"}}) }},
		{"stock 1 id", "a group has the same id", func(p *Plan) { p.Stocks = append(p.Stocks, Stock{ID: "welders"}) }},
		{"stock 0 level", "three decimals", func(p *Plan) { p.Stocks[0].Level = 0.0005 }},
		{"stock 0 receipts", "before the plan begins", func(p *Plan) { p.Stocks[0].Receipts[0] = Receipt{-1, -1} }},
		{"job 0 labels", "twice", func(p *Plan) { (*p.Jobs[0].Labels)[1].Name = "customer" }},
		{"job 0 labels", "no number", func(p *Plan) { (*p.Jobs[0].Labels)[0].Number = true }},
		{"task 0 takes", `did you mean "bar"`, func(p *Plan) { p.Tasks[0].Takes[0].Stock = "Bar" }},
		{"task 1 gives", "negative", func(p *Plan) { p.Tasks[1].Gives[0].Amount = -1 }},
		{"task 0 mode", "no range", func(p *Plan) { p.Tasks[0].Modes[0].Uses[0].Amount.Max = 2 }},
		{"task 2 mode", `did you mean "welders"`, func(p *Plan) {
			p.Resources, p.Tasks[2].Modes = append(p.Resources, Resource{ID: "welder-1"}), on("WELDERS", 1)
		}},
		{"task 2 mode", `did you mean "welders"`, func(p *Plan) { p.Tasks[2].Modes = on("welder", 1) }},
		{"task 2 mode", "that is a stock", func(p *Plan) { p.Tasks[2].Modes = on("bar", 1) }},
		{"task 2 route", "needs a job", func(p *Plan) { p.Tasks[2].Job = "" }},
		{"same 0 tasks", "uses no member", func(p *Plan) { p.Same[0].Tasks[1] = "gate/buy" }},
		{"same 0 group", "that is a resource", func(p *Plan) { p.Same[0].Group = "Ann" }},
		{"goal 0 measure", `did you mean "late-jobs"`, func(p *Plan) { p.Goals[0].Measure = "late_jobs" }},
		{"goal 0 where", "takes no where", func(p *Plan) { p.Goals[0].Measure = Makespan }},
		{"pin 0 member", "nor a group that has it", func(p *Plan) { p.Pins[0].Member = "press" }},
		{"pin 1 route", `did you mean "own"`, func(p *Plan) { p.Pins[1].Route = "Own" }},
	} {
		p := works()
		c.spoil(p)
		hasOneProblem(t, p, c.place, c.words)
	}
}

func TestAnyOneKeyOfFormat2RaisesTheFormat(t *testing.T) {
	if format := bakery().Format(); format != 1 {
		t.Fatal(format)
	}
	w := works()
	for i, add := range []func(*Plan){
		func(p *Plan) { p.Objective.Setup = 1 }, func(p *Plan) { p.Groups = w.Groups }, func(p *Plan) { p.Stocks = w.Stocks },
		func(p *Plan) { p.Goals = w.Goals }, func(p *Plan) { p.Resources[0].Away = w.Resources[1].Away },
		func(p *Plan) { p.Resources[0].Setups[0].Cost = 1 }, func(p *Plan) { p.Resources[0].Setups[0].Uses = w.Resources[0].Setups[0].Uses },
		func(p *Plan) { p.Resources[0].Labels = w.Jobs[0].Labels }, func(p *Plan) { p.Jobs[0].Labels = w.Jobs[0].Labels },
		func(p *Plan) { p.Tasks[0].Labels = w.Jobs[0].Labels }, func(p *Plan) { p.Tasks[0].Route = "own" },
		func(p *Plan) { p.Pins[0].Member = "mixer" },
	} {
		p := bakery()
		if add(p); p.Format() != 2 {
			t.Errorf("key %d leaves the plan in format 1", i)
		}
	}
}

func TestChangeoversThatCostTakeTheMakespanOutOfTheObjective(t *testing.T) {
	p := works()
	both := p.MakespanWeight()
	p.Objective.Setup = 0
	costAlone := p.MakespanWeight()
	p.Resources[0].Setups[0].Cost = 0
	if both != 0 || costAlone != 0 || p.MakespanWeight() != 1 {
		t.Error(both, costAlone, p.MakespanWeight())
	}
}

func TestChangesCarryTheRulesOfFormat2(t *testing.T) {
	goals := []Goal{{Measure: LeadTime}}
	p := applied(t, works(), Change{Kind: CopyJob, Job: "gate", Copy: "rush"}, Change{Kind: DropJob, Job: "gate"}, Change{Kind: SetGoals, Goals: &goals})
	if !reflect.DeepEqual(p.Same, []Same{{[]string{"rush/tack", "rush/weld"}, "welders"}}) || !slices.Equal(p.Goals, goals) {
		t.Error(p.Same, p.Goals)
	}
	if !works().Goals[0].Counts(&p.Jobs[0]) || p.Tasks[0].Takes[0].Amount != 15 || p.Tasks[1].Route != "own" {
		t.Error(p.Jobs, p.Tasks)
	}
}

func TestLabelsMatchNumbersByValueAndNeverAsText(t *testing.T) {
	labels := works().Jobs[0].Labels
	for wanted, match := range map[Label]bool{{"quantity", "30.0", true}: true, {"quantity", "30", false}: false, {"quantity", "3", true}: false} {
		if labels.Include(&Labels{wanted}) != match {
			t.Error(wanted)
		}
	}
}

func TestASlotUsesWhatItsModeNamesAndTheMembersPicked(t *testing.T) {
	p := works()
	p.Tasks[0].Modes[0].Uses = []Use{{"welders", Exactly(1)}, {"Ann", Exactly(1)}, {"setters", Range{0, 2}}}
	ix, err := p.Index()
	if err != nil {
		t.Fatal(err)
	}
	got := ix.UsesOf(0, &Slot{Uses: map[string]int64{"Ann": 1, "Bo": 1, "setters": 0}})
	if !slices.Equal(got, []Use{{"Ann", Exactly(1)}, {"Bo", Exactly(1)}}) || !slices.Equal(ix.TasksOn(0, "bought"), []int{0, 2}) {
		t.Error(got, ix.TasksOn(0, "bought"))
	}
}
