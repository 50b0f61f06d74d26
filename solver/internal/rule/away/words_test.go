package away_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/swale/solver/internal/explain"
	"example.com/swale/solver/internal/explain/conflict"
	"example.com/swale/solver/plan"
)

// holiday has a crew of two, one of whom is away from 0 to 10, and a lift that needs both.
func holiday(t *testing.T, deadline *int64) *plan.Index {
	t.Helper()
	mode := plan.Mode{Duration: plan.Exactly(4), Uses: []plan.Use{{Resource: "crew", Amount: plan.Exactly(2)}}}
	ix, err := (&plan.Plan{
		Resources: []plan.Resource{{ID: "crew", Capacity: new(int64(2)), Away: []plan.Absence{{From: 0, To: 10, Amount: 1}, {From: 50, To: 60, Amount: 2}}}},
		Jobs:      []plan.Job{{ID: "piano", Due: new(int64(5))}},
		Tasks:     []plan.Task{{ID: "lift", Job: "piano", Modes: []plan.Mode{mode}, Deadline: deadline}},
	}).Index()
	if err != nil {
		t.Fatal(err)
	}
	return ix
}

func TestAConflictNamesOnlyTheAbsenceThatItNeeds(t *testing.T) {
	rules, _ := conflict.Find(t.Context(), holiday(t, new(int64(12))))
	absences := slices.DeleteFunc(rules, func(line string) bool { return !strings.Contains(line, "away") })
	if want := "crew has 1 of its 2 away 0..10"; !slices.Equal(absences, []string{want}) {
		t.Errorf("got %q, want %q", absences, want)
	}
}

func TestALateJobIsToldWhoWasAway(t *testing.T) {
	summary, _ := explain.Job(holiday(t, nil), plan.Schedule{{Task: "lift", Start: 10, End: 14}}, 0)
	if want := "lift waits because crew has 1 of its 2 away 0..10."; !strings.HasSuffix(summary, want) {
		t.Errorf("got %q, want it to end in %q", summary, want)
	}
}
