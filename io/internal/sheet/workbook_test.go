package sheet_test

import (
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet"
)

const (
	workshop        = "== Read me\nFill in the orders first.\n== Orders\nOrder,Product,Due\nA,oak,60\nB,ash,90\n== Routing\nOrder,Machine,Minutes\nA,saw,5\nB,bench,6"
	workshopJobs    = "A due=60: A/1 saw 5 family=oak; B due=90: B/1 bench 6 family=ash"
	shopMachines    = "\n== Machines\nMachine,Capacity,Mon,Tue,Wed\nsaw,1,07:00 - 12:00; 19:00 – 01:00,07:00-12:00,\nbench,2,6am-2pm,closed,24h"
	shopChangeovers = "\n== Changeovers\nMachine,From,To,Time\n,oak,any,10\nsaw,oak,*,20\n,ash,oak,5"
)

func TestSheetsAreFoundByTheirColumns(t *testing.T) {
	tell(t, []story{
		{name: "jobs", file: workshop, plan: workshopJobs, notes: []string{`left alone: "Read me"`}},
		{name: "machines and changeovers", file: workshop + shopMachines + shopChangeovers, notes: []string{`several tasks at once: "bench"`},
			plan: "[saw mon-tue 07:00-12:00 mon 19:00-01:00 oak>*=20 ash>oak=5]; [bench capacity=2 mon 06:00-14:00 wed 00:00-24:00]; " +
				"A due=60: A/1 saw 5 family=oak pause=true; B due=90: B/1 bench 6 family=ash pause=true"},
		{name: "matrix", file: workshop + "\n== Setups saw\nFrom \\ To (h),oak,ash\noak,-,0.5\nash,1,x", plan: "[saw oak>ash=30 ash>oak=60]; " + workshopJobs},
		{name: "matrix of products", file: workshop + "\n== Changeovers\nProduct,oak,ash\noak,0,5\nash,6,0", plan: "[saw oak>oak=0 oak>ash=5 ash>oak=6 ash>ash=0]; [bench oak>oak=0 oak>ash=5 ash>oak=6 ash>ash=0]; " + workshopJobs},
		{name: "matrix without a corner", file: workshop + "\n== Changeover saw\n,oak,ash\noak,,5\nash,6,", plan: "[saw oak>ash=5 ash>oak=6]; " + workshopJobs},
		{name: "holidays and reports", file: workshop + "\n== Days off\nFrom,To,Hours\n2027-01-01,2027-01-02,16\n== Output\nMachine,Mon,Tue\nsaw,41,37", plan: workshopJobs},
		{name: "no pause", file: "== T\njob,machine,duration,pause\nA,M,5,no\nA,M,5,\n== M\nmachine,Mon-Fri\nM,08:00-16:00", plan: "[M mon-fri 08:00-16:00]; A: A/1 M 5, A/2 M 5 pause=true"},
		{name: "groups", file: "== T\njob,machine,duration\nA,Mills,5\nA,Big one,5\n== M\nmachine id,name,group\nM1,Big one,mills\nM2,,mills", plan: "A: A/1 M1|M2 5, A/2 M1 5"},
		{name: "one under another", file: "job,machine,duration\nA,M,5\n\nMachines\nmachine,capacity\nM,3\n", plan: "[M capacity=3]; A: A/1 M 5"},
		{name: "routing by product", file: "== Orders\norder,product,qty\nA,oak,2\nB,oak,3\n== Routing\nproduct,step,machine,cycle time\noak,20,N,4\n,10,M,3",
			plan: "A: A/10 M 6 family=oak, A/20 N 8 family=oak; B: B/10 M 9 family=oak, B/20 N 12 family=oak"},
		{name: "jobs under ID", file: "== O\nID,Name,Due\n7,Table,9\n== T\nJob ID,machine,duration\n7,M,5", plan: "7 due=9: 7/1 M 5"},
		{name: "changeovers by colour", file: workshop + "\n== C\nResource,From colour,To colour,Setup (h)\nsaw,oak,ash,0.5", plan: "[saw oak>ash=30]; " + workshopJobs},
		{name: "two weeks", file: "== W1\njob,machine,duration\nA,M,5\n== W2\njob,machine,duration\nB,M,5", plan: "A: A/1 M 5", notes: []string{"--index 2"}},
		{name: "the second week", file: "== W1\njob,machine,duration\nA,M,5\n== W2\njob,machine,duration\nB,M,5", options: sheet.Options{Index: 2}, plan: "B: B/1 M 5"},
		{name: "job without tasks", file: "== O\njob,due\nA,9\nB,9\n== T\njob,machine,duration\nA,M,5", plan: "A due=9: A/1 M 5", notes: []string{`no tasks: "B"`}},
		{name: "never open", file: "== T\njob,machine,duration\nA,M|N,5\n== M\nmachine,Mon\nM,\nN,8-16", plan: "[N mon 08:00-16:00]; A: A/1 N 5 pause=true", notes: []string{"ever open"}},
		{name: "only never open", file: "== T\njob,machine,duration\nA,M,5\n== M\nmachine,Mon\nM,\nN,8-16", error: []string{`sheet "T", row 2, column B`, "ever open"}},
		{name: "unknown job", file: workshop + "\nC,saw,1", error: []string{`sheet "Routing", row 4`, `"C" is not among the jobs of sheet "Orders"`}},
		{name: "unknown machine", file: workshop + "\nB,benhc,1" + shopMachines, error: []string{`did you mean "bench"`}},
		{name: "hours as a number", file: workshop + "\n== Machines\nmachine,Mon\nsaw,8\nbench,8-16", error: []string{`sheet "Machines", row 2, column B`}},
	})
}

// book builds a workbook with another program's writer.
func book(t *testing.T, rows [][]any, dress func(*excelize.File)) []*grid.Sheet {
	t.Helper()
	f := excelize.NewFile()
	for i, row := range rows {
		start, _ := excelize.CoordinatesToCellName(1, i+1)
		if err := f.SetSheetRow("Sheet1", start, &row); err != nil {
			t.Fatal(err)
		}
	}
	dress(f)
	data, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	sheets, err := grid.Workbook(data.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return sheets
}

func format(f *excelize.File, cell, code string) {
	style, _ := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
	_ = f.SetCellStyle("Sheet1", cell, cell, style)
}

func TestMergedCells(t *testing.T) {
	sheets := book(t, [][]any{
		{"Week 3"}, {}, {"Order", "Machine", "Hours"}, {nil, nil, "Setup", "Run"},
		{"Rush orders"}, {"A", "saw", 0.5, 1}, {nil, nil, 0, 2},
	}, func(f *excelize.File) {
		for _, area := range [][2]string{{"A1", "D1"}, {"A3", "A4"}, {"B3", "B4"}, {"C3", "D3"}, {"A5", "D5"}, {"A6", "A7"}, {"B6", "B7"}} {
			_ = f.MergeCell("Sheet1", area[0], area[1])
		}
		_ = f.SetRowVisible("Sheet1", 7, false)
	})
	story{plan: "A: A/1 saw 90, A/2 saw 120", notes: []string{"remark: Sheet1 row 5", "Hidden, and read like the rest: Sheet1 row 7"}}.check(t, sheets)
}

func TestFormatsSayWhatANumberIs(t *testing.T) {
	sheets := book(t, [][]any{
		{"job", "machine", "duration", "due"}, {42, "M", 1.25, 46405}, {"B", "M", 1.5, 46405.5}, {"C", "M", "7", 46406},
	}, func(f *excelize.File) {
		for cell, code := range map[string]string{
			"A2": "00000", "C2": "[h]:mm", "C3": `0.0 "h"`, "D2": "[$-407]dd.mm.yyyy;@", "D3": "d-mmm h:mm AM/PM", "D4": "yyyy-mm-dd hh:mm",
		} {
			format(f, cell, code)
		}
	})
	story{plan: "00042 due=1440: 00042/1 M 1800; B due=720: B/1 M 90; C due=1440: C/1 M 7"}.check(t, sheets)
}

func TestDatesFrom1904(t *testing.T) {
	sheets := book(t, [][]any{{"job", "machine", "duration"}, {"A", "M", 5}}, func(f *excelize.File) {
		_ = f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)})
		_ = f.SetSheetCol("Sheet1", "D1", &[]any{"due", time.Date(2027, 1, 18, 2, 0, 0, 0, time.UTC)})
	})
	story{plan: "A due=120: A/1 M 5"}.check(t, sheets)
}

func TestHalfConvertedDatesAreFlagged(t *testing.T) {
	sheets := book(t, [][]any{{"job", "machine", "duration", "due"}, {"A", "M", 5, 46420}, {"B", "M", 5, "18/01/2027"}}, func(f *excelize.File) {
		format(f, "D2", "m/d/yyyy")
	})
	story{plan: "A due=23040: A/1 M 5; B due=1440: B/1 M 5", notes: []string{"may have swapped"}}.check(t, sheets)
}

func TestCellsWithoutAValueAreRefused(t *testing.T) {
	sheets := book(t, [][]any{{"job", "machine", "duration"}, {"A", "M"}, {"B", "M", 46143}}, func(f *excelize.File) {
		_ = f.SetCellFormula("Sheet1", "C2", "2*3")
		format(f, "C3", "d-mmm")
	})
	story{error: []string{"row 2", "without its result", "row 3", "shown as a date"}}.check(t, sheets)
}
