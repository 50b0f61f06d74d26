package files_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"
	"time"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

func savedWork() *files.Result {
	return &files.Result{
		Status: solver.Feasible, Objective: new(42.5), Bound: new(0.0), Moves: 18211, Trace: [][2]float64{{0.002, 97}, {0.41, 42.5}},
		Schedule: plan.Schedule{{Task: "mix", Start: 60, End: 100, Mode: 2, Uses: map[string]int64{"bakers": 2}}},
		Origin:   bakeryPlan().Origin, Relaxed: []string{"mix"}, Steady: 0.5,
		Changes: []plan.Change{
			{Kind: plan.SetDue, Job: "hotel", Time: 0}, {Kind: plan.SetLate, Job: "hotel", Weight: 2}, {Kind: plan.SetEarly, Job: "hotel"},
			{Kind: plan.SetDuration, Task: "mix", Time: 40}, {Kind: plan.Close, Resource: "mixer", Span: plan.Span{From: 5, To: 9}},
			{Kind: plan.CopyJob, Job: "hotel", Copy: "rush"}, {Kind: plan.DropJob, Job: "rush"}, {Kind: plan.SetNow, Time: 30},
			{Kind: plan.LiftPins, Job: "hotel"}, {Kind: plan.AddPin, Pin: plan.Pin{Task: "mix", Start: &plan.Range{Min: 60, Max: plan.MaxTime}, Mode: 2}},
		},
	}
}

func written(t testing.TB, r *files.Result) string {
	t.Helper()
	var text bytes.Buffer
	if err := files.WriteSchedule(&text, r); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestResultsReadBackAsTheyWereWritten(t *testing.T) {
	for _, want := range []*files.Result{
		savedWork(),
		{Status: solver.Infeasible, Conflict: []string{`"a" needs \ and ` + "\x1b"}},
		{Status: solver.Unknown, Hardest: []string{"a", "b"}, Unit: plan.Hour},
		{Status: solver.Optimal, Objective: new(7.0), Schedule: plan.Schedule{}},
	} {
		if got, err := files.ReadSchedule("work", []byte(written(t, want))); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v\nwant %+v", got, err, want)
		}
	}
}

func TestASnapshotIsWrittenWithItsPresentTasks(t *testing.T) {
	started := time.Now()
	snapshot := &solver.Snapshot{
		Progress: solver.Progress{Status: solver.Feasible, Objective: 42, Moves: 7, Trace: []solver.Improvement{{At: started.Add(2 * time.Millisecond), Objective: 42}}},
		Schedule: plan.Schedule{{Task: "out", Absent: true}, {Task: "mix", Start: 60, End: 85, Mode: 1}, {Task: "out too", Absent: true}},
	}
	want := `{
  "format": 1,
  "status": "feasible",
  "objective": 42,
  "bound": null,
  "moves": 7,
  "trace": [[0.002, 42]],
  "tasks": [
    {"id": "mix", "start": 60, "end": 85, "mode": 1}
  ]
}
`
	if got := written(t, files.ResultOf(&plan.Plan{}, snapshot, started)); got != want {
		t.Error(got)
	}
}

func TestAnotherProgramsScheduleMayHoldMore(t *testing.T) {
	got, err := files.ReadSchedule("theirs", []byte(`{"solver": "x", "tasks": [{"id": "a", "start": 1.0, "end": 3, "machine": "M1"}]}`))
	if err != nil || !reflect.DeepEqual(got.Schedule, plan.Schedule{{Task: "a", Start: 1, End: 3}}) {
		t.Error(got, err)
	}
}

func TestBadSchedulesSayWhere(t *testing.T) {
	for text, want := range map[string]string{
		`{"format": 3, "tasks": 0}`: "format 3",
		bakeryJSON:                  "not a schedule",
		"{\"tasks\": [\n{\"id\": \"a\", \"start\": 1}]}":              `:2: tasks "a": needs "end"`,
		`{"tasks": [{"id": "a", "start": 1.5, "end": 2}]}`:            "start must be a whole number",
		`{"tasks": [{"id": "a", "start": 1, "end": 2, "mdoe": 2}]}`:   `did you mean "mode"`,
		`{"tasks": [{"id": "a", "start": 1, "end": 2, "mode": 0}]}`:   "counted from 1",
		`{"tasks": [], "changes": [{"kind": "due", "job": "hotel"}]}`: `needs "time"`,
		`{"tasks": [], "changes": [{"kind": "melt"}]}`:                "no kind of change",
	} {
		if _, err := files.ReadSchedule("s.json", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestWorkIsResumedOnAPlanThatWasEdited(t *testing.T) {
	edited := bakeryPlan()
	edited.Origin, edited.Unit = edited.Origin.Add(-time.Hour), plan.Second
	edited.Jobs[0].ID, edited.Tasks[0].Job = "inn", "inn"
	saved := savedWork()
	changed, fitted, notes := files.Resume(edited, saved)

	if slot := fitted.Schedule[0]; slot.Start != 7200 || slot.End != 9600 {
		t.Errorf("05:00 to 05:40 became %+v", slot)
	}
	if *changed.Pins[0].Start != (plan.Range{Min: 7200, Max: plan.MaxTime}) || changed.Now != 5400 || changed.Tasks[0].Modes[0].Duration.Min != 2400 {
		t.Errorf("the changes gave %+v", changed)
	}
	if len(fitted.Changes) != 5 || len(notes) != 6 || !strings.Contains(notes[1], `no job "hotel"`) {
		t.Error(fitted.Changes, notes)
	}
	if !reflect.DeepEqual(saved, savedWork()) {
		t.Error("the saved work was changed")
	}
}
