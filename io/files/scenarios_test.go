package files_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"
	"time"

	"example.com/swale/io/files"
	"example.com/swale/samples"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

func orderOfGates(t *testing.T) (*files.Opened, *plan.Plan) {
	t.Helper()
	text, _ := samples.Read("sample:monday")
	opened, err := files.Read("monday", text, files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	order, err := opened.Order("rush", "GATE", 3)
	if err != nil {
		t.Fatal(err)
	}
	return opened, order
}

func TestAnOrderTakesItsTimesAndMaterialsFromTheRoutings(t *testing.T) {
	opened, order := orderOfGates(t)
	if weld := order.Tasks[1]; len(order.Tasks) != 3 || weld.ID != "rush/20" || weld.Modes[0].Duration.Min != 30+3*25 || weld.Takes[0] != (plan.Portion{Stock: "HINGE", Amount: 6}) {
		t.Errorf("%+v", order.Tasks)
	}
	if _, err := opened.Order("rush", "GAET", 3); err == nil || !strings.Contains(err.Error(), `"GATE"`) {
		t.Errorf("a slip gives %v", err)
	}
}

func TestNewChangesAndScenariosAreSavedWholeAsFormat2(t *testing.T) {
	opened, order := orderOfGates(t)
	late := plan.Shift{First: time.Monday, Last: time.Thursday, From: 14 * time.Hour, To: 22 * time.Hour}
	changes := []plan.Change{
		{Kind: plan.Open, Resource: "saw", Span: plan.Span{From: 5, To: 9}}, {Kind: plan.AddShift, Resource: "saw", Shift: late},
		{Kind: plan.DropShift, Resource: "saw", Shift: late}, {Kind: plan.CopyResource, Resource: "saw", Copy: "saw-2"},
		{Kind: plan.DropResource, Resource: "saw"}, {Kind: plan.SetCapacity, Resource: "crew", Amount: 3},
		{Kind: plan.MoveReceipt, Stock: "bar", Span: plan.Span{From: 9, To: 5}}, {Kind: plan.SetReceipt, Stock: "bar", Time: 5, Amount: 1.5},
		{Kind: plan.SetRelease, Job: "A", Time: 4}, {Kind: plan.SplitTask, Task: "a", Copy: "b", Time: 2}, {Kind: plan.AddOrder, Order: order},
	}
	drop := []plan.Change{{Kind: plan.DropJob, Job: "A"}}
	formats := map[*files.Result]string{
		{Changes: drop}: "1",
		{Scenarios: []plan.Scenario{{Name: "lean", Changes: drop, Schedule: plan.Schedule{{Task: "b", End: 2}}}, {Name: "all", Changes: changes}}}: "2",
	}
	for _, change := range changes {
		formats[&files.Result{Changes: []plan.Change{change}}] = "2"
	}
	for work, format := range formats {
		work.Status, work.Origin, work.Unit = solver.Unknown, opened.Plan.Origin, plan.Minute
		var text bytes.Buffer
		if err := files.WriteSchedule(&text, work); err != nil {
			t.Fatal(err)
		}
		back, err := files.ReadSchedule("work", text.Bytes())
		if err != nil || !reflect.DeepEqual(back.Changes, work.Changes) || !reflect.DeepEqual(back.Scenarios, work.Scenarios) || !strings.Contains(text.String(), `"format": `+format) {
			t.Errorf("%v:\n%s\nwas read as %+v", err, &text, back)
		}
	}
}

func TestScenariosFollowAPlanToItsNewOrigin(t *testing.T) {
	opened, _ := orderOfGates(t)
	saved := &files.Result{Origin: opened.Plan.Origin.Add(-time.Hour), Scenarios: []plan.Scenario{{Changes: []plan.Change{{Kind: plan.Open, Span: plan.Span{From: 100, To: 200}}}}}}
	if _, fitted, _ := files.Resume(opened.Plan, saved); fitted.Scenarios[0].Changes[0].Span != (plan.Span{From: 40, To: 140}) {
		t.Error(fitted.Scenarios)
	}
}
