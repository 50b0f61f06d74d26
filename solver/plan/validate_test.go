package plan

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"
)

func on(resource string, duration Time) []Mode {
	return []Mode{{Duration: Exactly(duration), Uses: []Use{{resource, Exactly(1)}}}}
}

// bakery is valid, and has something in every list and behind every pointer.
func bakery() *Plan {
	return &Plan{
		Origin: time.Date(2027, 1, 11, 4, 0, 0, 0, time.UTC), Horizon: new(Time(900)), Objective: Objective{Makespan: new(0.5)},
		Resources: []Resource{
			{ID: "mixer", Setups: []Setup{{From: "rye", To: AnyFamily, Time: 15}}, Initial: new("rye"), Closed: []Span{{100, 120}}},
			{ID: "oven", Kind: Batch, Capacity: new(int64(3)), Shifts: []Shift{{time.Monday, time.Friday, 4 * time.Hour, 750 * time.Minute}}},
		},
		Jobs: []Job{
			{ID: "hotel", Due: new(Time(210)), Late: new(6.0), Deadline: new(Time(600))},
			{ID: "cafe", Flow: new(1.0), Skip: new(50.0)},
		},
		Tasks: []Task{
			{ID: "hotel/mix", Job: "hotel", Modes: on("mixer", 25), Deadline: new(Time(500))},
			{ID: "hotel/bake", Job: "hotel", Modes: on("oven", 50), After: []string{"hotel/mix"}},
			{ID: "rolls", Job: "cafe", Modes: append(on("oven", 20), Mode{Duration: Exactly(5), Cost: new(9.0)}), After: []string{"hotel/mix"}},
		},
		Links: []Link{{From: "hotel/mix", To: "hotel/bake", Min: 60, Max: new(Time(90))}, {From: "hotel/bake", To: "rolls"}},
		Costs: []Cost{
			{On: OnLag, From: "hotel/mix", To: "hotel/bake", Quadratic: &Quadratic{Weight: 1, Cap: new(99.0)}},
			{On: OnEnd, Job: "hotel", Points: []Point{{0, 0}, {10, 5}}},
			{On: OnStart, Task: "rolls", Exponential: &Exponential{1, -0.1}},
		},
		Pins: []Pin{{Task: "hotel/mix", Start: &Range{0, 30}, End: &Range{0, 90}}, {Job: "cafe", Present: new(true)}},
	}
}

func problemsOf(t *testing.T, p *Plan) *InvalidError {
	t.Helper()
	_, err := p.Index()
	invalid, ok := errors.AsType[*InvalidError](err)
	if !ok {
		t.Fatalf("got %v, want an InvalidError", err)
	}
	return invalid
}

func TestEachMistakeIsOneProblemWithItsPlace(t *testing.T) {
	for _, c := range []struct {
		place, words string
		spoil        func(*Plan)
	}{
		{" 0 unit", `did you mean "minute"`, func(p *Plan) { p.Unit = "minutes" }},
		{" 0 horizon", "limit", func(p *Plan) { *p.Horizon = MaxTime + 1 }},
		{" 0 task", "limit", func(p *Plan) { p.Tasks = make([]Task, MaxTasks+1) }},
		{"objective 0 combine", "sum, max, min or product", func(p *Plan) { p.Objective.Combine = "average" }},
		{"resource 2 id", "same id", func(p *Plan) { p.Resources = append(p.Resources, Resource{ID: "oven"}) }},
		{"resource 1 capacity", "negative", func(p *Plan) { *p.Resources[1].Capacity = -1 }},
		{"resource 0 setup", "only a machine", func(p *Plan) { p.Resources[0].Capacity = new(int64(2)) }},
		{"resource 0 setup", "negative", func(p *Plan) { p.Resources[0].Setups[0].Time = -1 }},
		{"resource 0 closed", "ends before", func(p *Plan) { p.Resources[0].Closed[0].To = 0 }},
		{"resource 1 shifts", "origin", func(p *Plan) { p.Origin = time.Time{} }},
		{"resource 1 shifts", `unit = "minute"`, func(p *Plan) { p.Unit = Hour }},
		{"job 2 ", "has no task", func(p *Plan) { p.Jobs = append(p.Jobs, Job{ID: "idle"}) }},
		{"job 0 late", "NaN", func(p *Plan) { *p.Jobs[0].Late = math.NaN() }},
		{"job 1 flow", "Inf", func(p *Plan) { *p.Jobs[1].Flow = math.Inf(-1) }},
		{"task 3 id", "needs an id", func(p *Plan) { p.Tasks = append(p.Tasks, Task{Modes: on("oven", 1)}) }},
		{"task 3 id", "same id", func(p *Plan) { p.Tasks = append(p.Tasks, p.Tasks[0]) }},
		{"task 2 job", `did you mean "cafe"`, func(p *Plan) { p.Tasks[2].Job = "café" }},
		{"task 2 after", "that is a job", func(p *Plan) { p.Tasks[2].After[0] = "hotel" }},
		{"task 0 family", "any family", func(p *Plan) { p.Tasks[0].Family = AnyFamily }},
		{"task 0 mode", "at least one mode", func(p *Plan) { p.Tasks[0].Modes = nil }},
		{"task 0 duration", "least comes first", func(p *Plan) { p.Tasks[0].Modes[0].Duration.Max = 1 }},
		{"task 0 mode", `did you mean "mixer"`, func(p *Plan) { p.Tasks[0].Modes = append(on("mixr", 1), on("mixr", 2)...) }},
		{"task 0 mode", "twice", func(p *Plan) { p.Tasks[0].Modes[0].Uses = []Use{{"oven", Exactly(1)}, {"oven", Exactly(1)}} }},
		{"task 0 mode", "limit", func(p *Plan) { p.Tasks[0].Modes[0].Uses[0].Amount.Max = MaxAmount + 1 }},
		{"link 1 to", `"\x1b[2J"`, func(p *Plan) { p.Links[1].To = "\x1b[2J" }},
		{"link 0 type", `did you mean "SS"`, func(p *Plan) { p.Links[0].Type = "ss" }},
		{"cost 1 points", "never fall", func(p *Plan) { p.Costs[1].Points[1].X = -1 }},
		{"cost 1 ", "exactly one", func(p *Plan) { p.Costs[1].Quadratic = &Quadratic{} }},
		{"cost 1 ", "exactly one", func(p *Plan) { p.Costs[1].Points = nil }},
		{"cost 1 job", "both", func(p *Plan) { p.Costs[1].Task = "rolls" }},
		{"cost 2 resource", "does not belong", func(p *Plan) { p.Costs[2].Resource = "oven" }},
		{"cost 2 resource", "needs the id", func(p *Plan) { p.Costs[2].On = OnHeight }},
		{"cost 2 exponential", "at x = 895", func(p *Plan) { p.Costs[2].Exponential = &Exponential{-1, 1} }},
		{"cost 2 exponential", "at x = 400", func(p *Plan) { p.Costs[2].Exponential.Rate, p.Tasks[2].Release = 1, 400 }},
		{"pin 0 mode", "no mode 2", func(p *Plan) { p.Pins[0].Mode = 2 }},
		{"pin 0 start", "ends before", func(p *Plan) { p.Pins[0].Start.Min = 31 }},
		{"pin 0 present", "whole job", func(p *Plan) { p.Pins[0].Present = new(false) }},
		{"pin 1 mode", "only a task", func(p *Plan) { p.Pins[1].Mode = 1 }},
		{"pin 1 ", "a task or a job", func(p *Plan) { p.Pins[1].Job = "" }},
	} {
		p := bakery()
		c.spoil(p)
		hasOneProblem(t, p, c.place, c.words)
	}
}

func hasOneProblem(t *testing.T, p *Plan, wantedPlace, words string) {
	t.Helper()
	invalid := problemsOf(t, p)
	first := invalid.Problems[0]
	place := fmt.Sprint(first.Table, " ", first.Position, " ", first.Key)
	if len(invalid.Problems) != 1 || place != wantedPlace || !strings.Contains(first.Message, words) {
		t.Errorf("got %q at %q, want %q at %q", invalid, place, words, wantedPlace)
	}
}

func TestAnInfeasiblePlanIsValid(t *testing.T) {
	p := bakery()
	p.Tasks[0].Release, p.Tasks[0].After = 9999, []string{"hotel/bake"}
	p.Tasks[1].Modes[0].Uses[0].Amount = Exactly(4)
	p.Links[0].Min = 100
	p.Pins = append(p.Pins, Pin{Job: "hotel", Present: new(false)})
	for _, p := range []*Plan{p, {}} {
		if _, err := p.Index(); err != nil {
			t.Error(err)
		}
	}
}

func TestProblemsPastTwentyAreCounted(t *testing.T) {
	p := bakery()
	for range 50 {
		p.Links = append(p.Links, Link{From: "rolls", To: "nowhere"})
	}
	if invalid := problemsOf(t, p); len(invalid.Problems) != 20 || !strings.HasSuffix(invalid.Error(), "\nand 30 more") {
		t.Error(invalid)
	}
}

func TestAProductNeedsTermsThatCannotBeNegative(t *testing.T) {
	rising := func(c Cost, zeroAt int64) func(*Plan) {
		c.Points, c.Slopes = []Point{{zeroAt, 0}}, [2]float64{1, 1}
		return func(p *Plan) { p.Costs = append(p.Costs, c) }
	}
	for name, c := range map[string]struct {
		valid  bool
		change func(*Plan)
	}{
		"as it is":                        {true, func(*Plan) {}},
		"a reward for being early":        {false, func(p *Plan) { p.Jobs[0].Early = -1 }},
		"a reward for skipping":           {false, func(p *Plan) { *p.Jobs[1].Skip = -1 }},
		"a mode that pays":                {false, func(p *Plan) { *p.Tasks[2].Modes[1].Cost = -1 }},
		"a dip just before a jump":        {false, func(p *Plan) { p.Costs[1].Points = []Point{{0, 9}, {100, -1}, {100, 9}} }},
		"negative before any end":         {true, rising(Cost{On: OnEnd, Task: "hotel/mix"}, 25)},
		"negative at the first end":       {false, rising(Cost{On: OnEnd, Task: "hotel/mix"}, 26)},
		"negative below the least lag":    {true, rising(Cost{On: OnLag, From: "hotel/mix", To: "hotel/bake"}, 60)},
		"negative at a lag that is free":  {false, rising(Cost{On: OnLag, From: "rolls", To: "hotel/bake"}, 0)},
		"negative in a mode with no oven": {false, rising(Cost{On: OnHeight, Task: "rolls", Resource: "oven"}, 1)},
	} {
		p := bakery()
		p.Objective.Combine = Product
		c.change(p)
		if _, err := p.Index(); (err == nil) != c.valid {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func BenchmarkIndex100000Tasks(b *testing.B) {
	p := &Plan{Resources: []Resource{{ID: "M"}}}
	for t := range 100_000 {
		job := fmt.Sprint("J", t/10)
		if t%10 == 0 {
			p.Jobs = append(p.Jobs, Job{ID: job})
		}
		p.Tasks = append(p.Tasks, Task{ID: fmt.Sprint(job, ".", t%10), Job: job, Modes: on("M", 5)})
	}
	for b.Loop() {
		if _, err := p.Index(); err != nil {
			b.Fatal(err)
		}
	}
}
