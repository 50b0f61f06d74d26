package solver_test

import (
	"cmp"
	"maps"
	"slices"
	"testing"
	"time"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// morning returns a plan of testdata and a schedule of the day before on its clock.
func morning(t *testing.T) (*plan.Index, plan.Schedule) {
	t.Helper()
	open := func(day string, now time.Time) *files.Opened {
		opened, err := files.Open("../io/files/testdata/erp/month-"+day, files.Options{Now: now})
		if err != nil {
			t.Fatal(err)
		}
		return opened
	}
	monday, tuesday := open("monday", time.Date(2027, 1, 18, 6, 0, 0, 0, time.UTC)), open("tuesday", time.Date(2027, 1, 19, 8, 0, 0, 0, time.UTC))
	_, saved, _ := files.Resume(tuesday.Plan, files.ResultOf(monday.Plan, searched(t, monday.Index, solver.Options{}), time.Time{}))
	return tuesday.Index, saved.Schedule
}

func searched(t *testing.T, ix *plan.Index, options solver.Options) *solver.Snapshot {
	t.Helper()
	options.Workers = 1
	s, err := solver.Open(t.Context(), ix.Plan, options)
	if err != nil {
		t.Fatal(err)
	}
	best, err := s.Run(t.Context(), solver.Limit{Moves: 2000}, nil)
	if faults := solver.Check(ix, best.Schedule).Faults; err != nil || len(faults) > 0 {
		t.Fatal(err, faults)
	}
	return best
}

func TestTheNextMorningKeepsMachinesPeopleAndTheFrozenOrder(t *testing.T) {
	const frozen = 8 * 60
	ix, old := morning(t)
	options := solver.Options{Start: old, Keep: solver.Keep{Places: true, Until: frozen}}
	first, err := solver.Open(t.Context(), ix.Plan, options)
	if err != nil {
		t.Fatal(err)
	}
	repaired, best := first.Snapshot().Schedule, searched(t, ix, options)
	started := func(id string) bool {
		return slices.ContainsFunc(ix.Plan.Pins, func(pin plan.Pin) bool { return pin.Task == id })
	}
	slices.SortStableFunc(old, func(a, b plan.Slot) int { return cmp.Compare(a.Start, b.Start) })
	remaining, moved, last := 0, 0, map[string]plan.Slot{}
	for _, was := range old {
		task := ix.Task(was.Task)
		if task < 0 {
			continue
		}
		is, same := best.Schedule[task], maps.Equal(was.Uses, best.Schedule[task].Uses)
		remaining++
		if !same {
			moved++
		}
		if was.Start >= frozen || repaired[task].Start >= frozen || started(was.Task) {
			continue
		}
		for resource := range is.Uses {
			if before, ok := last[resource]; !same || is.Start >= frozen || ok && before.End > is.Start {
				t.Errorf("in the frozen zone, %+v has become %+v, with %+v before it", was, is, before)
			}
			last[resource] = is
		}
	}
	if 10*moved >= remaining || len(last) == 0 || best.Status != solver.Feasible || best.Bound != nil {
		t.Errorf("%d of %d tasks have moved, and the result is %+v", moved, remaining, best.Progress)
	}
}

func TestWhatCannotBeKeptIsLetGo(t *testing.T) {
	either := []plan.Mode{
		{Duration: plan.Exactly(5), Uses: []plan.Use{{Resource: "a", Amount: plan.Exactly(1)}}},
		{Duration: plan.Exactly(5), Uses: []plan.Use{{Resource: "b", Amount: plan.Exactly(1)}}},
	}
	ix, err := (&plan.Plan{
		Resources: []plan.Resource{{ID: "a", Closed: []plan.Span{{From: 0, To: 100}}}, {ID: "b"}},
		Tasks:     []plan.Task{{ID: "t", Modes: either, Deadline: new(plan.Time(20))}},
	}).Index()
	if err != nil {
		t.Fatal(err)
	}
	best := searched(t, ix, solver.Options{Start: plan.Schedule{{Task: "t", End: 5, Mode: 1}}, Keep: solver.Keep{Places: true, Until: 50}})
	if best.Schedule[0].Mode != 2 {
		t.Errorf("got %+v", best.Schedule)
	}
}

func TestAStartKeepsItsMembersWhereGroupsOverlap(t *testing.T) {
	one := plan.Exactly(1)
	p := &plan.Plan{
		Resources: []plan.Resource{{ID: "Ann"}, {ID: "Bo"}, {ID: "Cy"}},
		Groups:    []plan.Group{{ID: "welders", Members: []string{"Ann", "Bo"}}, {ID: "fitters", Members: []string{"Ann", "Cy"}}},
		Tasks: []plan.Task{{ID: "frame", Modes: []plan.Mode{
			{Duration: one, Uses: []plan.Use{{Resource: "welders", Amount: one}, {Resource: "fitters", Amount: one}}},
		}}},
	}
	for _, pair := range []map[string]int64{{"Ann": 1, "Bo": 1}, {"Ann": 1, "Cy": 1}, {"Bo": 1, "Cy": 1}} {
		s, err := solver.Open(t.Context(), p, solver.Options{Workers: 1, Start: plan.Schedule{{Task: "frame", End: 1, Uses: pair}}})
		if err != nil {
			t.Fatal(err)
		}
		if got := s.Snapshot().Schedule[0].Uses; !maps.Equal(got, pair) {
			t.Errorf("the start has %v, and the schedule %v", pair, got)
		}
	}
}
