package workbench

import (
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/solver"
)

func TestItOpensPausedOnAFirstScheduleWithTheCostliestJobSelected(t *testing.T) {
	p := openHard(t)
	p.sees("hard.json", "paused", "0 moves", "Gantt", "Jobs", "Landscape", "space run", "q quit")
	b := p.session.State.Board
	for _, row := range b.Rows {
		if row.Cost > b.Rows[b.Row(p.session.Selection)].Cost {
			t.Errorf("%s costs more than the selected %s", row.Name, p.session.Selection.Job)
		}
	}
	p.sees("▸  "+p.session.Selection.Job, "end("+p.session.Selection.Job+")")
}

func TestThePickerOffersSamplesAndTheFolder(t *testing.T) {
	inEmptyFolder(t)
	write(t, "shop.toml", shop)
	p := open(t, "")
	p.sees("Open a plan", "sample:bakery", "shop.toml")
	p.enter("shop.t")
	p.sees("shop.toml", "saw", "drill")
}

func TestARunImprovesTheScheduleAndIsUndoneAsOne(t *testing.T) {
	p := openHard(t)
	first := p.session.State.Board
	p.solve(300)
	best := p.session.State.Board
	if best.Objective >= first.Objective {
		t.Fatalf("the run went from %v to %v", first.Objective, best.Objective)
	}
	p.sees("hard.json*", "→", "moved", "cost █")
	p.press("u")
	p.sees("Undid the run")
	if p.session.State.Board != first || p.session.State.CanUndo {
		t.Error("undo did not bring back the first schedule")
	}
	p.seesNo("hard.json*")
	p.press("ctrl+r")
	if p.session.State.Board != best {
		t.Error("redo did not bring back the best schedule")
	}
}

func TestAStepExplainsItselfAndCanBeWalkedThrough(t *testing.T) {
	p := openHard(t)
	p.resize(140, 42)
	p.press("s")
	p.sees("Step 1 of 1", "1. Freed ", "2. Held ", "~ relaxed", "Landscape")
	before := p.session.State.Board.Objective
	p.press("S")
	p.sees("Step 2 of 2", "* moved", "Gained: ", " was ")
	if p.session.State.Board.Objective >= before {
		t.Errorf("S ended without a gain:\n%s", p.screen())
	}
	p.press("enter")
	p.sees("Step 2 of 2: relax", "As it was then")
	p.seesNo("* moved")
	p.press("enter", "enter")
	p.sees("complete", "* moved")
	p.press("left")
	p.sees("Step 1 of 2", "As it was then")
	p.press("esc")
	p.seesNo("As it was then")
}

func TestWhatAStepHeldIsDrawnOnItsLandscape(t *testing.T) {
	p := openHard(t)
	p.resize(200, 42)
	// Holding starts from even odds.
	for i := 0; i < 40 && !strings.Contains(p.screen(), "═ held ═"); i++ {
		p.press("s")
	}
	p.sees("═ held ═", "2. Held end(")
}

func TestPinnedTaskStaysPutWhileTheRestIsReplanned(t *testing.T) {
	p := openSample(t, "bakery")
	p.find("hotel/bake")
	promised := p.spanOf("hotel/bake")
	p.press("p")
	p.sees("Pinned hotel/bake", "⚑ 1 pin", "nothing moved")
	p.solve(2000)
	if p.spanOf("hotel/bake") != promised {
		t.Error("the pinned task moved")
	}
	p.press("p")
	p.sees("Unpinned hotel/bake")
	p.seesNo("⚑")
}

func TestAPinDuringARunHoldsAndTheRunGoesOn(t *testing.T) {
	p := openHard(t)
	p.press("space")
	p.sees("running", "space pause")
	promised := p.spanOf(p.session.Selection.Job)
	p.press("p")
	p.sees("running", "Pinned "+p.session.Selection.Job)
	moves := p.session.State.Moves
	for p.session.State.Moves == moves {
		p.catchUp()
	}
	p.press("space")
	p.sees("paused")
	if p.spanOf(p.session.Selection.Job) != promised {
		t.Error("the pinned job moved")
	}
}

func TestOneSelectionIsSharedByAllPanes(t *testing.T) {
	p := openShop(t)
	p.find("table/cut")
	p.press("l")
	p.sees("chair/cut · Mon 10:00..11:00", "▸  chair", "end(chair)")
	p.press("j")
	p.sees("▸drill")
	p.press("tab", "tab", "g")
	p.sees("stool · ", "end(stool)")
}

func TestTheSearchPaneChoosesTheNeighbourhoodAndSwitchesLandscapes(t *testing.T) {
	p := openHard(t)
	p.press("shift+tab")
	p.sees("Search", "tries", "gains", "weight", "landscapes on", "Cost")
	at := slices.IndexFunc(p.session.State.Search.Moves, func(move solver.MoveRecord) bool { return move.LNS })
	for range at {
		p.press("j")
	}
	name := p.session.State.Search.Moves[at].Name
	p.press("enter", "s")
	p.sees("Step: " + name)
	p.press("esc", "L")
	p.sees("landscapes off")
}

func TestTheMouseSelectsAndDrags(t *testing.T) {
	p := openShop(t)
	x, y := p.locate("chair")
	p.send(tea.MouseMsg{X: x, Y: y, Action: tea.MouseActionPress, Button: tea.MouseButtonLeft})
	p.sees("chair/cut · ")
	p.send(tea.MouseMsg{X: x + 23, Y: y, Action: tea.MouseActionMotion, Button: tea.MouseButtonLeft})
	p.send(tea.MouseMsg{X: x + 23, Y: y, Action: tea.MouseActionRelease})
	p.finish()
	p.sees("Pinned chair/cut to start at Mon 12:0")
}

func TestEscapeNeverQuitsAndAnUnknownKeySaysSo(t *testing.T) {
	p := openShop(t)
	p.press("?", "esc", "esc", "esc", "Y")
	p.sees("Y does nothing here")
	if p.left {
		t.Error("escape quit")
	}
}

func TestACommandThatCannotRunSaysWhy(t *testing.T) {
	p := openSample(t, "bakery")
	p.press("u")
	p.sees("There is nothing to undo")
	p.press("C")
	p.sees("Press B to keep one")
	p.press("e")
	p.sees("This plan is no file")
}

func TestNoKeyOrNameIsUsedTwice(t *testing.T) {
	var taken []string
	for _, c := range table() {
		for _, key := range append([]string{c.Name + "()"}, c.Keys...) {
			if key += " " + string(c.Pane); slices.Contains(taken, key) {
				t.Errorf("%q is used twice", key)
			}
			taken = append(taken, key)
		}
	}
}

func TestHelpShowsEveryCommand(t *testing.T) {
	p := openSample(t, "bakery")
	p.resize(100, 160)
	p.press("?")
	for _, c := range table() {
		p.sees(c.Explanation())
	}
}
