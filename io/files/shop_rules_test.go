package files_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/swale/io/files"
	"example.com/swale/solver"
)

// proven solves a small plan to its end.
func proven(t *testing.T, text string) (*solver.Solver, *solver.Snapshot) {
	t.Helper()
	s, err := solver.Open(t.Context(), mustRead(t, text, files.Options{}).Plan, solver.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	got, err := s.Run(t.Context(), solver.Limit{Moves: 1 << 30}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s, got
}

// Each plan holds up its first job, whose last task cannot end by 4.
var holdUps = []struct{ name, plan, why, conflict string }{
	{"stock", `stock = [{ id = "bar", level = 5, receipts = [[9, 20]] }]
		task = [{ id = "cut", job = "gate", duration = 2, takes = { bar = 15 } }]`,
		"cut waits for 15 of bar, due in at 9", "bar has 5 on hand, and gets 20 at 9"},
	{"group", `resource = [{ id = "booth" }, { id = "Ann" }, { id = "Bo" }]
		group = [{ id = "welders", members = ["Ann", "Bo"] }]
		task = [{ id = "lift", duration = 6, deadline = 6, uses = { welders = 2 } }, { id = "weld", job = "gate", duration = 2, uses = { booth = 1, welders = 1 } }]`,
		"none of welders is free until 6", "welders has only Ann and Bo"},
	{"setter", `resource = [{ id = "press", initial = "a", setup = [{ from = "*", to = "*", time = 1, uses = { Sam = 1 } }] }, { id = "Sam", closed = [[0, 7]] }]
		task = [{ id = "bend", job = "gate", duration = 2, family = "b", resource = "press" }]`,
		"bend waits for Sam to change press over, 7..8", "Sam"},
	{"route", `task = [{ id = "make", job = "gate", route = "own", duration = 5 }, { id = "buy", job = "gate", route = "bought", duration = 8 }]`,
		"gate ends at 5 by route own, 1 late", "job gate must take route own with make (5) or route bought with buy (8)"},
}

func TestWhatHoldsAJobIsNamed(t *testing.T) {
	for _, c := range holdUps {
		t.Run(c.name, func(t *testing.T) {
			s, got := proven(t, "format = 2\njob = [{ id = \"gate\", due = 4 }]\n"+c.plan)
			if why := solver.Explain(s.Index(), got.Schedule, 0).Summary; !strings.Contains(why, c.why) {
				t.Errorf("the reason is %q, want %q", why, c.why)
			}
			_, got = proven(t, "format = 2\njob = [{ id = \"gate\", deadline = 4 }]\n"+c.plan)
			if rules := strings.Join(got.Conflict.Rules, "\n"); !strings.Contains(rules, c.conflict) {
				t.Errorf("the conflict is\n%s\nwant %q", rules, c.conflict)
			}
		})
	}
}

func TestAConflictLeavesOutAGroupThatItDoesNotNeed(t *testing.T) {
	_, got := proven(t, `format = 2
		resource = [{ id = "saw-1" }, { id = "saw-2" }]
		group = [{ id = "saws", members = ["saw-1", "saw-2"] }]
		stock = [{ id = "bar", level = 5 }]
		task = [{ id = "cut", duration = 2, resource = "saws", takes = { bar = 15 } }]`)
	if rules := strings.Join(got.Conflict.Rules, "\n"); !strings.Contains(rules, "bar") || strings.Contains(rules, "saw") {
		t.Errorf("the conflict is\n%s", rules)
	}
}

func TestPinsOnTwoRoutesClashAndHaveNoNearestSchedule(t *testing.T) {
	_, got := proven(t, `format = 2
		job = [{ id = "gate" }]
		task = [{ id = "make", job = "gate", route = "own", duration = 5 }, { id = "buy", job = "gate", route = "bought", duration = 8 }]
		pin = [{ task = "buy", end = [0, 20] }, { job = "gate", route = "own" }]`)
	if got.Status != solver.Infeasible || len(got.Conflict.Pins) != 2 || got.Nearest != nil {
		t.Errorf("got %+v", got)
	}
}

func TestAGoalComesBeforeAnyAmountOfTheNext(t *testing.T) {
	_, got := proven(t, `format = 2
		goal = [{ measure = "late-jobs", where = { class = "A" } }, { measure = "lateness" }]
		resource = [{ id = "saw" }]
		job = [{ id = "small", due = 1, late = 1000 }, { id = "key", due = 50, labels = { class = "A" } }]
		task = [{ id = "s", job = "small", duration = 1, resource = "saw" }, { id = "k", job = "key", duration = 50, resource = "saw" }]`)
	if want := []float64{0, 50}; got.Status != solver.Optimal || !slices.Equal(got.Goals, want) {
		t.Errorf("%s at %v, want optimal at %v", got.Status, got.Goals, want)
	}
}

func TestOfEqualCostsFewerChangeoversAndThenEarlierEndsWin(t *testing.T) {
	var jobs, tasks []string
	for i, family := range []string{"red", "blue", "red", "blue", "red", "blue"} {
		id := string(rune('a' + i))
		jobs = append(jobs, `{ id = "`+id+`", due = 50`+string(rune('0'+i))+` }`)
		tasks = append(tasks, `{ id = "`+id+`1", job = "`+id+`", family = "`+family+`", duration = 10, resource = "paint" }`)
	}
	s, got := proven(t, `resource = [{ id = "paint", setup = [{ from = "*", to = "*", time = 30 }] }]`+
		"\njob = ["+strings.Join(jobs, ", ")+"]\ntask = ["+strings.Join(tasks, ", ")+"]")
	var finish int64
	for _, slot := range got.Schedule {
		finish = max(finish, slot.End)
	}
	if changeovers := solver.Changeovers(s.Index(), got.Schedule); len(changeovers) != 1 || finish != 90 {
		t.Errorf("%d changeovers and a finish at %d, want 1 and 90", len(changeovers), finish)
	}
}

func TestARouteThatNobodyCanStaffLeavesEveryWorkerAMethod(t *testing.T) {
	p := mustRead(t, `format = 2
		resource = [{ id = "Ann" }, { id = "Bo" }]
		group = [{ id = "welders", members = ["Ann", "Bo"] }, { id = "fitters", members = ["Ann", "Bo"] }]
		job = [{ id = "gate", due = 9, early = 1 }, { id = "rack", due = 9, early = 2 }, { id = "rail", due = 8, early = 3 }]
		task = [
		  { id = "lift", job = "gate", route = "own", duration = 1, uses = { welders = 2, fitters = 1 } },
		  { id = "fit", job = "gate", route = "bought", duration = 3, uses = { fitters = 2 } },
		  { id = "weld", job = "rack", duration = 4, uses = { welders = 1 } },
		  { id = "tack", job = "rail", duration = 2, uses = { welders = 2 } },
		]`, files.Options{}).Plan
	for seed := range uint64(10) {
		s, err := solver.Open(t.Context(), p, solver.Options{Workers: 2, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := s.Run(t.Context(), solver.Limit{Moves: 1 << 30}, nil); err != nil || got.Status != solver.Optimal {
			t.Fatalf("seed %d: %+v, %v", seed, got, err)
		}
	}
}
