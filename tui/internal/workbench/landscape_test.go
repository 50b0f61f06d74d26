package workbench

import (
	"strings"
	"testing"
)

func TestTheLandscapeSpeaksPlainlyAndShowsItsIndicatorsOnRequest(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.sees("end(stool)", "exact", "2h late · could save 120 · 1/minute")
	p.press("i")
	p.sees("l level", "o most to gain", "p most to lose", "ω gain of one step", "π loss", "no worse", "and the bounds each left")
	p.press("I")
	p.sees("step form")

	p = openHard(t)
	p.press("i", "s")
	p.sees("last held")
}

func TestSeveralJobsShareOneChart(t *testing.T) {
	p := openShop(t)
	p.resize(120, 40)
	p.find("stool")
	p.press("a")
	p.find("table")
	p.sees("end(table)", "end(stool)")
}

func TestAPointOfTheWhatIfCurveIsAdopted(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.press("tab")
	for i := 0; i < 80 && !strings.Contains(p.screen(), "Mon 12:00: alone"); i++ {
		p.press("h")
	}
	// To be on time the stool goes first, or second after the chair.
	p.sees("Mon 12:00: alone -120 · in all +")
	p.press("enter")
	p.sees("Adopted the schedule where stool ends at Mon 12:00")
	p.press("u")
	p.sees("cost 120")
}

func TestTheCursorPins(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.press("tab", "l", "l")
	p.press("p")
	if end := p.spanOf("stool").To; end <= 360 {
		t.Errorf("the stool ends at %d", end)
	}
}

func TestAnInexactLandscapeSaysWhyAndKeepsItsHoles(t *testing.T) {
	inEmptyFolder(t)
	write(t, "dips.toml", `
horizon = 60
task = [{ id = "a", duration = 5 }]
cost = [{ on = "end", task = "a", points = [[5, 9], [15, 0], [30, 8], [45, 2], [60, 9]] }]`)
	p := open(t, "dips.toml")
	p.sees("inexact")
	p.press("i")
	p.sees("without holes", p.session.State.Solver.Landscapes().Variables[0].Reason[:20])
}

func TestAPinnedJobShowsTheLandscapeThatItWouldHaveUnpinned(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.press("p")
	p.sees("If unpinned", "2h late · could save 120")
}

func TestATaskOfNoJobShowsItsCost(t *testing.T) {
	inEmptyFolder(t)
	write(t, "alone.toml", `
task = [{ id = "a", duration = 5 }]
cost = [{ on = "end", task = "a", points = [[0, 30], [10, 44]], slopes = [0, 1] }]`)
	p := open(t, "alone.toml")
	if got := p.session.State.Board.Rows[0].Cost; got != 37 {
		t.Errorf("the task's row costs %v, want 37", got)
	}
	p.sees("end    cost", "5      37")
}
