package workbench

import (
	"slices"
	"strings"
	"testing"

	"example.com/swale/solver/plan"
)

// works has people, a stock that runs out, and a choice of route. The gate is best made in the shop, after the frame.
const works = `
origin = 2027-01-11T08:00:00
resource = [{ id = "press" }, { id = "Ann" }, { id = "Bo" }]
group = [{ id = "welders", members = ["Ann", "Bo"] }]
stock = [{ id = "bar", level = 15, receipts = [[120, 10]] }]
job = [
  { id = "frame", due = 120, late = 9, labels = { customer = "Northfield" } },
  { id = "gate", due = 200, labels = { customer = "Ostwerk", quantity = 30 } },
]
task = [
  { id = "frame/bend", job = "frame", duration = 60, resource = "press", takes = { bar = 15 } },
  { id = "frame/weld", job = "frame", duration = 60, resource = "welders" },
  { id = "gate/bend", job = "gate", route = "own", duration = 60, resource = "press", takes = { bar = 10 } },
  { id = "gate/buy", job = "gate", route = "bought", mode = [{ duration = 30, cost = 300 }] },
  { id = "gate/weld", job = "gate", duration = 60, resource = "welders" },
]
`

func openWorks(t *testing.T, text string) *planner {
	t.Helper()
	inEmptyFolder(t)
	write(t, "works.toml", text)
	p := open(t, "works.toml")
	p.resize(120, 30)
	p.solve(2000)
	return p
}

func TestAPersonIsPinnedAndKeepsStartedWork(t *testing.T) {
	p := openWorks(t, works)
	for _, person := range []string{"Ann", "Bo"} {
		p.find("frame/weld")
		p.command("pin person", person)
		p.sees("Pinned frame/weld to use "+person, "⚑ 1 pin")
		if !strings.Contains(p.row(person), "frame") {
			t.Fatalf("%s does not weld the frame:\n%s", person, p.screen())
		}
	}
	p.press("p", "n")
	p.enter("09:30", "0")
	p.seesNo("⚑")
	if !slices.ContainsFunc(p.session.State.Board.Plan.Pins, func(pin plan.Pin) bool { return pin.Task == "frame/weld" && pin.Member != "" }) {
		t.Error("the weld has started, and may still change hands")
	}
}

func TestGroupsFoldAndStockShowsWhatIsTakenAndLacking(t *testing.T) {
	p := openWorks(t, works)
	p.find("gate")
	if row := p.row("bar"); !strings.Contains(row, "-10") {
		t.Errorf("the stock's row is %s", row)
	}
	p.press("W")
	if !strings.Contains(p.row("welders"), "▄") || p.row("Ann") != "" {
		t.Errorf("the welders are not one half-loaded row:\n%s", p.screen())
	}
	p.find("Bo")
	p.sees("▸Bo")
	p.command("shortages")
	p.sees("gate/bend lacks 10 of bar", "until it comes in at Mon 10:00")
}

func TestARouteIsPinned(t *testing.T) {
	p := openWorks(t, works)
	p.find("gate")
	p.command("pin route", "bought")
	p.sees("Pinned gate to take the route bought", "40 → 300")
	p.press("v")
	if row := p.row("gate"); !strings.Contains(row, "buy") || strings.Contains(row, "press") {
		t.Errorf("the gate's row is %s", row)
	}
}

func TestLabelsAreShownFoundAndFilteredBy(t *testing.T) {
	p := openWorks(t, works)
	p.find("northf")
	p.sees("▸  frame", "customer Northfield")
	p.command("filter", "customer=ost")
	p.press("m")
	p.sees("1 match", "Ostwerk", "quantity")
}

func TestGoalsAreRankedAndLeadTheHeader(t *testing.T) {
	p := openWorks(t, works)
	p.find("gate")
	p.command("goals", "fewest late jobs for customer Ostwerk", "least lateness", "done")
	p.sees("The goals are: fewest late jobs for customer Ostwerk, then least lateness, then least cost")
	p.solve(2000)
	if header, _, _ := strings.Cut(p.screen(), "\n"); !strings.Contains(header, "for customer Ostwerk") {
		t.Errorf("the header is %s", header)
	}
	p.sees("none late", "cost 300")
}

func TestAChangeoverIsInItsSettersRow(t *testing.T) {
	p := openWorks(t, `
resource = [{ id = "press", initial = "thin", setup = [{ from = "*", to = "*", time = 40, uses = { setter = 1 } }] }, { id = "setter" }]
task = [{ id = "bend", family = "thick", duration = 60, resource = "press" }]`)
	if !strings.Contains(p.row("setter"), "·press··") || !strings.Contains(p.row("press"), "···") {
		t.Errorf("the changeover is missing:\n%s", p.screen())
	}
}
