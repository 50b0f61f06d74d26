package workbench

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestWhyIsThisOrderLate(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.press("y")
	p.sees("Why stool ends when it does", "2h late", "saw", "# in the way", "#chair", "#table")
	p.find("table")
	p.sees("Why table ends when it does")
	p.seesNo("#chair")
	p.press("esc")
	p.seesNo("# in the way")
}

func TestBottlenecksAndWhatAPinCosts(t *testing.T) {
	p := openShop(t)
	p.find("stool/cut")
	p.command("pin start", "12:00")
	p.sees("120 → 180")
	p.press("b")
	p.sees("resources", "saw", "stool/cut to start at Mon 12:00: about 60")
}

func TestCanIPromiseIt(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.press("P")
	p.enter("promise")
	p.press("11:00")
	p.sees("by Mon 11 Jan 11:00")
	p.press("enter")
	p.sees("Pinned stool to end by Mon 11:00", "Cost 120 →", "tasks moved")
	p.press("M")
	p.sees("now late: table", "now on time: stool")
	p.press("esc")
	p.seesAt("stool", "Mon 08:00..11:00")
	p.press("u")
	p.sees("Undid the pin on stool", "cost 120")
	p.seesAt("stool", "Mon 11:00..14:00")
}

func TestAPinThatCannotHoldIsRefusedWithAnOfferToLiftTheOthers(t *testing.T) {
	p := openShop(t)
	p.find("table/cut")
	p.press("p")
	before := p.session.State.Board
	p.find("stool")
	p.command("promise by", "11:00")
	p.sees("The pin on stool cannot hold", "saw", "lift 1 pin (table/cut) and try again")
	if p.session.State.Board != before {
		t.Error("the schedule changed")
	}
	p.press("l")
	p.sees("Unpinned table/cut. Pinned stool")
	p.seesAt("stool", "Mon 08:00..11:00")

	p.command("promise by", "09:00")
	p.sees("cannot hold")
	p.seesNo("try again")
}

func TestATimeThatMakesNoSenseKeepsThePromptOpen(t *testing.T) {
	p := openShop(t)
	p.command("promise by", "soonish")
	p.sees("by when?", "✗", "soonish")
	p.press("ctrl+u")
	p.enter("15:00")
	p.sees("Pinned")
}

func TestPinToAMachineAndToNoWorse(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.command("pin machine", "hand")
	p.sees("Pinned stool/bore to run on hand", "120 → 240")
	p.press("u")
	p.find("chair")
	p.command("no worse than now")
	p.sees("Pinned chair to end by Mon 12:00", "nothing moved")
}

func TestNudgingRepairsTheRestAndJumpsClosedTime(t *testing.T) {
	p := openShop(t)
	p.find("table/cut")
	p.press(">")
	p.sees("Pinned table/cut to start at Mon 08:10", "Cost 120 →", "moved")
	p.press("<", "<")
	p.seesAt("table/cut", "Mon 08:00..10:00")
	p.sees("cannot be any earlier")
	if len(p.session.State.Changes) != 1 {
		t.Errorf("two nudges left %d changes", len(p.session.State.Changes))
	}

	p.find("stool/bore")
	p.command("pin machine", "drill")
	p.command("pin start", "15:00")
	p.press(">")
	p.seesAt("stool/bore", "Tue 08:00..09:00")
}

func TestWhatIf(t *testing.T) {
	for _, story := range []struct {
		command string
		answers []string
		sees    []string
	}{
		{"due date", []string{"14:00"}, []string{"stool is due at Mon 14:00", "120 → 0", "now on time: stool"}},
		{"late weight", []string{"2"}, []string{"stool costs 2 for each minute late", "120 → 240"}},
		{"duration", []string{"cut", "+30m"}, []string{"stool/cut takes 2h30m", "120 → 150", "2 tasks moved"}},
		{"close resource", []string{"saw", "11:00..12:00"}, []string{"saw is closed Mon 11:00..12:00", "120 → 180", "░"}},
		{"rush order", []string{"bench", "tue"}, []string{"Added bench as a copy of stool", "of 4 late", "▸  bench"}},
		{"drop order", nil, []string{"Dropped stool", "120 → 0", "none late"}},
	} {
		t.Run(story.command, func(t *testing.T) {
			p := openShop(t)
			p.find("stool")
			p.press("c")
			p.enter(story.command)
			p.enter(story.answers...)
			p.sees(story.sees...)
			p.press("u")
			p.sees("Undid", "cost 120")
			if read(t, "shop.toml") != shop {
				t.Error("the planner's own file was rewritten")
			}
		})
	}
}

func TestComparingWithABaseline(t *testing.T) {
	p := openShop(t)
	p.press("B")
	p.find("stool/cut")
	p.command("duration", "3h")
	p.press("C")
	p.sees("Against the baseline", "120 → 180", "baseline +60", "was ", "by change", "+60", "+1h")
	p.press("F")
	p.enter("changed")
	p.sees(`1 match "changed"`)
}

func TestMovingNowKeepsWhatHasStartedAndPlansTheRestAgain(t *testing.T) {
	p := openShop(t)
	p.press("n")
	p.enter("09:00", "0.5")
	p.sees("It is Mon 09:00", "What has started stays: 1 task", "▾now", "steady 0.5", "nothing moved")

	p.find("table/cut")
	p.command("duration", "+1h")
	p.seesAt("table/cut", "Mon 08:00..11:00")
	p.sees("now late: table")
	p.solve(1000)
	p.seesAt("table/cut", "Mon 08:00..11:00")

	p.press("p")
	p.sees("table/cut has not started after all")
	if p.spanOf("table/cut").From < 60 {
		t.Error("a task that has not started is still before now")
	}
}

func TestASteadyWeightKeepsTheOldSchedule(t *testing.T) {
	moved := func(steady string) int {
		p := openHard(t)
		before := p.session.State.Board
		p.press("n")
		p.enter("10", steady)
		return len(p.session.State.Board.Since(before).Moved)
	}
	if free, held := moved("0"), moved("1000"); held != 0 || free == 0 {
		t.Errorf("%d tasks moved freely, and %d at a high price", free, held)
	}
}

func TestReorderOnlyThis(t *testing.T) {
	for name, relax := range map[string]func(*planner){
		"job":      func(p *planner) { p.press("r") },
		"resource": func(p *planner) { p.press("R"); p.enter("resource", "") },
		"span":     func(p *planner) { p.press("R"); p.enter("span", "100..200") },
		"late":     func(p *planner) { p.press("R"); p.enter("late") },
	} {
		t.Run(name, func(t *testing.T) {
			p := openHard(t)
			relax(p)
			p.sees("Relaxed ", "~ only ", "~ relaxed")
			unmarked := func() (orders [][]int) {
				for _, lane := range p.session.State.Board.Lanes {
					orders = append(orders, slices.DeleteFunc(slices.Clone(lane.Tasks), p.session.State.Marked.Has))
				}
				return orders
			}
			before := unmarked()
			p.press("s")
			p.solve(100)
			if !slices.EqualFunc(before, unmarked(), slices.Equal) {
				t.Error("tasks that were not marked changed their order")
			}
			p.command("clear marks")
			p.seesNo("~ only")
		})
	}
}

func TestRelaxingLiftsPins(t *testing.T) {
	p := openShop(t)
	p.find("chair")
	p.press("p", "r")
	p.sees("Relaxed chair", "Lifted 1 pin")
	p.press("u")
	p.sees("⚑ 1 pin")
	p.seesNo("~ only")
}

func TestAnEditedPlanIsReloadedWithTheScheduleAndPinsKept(t *testing.T) {
	p := openShop(t)
	p.find("chair/cut")
	p.press("p")
	write(t, "shop.toml", strings.Replace(shop, "late = 1", "late = 2", 1))
	p.command("reload")
	p.sees("Reloaded shop.toml", "120 → 240", "nothing moved", "⚑ 1 pin")

	write(t, "shop.toml", strings.Replace(shop, `"2h", resource = "saw"`, `"2h", resource = "sow"`, 1))
	p.command("reload")
	p.sees("shop.toml:14", "sow", "The last good plan stays open", "cost 240")

	write(t, "shop.toml", shop)
	p.command("reload")
	p.sees("240 → 120")
	p.seesNo("last good plan")
	p.press("u")
	p.sees("cost 240")
}

func TestTheJobsTableSortsAndFiltersUnderTheHeadersFigures(t *testing.T) {
	p := openShop(t)
	p.sees("1 of 3 late", "lateness 2h", "finish Mon 14:00", "load 44%")
	listed := func(want ...string) {
		t.Helper()
		var got []string
		for _, row := range regexp.MustCompile(`(?m)^[│┃][ ▸]  (stool|chair|table) `).FindAllStringSubmatch(p.screen(), -1) {
			got = append(got, row[1])
		}
		if !slices.Equal(got, want) {
			t.Fatalf("listed %v, want %v", got, want)
		}
	}
	listed("stool", "chair", "table")
	p.press("t", "t", "t")
	p.sees("by end")
	listed("table", "chair", "stool")
	p.press("t")
	listed("chair", "stool", "table")
	p.command("filter", "late")
	listed("stool")
	p.command("filter", "drill ta")
	listed("table")
	p.press("esc")
	listed("chair", "stool", "table")
}

func TestARushOrderComesIntoSightInALongTable(t *testing.T) {
	p := openSample(t, "bakery")
	p.resize(80, 18)
	p.command("rush order", "gala", "14:30")
	p.sees("▸  gala")
}
