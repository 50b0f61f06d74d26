package files_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/swale/io/files"
	"example.com/swale/solver/plan"
)

func weldingShop(t *testing.T) *files.Export {
	t.Helper()
	e := exportOf(t, `
resource = [
  { id = "press", initial = "thin", setup = [{ from = "*", to = "*", time = 4, cost = 25, uses = { Sam = 1 } }] },
  { id = "Ann" }, { id = "Bo", away = [[0, 12, 1]] }, { id = "Sam" },
]
group = [{ id = "welders", members = ["Ann", "Bo"] }]
stock = [{ id = "bar", level = 1.5, receipts = [[10, 1]] }]
goal = [{ measure = "late-jobs", where = { customer = "<Ostwerk>" } }]
job = [{ id = "A", due = 12, labels = { customer = "<Ostwerk>", "=qty" = 2.125, start = "soon" } }]
task = [
  { id = "A/bend", job = "A", route = "own", family = "thick", duration = 5, uses = { press = 1, welders = 1 }, takes = { bar = 2 }, labels = { start = "now" } },
  { id = "A/buy", job = "A", route = "bought", duration = 99 },
]`, plan.Schedule{{
		Task: "A/bend", Start: 10, End: 15, Uses: map[string]int64{"Ann": 1}, Changeovers: []plan.Changeover{{Resource: "press", Start: 2, End: 6}},
	}})
	e.Landscapes = nil
	return e
}

func TestTablesCarryLabelsPeopleAndShortages(t *testing.T) {
	for name, want := range map[string]string{
		"x.csv": `Job,Task,Resource,Start,End,Duration,Family,Job due,Job lateness,Job cost,customer,'=qty,start (label)
A,A/bend,"press, Ann",10,15,5,thick,12,3,3,<Ostwerk>,2.125,now
`,
		"people.csv": `Person,No.,Start,End,Job,Task,Family,Setup before,Duration,Amount,Batch,Job due,With,Changeover,customer,'=qty,start (label)
Ann,1,10,15,A,A/bend,thick,,5,1,,12,press,,<Ostwerk>,2.125,now
Sam,1,2,6,A,A/bend,thick,,4,1,,12,press,from thin to thick,<Ostwerk>,2.125,now
`,
		"shortages.csv": `Stock,Job,Task,Needed,Takes,Short,Covered,Covered by,Start,Job due,customer,'=qty,start (label)
bar,A,A/bend,0,2,0.5,10,a receipt,10,12,<Ostwerk>,2.125,now
`,
		"jobs.csv": `Job,Status,Release,Start,End,Due,Lateness,Earliness,Cost,Route,customer,'=qty,start (label)
A,late,0,10,15,12,3,0,3,own,<Ostwerk>,2.125,soon
`,
	} {
		if got := exported(t, name, weldingShop(t)); got != want {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
	book := reopened(t, weldingShop(t))
	amount, _ := book.GetCellValue("Jobs", "L2")
	setter, _ := book.GetCellValue("Dispatch", "N2")
	if got := book.GetSheetList(); !slices.Contains(got, "People") || !slices.Contains(got, "Shortages") || amount != "2.125" || setter != "by Sam, 2..6" {
		t.Errorf("got the sheets %q, %q and %q", got, amount, setter)
	}
}

func TestThePageAndTheChartTellTheRulesOfAShop(t *testing.T) {
	both := []string{"Setup of press from thin to thick by Sam: 4", "customer &lt;Ostwerk&gt;, =qty 2.125, start now", `<rect class="closed"`}
	page := append([]string{"1 late for customer &lt;Ostwerk&gt;", "0.5 of 2", "route own", "change press over from thin to thick", "with Ann"}, both...)
	for name, parts := range map[string][]string{"x.svg": both, "x.html": page} {
		got := exported(t, name, weldingShop(t))
		for _, part := range parts {
			if !strings.Contains(got, part) || strings.Contains(got, "<Ostwerk>") {
				t.Errorf("%s lacks %q, or lets a label through", name, part)
			}
		}
	}
}
