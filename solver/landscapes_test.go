package solver

import (
	"slices"
	"strings"
	"testing"

	"example.com/swale/landscape"
	"example.com/swale/solver/internal/model/modeltest"
	"example.com/swale/solver/plan"
)

func landscapesOf(t *testing.T, p *plan.Plan) *Landscapes {
	t.Helper()
	ix, m := modeltest.Build(t, p)
	return (&Solver{ix: ix, model: m}).Landscapes()
}

func lasting(duration int64) []plan.Mode { return []plan.Mode{{Duration: plan.Exactly(duration)}} }

// everyKind prices a variable of each kind once.
func everyKind() *plan.Plan {
	rising := func(cost plan.Cost) plan.Cost {
		cost.Points, cost.Slopes = []plan.Point{{}}, [2]float64{0, 1}
		return cost
	}
	return &plan.Plan{
		Horizon: new(int64(100)), Objective: plan.Objective{Makespan: new(0.5)},
		Resources: []plan.Resource{{ID: "crew", Capacity: new(int64(4))}},
		Jobs:      []plan.Job{{ID: "order", Due: new(int64(20)), Early: 1, Late: new(3.0), Skip: new(40.0)}, {ID: "chore"}},
		Tasks: []plan.Task{
			{ID: "cut", Job: "order", Modes: []plan.Mode{
				{Duration: plan.Exactly(2), Cost: new(5.0)}, {Duration: plan.Exactly(2), Cost: new(9.0)}, {Duration: plan.Exactly(2), Cost: new(1.0)},
			}},
			{ID: "weld", Job: "order", Modes: []plan.Mode{
				{Duration: plan.Range{Min: 3, Max: 8}, Uses: []plan.Use{{Resource: "crew", Amount: plan.Range{Min: 1, Max: 4}}}},
			}},
			{ID: "sweep", Job: "chore", Modes: lasting(4)},
		},
		Costs: []plan.Cost{
			rising(plan.Cost{On: plan.OnStart, Task: "cut"}), rising(plan.Cost{On: plan.OnLength, Task: "weld"}),
			rising(plan.Cost{On: plan.OnHeight, Task: "weld", Resource: "crew"}), rising(plan.Cost{On: plan.OnLag, From: "cut", To: "weld"}),
		},
	}
}

func TestEveryKindOfVariableHasANameALandscapeAndAValue(t *testing.T) {
	schedule := plan.Schedule{
		{Task: "sweep", Start: 26, End: 30}, {Task: "cut", Start: 10, End: 12, Mode: 2},
		{Task: "weld", Start: 19, End: 24, Uses: map[string]int64{"crew": 3}},
	}
	want := map[string]int64{
		"end(order)": 24, "presence(order)": 1, "mode(cut)": 2, "start(cut)": 10,
		"length(weld)": 5, "height(weld,crew)": 3, "lag(cut,weld)": 7, "makespan": 30,
	}
	found := landscapesOf(t, everyKind())
	cost := Check(found.ix, schedule).Objective
	for _, v := range found.Variables {
		value, present := v.Value(schedule)
		if domain := v.Landscape.Domain(); !present || value != want[v.Name] || value < domain.Min || value > domain.Max {
			t.Errorf("%s is %d in %v, want %d", v.Name, value, domain, want[v.Name])
		}
		if level := v.Landscape.AtWithHoles(value); level < found.Floor || level > cost {
			t.Errorf("%s is at level %v, outside %v..%v", v.Name, level, found.Floor, cost)
		}
		if _, present := v.Value(schedule[:1]); present != (v.Kind == PresenceVariable || v.Kind == MakespanVariable) {
			t.Errorf("without the order, %s is present: %v", v.Name, present)
		}
		delete(want, v.Name)
	}
	if len(want) > 0 {
		t.Errorf("no landscape for %v", want)
	}
}

func TestModesCountFromOneAndKeepTheirDips(t *testing.T) {
	found := landscapesOf(t, everyKind())
	mode := found.OfTask(0)[0]
	want := []landscape.Point{{Value: 1, Level: found.Floor + 4}, {Value: 2, Level: found.Floor + 8}, {Value: 3, Level: found.Floor}}
	if got := mode.Landscape.Holes(); !slices.Equal(got, want) || mode.Exact || !strings.Contains(mode.Reason, "several dips") {
		t.Errorf("%s: %v, want %v; %q", mode.Name, got, want, mode.Reason)
	}
}

func TestAJobWithoutATermStillHasSomethingToShow(t *testing.T) {
	p := everyKind()
	if got := landscapesOf(t, p).OfJob(1); len(got) != 1 || got[0].Kind != MakespanVariable {
		t.Errorf("with a makespan: %+v", got)
	}
	p.Objective.Makespan = nil
	found := landscapesOf(t, p)
	if got := found.OfTask(2)[0]; got.Name != "end(chore)" || !got.Flat || got.Landscape.At(50) != found.Floor {
		t.Errorf("without: %+v", got)
	}
}

func TestAMaximisedPlanHasTheLandscapeOfItsNegatedObjective(t *testing.T) {
	found := landscapesOf(t, &plan.Plan{
		Horizon: new(int64(10)), Objective: plan.Objective{Maximise: true}, Tasks: []plan.Task{{ID: "sell", Modes: lasting(2)}},
		Costs: []plan.Cost{{On: plan.OnEnd, Task: "sell", Points: []plan.Point{{X: 0, Y: 100}, {X: 10, Y: 50}}}},
	})
	want := []landscape.Point{{Value: 2, Level: -90}, {Value: 10, Level: -50}}
	if v := found.Variables[0]; found.Floor != -90 || !v.Exact || !slices.Equal(v.Landscape.Points(), want) {
		t.Errorf("floor %v, points %v", found.Floor, v.Landscape.Points())
	}
}

func TestAnImpossiblePlanStillHasLandscapes(t *testing.T) {
	p := everyKind()
	p.Tasks[2].Deadline = new(int64(3))
	for _, v := range landscapesOf(t, p).Variables {
		if domain := v.Landscape.Domain(); v.Exact || v.Reason == "" || domain.Min > domain.Max || domain.Max > 100 {
			t.Errorf("%s: exact %v over %v, %q", v.Name, v.Exact, domain, v.Reason)
		}
	}
}
