package workbench

import (
	"os"
	"testing"

	"example.com/swale/samples"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/desk"
)

func writeSample(t *testing.T, path, sample string) {
	t.Helper()
	text, err := samples.Read(sample)
	if err != nil {
		t.Fatal(err)
	}
	write(t, path, string(text))
}

func openMonday(t *testing.T) *planner {
	t.Helper()
	inEmptyFolder(t)
	writeSample(t, "export.csv", "monday")
	p := open(t, "export.csv")
	p.press("esc")
	return p
}

func TestANewExportAsksTheTimeAndTellsWhatIsNew(t *testing.T) {
	p := openMonday(t)
	p.find("WO-210")
	p.command("late weight", "7")
	p.command("now", "tue 07:00", "0") // pins work that the feedback will not have as started
	before := p.session.State.Board

	writeSample(t, "export.csv", "tuesday")
	p.command("reload")
	p.sees("When was export.csv exported?", "2027-01-19 08:00")
	if p.session.State.Board != before {
		t.Fatal("something moved before the planner answered")
	}
	p.press("enter", "enter")
	p.sees("It is Tue", "New: WO-211 and WO-212", "Done or gone: WO-201, WO-202 and WO-203", "WO-209 is due Wed 20 Jan, not Fri 22 Jan")
	b := p.session.State.Board
	for _, slot := range b.Schedule {
		if slot.Start < b.Plan.Now {
			t.Errorf("%s is in the past", slot.Task)
		}
	}
	if p.spanOf("WO-206/20").From != b.Plan.Now || b.Plan.Jobs[b.Index.Job("WO-210")].LateWeight() != 7 || p.session.State.Keep.Until != 8*60 {
		t.Errorf("started work, the what-if or the frozen zone is lost: %+v", p.session.State.Version)
	}

	p.press("esc", "u")
	p.command("reload")
	p.seesNo("The file has not changed")
	p.sees("When was export.csv exported?")
}

func TestSavedWorkMeetsTheNextExportOnOpening(t *testing.T) {
	openMonday(t).press("w")
	open(t, "export.csv").sees("Resumed")
	writeSample(t, "export.csv", "tuesday")
	p := open(t, "export.csv")
	p.press("enter")
	p.enter("4h")
	p.sees("New: WO-211 and WO-212", "changed machine or person")
	p.press("esc", "w")
	if again := open(t, "export.csv"); again.session.State.Keep != p.session.State.Keep || again.spanOf("WO-211") != p.spanOf("WO-211") {
		t.Error("Tuesday's work did not come back as it was saved")
	}
}

func TestOneKeySaysHowMuchIsLeft(t *testing.T) {
	inEmptyFolder(t)
	write(t, "shop.csv", "job,task,machine,duration,release\nA,cut,saw,60,2027-01-18 06:00\nA,sand,sander,60,\nA,pack,bench,10,\n")
	p := open(t, "shop.csv")
	p.press("esc")
	p.command("now", "06:30", "0")
	p.find("A")
	p.press("d")
	p.sees("How much of A/cut is left", "30m left")
	p.enter("1h")
	if got := p.spanOf("A/cut"); got != (plan.Span{To: 90}) {
		t.Errorf("the cut is at %v", got)
	}
	p.find("A/sand")
	p.press("d", "enter")
	p.sees("A/sand is done")
	if cut, pack := p.spanOf("A/cut"), p.spanOf("A/pack"); cut.To != 30 || pack.From != 30 {
		t.Errorf("the cut is at %v, and the packing at %v", cut, pack)
	}
}

func TestThePlannerSaysWhatTablesAreOnceAndForAll(t *testing.T) {
	inEmptyFolder(t)
	if err := os.Mkdir("erp", 0o700); err != nil {
		t.Fatal(err)
	}
	write(t, "erp/a.csv", "K1,K2,K3,Due,Priority\nW1,gate,4,90,rush\nW2,gate,2,90,stock\n")
	write(t, "erp/b.csv", "Item,Step,Machine,Cycle time\ngate,10,SAW,30\n")
	p := open(t, "erp")
	p.enter("all the tables", "a.csv")
	p.sees("No plan yet", "W1 | W2")
	p.enter("K1", "job", "K2", "item", "K3", "quantity")
	p.sees("This makes 2 jobs", "3 hours")
	p.enter("priority rush", "5", "finish")
	for _, state := range []*desk.State{p.session.State, open(t, "erp").session.State} {
		if state == nil || state.Board.Plan.Jobs[0].LateWeight() != 5 {
			t.Fatalf("the answers do not hold:\n%s\n%s", p.screen(), read(t, "swale-answers.toml"))
		}
	}
	p.press("esc", "T")
	p.enter("a.csv", "priority rush", "8", "finish")
	if weight := p.session.State.Board.Plan.Jobs[0].LateWeight(); weight != 8 {
		t.Errorf("the weight is %v", weight)
	}
}
