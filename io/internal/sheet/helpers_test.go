package sheet_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet"
	"example.com/swale/solver/plan"
)

var today = time.Date(2027, 1, 18, 9, 41, 0, 0, time.UTC) // a Monday

// A story is a file, and the plan or the error that it must give.
type story struct {
	name    string
	file    string // CSV, where a line "== Name" starts a sheet
	options sheet.Options
	plan    string // as outline writes it
	notes   []string
	error   []string
}

func sheetsOf(text string, options sheet.Options) (sheets []*grid.Sheet, err error) {
	for part := range strings.SplitSeq(strings.TrimPrefix(text, "== "), "\n== ") {
		name := ""
		if strings.HasPrefix(text, "== ") {
			name, part, _ = strings.Cut(part, "\n")
		}
		s, err := grid.Delimited(part, sheet.Fit(options))
		if err != nil {
			return nil, err
		}
		s.Name, sheets = name, append(sheets, s)
	}
	return sheets, nil
}

func tell(t *testing.T, stories []story) {
	t.Helper()
	for _, s := range stories {
		t.Run(s.name, func(t *testing.T) {
			sheets, err := sheetsOf(s.file, s.options)
			if err != nil {
				t.Fatal(err)
			}
			s.check(t, sheets)
		})
	}
}

func (s story) check(t *testing.T, sheets []*grid.Sheet) {
	t.Helper()
	s.options.Today = today
	reading, err := sheet.Read(sheets, s.options)
	switch {
	case err != nil && s.error != nil:
		holds(t, err.Error(), s.error)
	case err != nil:
		t.Fatal(err)
	case s.error != nil:
		t.Fatalf("no error, but the plan %s", outline(reading.Plan))
	default:
		if _, err := reading.Plan.Index(); err != nil {
			t.Errorf("the plan is invalid: %v", err)
		}
		if got := outline(reading.Plan); got != s.plan {
			t.Errorf("got  %s\nwant %s\n%s", got, s.plan, strings.Join(reading.Notes, "\n"))
		}
		holds(t, strings.Join(reading.Notes, "\n"), s.notes)
	}
}

func holds(t *testing.T, text string, parts []string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// outline writes a plan on one line: "A due=60: A/cut saw 30, A/mill M1|M2 45; B: ...".
func outline(p *plan.Plan) string {
	var parts []string
	for _, r := range p.Resources {
		if text := outlineResource(r); text != "" {
			parts = append(parts, "["+r.ID+text+"]")
		}
	}
	for _, g := range p.Groups {
		parts = append(parts, g.ID+"="+strings.Join(g.Members, "&"))
	}
	for _, s := range p.Stocks {
		parts = append(parts, fmt.Sprintf("%s=%v+%v", s.ID, s.Level, s.Receipts))
	}
	for _, j := range p.Jobs {
		var tasks []string
		for _, t := range p.Tasks {
			if t.Job == j.ID {
				tasks = append(tasks, outlineTask(t))
			}
		}
		parts = append(parts, j.ID+pair("release", j.Release)+pointed("due", j.Due)+pointed("deadline", j.Deadline)+
			pointed("late", j.Late)+pair("early", j.Early)+pair("order", j.Order)+": "+strings.Join(tasks, ", "))
	}
	for _, l := range p.Links {
		parts = append(parts, fmt.Sprintf("%s %s%+d %s", l.From, l.Type, l.Min, l.To))
	}
	for _, pin := range p.Pins {
		if pin.Start == nil {
			parts = append(parts, pin.Task+pair("mode", pin.Mode)+pair("on", pin.Member))
		} else {
			parts = append(parts, fmt.Sprint(pin.Task, "@", pin.Start.Min))
		}
	}
	return strings.Join(parts, "; ")
}

func outlineResource(r plan.Resource) string {
	text := pointed("capacity", r.Capacity) + listed("closed", r.Closed)
	for _, shift := range r.Shifts {
		text += " " + words.Shift(shift)
	}
	for _, s := range r.Setups {
		text += fmt.Sprintf(" %s>%s=%d", s.From, s.To, s.Time)
	}
	return text
}

func outlineTask(t plan.Task) string {
	var modes []string
	for _, mode := range t.Modes {
		var crew []string
		for _, use := range mode.Uses {
			crew = append(crew, use.Resource)
		}
		modes = append(modes, strings.Join(crew, "+"))
		if mode.Duration != t.Modes[0].Duration {
			modes[len(modes)-1] += fmt.Sprint(":", mode.Duration.Min)
		}
	}
	return fmt.Sprintf("%s %s %d", t.ID, strings.Join(modes, "|"), t.Modes[0].Duration.Min) +
		pair("family", t.Family) + pair("release", t.Release) + pair("after", strings.Join(t.After, "&")) + pair("pause", t.Pause) +
		listed("takes", t.Takes) + listed("gives", t.Gives)
}

func listed[T any](name string, values []T) string {
	if len(values) == 0 {
		return ""
	}
	return pointed(name, &values)
}

func pair[T comparable](name string, value T) string {
	var zero T
	if value == zero {
		return ""
	}
	return pointed(name, &value)
}

func pointed[T any](name string, value *T) string {
	if value == nil {
		return ""
	}
	return fmt.Sprintf(" %s=%v", name, *value)
}

func columns(pairs ...string) sheet.Options {
	options := sheet.Options{Columns: map[string]string{}}
	for i := 0; i < len(pairs); i += 2 {
		options.Columns[pairs[i]] = pairs[i+1]
	}
	return options
}
