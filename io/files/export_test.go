package files_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

const paintShop = `
origin = 2027-01-18T06:00:00
resource = [
  { id = "booth", shifts = ["mon-fri 06:00-07:00", "mon-fri 07:30-16:00"], setup = [{ from = "red", to = "blue", time = 20 }] },
  { id = "oven", kind = "batch", capacity = 2 },
]
job = [{ id = "A", due = 200 }, { id = "B", due = 100, late = 2 }, { id = "C", skip = 7 }]
task = [
  { id = "A/paint", job = "A", family = "red", duration = 50, resource = "booth" },
  { id = "A/bake", job = "A", duration = 30, resource = "oven" },
  { id = "B/paint", job = "B", family = "blue", duration = 20, resource = "booth" },
  { id = "B/bake", job = "B", duration = 30, resource = "oven" },
  { id = "C/paint", job = "C", duration = 5, resource = "booth" },
]`

func exportOf(t testing.TB, text string, schedule plan.Schedule) *files.Export {
	t.Helper()
	opened, err := files.Read("shop.toml", []byte(text), files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if faults := solver.Check(opened.Index, schedule).Faults; len(faults) > 0 {
		t.Fatal(faults)
	}
	landscapes := func() *solver.Landscapes {
		s, err := solver.Open(t.Context(), opened.Plan, solver.Options{Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		return s.Landscapes()
	}
	return &files.Export{Index: opened.Index, Result: &files.Result{Schedule: schedule}, Landscapes: landscapes, Name: "shop.toml"}
}

func paintedShop(t *testing.T) *files.Export {
	t.Helper()
	return exportOf(t, paintShop, plan.Schedule{
		{Task: "B/bake", Start: 120, End: 150}, {Task: "B/paint", Start: 100, End: 120},
		{Task: "A/bake", Start: 120, End: 150}, {Task: "A/paint", End: 50},
	})
}

func exported(t testing.TB, name string, e *files.Export) string {
	t.Helper()
	var out bytes.Buffer
	if err := files.WriteExport(&out, name, e); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTheNameOfACSVExportChoosesItsTable(t *testing.T) {
	for name, want := range map[string]string{
		"oddjobs.CSV": `Job,Task,Resource,Start,End,Duration (minutes),Family,Job due,Job lateness (minutes),Job cost
A,A/paint,booth,2027-01-18 06:00,2027-01-18 06:50,50,red,2027-01-18 09:20,,
A,A/bake,oven,2027-01-18 08:00,2027-01-18 08:30,30,,2027-01-18 09:20,0,0
B,B/paint,booth,2027-01-18 07:40,2027-01-18 08:00,20,blue,2027-01-18 07:40,,
B,B/bake,oven,2027-01-18 08:00,2027-01-18 08:30,30,,2027-01-18 07:40,50,100
`,
		"out/dispatch.csv": `Resource,No.,Start,End,Job,Task,Family,Setup before (minutes),Duration (minutes),Amount,Batch,Job due
booth,1,2027-01-18 06:00,2027-01-18 06:50,A,A/paint,red,,50,1,,2027-01-18 09:20
booth,2,2027-01-18 07:40,2027-01-18 08:00,B,B/paint,blue,20,20,1,,2027-01-18 07:40
oven,1,2027-01-18 08:00,2027-01-18 08:30,A,A/bake,,,30,1,1,2027-01-18 09:20
oven,2,2027-01-18 08:00,2027-01-18 08:30,B,B/bake,,,30,1,1,2027-01-18 07:40
`,
		"week3-jobs.csv": `Job,Status,Release,Start,End,Due,Lateness (minutes),Earliness (minutes),Cost
A,on time,2027-01-18 06:00,2027-01-18 06:00,2027-01-18 08:30,2027-01-18 09:20,0,50,0
B,late,2027-01-18 06:00,2027-01-18 07:40,2027-01-18 08:30,2027-01-18 07:40,50,0,100
C,left out,2027-01-18 06:00,,,,,,7
`,
	} {
		if got := exported(t, name, paintedShop(t)); got != want {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func reopened(t *testing.T, e *files.Export) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(exported(t, "x.xlsx", e)))
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func TestAnExportedWorkbookHasRealDatesUnderFrozenHeaders(t *testing.T) {
	book := reopened(t, paintedShop(t))
	if got := book.GetSheetList(); !slices.Equal(got, []string{"Tasks", "Dispatch", "Jobs", "Load", "Summary"}) {
		t.Errorf("got the sheets %q", got)
	}
	shown, _ := book.GetCellValue("Tasks", "E2")
	stored, _ := book.GetCellValue("Tasks", "D2", excelize.Options{RawCellValue: true})
	cost, _ := book.GetCellValue("Summary", "B4")
	panes, _ := book.GetPanes("Dispatch")
	if shown != "Mon 2027-01-18 06:50" || stored != "46405.25" || cost != "107.00" || !panes.Freeze || panes.YSplit != 1 {
		t.Errorf("got %q, %q, %q and %+v", shown, stored, cost, panes)
	}
}

func TestThePageAndTheChartTellWhatHappens(t *testing.T) {
	both := []string{"shop.toml", "Setup from red to blue: 20m", "B is due Mon 07:40: 50m late", `class="closed"`, `class="batch"`, `class="overdue"`}
	for name, parts := range map[string][]string{"x.svg": both, "x.html": append(both, "1 of 2", "end(B)", "left out", "20m setup first")} {
		got := exported(t, name, paintedShop(t))
		for _, part := range parts {
			if !strings.Contains(got, part) {
				t.Errorf("%s lacks %q", name, part)
			}
		}
		for _, slip := range []string{"%!", "ZgotmplZ", "NaN", "src=", "href="} {
			if strings.Contains(got, slip) {
				t.Errorf("%s holds %q", name, slip)
			}
		}
	}
}

func TestNamesStayTextInEveryExport(t *testing.T) {
	const name = "=1+1;@x </title></style><script>&\x1b[2J\uffff_x0041_ ä"
	quoted := `"=1+1;@x </title></style><script>&\u001b[2J\uffff_x0041_ ä"`
	e := exportOf(t, strings.ReplaceAll(`name = N
resource = [{ id = N, initial = "a", setup = [{ from = "a", to = N, time = 1 }] }]
job = [{ id = N, due = 1 }]
task = [{ id = N, job = N, family = N, duration = 5, resource = N }]`, "N", quoted), plan.Schedule{{Task: name, Start: 1, End: 6}})

	for _, file := range []string{"x.html", "x.svg"} {
		if got := exported(t, file, e); strings.Contains(got, "<script") || strings.Contains(got, "\x1b") || !strings.Contains(got, "&lt;script&gt;") {
			t.Errorf("%s lets the name through, or loses it", file)
		}
	}
	wellFormed(t, exported(t, "x.svg", e))
	if got := exported(t, "x.csv", e); !strings.HasPrefix(got, "\ufeff") || strings.Count(got, "'=1+1;'@x") != 4 {
		t.Errorf("got %q", got)
	}
	book := reopened(t, e)
	text, _ := book.GetCellValue("Tasks", "A2")
	if formula, _ := book.GetCellFormula("Tasks", "A2"); formula != "" || !strings.HasPrefix(text, "=1+1;@x </title>") || !strings.HasSuffix(text, "_x0041_ ä") {
		t.Errorf("got the text %q and the formula %q", text, formula)
	}
}

func wellFormed(t *testing.T, text string) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

func TestOddSchedulesExport(t *testing.T) {
	const far = plan.MaxTime - 10
	for text, schedule := range map[string]plan.Schedule{
		`task = [{ id = "t", duration = 0 }]`: {{Task: "t"}},
		`job = [{ id = "j", skip = 1 }]
		 task = [{ id = "t", job = "j", duration = 3 }]`: {},
		`origin = 2027-01-18T06:00:00
		 unit = "day"
		 task = [{ id = "t", duration = 3 }, { id = "u", duration = 3 }]`: {{Task: "t", End: 3}, {Task: "u", Start: far, End: far + 3}},
		`origin = 2027-01-18T00:00:00
		 resource = [{ id = "m", capacity = 20, shifts = ["mon-sun 00:00-23:59"] }]
		 task = [{ id = "t", duration = 3, resource = "m" }, { id = "u", duration = 3, resource = "m" }]`: {{Task: "t", End: 3}, {Task: "u", Start: 1440e8, End: 1440e8 + 3}},
	} {
		e := exportOf(t, text, schedule)
		for _, ending := range files.ExportEndings() {
			if got := exported(t, "x"+ending, e); len(got) > 100_000 || ending != ".xlsx" && strings.Contains(got, "NaN") {
				t.Errorf("%s of %s: %d bytes, or NaN", ending, text, len(got))
			}
		}
		wellFormed(t, exported(t, "x.svg", e))
	}
}

func crowdedExport(t testing.TB, tasks int) *files.Export {
	t.Helper()
	var sheet strings.Builder
	sheet.WriteString("job,machine,duration,due\n")
	schedule := make(plan.Schedule, tasks)
	for i := range schedule {
		fmt.Fprintf(&sheet, "J%d,M%d,7,2000\n", i, i%20)
		start := plan.Time(i / 20 * 10)
		schedule[i] = plan.Slot{Task: fmt.Sprintf("J%d/1", i), Start: start, End: start + 7}
	}
	e := exportOf(t, sheet.String(), schedule)
	e.Landscapes = nil
	return e
}

func TestAPageOfManyTasksStaysSmallAndSaysWhatItLeavesOut(t *testing.T) {
	page := exported(t, "x.html", crowdedExport(t, 7000))
	if len(page) > 1<<20 || !strings.Contains(page, "too many tasks to draw each") || !strings.Contains(page, "6,000 more jobs") {
		t.Errorf("got %d bytes", len(page))
	}
}

func BenchmarkExport(b *testing.B) {
	e := crowdedExport(b, 100_000)
	for _, ending := range []string{".csv", ".xlsx", ".html", ".svg"} {
		b.Run(ending, func(b *testing.B) {
			for b.Loop() {
				exported(b, "x"+ending, e)
			}
		})
	}
}
