package workbench

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"example.com/swale/tui/internal/theme"
)

func TestTheLandscapeSpeaksPlainlyAndShowsItsIndicatorsOnRequest(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.sees("end(stool)", "2h late")
	p.press("i")
	p.sees("l level", "o most to gain", "p most to lose", "ω gain of one step", "π loss", "no worse", "and the bounds each left")
	p.press("I")
	p.sees("step form")
	p.press("s")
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

func TestOneKeyGoesFromScheduleToScheduleAndNamesWhoWouldBeLate(t *testing.T) {
	p := openShop(t)
	p.find("stool")
	p.press("tab")
	p.sees("priced", "Ending Mon 12:00 saves this order 120 and costs others about", "mostly on")
	for i := 0; i < 20 && !strings.Contains(p.screen(), "Mon 12:00: own"); i++ {
		p.press(",")
		p.sees("◆ makes", " · real ")
	}
	// To be on time the stool goes first, or second after the chair. Either way the table is late.
	p.sees("Mon 12:00: own -120 · priced ", "real +", "table late")
	priced := regexp.MustCompile(`real (\+[\d,]+)`).FindStringSubmatch(p.screen())[1]
	p.press("enter")
	p.sees("Adopted the schedule where stool ends at Mon 12:00", "("+priced+")", "now late: table")
	p.press("u")
	p.sees("cost 120")
}

// queue has four orders that all want the saw first, and an idle drill that is always open.
const queue = `
origin = 2027-01-11T08:00:00
resource = [{ id = "drill" }, { id = "saw", shifts = ["mon-fri 08:00-12:00"] }]
job = [{ id = "a", due = 120, late = 4 }, { id = "b", due = 120, late = 3 }, { id = "c", due = 120, late = 2 }, { id = "d", due = 120 }]
task = [
  { id = "a/cut", job = "a", duration = 120, resource = "saw" }, { id = "b/cut", job = "b", duration = 120, resource = "saw" },
  { id = "c/cut", job = "c", duration = 120, resource = "saw" }, { id = "d/cut", job = "d", duration = 120, resource = "saw" },
  { id = "bore", duration = 1680, resource = "drill" },
]`

func openQueue(t *testing.T, colours string) *planner {
	t.Helper()
	inEmptyFolder(t)
	write(t, "queue.toml", queue)
	p := openWith(t, "queue.toml", theme.New("unicode", colours, os.Getenv))
	p.solve(2000)
	p.find("d")
	p.press("tab")
	return p
}

func TestAPricedCurveFoldsTheNightAndItsIndicatorsKeepToTheView(t *testing.T) {
	p := openQueue(t, "256")
	p.sees("end(d)", "priced", "░", "╌", "saves this order 1,560 and costs others about")
	p.press("i")
	lose := regexp.MustCompile(`most to lose +[\d,.]+ +([\d,.]+)`).FindStringSubmatch(p.screen())
	if lose == nil || len(lose[1]) > len("9,999") {
		t.Errorf("a few days cost d under 10,000:\n%s", p.screen())
	}
}

func TestDearHoursStandOutWithoutColourAndRankTheBottlenecks(t *testing.T) {
	p := openQueue(t, "none")
	p.press("shift+tab", "$")
	p.sees("each hour is worth")
	if !strings.Contains(p.row("saw"), "█") || strings.ContainsAny(p.row("drill"), "▂▅█") {
		t.Errorf("the saw is dear, and the drill is not:\n%s", p.screen())
	}
	p.press("b")
	if !regexp.MustCompile(`1\. Worth [\d,]+\. saw`).MatchString(p.screen()) {
		t.Errorf("the drill is as busy, but the saw is worth more:\n%s", p.screen())
	}
}

func TestAPlanWithoutPricesSaysWhy(t *testing.T) {
	inEmptyFolder(t)
	write(t, "worst.toml", "objective.combine = \"max\"\n"+queue)
	p := open(t, "worst.toml")
	p.press("tab", "$")
	p.sees("There are no prices: ", "exact", "late · ")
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
	p.sees("If unpinned", "2h late · alone saves 120")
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
	p.sees("end   cost", "5     37")
}
