package files_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/swale/internal/words"
	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

const exampleSheets = "testdata/sheets"

type exampleSheet struct {
	Flags   []string
	Optimum float64
	Error   []string
	Names   []string
}

// open returns nil for a file that is refused as it should be.
func (e exampleSheet) open(t *testing.T, path string) *files.Opened {
	t.Helper()
	options := files.Options{Columns: map[string]string{}}
	for flag := range slices.Chunk(e.Flags, 2) {
		switch flag[0] {
		case "--column":
			role, header, _ := strings.Cut(flag[1], "=")
			options.Columns[role] = header
		case "--encoding":
			options.Encoding = flag[1]
		case "--origin":
			options.Origin, _ = words.ParseWall(flag[1])
		case "--now":
			options.Now, _ = words.ParseWall(flag[1])
		}
	}
	opened, err := files.Open(path, options)
	if (err != nil) != (e.Error != nil) {
		t.Fatalf("got the error %v, want %q", err, e.Error)
	}
	for _, word := range e.Error {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("got %v, want an error with %q", err, word)
		}
	}
	return opened
}

// Each optimum in expected.json is proven, and a schedule that reaches it is kept
// beside it. Lengths, orders, shifts and costs must be read right for it to hold at that cost.
func TestExampleSheetsHaveTheirKnownOptimum(t *testing.T) {
	for name, example := range expectations(t, exampleSheets) {
		t.Run(name, func(t *testing.T) {
			opened := example.open(t, filepath.Join(exampleSheets, name))
			if opened == nil {
				return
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
	const sheet = "Tilaus;Kone;Aika;due\nA;scie;30;03/02/2027\nA;four;45;03/02/2027\n"
	answers := []string{"Tilaus", "Kone", "Aika", "dmy"}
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
