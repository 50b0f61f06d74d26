package plan

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func applied(t *testing.T, p *Plan, changes ...Change) *Plan {
	t.Helper()
	changed, err := p.Apply(changes...)
	if err == nil {
		_, err = changed.Index()
	}
	if err != nil {
		t.Fatal(err)
	}
	return changed
}

func TestChangesSetWhatTheyName(t *testing.T) {
	got := applied(t, bakery(),
		Change{Kind: SetDue, Job: "cafe", Time: 77}, Change{Kind: SetLate, Job: "hotel", Weight: 2}, Change{Kind: SetEarly, Job: "hotel", Weight: 3},
		Change{Kind: SetDuration, Task: "rolls", Time: 8}, Change{Kind: Close, Resource: "mixer", Span: Span{5, 6}}, Change{Kind: SetNow, Time: 4},
		Change{Kind: LiftPins, Task: "hotel/mix"}, Change{Kind: AddPin, Pin: Pin{Task: "hotel/mix", Mode: 1}})
	want := bakery()
	want.Jobs[1].Due, want.Jobs[0].Late, want.Jobs[0].Early, want.Now = new(Time(77)), new(2.0), 3, 4
	want.Tasks[2].Modes[0].Duration, want.Tasks[2].Modes[1].Duration = Exactly(8), Exactly(8)
	want.Resources[0].Closed = []Span{{100, 120}, {5, 6}}
	want.Pins = []Pin{want.Pins[1], {Task: "hotel/mix", Mode: 1}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func TestACopyWaitsAsItsOriginalDoesAndHoldsNothingUp(t *testing.T) {
	p := applied(t, bakery(), Change{Kind: CopyJob, Job: "hotel", Copy: "rush"}, Change{Kind: CopyJob, Job: "cafe", Copy: "bar"})
	if ids := slices.Collect(idsOf(p.Tasks[3:])); !slices.Equal(ids, []string{"rush/mix", "rush/bake", "bar/rolls"}) {
		t.Fatal(ids)
	}
	links := []Link{{From: "rush/mix", To: "rush/bake", Min: 60, Max: new(Time(90))}, {From: "hotel/bake", To: "bar/rolls"}}
	if !reflect.DeepEqual(p.Links[2:], links) || p.Tasks[4].After[0] != "rush/mix" || p.Tasks[5].After[0] != "hotel/mix" {
		t.Error(p.Links, p.Tasks)
	}
	if len(p.Costs) != 6 || p.Costs[3].From != "rush/mix" || p.Costs[4].Job != "rush" || p.Costs[5].Task != "bar/rolls" || len(p.Pins) != 2 {
		t.Error(p.Costs, p.Pins)
	}
}

func TestADroppedJobTakesAllThatNamesIt(t *testing.T) {
	p := applied(t, bakery(), Change{Kind: DropJob, Job: "hotel"})
	sizes := []int{len(p.Jobs), len(p.Tasks), len(p.Tasks[0].After), len(p.Links), len(p.Costs), len(p.Pins)}
	if !slices.Equal(sizes, []int{1, 1, 0, 0, 1, 1}) {
		t.Error(sizes)
	}
}

func TestAFirstDueDateKeepsTheMakespanInTheObjective(t *testing.T) {
	p := &Plan{Jobs: []Job{{ID: "J"}}, Tasks: []Task{{ID: "T", Job: "J", Modes: []Mode{{}}}}}
	if weight := applied(t, p, Change{Kind: SetDue, Job: "J", Time: 5}).MakespanWeight(); weight != 1 {
		t.Error(weight)
	}
}

func TestStaleChangesAreRefusedOneByOne(t *testing.T) {
	changes := []Change{{Kind: SetDue, Job: "hotle"}, {Kind: SetNow, Time: 9}, {Kind: AddPin, Pin: Pin{Task: "rolls", Mode: 3}}}
	if _, err := bakery().Apply(changes...); err == nil || !strings.Contains(err.Error(), `did you mean "hotel"`) {
		t.Error(err)
	}
	if p, refusals := bakery().ApplyWhatFits(changes...); p.Now != 9 || refusals[0] == nil || refusals[1] != nil || refusals[2] == nil {
		t.Error(p.Now, refusals)
	}
}

func TestChangesKeepAPlanValidAndLeaveEveryEarlierOneAlone(t *testing.T) {
	jobs, tasks := rapid.SampledFrom([]string{"hotel", "cafe", "rush"}), rapid.SampledFrom([]string{"hotel/mix", "rolls", "rush/mix"})
	kinds := rapid.SampledFrom([]ChangeKind{SetDue, SetLate, SetEarly, SetDuration, Close, CopyJob, DropJob, SetNow, AddPin, LiftPins})
	change := rapid.Custom(func(t *rapid.T) Change {
		n, task := rapid.Int64Range(0, 99).Draw(t, "n"), tasks.Draw(t, "task")
		return Change{
			Kind: kinds.Draw(t, "kind"), Job: jobs.Draw(t, "job"), Task: task, Resource: "mixer", Copy: jobs.Draw(t, "copy"),
			Time: n, Span: Span{0, n}, Weight: float64(n), Pin: Pin{Task: task, End: &Range{0, n}},
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		changes := rapid.SliceOfN(change, 1, 60).Draw(t, "changes")
		plans, copies := []*Plan{bakery()}, []*Plan{bakery()}
		for i, c := range changes {
			next, _ := plans[i].ApplyWhatFits(c)
			plans, copies = append(plans, next), append(copies, next.Clone())
			plans[i].ApplyWhatFits(change.Draw(t, "a branch that is thrown away"))
		}
		whole, _ := plans[0].ApplyWhatFits(changes...)
		if _, err := whole.Index(); err != nil || !reflect.DeepEqual(whole, plans[len(changes)]) || !reflect.DeepEqual(plans, copies) {
			t.Fatal(err, whole, plans[len(changes)])
		}
	})
}

func TestACloneSharesNothing(t *testing.T) {
	for _, build := range []func() *Plan{bakery, works} {
		p := build()
		clone := p.Clone()
		if !reflect.DeepEqual(clone, p) {
			t.Fatal("the clone differs")
		}
		if wipe(reflect.ValueOf(clone).Elem()); !reflect.DeepEqual(p, build()) {
			t.Error("wiping the clone changed the original")
		}
	}
}

func wipe(v reflect.Value) {
	switch {
	case !v.CanSet():
		return
	case v.Kind() == reflect.Pointer:
		wipe(v.Elem())
	case v.Kind() == reflect.Slice:
		for _, item := range v.Seq2() {
			wipe(item)
		}
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			wipe(v.Field(i))
		}
	}
	v.SetZero()
}
