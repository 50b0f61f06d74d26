package files_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

const exampleSheets = "testdata/sheets"

type exampleSheet struct {
	Flags   []string
	Optimum float64
	Error   []string
}

func (e exampleSheet) options() files.Options {
	options := files.Options{Columns: map[string]string{}}
	for _, flag := range e.Flags {
		if role, header, ok := strings.Cut(flag, "="); ok {
			options.Columns[role] = header
		}
	}
	return options
}

// Each optimum in expected.json is proven, and a schedule that reaches it is kept
// beside it. Lengths, orders, shifts and costs must be read right for it to hold at that cost.
func TestExampleSheetsHaveTheirKnownOptimum(t *testing.T) {
	var examples map[string]exampleSheet
	data, err := os.ReadFile(filepath.Join(exampleSheets, "expected.json"))
	if err = errors.Join(err, json.Unmarshal(data, &examples)); err != nil {
		t.Fatal(err)
	}
	for name, example := range examples {
		t.Run(name, func(t *testing.T) {
			opened, err := files.Open(filepath.Join(exampleSheets, name), example.options())
			for _, word := range example.Error {
				if err == nil || !strings.Contains(err.Error(), word) {
					t.Errorf("got %v, want an error with %q", err, word)
				}
			}
			if example.Error != nil {
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			report := solver.Check(opened.Index, optimalSchedule(t, name, opened.Index))
			if len(report.Faults) > 0 || report.Objective != example.Optimum {
				t.Errorf("got %v with the faults %q, want %v", report.Objective, report.Faults, example.Optimum)
			}
		})
	}
}

// optimalSchedule reads a job, a tab and "start end mode" for each task.
func optimalSchedule(t *testing.T, name string, ix *plan.Index) (schedule plan.Schedule) {
	t.Helper()
	if strings.HasPrefix(name, "orders") {
		name = "orders.csv" // they are all one plan
	}
	data, err := os.ReadFile(filepath.Join(exampleSheets, name+".optimal"))
	if err != nil {
		t.Fatal(err)
	}
	lines := map[string][]string{}
	for line := range strings.Lines(string(data)) {
		job, times, _ := strings.Cut(line, "\t")
		lines[job] = append(lines[job], times)
	}
	for j, job := range ix.Plan.Jobs {
		for i, task := range ix.TasksOf(j) {
			slot := plan.Slot{Task: ix.Plan.Tasks[task].ID}
			if _, err := fmt.Sscan(lines[job.ID][i], &slot.Start, &slot.End, &slot.Mode); err != nil {
				t.Fatal(err)
			}
			schedule = append(schedule, slot)
		}
	}
	return schedule
}

func TestAnsweringEachQuestionOpensASheet(t *testing.T) {
	const sheet = "Commande;Poste;Temps;due\nA;scie;30;03/02/2027\nA;four;45;03/02/2027\n"
	answers := []string{"Commande", "Poste", "Temps", "dmy"}
	var options files.Options
	for _, answer := range answers {
		_, err := files.Read("export", []byte(sheet), options)
		question, ok := errors.AsType[*files.Question](err)
		if !ok || question.Choices[0] != answer {
			t.Fatalf("got %v, want a question that offers %q first", err, answer)
		}
		options, _ = options.Answer(question, answer)
	}
	opened, err := files.Read("export", []byte(sheet), options)
	if err != nil || len(opened.Plan.Tasks) != 2 {
		t.Fatal(opened, err)
	}
}

func TestOtherSpreadsheetFormatsAreRefusedWithAdvice(t *testing.T) {
	for _, content := range []string{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00", "<html><body><TABLE><tr><td>job, machine, duration"} {
		if _, err := files.Read("orders.xls", []byte(content), files.Options{}); err == nil || !strings.Contains(err.Error(), ".xlsx") {
			t.Errorf("got %v", err)
		}
	}
}

func BenchmarkReadSheet(b *testing.B) {
	var sheet strings.Builder
	sheet.WriteString("job,task,machine,duration,release,due,late\n")
	for i := range 100_000 {
		fmt.Fprintf(&sheet, "J%d,op%d,M%d,%d,18.01.2027 06:00,%d.02.2027,2\n", i/10, i%10, i%97, 1+i%50, 1+i/10%28)
	}
	data := []byte(sheet.String())
	for b.Loop() {
		if _, err := files.Read("orders.csv", data, files.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
