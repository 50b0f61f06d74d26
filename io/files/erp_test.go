package files_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// expectations reads a folder's expected.json.
func expectations(t *testing.T, folder string) (examples map[string]exampleSheet) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	if err := errors.Join(err, json.Unmarshal(data, &examples)); err != nil {
		t.Fatal(err)
	}
	return examples
}

// Each of these small files has the shape of a real one that was once misread or refused.
func TestFilesThatWereMisreadHaveTheirRightAnswer(t *testing.T) {
	const folder = "testdata/faults"
	for name, example := range expectations(t, folder) {
		t.Run(name, func(t *testing.T) {
			opened := example.open(t, filepath.Join(folder, name))
			if opened == nil {
				return
			}
			for _, id := range example.Names {
				if opened.Index.Resource(id) < 0 {
					t.Errorf("there is no resource %q", id)
				}
			}
			s, err := solver.Open(t.Context(), opened.Plan, solver.Options{Workers: 1})
			if err != nil {
				t.Fatal(err)
			}
			best, err := s.Run(t.Context(), solver.Limit{Moves: 20_000}, nil)
			if err != nil || best.Objective != example.Optimum {
				t.Errorf("got %+v, %v; want %v", best, err, example.Optimum)
			}
		})
	}
}

// meaning writes what an export decides of a plan, one thing a line.
func meaning(p *plan.Plan) (lines []string) {
	add := func(parts ...any) { lines = append(lines, fmt.Sprintln(parts...)) }
	add(p.Origin, p.Now, p.Groups)
	for i, r := range p.Resources {
		add(r.ID, p.Closed(i, plan.Span{To: 20_000}))
	}
	for _, j := range p.Jobs {
		add(j.ID, *j.Due, j.LateWeight(), j.Order, j.Labels.All())
	}
	for _, t := range p.Tasks {
		add(t.ID, t.Modes, t.Pause, t.Takes, t.Gives)
	}
	for _, s := range p.Stocks {
		add(s.ID, s.Level, s.Receipts)
	}
	for _, pin := range p.Pins {
		add(pin.Task, *pin.Start)
	}
	slices.Sort(lines)
	return lines
}

func TestAnExportIsThePlanThatItMeans(t *testing.T) {
	const folder = "testdata/erp"
	for name, example := range expectations(t, folder) {
		t.Run(name, func(t *testing.T) {
			opened := example.open(t, filepath.Join(folder, name))
			meant, err := files.Open(filepath.Join(folder, "plans", strings.TrimSuffix(name, ".xlsx")+".json"), files.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if got, want := meaning(opened.Plan), meaning(meant.Plan); !slices.Equal(got, want) || len(opened.Warnings()) > 0 {
				t.Errorf("got\n%s\nwant\n%s\n%s", got, want, opened.Warnings())
			}
		})
	}
}

func TestAnswersServeTheNextDaysExport(t *testing.T) {
	folder := t.TempDir()
	for day, order := range map[string]string{"monday": "A", "tuesday": "B"} {
		err := os.CopyFS(filepath.Join(folder, day), fstest.MapFS{
			day + ".csv":   {Data: []byte("Tilaus,Item,Quantity,Due,Priority\n" + order + ",gate,2,90,rush\n")},
			"routings.csv": {Data: []byte("Item,Step,Machine,Cycle time\ngate,10,SAW,3\n")},
			"~$lock.xlsx":  {Data: []byte("?")},
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	monday := filepath.Join(folder, "monday")
	tables, err := files.Tables(monday, files.Options{})
	if err != nil || len(tables) != 2 || tables[0].Rows[0][0] != "A" || !slices.Equal(tables[0].Priorities, []string{"rush"}) {
		t.Fatalf("got %+v, %v", tables, err)
	}
	answer := files.Answer{Headers: tables[0].Told.Headers, Columns: map[string]string{"job": "Tilaus"}, Weights: map[string]float64{"rush": 9}}
	if _, err := files.SaveAnswers(monday, files.Options{Answers: []files.Answer{answer}}); err != nil {
		t.Fatal(err)
	}
	opened, err := files.Open(filepath.Join(folder, "tuesday"), files.Options{})
	if err != nil || opened.Plan.Jobs[0].ID != "B" || opened.Plan.Jobs[0].LateWeight() != 9 || !strings.Contains(opened.Notes[0], "swale-answers.toml") {
		t.Fatalf("got %+v, %v", opened, err)
	}
}

func TestACodePageThatWouldSplitNamesIsAskedFor(t *testing.T) {
	if _, err := files.Open("testdata/faults/shift-jis.csv", files.Options{}); err == nil || !strings.Contains(err.Error(), "--encoding") {
		t.Errorf("got %v", err)
	}
	opened, err := files.Open("testdata/faults/windows-1251.csv", files.Options{})
	if err != nil || len(opened.Warnings()) != 1 {
		t.Errorf("got %+v, %v", opened, err)
	}
	opened, err = files.Read("bars", []byte("job|machine|duration\nCaf\xe9|S\xe4ge|5\n"), files.Options{})
	if err != nil || opened.Plan.Jobs[0].ID != "Café" || len(opened.Warnings()) != 0 {
		t.Errorf("got %+v, %v", opened, err)
	}
}

func TestABareDueDateIsShownAsThatDay(t *testing.T) {
	opened, err := files.Read("orders", []byte("job,machine,duration,release,due\nA,M,5,2027-01-18,2027-01-19\n"), files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	clock, due := words.ClockOf(opened.Plan), *opened.Plan.Jobs[0].Due
	if clock.Due(due) != "Tue 19 Jan" || clock.Due(due-1) != "Tue 23:59" {
		t.Errorf("got %s and %s", clock.Due(due), clock.Due(due-1))
	}
}

// BenchmarkOpenExport opens 10,000 orders of five steps, with every table that an export can have.
func BenchmarkOpenExport(b *testing.B) {
	export := fstest.MapFS{}
	table := func(name, head string, rows int, row func(int) string) {
		text := []byte(head + "\n")
		for i := range rows {
			text = append(text, row(i)+"\n"...)
		}
		export[name+".csv"] = &fstest.MapFile{Data: text}
	}
	table("orders", "Order;Item;Quantity;Due date;Customer", 10_000, func(i int) string {
		return fmt.Sprintf("WO-%d;P%d;%d;%d.03.2027;C%d", i, i%2000, 10+i%50, 1+i%28, i%90)
	})
	table("routings", "Item;Op no;Work centre;Setup min;Run min per piece", 10_000, func(i int) string {
		return fmt.Sprintf("P%d;%d0;W%d;15;2,5", i/5, 1+i%5, i*7%60)
	})
	table("centres", "Work centre;No of machines;Shift pattern", 60, func(i int) string { return fmt.Sprintf("W%d;%d;DAY", i, 1+i%8) })
	table("shifts", "Shift pattern;Days;From;To", 1, func(int) string { return "DAY;Mon-Fri;06:00;22:00" })
	table("holidays", "Holiday;Date", 10, func(i int) string { return fmt.Sprintf("H;%d.02.2027", 1+i*2) })
	table("operators", "Operator;Skills;Shift pattern", 200, func(i int) string { return fmt.Sprintf("E%d;W%d, W%d;DAY", i, i%30, (i+1)%30) })
	table("bom", "Parent item;Component;Qty per", 6000, func(i int) string { return fmt.Sprintf("P%d;R%d;0,5", i/3, i%500) })
	table("stock", "Item;On hand", 500, func(i int) string { return fmt.Sprintf("R%d;900", i) })
	table("receipts", "Item;Quantity;Receipt date", 1000, func(i int) string { return fmt.Sprintf("R%d;500;%d.02.2027", i%500, 1+i%28) })
	table("feedback", "Order;Op no;Quantity done;Status", 3000, func(i int) string {
		return fmt.Sprintf("WO-%d;10;5;%s", i, [...]string{"Started", "Done"}[min(i%11, 1)])
	})
	folder := b.TempDir()
	if err := os.CopyFS(folder, export); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		opened, err := files.Open(folder, files.Options{Now: time.Date(2027, 1, 19, 8, 0, 0, 0, time.UTC)})
		if err != nil || len(opened.Plan.Jobs) != 10_000 || len(opened.Plan.Stocks) != 500 || len(opened.Plan.Pins) == 0 {
			b.Fatal(err)
		}
	}
}
