package cp_test

import (
	"fmt"
	"testing"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/plan"
)

// dueShop is a job shop with room for most jobs to end on their due dates.
func dueShop() *plan.Plan {
	rng, p := method.NewRand(3, 0), &plan.Plan{}
	route := []string{"saw", "drill", "lathe"}
	for _, machine := range route {
		p.Resources = append(p.Resources, plan.Resource{ID: machine})
	}
	for j := range 25 {
		job := plan.Job{ID: fmt.Sprint("J", j), Due: new(rng.Between(60, 700)), Early: 1, Late: new(3.0)}
		method.Shuffle(rng, route)
		for _, machine := range route {
			task := work(job.ID+machine, rng.Between(5, 35), of(machine, 1))
			task.Job = job.ID
			p.Tasks = append(p.Tasks, task)
		}
		p.Jobs = append(p.Jobs, job)
	}
	return p
}

// A held variable ends where its landscape is no higher than it was, and moves that hold need far fewer choices.
func TestHoldingNarrowsTheSearchOfAFragment(t *testing.T) {
	p := build(t, dueShop())
	set, completer := p.landscapes(), cp.NewCompleter(precedence.New(p.m))
	completer.UseLandscapes(set)
	turn := p.run(t, completer, 1, 1e6)
	var choices, steps [2]int64 // of those that hold nothing, and most
	gains := 0
	for range 200 {
		from := turn.Found.Clone()
		turn.Work, turn.Improved = 1e9, false
		completer.Experience = cp.NewExperience(p.m) // even odds, and fragments of one size
		step := completer.Step(turn, from, 0)
		switch {
		case len(step.Held) == 0:
			choices[0], steps[0] = choices[0]+step.Choices, steps[0]+1
		case 3*len(step.Held) > 2*len(p.m.Terms):
			choices[1], steps[1] = choices[1]+step.Choices, steps[1]+1
		}
		for _, hold := range step.Held {
			if !turn.Improved {
				break
			}
			was, _ := p.m.Value(p.m.Vars[hold.Var], from)
			now, _ := p.m.Value(p.m.Vars[hold.Var], turn.Found)
			if l := set.Of[hold.Var]; now < hold.Min || now > hold.Max || l.At(now) > l.At(was)+1e-6 {
				t.Fatalf("%s went from %d to %d, though held from %d to %d", p.m.Name(p.ix, p.m.Vars[hold.Var]), was, now, hold.Min, hold.Max)
			}
		}
		if turn.Improved && len(step.Held) > 0 {
			gains++
		}
	}
	if gains == 0 || min(steps[0], steps[1]) == 0 || 2*choices[1]*steps[0] > choices[0]*steps[1] {
		t.Errorf("%d steps that held nothing made %d choices, and %d that held most made %d; %d gained while holding", steps[0], choices[0], steps[1], choices[1], gains)
	}
}
