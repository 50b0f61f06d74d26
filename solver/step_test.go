package solver

import (
	"slices"
	"strings"
	"testing"

	"example.com/swale/solver/plan"
)

func TestAStepSaysWhoWasFreedWhoGainedAndWhoPaid(t *testing.T) {
	p := queue(20, 10)
	p.Jobs[1].Late = new(5.0)
	s := startedAt(t, p, 0, 10)
	var step Step
	for i := 0; i < 50 && !step.Improved; i++ {
		step = must(s.Step(t.Context(), "time window"))
	}
	want := []TaskShift{{0, plan.Span{From: 0, To: 10}, plan.Span{From: 10, To: 20}}, {1, plan.Span{From: 10, To: 20}, plan.Span{From: 0, To: 10}}}
	if !slices.Equal(step.Moved, want) || len(step.Freed) != 2 || len(step.Changes) == 0 || step.Changes[0].Job != 1 {
		t.Fatalf("%+v", step)
	}
	for i, words := range []string{"", "Held", "The other tasks kept their order", "j1/cut now runs before j0/cut on"} {
		t.Log(step.Phases[i].Text)
		if !strings.Contains(step.Phases[i].Text, words) {
			t.Errorf("%s: %q lacks %q", step.Phases[i].Name, step.Phases[i].Text, words)
		}
	}
	if again := must(s.Step(t.Context(), "")); again.Improved || !strings.HasPrefix(again.Phases[3].Text, "No gain") {
		t.Errorf("at the optimum: %+v", again)
	}
}

func TestAStepInALargePlanKeepsToAWindow(t *testing.T) {
	dues, starts := make([]plan.Time, 1500), make([]plan.Time, 1500)
	for i := range dues {
		dues[i], starts[i] = plan.Time(10*(i^1)+10), plan.Time(10*i) // each two neighbours should trade places
	}
	s := startedAt(t, queue(dues...), starts...)
	gains := 0
	for range 10 {
		step := must(s.Step(t.Context(), ""))
		if !step.Improved {
			continue
		}
		gains++
		if first, last := step.Moved[0].Task, step.Moved[len(step.Moved)-1].Task; last-first > 200 || slices.Min(step.Relaxed) > last || slices.Max(step.Relaxed) < first {
			t.Errorf("relaxed %v, and moved tasks from %d to %d", step.Relaxed, first, last)
		}
	}
	if gains == 0 {
		t.Error("no step gained")
	}
}
