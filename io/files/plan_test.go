package files_test

import (
	"errors"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"example.com/swale/internal/disk"
	"example.com/swale/io/files"
	"example.com/swale/solver/plan"
)

const bakeryTOML = `# Monday's plan
name = "Bäckerei"
origin = 2027-03-27T04:00:00 # the day before many clocks go forward

[[resource]]
id = "mixer"
setup = [{ from = "rye", to = "*", time = "15m" }]
closed = [[2027-03-28, 2027-03-28T12:00:00]]

[[resource]]
id = "bakers"
capacity = 2
shifts = ["mon-sat 04:00-08:00"]

[[job]]
id = "hotel"
due = 2027-03-29T07:30:00
late = 6

[[task]]
id = "mix"
job = "hotel"
duration = "25m"
uses = { bakers = 1 }
mode = [{ resource = "mixer" }, { duration = [40, "1h"], uses = { bakers = [1, 2] }, cost = 3.5 }]
`

const bakeryJSON = `{
  "task": [{"id": "mix", "job": "hotel", "duration": 25.0, "uses": {"bakers": 1}, "family": null,
    "mode": [{"resource": "mixer"}, {"duration": [40, "1h"], "uses": {"bakers": [1, 2], "mixer": 0}, "cost": 3.5}]}],
  "job": [{"id": "hotel", "due": "2027-03-29 07:30", "late": 6}],
  "resource": [
    {"id": "mixer", "setup": [{"from": "rye", "to": "*", "time": 15}], "closed": [["2027-03-28", "32h"]]},
    {"id": "bakers", "capacity": 2, "shifts": ["mon-sat 04:00-08:00"]}],
  "name": "Bäckerei", "origin": "2027-03-27T04:00:00"
}
`

func bakeryPlan() *plan.Plan {
	one := plan.Exactly(1)
	return &plan.Plan{
		Name: "Bäckerei", Origin: time.Date(2027, 3, 27, 4, 0, 0, 0, time.UTC),
		Resources: []plan.Resource{
			{ID: "mixer", Setups: []plan.Setup{{From: "rye", To: "*", Time: 15}}, Closed: []plan.Span{{From: 1200, To: 1920}}},
			{ID: "bakers", Capacity: new(int64(2)), Shifts: []plan.Shift{{First: time.Monday, Last: time.Saturday, From: 4 * time.Hour, To: 8 * time.Hour}}},
		},
		Jobs: []plan.Job{{ID: "hotel", Due: new(plan.Time(3090)), Late: new(6.0)}},
		Tasks: []plan.Task{{ID: "mix", Job: "hotel", Modes: []plan.Mode{
			{Duration: plan.Exactly(25), Uses: []plan.Use{{Resource: "bakers", Amount: one}, {Resource: "mixer", Amount: one}}},
			{Duration: plan.Range{Min: 40, Max: 60}, Uses: []plan.Use{{Resource: "bakers", Amount: plan.Range{Min: 1, Max: 2}}}, Cost: new(3.5)},
		}}},
	}
}

func mustRead(t *testing.T, text string, options files.Options) *files.Opened {
	t.Helper()
	opened, err := files.Read("plan", []byte(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return opened
}

func refusal(t *testing.T, name, text string) string {
	t.Helper()
	_, err := files.Read(name, []byte(text), files.Options{})
	if _, ok := errors.AsType[*files.Error](err); !ok {
		t.Fatalf("got %v, want a *files.Error", err)
	}
	return err.Error()
}

func wide(text string, low, high int) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = append(out, byte(unit>>low), byte(unit>>high))
	}
	return string(out)
}

// savings are the ways in which editors save one text.
func savings(text string) map[string]string {
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"as it is": text, "fenced": "```text\n" + text + "\n```\n", "no last line end": strings.TrimSpace(text), "CRLF": windows, "CR": strings.ReplaceAll(text, "\n", "\r"),
		"byte-order mark": "\ufeff" + windows, "Ctrl-Z": windows + "\x1a", "Windows-1252": strings.ReplaceAll(windows, "ä", "\xe4"),
		"UTF-16": wide("\ufeff"+windows, 0, 8), "UTF-16 big-endian": wide("\ufeff"+text, 8, 0), "UTF-16 unmarked": wide(text, 0, 8),
	}
}

func TestAPlanReadsTheSameHoweverItWasSaved(t *testing.T) {
	for format, text := range map[string]string{"toml": bakeryTOML, "json": bakeryJSON} {
		for way, saved := range savings(text) {
			opened, err := files.Read("no ending", []byte(saved), files.Options{})
			if err != nil || opened.Format != format || !reflect.DeepEqual(opened.Plan, bakeryPlan()) {
				t.Errorf("%s, %s: %+v, %v", format, way, opened, err)
			}
		}
	}
}

// The TOML library reads TZ as the process starts, so each zone needs a process of its own.
func TestDatesAreTheSameInEveryTimeZone(t *testing.T) {
	for _, zone := range []string{"Europe/Berlin", "Pacific/Kiritimati", "America/St_Johns"} {
		test := exec.Command(os.Args[0], "-test.run=^TestAPlanReadsTheSameHoweverItWasSaved$")
		test.Env = append(os.Environ(), "TZ="+zone)
		if out, err := test.CombinedOutput(); err != nil {
			t.Errorf("%s: %s", zone, out)
		}
	}
}

func TestProblemsComeTogetherEachOnItsOwnLine(t *testing.T) {
	got := refusal(t, "shop.toml", `name = """
[[task]]
duration = "a line in a text is no table"
"""
[[resource]]
id = "saw"
horizon = 100

[[task]]
id = "a"
duration = true
resource = "saw"

[[task]]
id = "b"
duraton = 5

[[task]]
id = "c"
duration = 5
after = [
  "a", # ] in a comment
  "zz",
]
  [[task.mode]]
  resource = "saw"
  [[task.mode]]
  uses.'sawe' = 1

[[job]]
id = "J"
late = nan

[[task]]
id = "d"
job = "J"
duration = "90s"
machine = "saw"
`)
	want := `shop.toml:7: resource "saw": unknown key "horizon"; it is a key of the whole plan, and goes at the top, before any table
shop.toml:11: task "a": duration must be a number or a length such as "1h30m", not true
shop.toml:16: task "b": unknown key "duraton"; did you mean "duration"?
shop.toml:23: task "c": there is no task "zz"
shop.toml:28: task "c": there is no resource "sawe"; did you mean "saw"?
shop.toml:32: job "J": late must be a finite number, not NaN
shop.toml:37: task "d": duration "90s" is no whole number of minutes; it needs unit = "second"
shop.toml:38: task "d": unknown key "machine"; did you mean "resource"?`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestOneMistakeGivesOneMessage(t *testing.T) {
	const task = "[[task]]\nid = \"a\"\n"
	for text, want := range map[string]string{
		"My plan\n" + task + "duration = 1":                                             ":1: expected '.' or '='",
		"origin = \"11/01/2027\"\n[[resource]]\nid = \"m\"\nshifts = \"mon 6:00-7:00\"": ":1: origin \"11/01/2027\" is not a date",
		"format = 3\nnovelty = 1":                                                       ":1: this file is in format 3",
		task + "duration = 1\nduration = 2":                                             ":4: Key 'task.duration' has already been defined",
		task + "duration = 1h30m":                                                       ":3: ",
		task + "duration = “25m”":                                                       "curly quotes",
		task + "duration = 1.5":                                                         `:3: task "a": duration "1.5" is no whole number of minutes`,
		task + "duration = 9223372036854775807":                                         "limit",
		task + "duration = -1":                                                          `:3: task "a": duration cannot be negative`,
		task + "duration = 01:30:00":                                                    `such as "1h30m", not 01:30:00`,
		task:                                                                            `:1: task "a": needs "duration"`,
		task + "mode = [{ cost = 1 }]":                                                  `task "a", mode 1: needs "duration"`,
		task + "duration = 1\nrelease = 2027-01-11":                                     ":4: task \"a\": release 2027-01-11T00:00:00 needs the plan to have an origin",
		"[task]\nid = \"a\"\nduration = 1":                                              "[[task]] with two brackets",
		"[[task]]\nid = 7\nduration = 1":                                                ":2: task \"7\": id must be text in quotes",
		"origin = 2027-01-11T04:00:00Z\nnow = 2027-01-12":                               ":1: origin \"2027-01-11T04:00:00Z\" has a time zone",
		"unit = \"seconds\"\nnow = \"5s\"":                                              `did you mean "second"?`,
		"[[resource]]\nid = \"m\"\nclosed = [1, 2]":                                     "two pairs of brackets",
		"[[resource]]\nid = \"m\"\nshifts = [\"mon 6:00-7:00\"]":                        ":3: resource \"m\": shifts need the plan to have an origin",
		task + "duration = 1\n[[pin]]\ntask = \"a\"\nmode = 0":                          ":6: pin 1: mode must be the number of a mode, counted from 1",
		task + "duration = 1\n[task.takes]\nbar = 1":                                    `:5: task "a": there is no stock "bar"`,
		task + "duration = 1\nlabels = { rush = true }":                                 `:4: task "a", labels: rush must be text or a number, not true`,
		"[[resource]]\nid = \"m\"\naway = [\n[0, 5, 1],\n[4, 9, 1]]":                    `:5: resource "m": with time away 2, 2 are missing at once`,
		"[[resource]]\nid = \"m\"\naway = [[0, 5]]":                                     `:3: resource "m": away must be [from, to, units], not a list of 2`,
		"[[stock]]\nid = \"bar\"\nreceipts = [5, 2]":                                    ":3: stock \"bar\": receipts needs two pairs of brackets: [[time, amount], ...]",
		"[[group]]\nid = \"g\"\nmembers = [\n\"Ann\"]":                                  `:4: group "g": there is no resource "Ann"`,
		"[[goal]]\nmeasure = \"latenes\"":                                               `:2: goal 1: measure "latenes" is not known; did you mean "lateness"?`,
		"\"\\u001b[2J\" = 1":                                                            `unknown key "\x1b[2J"`,
		"{\"name\": \"a\",\n \"name\": \"b\"}":                                          `:2: the key "name" is given twice`,
		"{\"task\": [\n{\"id\": \"a\", \"duration\": 1},\n]}":                           ":2: JSON allows no comma before ]",
		"{\"task\": [\n{\"id\": \"a\", \"duration\": 1}\n{\"id\": 1}]":                  ":3: expected a comma or ]",
		"{\n// mine\n}":                                                                 ":2: JSON allows no comments",
		"{\"now\": NaN}":                                                                `"NaN" is not a JSON value`,
		"{\"now\": 1e999}":                                                              "finite",
		"{\"task\": [\n":                                                                ":1: the file ends",
		"{}\n{}":                                                                        ":2: expected the end of the file",
		"{\"status\": \"optimal\", \"tasks\": []}":                                      "this is a schedule, not a plan",
		" \n":                                 "the file is empty",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR": "not a text file",
	} {
		if got := refusal(t, "plan.toml", text); !strings.Contains(got, want) || strings.Contains(got, "\n") {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestLimitsAreNamed(t *testing.T) {
	const deep = 200_000
	for name, text := range map[string]string{
		"TOML lists":       "a = " + strings.Repeat("[", deep),
		"TOML tables":      "a = " + strings.Repeat("{a = ", deep),
		"TOML dotted keys": strings.Repeat("a.", deep) + "a = 1",
		"TOML headers":     "[" + strings.Repeat("a.", deep) + "a]",
		"TOML table names": "[" + strings.Repeat("a", deep) + "]\nb = 1",
		"TOML values":      "a = [" + strings.Repeat("1,", 2_000_001) + "]",
		"JSON lists":       `{"a": ` + strings.Repeat("[", deep),
		"modes":            `{"task": [{"id": "a", "duration": 1, "mode": [{}` + strings.Repeat(",{}", plan.MaxModes) + "]}]}",
		"tasks":            `{"task": [0` + strings.Repeat(",0", plan.MaxTasks) + "]}",
	} {
		if got := refusal(t, "plan.toml", text); !strings.Contains(got, "limit") {
			t.Errorf("%s: %.200s", name, got)
		}
	}
}

func TestOpenSaysWhatIsWrongWithAPath(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("bakery.toml", nil, 0o600), os.Truncate("bakery.toml", disk.MaxSize+1)); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		"bakery.toml": "bakery.toml: the file is larger than the limit of 128 MB",
		"bakrey.toml": `bakrey.toml: there is no such file; did you mean "bakery.toml"?`,
		".":           ".: it is a folder, and holds no CSV or XLSX file",
	} {
		if _, err := files.Open(path, files.Options{}); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if _, err := files.OpenSchedule("none.json"); !errors.Is(err, os.ErrNotExist) {
		t.Error(err)
	}
}

func TestKeysWithoutEffectAreNoted(t *testing.T) {
	notes := mustRead(t, `{"resource": [{"id": "m", "setup": [{"from": "Rye", "to": "*", "time": 5}]}], "job": [{"id": "J", "late": 3}],
		"task": [{"id": "a", "job": "J", "family": "rye", "duration": 1}]}`, files.Options{}).Notes
	if len(notes) != 2 || !strings.Contains(notes[0], "no due date") || !strings.Contains(notes[1], `"Rye"`) {
		t.Error(notes)
	}
}
