package workbench

import (
	"os"
	"strings"
	"testing"

	"example.com/swale/io/files"
)

func TestSavedWorkIsResumed(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.command("promise by", "11:00")
	p.command("late weight", "7")
	p.press("w")
	p.sees("Saved shop.swale.json")
	p.seesNo("shop.toml*")
	p.press("q")
	if !p.left {
		t.Fatal("quitting with everything saved did not quit")
	}

	again := open(t, "shop.toml")
	again.sees("Resumed from shop.swale.json", "⚑ 1 pin")
	if d := again.session.State.Board.Since(p.session.State.Board); d.Before != d.After || len(d.Moved) > 0 {
		t.Errorf("the resumed schedule differs: %+v", d)
	}
	again.command("list changes")
	again.sees("Pinned stool to end by Mon 11:00", "stool costs 7 for each minute late")
}

func TestQuittingWithUnsavedWorkAsks(t *testing.T) {
	p := openShop(t)
	p.press("p", "q")
	p.sees("is not saved", "save, then quit")
	p.press("esc")
	if p.left {
		t.Fatal("escape quit")
	}
	p.press("q", "w")
	if !p.left || !strings.Contains(read(t, "shop.swale.json"), "pin") {
		t.Error("it did not save and quit")
	}
}

func TestUnsavedWorkIsOfferedBack(t *testing.T) {
	p := openShop(t)
	p.press("p")
	if kept, err := p.Files.Close(); !kept || err != nil {
		t.Fatal(kept, err)
	}
	open(t, "").sees("shop.toml", "has unsaved work")

	again := open(t, "shop.toml")
	again.sees("was left unsaved")
	again.press("r")
	again.sees("Recovered", "⚑ 1 pin", "shop.toml*")
	again.press("w")
	if kept, err := again.Files.Close(); kept || err != nil {
		t.Fatal(kept, err)
	}
	open(t, "shop.toml").seesNo("left unsaved")
}

func TestDiscardedWorkIsNotOfferedBack(t *testing.T) {
	p := openShop(t)
	p.press("p")
	if kept, err := p.Files.Close(); !kept || err != nil {
		t.Fatal(kept, err)
	}
	p.press("q")
	p.press("d")
	if kept, err := p.Files.Close(); kept || err != nil {
		t.Fatal(kept, err)
	}
	open(t, "shop.toml").seesNo("left unsaved")
}

func TestTwoPeopleDoNotOverwriteEachOtherUnawares(t *testing.T) {
	first := openShop(t)
	second := open(t, "shop.toml")
	first.press("p", "w")
	theirs := read(t, "shop.swale.json")

	second.command("reload")
	second.sees("Someone else has saved")
	second.command("drop order")
	second.press("w")
	second.sees("holds work that you have not seen")
	if read(t, "shop.swale.json") != theirs {
		t.Fatal("their work was overwritten")
	}
	second.press("l")
	second.sees("Loaded shop.swale.json", "⚑ 1 pin")
	second.press("u", "w")
	second.sees("Saved")
	first.press("p", "w", "o")
	first.sees("Saved")
}

func TestASaveThatFailsSaysSoAndKeepsTheWork(t *testing.T) {
	for name, spoil := range map[string]func(t *testing.T) error{
		"a full disk": func(t *testing.T) error {
			if _, err := os.Stat("/dev/full"); err != nil {
				t.Skip("this system has no /dev/full")
			}
			return os.Symlink("/dev/full", "shop.swale.json")
		},
		"a read-only folder": func(t *testing.T) error {
			if os.Geteuid() <= 0 {
				t.Skip("permissions do not stop this user")
			}
			t.Cleanup(func() { _ = os.Chmod(".", 0o700) })
			return os.Chmod(".", 0o500)
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := openShop(t)
			if err := spoil(t); err != nil {
				t.Fatal(err)
			}
			p.press("p", "q", "w")
			p.sees("Not saved", "shop.toml*")
			if p.left {
				t.Error("it quit though the save failed")
			}
		})
	}
}

func TestSavedWorkThatCannotBeReadIsNotOverwrittenUnasked(t *testing.T) {
	inEmptyFolder(t)
	write(t, "shop.toml", shop)
	write(t, "shop.swale.json", `{"tasks": [`)
	p := open(t, "shop.toml")
	p.sees("The saved work was not resumed")
	p.press("w")
	p.sees("holds work that you have not seen")
}

func TestABadFileIsReportedAndWhatWasOpenStaysOpen(t *testing.T) {
	p := openShop(t)
	p.press("w")
	write(t, "bad.toml", "[[task]]\nid = \"a\"\nduraton = 5\n")
	p.press("o")
	p.enter("bad.toml")
	p.sees("bad.toml:3", "duration")
	p.press("esc")
	p.sees("shop.toml", "cost 120")
}

func TestASheetIsAskedAboutAndSaysHowItWasRead(t *testing.T) {
	inEmptyFolder(t)
	write(t, "orders.csv", "job,machine,Ziemlich,due\nA,saw,30,03/04/2027\nB,saw,45,05/04/2027\n")
	p := open(t, "orders.csv")
	p.sees("duration", "Ziemlich")
	p.enter("Ziemlich")
	p.sees("day first", "month first")
	p.enter("dmy")
	p.sees("Notes", "Ziemlich", "Gantt")
}

func TestAFileOfManyInstancesListsThem(t *testing.T) {
	inEmptyFolder(t)
	write(t, "many.txt", "2\n2\n5 1 2\n3 2 2\n3\n5 1 2\n3 2 2\n4 1 1\n")
	p := open(t, "many.txt")
	for range 2 {
		if p.session.Dialogs.Open() != nil {
			p.press("down", "enter")
		}
	}
	p.sees("many.txt #2")
	if n := len(p.session.State.Board.Plan.Tasks); n != 3 {
		t.Errorf("the second instance has 3 tasks, not %d", n)
	}
}

func TestEveryExportIsWritten(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.command("due date", "15:00")
	p.press("p")
	for kind, ending := range map[string]string{
		"xlsx": "schedule.xlsx", "csv": "schedule.csv", "csv of jobs": "jobs.csv", "csv of dispatch": "dispatch.csv",
		"html": "schedule.html", "svg": "schedule.svg", "toml": "changed.toml", "json": "schedule.json",
	} {
		p.press("x")
		p.enter(kind, "")
		p.sees("Wrote shop-" + ending)
	}
	opened, err := files.Open("shop-changed.toml", files.Options{})
	if err != nil || len(opened.Plan.Pins) != 1 || *opened.Plan.Jobs[2].Due != 420 {
		t.Errorf("the plan was written without its pin and change: %v\n%s", err, read(t, "shop-changed.toml"))
	}
	p.press("x")
	p.enter("toml", "shop.toml")
	p.press("o")
	p.sees("choose another name")
	if read(t, "shop.toml") != shop {
		t.Error("the planner's own file was rewritten")
	}
}

func TestAnImpossiblePlanShowsItsConflictAndOffersToLiftItsPins(t *testing.T) {
	inEmptyFolder(t)
	write(t, "shop.toml", shop+`pin = [{ task = "table/cut", start = 0 }, { task = "chair/cut", start = 30 }]`)
	p := open(t, "shop.toml")
	p.sees("impossible", "These rules cannot all hold", "table/cut", "chair/cut", "p to lift")
	p.press("p")
	p.sees("Gantt", "There is a schedule now")
}

func TestAFirstScheduleThatTookASearchIsNoUnsavedWork(t *testing.T) {
	inEmptyFolder(t)
	write(t, "shop.toml", `resource = [{ id = "saw" }, { id = "booth" }]
job = [{ id = "table", due = 240 }, { id = "chairs", due = 240, late = 3 }, { id = "shelf", due = 360 }]
task = [
  { id = "table/cut", job = "table", resource = "saw", duration = 120 },
  { id = "table/paint", job = "table", resource = "booth", duration = 60 },
  { id = "chairs/cut", job = "chairs", resource = "saw", duration = 90 },
  { id = "chairs/paint", job = "chairs", resource = "booth", duration = 120 },
  { id = "shelf/cut", job = "shelf", resource = "saw", duration = 60 },
  { id = "shelf/paint", job = "shelf", resource = "booth", duration = 30 },
]
pin = [{ job = "table", end = [0, 240] }]`)
	p := open(t, "shop.toml")
	p.sees("Gantt", "▸  "+p.session.State.Board.Rows[p.session.State.Board.Costliest].Name)
	p.seesNo("shop.toml*")
	p.seesNo("u undo")
}

func TestAnOverloadedWeekOpensOnItsNearestScheduleAndOneKeyMakesItsDeadlinesDueDates(t *testing.T) {
	inEmptyFolder(t)
	write(t, "week.toml", `resource = [{ id = "saw" }]
job = [{ id = "a", deadline = 60 }, { id = "b", deadline = 90 }]
task = [{ id = "a/cut", job = "a", resource = "saw", duration = 60 }, { id = "b/cut", job = "b", resource = "saw", duration = 60 }]`)
	p := open(t, "week.toml")
	p.sees("impossible", "Nearest schedule", "✗b", "the nearest breaks 1 limit", "These rules cannot all hold", "D to turn")
	p.press("esc", "j", "l", "+", "v", "X")
	p.sees("No schedule is possible")
	p.press("D")
	p.sees("1 deadline may now be passed", "1 of 1 late", "Landscape")
	p.seesAt("b", "60..120")
	p.press("u")
	p.sees("Nearest schedule", "No schedule is possible")
}
