package workbench

import (
	"strings"
	"testing"
)

func TestARemedyIsAppliedAndUndone(t *testing.T) {
	p := openQueue(t, "256")
	before := p.session.State.Board
	p.press("A")
	p.enter("the plan")
	p.sees("What would help the plan", "▸ ", "saw", "enter apply")
	p.press("enter")
	if after := p.session.State.Board; after.Objective >= before.Objective || len(after.Faults) > 0 {
		t.Errorf("the remedy led from %v to %v:\n%s", before.Objective, after.Objective, p.screen())
	}
	p.press("u")
	p.sees("Undid the remedy")
}

func TestTheFirstOfferMovesNobodyAndIsPinned(t *testing.T) {
	p := openShop(t)
	p.press("Q")
	p.enter("chair", "")
	p.sees("When one more chair can be delivered", "▸ ")
	p.press("enter")
	p.sees("of 4 late", "⚑ 1 pin")
	p.seesAt("stool", "Mon 11:00..14:00")
}

func TestScenariosAreComparedSavedAndGoneTo(t *testing.T) {
	p := openShop(t)
	p.command("name scenario", "today")
	p.command("add resource", "saw")
	p.command("name scenario", "two saws")
	p.press("w")

	p = open(t, "shop.toml")
	p.command("compare scenarios")
	p.sees("▸ today", "two saws", "better")
	p.press("x")
	p.enter("options.html")
	if !strings.Contains(read(t, "options.html"), "two saws") {
		t.Error("the page lacks a scenario")
	}
	p.press("enter")
	p.sees("This is today", "cost 120")
}

func TestChangesOfCapacity(t *testing.T) {
	for _, story := range []struct {
		plan, command string
		answers       []string
		cost          string
	}{
		{queue, "overtime", []string{"saw", "12:00..16:00"}, "cost 1,200"},
		{queue, "add shift", []string{"saw", "mon 12:00-16:00"}, "cost 1,200"},
		{queue, "drop shift", []string{"saw", "tue 10:00-12:00"}, "cost 6,120"},
		{queue, "capacity", []string{"saw", "4"}, "cost 0"},
		{works, "receipt", []string{"bar", "09:00", ""}, "cost 0"},
		{works, "drop resource", []string{"Bo"}, "cost 40"},
	} {
		p := openWorks(t, story.plan)
		p.command(story.command, story.answers...)
		p.seesNo("✗")
		p.solve(2000)
		p.sees(story.cost)
	}
	p := openShop(t)
	p.find("stool/bore")
	p.command("split lot", "")
	p.spanOf("stool/bore-2")
}
