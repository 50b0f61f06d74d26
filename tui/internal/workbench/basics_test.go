package workbench

import (
	"slices"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/solver"
)

func TestItOpensPausedOnAFirstScheduleWithTheCostliestJobSelected(t *testing.T) {
	p := openHard(t)
	p.sees("hard.json", "paused", "0 moves", "Gantt", "Jobs", "Landscape", "space run", "q quit")
	b := p.state.Board
	for _, row := range b.Rows {
		if row.Cost > b.Rows[b.Row(p.selection)].Cost {
			t.Errorf("%s costs more than the selected %s", row.Name, p.selection.Job)
		}
	}
	p.sees("▸  "+p.selection.Job, "end("+p.selection.Job+")")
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
	first := p.state.Board
	p.solve(3000)
	best := p.state.Board
	if best.Objective >= first.Objective {
		t.Fatalf("the run went from %v to %v", first.Objective, best.Objective)
	}
	p.sees("hard.json*", "→", "moved", "cost █")
	p.press("u")
	p.sees("Undid the run")
	if p.state.Board != first || p.state.CanUndo {
		t.Error("undo did not bring back the first schedule")
	}
	p.seesNo("hard.json*")
	p.press("ctrl+r")
	if p.state.Board != best {
		t.Error("redo did not bring back the best schedule")
	}
}

func TestAStepShowsWhatItRelaxedAndMoved(t *testing.T) {
	p := openHard(t)
	p.press("s")
	p.sees("Step: ", " relaxed, ", " held, ", "~ relaxed", "last: ")
	before := p.state.Board.Objective
	p.press("S")
	p.sees("* moved")
	if p.state.Board.Objective >= before {
		t.Errorf("S ended without a gain:\n%s", p.screen())
	}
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
	promised := p.spanOf(p.selection.Job)
	p.press("p")
	p.sees("running", "Pinned "+p.selection.Job)
	moves := p.state.Moves
	for p.state.Moves == moves {
		p.catchUp()
	}
	p.press("space")
	p.sees("paused")
	if p.spanOf(p.selection.Job) != promised {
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
	p.press("tab", "g")
	p.sees("stool · ", "end(stool)")
}

func TestTheSearchPaneChoosesTheNeighbourhoodAndSwitchesLandscapes(t *testing.T) {
	p := openHard(t)
	p.press("shift+tab")
	p.sees("Search", "tries", "gains", "weight", "landscapes on", "Cost")
	for range slices.IndexFunc(p.state.Search.Moves, func(move solver.MoveRecord) bool { return move.LNS }) {
		p.press("j")
	}
	name := p.search.Chosen(p.state).Name
	p.press("enter", "s")
	p.sees("Step: " + name)
	p.press("L")
	p.sees("landscapes off")
}

func TestTheMouseSelectsAndDrags(t *testing.T) {
	p := openShop(t)
	x, y := p.locate("chair")
	p.send(tea.MouseMsg{X: x, Y: y, Action: tea.MouseActionPress, Button: tea.MouseButtonLeft})
	p.sees("chair/cut · ")
	p.send(tea.MouseMsg{X: x + 23, Y: y, Action: tea.MouseActionMotion, Button: tea.MouseButtonLeft})
	p.send(tea.MouseMsg{X: x + 23, Y: y, Action: tea.MouseActionRelease})
	p.settle()
	p.sees("Pinned chair/cut to start at Mon 12:0")
}

func TestEscapeNeverQuitsAndAnUnknownKeySaysSo(t *testing.T) {
	p := openShop(t)
	p.press("?", "esc", "esc", "esc", "Z")
	p.sees("Z does nothing here")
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
	for _, c := range commands() {
		for _, key := range append([]string{c.name + "()"}, c.keys...) {
			if key += " " + c.pane.String(); slices.Contains(taken, key) {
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
	for _, c := range commands() {
		p.sees(c.explanation())
	}
}
