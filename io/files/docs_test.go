package files_test

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

func manualPage(t *testing.T, name string) string {
	t.Helper()
	page, err := os.ReadFile("../../docs/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(page), "\r\n", "\n")
}

// A plan on the page is followed by its best objective. Any other example is a schedule for the plan above it.
func TestTheExamplesOfThePlanFormatHold(t *testing.T) {
	example := regexp.MustCompile("(?s)```(?:toml|json)\n(.*?)```\n(?:\nThe best objective is (\\d+))?")
	var last *plan.Plan
	for _, found := range example.FindAllStringSubmatch(manualPage(t, "plan-format.md"), -1) {
		best, err := strconv.ParseFloat(found[2], 64)
		if err != nil {
			checkExampleSchedule(t, last, found[1])
			continue
		}
		last = mustRead(t, found[1], files.Options{}).Plan
		s, err := solver.Open(t.Context(), last, solver.Options{Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := s.Run(t.Context(), solver.Limit{Moves: 20_000}, nil); err != nil || got.Schedule == nil || got.Objective != best {
			t.Errorf("%s\ngot %+v, %v; the page says %v", found[1], got, err, best)
		}
	}
	if last == nil {
		t.Error("the page has no example")
	}
}

func checkExampleSchedule(t *testing.T, p *plan.Plan, text string) {
	t.Helper()
	saved, err := files.ReadSchedule("example", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	changed, _, notes := files.Resume(p, saved)
	ix, err := changed.Index()
	if err != nil || len(notes) > 0 {
		t.Fatal(err, notes)
	}
	if report := solver.Check(ix, saved.Schedule); len(report.Faults) > 0 || report.Objective != *saved.Objective {
		t.Errorf("%s\ngives %+v", text, report)
	}
}

func TestTheManualNamesEveryFormat(t *testing.T) {
	page := manualPage(t, "files.md")
	for _, format := range files.Formats() {
		if !strings.Contains(page, "`"+format+"`") {
			t.Errorf("docs/files.md lacks %s", format)
		}
	}
}
