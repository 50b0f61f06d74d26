package files_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/swale/io/files"
	"example.com/swale/solver/plan"
)

const (
	twoJobs       = "J1; J2; J1.1 M1:5; J1.2 M2:6; J2.1 M2:7; J2.2 M1:8"
	uneven        = "J1; J2; J1.1 M1:4; J1.2 M2:3; J1.3 M1:2; J2.1 M2:5"
	jobShopText   = "# 2 jobs of 2\n2 2\n0 5 1 6\n1 7 0 8\n"
	taillardBlock = "jobs, machines, seeds, bounds\n2 2 111 222 15 14\nTimes\n5 6\n7 8\nMachines\n1 2\n2 1\n"
	projectText   = `****
jobs (incl. supersource/sink ):  3
  - renewable                 :  1   R
  - nonrenewable              :  1   N
  - doubly constrained        :  0   D
****
PRECEDENCE RELATIONS:
jobnr. #modes #successors successors
 1 1 1 2
 2 2 1 3
 3 1 0
****
REQUESTS/DURATIONS:
jobnr. mode duration R 1 N 1
-----
 1 1 0 0 0
 2 1 4 2 9
   2 6 1 0
 3 1 0 0 0
****
RESOURCEAVAILABILITIES:
 R 1 N 1
 3 8
****
`
	project = "R1 renewable 3; R2 budget 8; T1 :0; T2 R1*2+R2*9:4 R1:6; T3 :0; T1>T2; T2>T3"
)

// layoutCases are made-up files, each with the outline of its plan.
var layoutCases = []struct {
	layout, text string
	options      files.Options
	want         string
}{
	{"jobshop", jobShopText, files.Options{}, twoJobs},
	{"jobshop", "2 2 0 5 1 6 1 7 0 8", files.Options{}, twoJobs},
	{"jobshop", "2 2\n0 5\n1 6\n1 7\n0 8", files.Options{}, twoJobs},
	{"jobshop", "A 2x2 shop\n2\t2\n\n0\u00a05 1 6\n1 7 0 8", files.Options{}, twoJobs},
	{"jobshop", "2,2,,\n0,5,1,6\n1,7,0,8", files.Options{}, twoJobs},
	{"jobshop", "2 2\n1 5 2 6\n2 7 1 8", files.Options{}, twoJobs},
	{"jobshop", jobShopText + "15\n", files.Options{}, twoJobs},
	{"jobshop", "2\n2\n0\n5\n1\n6\n1\n7\n0\n8", files.Options{}, twoJobs},
	{"jobshop", "2 2\n0 4 1 3 0 2 -1 -1\n1 5 -1 -1", files.Options{}, uneven},
	{"jobshop", "2 2\n0 4 1 3 0 2\n1 5", files.Options{}, uneven},
	{"jobshop", "2 2\n3 1 4 2 3 1 2\n1 2 5", files.Options{}, uneven},
	{"flowshop", "3 2\n5 6 7\n8 9 4", files.Options{}, "J1; J2; J3; J1.1 M1:5; J1.2 M2:8; J2.1 M1:6; J2.2 M2:9; J3.1 M1:7; J3.2 M2:4"},
	{"flowshop", "2 1\n5 6\n11", files.Options{}, "J1; J2; J1.1 M1:5; J2.1 M1:6"},
	{"flowshop", "2 2 111 20 19\n5 6\n7 8", files.Options{}, "J1; J2; J1.1 M1:5; J1.2 M2:7; J2.1 M1:6; J2.2 M2:8"},
	{"fjs", "2 2\n1 1 0 5\n1 2 0 3 1 4", files.Options{}, "J1; J2; J1.1 M1:5; J2.1 M1:3 M2:4"},
	{"fjs", "1\n3\n1.5\n1\n2\n1\n5\n3\n6", files.Options{}, "J1; J1.1 M1:5 M3:6"},
	{"taillard", taillardBlock + taillardBlock, files.Options{Index: 2}, twoJobs},
	{"taillard-open", strings.Replace(taillardBlock, "Times", "processing times :", 1), files.Options{}, "J1 any; J2 any" + twoJobs[6:]},
	{"orlib", "This holds 2 shops;\ninstance a is small.\n+++\n instance a\n\n+++\n1x1 (no. 1)\n1 1\n0 3\n+++\n instance b\n+++\n2x2\n2 2\n0 5 1 6\n1 7 0 8\n+++ EOF +++",
		files.Options{Index: 2}, twoJobs},
	{"openshop", "2 2\n5 6\n7 8", files.Options{}, "J1 any; J2 any; J1.1 M1:5; J1.2 M2:6; J2.1 M1:7; J2.2 M2:8"},
	{"flowshop", "jobs, machines, seed, bounds :\n2 2 111 20 19\nprocessing times :\n5 6\n7 8", files.Options{},
		"J1; J2; J1.1 M1:5; J1.2 M2:7; J2.1 M1:6; J2.2 M2:8"},
	{"flowshop-et", "2 2\n0 5 1 6 20 3 1.5\n1 7 -1 -1 30 0 2,25", files.Options{},
		"J1 from 3 due 20 1.5/1.5; J2 due 30 2.25/2.25; J1.1 M1:5; J1.2 M2:6; J2.1 M2:7"},
	{"flowshop-et", "1 2\n0 5 1 6 20 3 1.5", files.Options{}, "J1 from 3 due 20 1.5/1.5; J1.1 M1:5; J1.2 M2:6"},
	{"jet", "2 2\n0 5 1 6 20 3 4\n1 7 0 8 30 1 2", files.Options{}, "J1 due 20 3/4; J2 due 30 1/2" + twoJobs[6:]},
	{"jit", "1 2\n1 5 9 0.5 0.25 0 6 20 0.1 1", files.Options{}, "J1; J1.1 M2:5; J1.2 M1:6; J1.1@9[-0.5 0.25]; J1.2@20[-0.1 1]; by 31"},
	{"fjs", "2 3 1.5\n2 2 1 5 3 6 1 2 7\n1 1 3 8", files.Options{}, "J1; J2; J1.1 M1:5 M3:6; J1.2 M2:7; J2.1 M3:8"},
	{"fjs", "1 3\n1 2 1 5 3 6", files.Options{}, "J1; J1.1 M1:5 M3:6"},
	// 0.29 × 100 is 28.999… in floating point.
	{"common-due", "2\n1\n9 1 1\n2\n40 1 2\n60 3 4", files.Options{Index: 2, H: "0.29"}, "J1 due 29 1/2; J2 due 29 3/4; J1.1 M1:40; J2.1 M1:60"},
	{"wt", strings.Repeat("1 1 1 1 1 1\n", 124) + "5 6 2 0 10 20", files.Options{Index: 125}, "J1 due 10 0/2; J2 due 20 0/0; J1.1 M1:5; J2.1 M1:6"},
	{"wt-sds", "Problem Instance: 1\nProblem Size: 2\nTau: 0.3\nProcess Times:\n5\n6\nWeights:\n2\n0\nDuedates:\n10\n20\nSetup Times:\n-1 0 1\n-1 1 2\n0 1 3\n1 0 4\nEnd Problem Specification",
		files.Options{}, "M1 [{f-1 f0 1} {f-1 f1 2} {f0 f1 3} {f1 f0 4}]; J1 due 10 0/2; J2 due 20 0/0; J1.1 f0 M1:5; J2.1 f1 M1:6"},
	{"cjs", "1 2 2\nTWT\n3 20 4 2 1 0\n2\n1\n1 0 5\n2 0 6 1 7\n0 8\n9 0", files.Options{},
		"M1 batch 2; M1 [{f0 f1 8} {f1 f0 9}]; M2 batch 1; J1 from 3 due 20 0/4; J1.1 f1 M1:6 M2:7; J1.2 f0 M1:5"},
	{"psplib", projectText, files.Options{}, project},
	{"psplib", strings.NewReplacer("RESOURCEAVAILABILITIES:", "\n RESOURCE AVAILABILITIES ", "DURATIONS:", "DURATIONS", "R 1 N 1", "R1\tN1").Replace(projectText[5:]),
		files.Options{}, project},
	{"patterson", "3 1\n\n4\n\n0 0 1 2\n5 2 1 3\n0 0 0", files.Options{}, "R1  4; T1 :0; T2 R1*2:5; T3 :0; T1>T2; T2>T3"},
	{"rcpsp-max", "1 1 0 0\n0 1 1 1 [0]\n1 1 2 2 0 [5] [-9]\n2 1 0\n0 1 0 0\n1 1 5 2\n2 1 0 0\n4", files.Options{},
		"R1  4; T0 :0; T1 R1*2:5; T2 :0; T0>T1 SS 0; T1>T2 SS 5; T1>T0 SS -9"},
}

// outline puts on one line all that a layout can say of a plan.
func outline(p *plan.Plan) string {
	var parts []string
	when := func(said bool, format string, args ...any) string {
		return map[bool]string{true: fmt.Sprintf(format, args...)}[said]
	}
	for _, r := range p.Resources {
		var setups []string
		for _, s := range r.Setups {
			setups = append(setups, fmt.Sprintf("{%s %s %d}", s.From, s.To, s.Time))
		}
		parts = append(parts, when(r.Capacity != nil, "%s %s %d", r.ID, r.Kind, r.Limit()), when(setups != nil, "%s %v", r.ID, setups))
	}
	for _, j := range p.Jobs {
		text := j.ID + when(j.Order != "", " %s", j.Order) + when(j.Release != 0, " from %d", j.Release)
		if j.Due != nil {
			text += fmt.Sprintf(" due %d %v/%v", *j.Due, j.Early, j.LateWeight())
		}
		parts = append(parts, text)
	}
	for _, t := range p.Tasks {
		text := t.ID + when(t.Family != "", " %s", t.Family)
		for _, mode := range t.Modes {
			var uses []string
			for _, use := range mode.Uses {
				uses = append(uses, use.Resource+when(use.Amount.Max != 1, "*%d", use.Amount.Max))
			}
			text += fmt.Sprintf(" %s:%d", strings.Join(uses, "+"), mode.Duration.Max)
		}
		parts = append(parts, text)
	}
	for _, l := range p.Links {
		parts = append(parts, l.From+">"+l.To+when(l.Type != "", " %s %d", l.Type, l.Min))
	}
	for _, c := range p.Costs {
		parts = append(parts, fmt.Sprintf("%s@%d%v", c.Task, c.Points[0].X, c.Slopes))
	}
	if p.Horizon != nil {
		parts = append(parts, fmt.Sprint("by ", *p.Horizon))
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; ")
}

func TestEachLayoutIsRecognisedHoweverItWasSaved(t *testing.T) {
	for _, c := range layoutCases {
		for way, saved := range savings(c.text) {
			opened, err := files.Read("misleading.json", []byte(saved), c.options)
			if err != nil {
				t.Errorf("%s, %s: %v", c.layout, way, err)
			} else if got := outline(opened.Plan); opened.Format != c.layout || got != c.want {
				t.Errorf("%s: got %s %q, want %s %q", way, opened.Format, got, c.layout, c.want)
			}
		}
	}
}

func TestQuestionsAreAskedUntilAFileIsClear(t *testing.T) {
	for text, want := range map[string]struct{ flags, plan string }{
		"1 2\n0 5 1 6 20 3 4":         {"--format flowshop-et or --format jet", "J1 due 20 3/4; J1.1 M1:5; J1.2 M2:6"},
		"2\n1\n9 1 1\n1\n10 2 3":      {"--index.*--h", "J1 due 4 2/3; J1.1 M1:10"},
		taillardBlock + taillardBlock: {"2 instances.*--index", twoJobs},
	} {
		var options files.Options
		var asked string
		opened, err := files.Read("file", []byte(text), options)
		for question := new(files.Question); errors.As(err, &question) && len(asked) < 1000; {
			asked += question.Error()
			if options, err = options.Answer(question, question.Choices[1]); err == nil {
				opened, err = files.Read("file", []byte(text), options)
			}
		}
		if err != nil || outline(opened.Plan) != want.plan || !regexp.MustCompile(want.flags).MatchString(asked) {
			t.Errorf("%q: asked %q, and got %+v, %v", text, asked, opened, err)
		}
	}
}

func TestADamagedLayoutIsRefusedWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"2 2\n0 5 1 6\n":    ":2: job 2: the file ends before a machine (read as jobshop)", // as many numbers as an open shop
		"2 2\n0 5 1 6\n1 7": "the file ends before a machine",
		"6 3\n0 5 1 6 2 7\n2 5 1 6 0 7\n1 5 0 6 2 7":        "(read as jobshop)", // as many numbers as a flow shop
		"2 2\n0 5 1 6\n1 7 2 8":                             ":3: job 2: a machine must be from 0 to 1, not 2",
		"2 2\n0 5 1 6\n1 7 0 8.5":                           `:3: job 2: a duration must be a whole number, not "8.5"`,
		"2 2\n0 5 1 6\n1 7 0 1,000":                         `not "1,000"`,
		"2 2\n0 5 1 6\n1 l7 0 8":                            `not "l7"`,
		"2 2\n0 5 1 6\n1 7 0 8\n0 9 1 9":                    `:4: "0" follows all that the header announces`,
		"3 1\n4\n0 0 1 2\n5 2 1":                            ":4: task 2: the file ends before a successor (read as patterson)",
		"1000000 2\n0 5 1 6":                                ":1: the header: that makes 2,000,000 tasks, and the limit is 1,000,000",
		"99999999999999999999 2\n0 5 1 6":                   "must be from 1 to 1,000,000",
		"999999 999999\n0 5 1 6":                            "--format",
		taillardBlock[:len(taillardBlock)-2]:                ":8: job 2: the file ends before a machine",
		strings.Replace(projectText, "   2 6 1 0\n", "", 1): ":18: task 2: the mode's number must be 2, not 3",
	} {
		if got := refusal(t, "shop", text); !strings.Contains(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestOptionsThatDoNotFitAreRefused(t *testing.T) {
	for want, options := range map[string]files.Options{
		"there is no instance 2": {Index: 2, H: "0.2"}, `did you mean "jobshop"`: {Format: "job-shop"},
		"h must be a decimal": {H: "1e999999999"}, "(read as jit)": {Format: "jit"},
	} {
		if _, err := files.Read("file", []byte("1\n1\n9 1 1"), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASquareOfNumbersWarnsThatItMayBeAFlowShop(t *testing.T) {
	for format, warns := range map[string]bool{"": true, "openshop": false, "flowshop": false} {
		opened, err := files.Read("shop", []byte("2 2\n5 6\n7 8"), files.Options{Format: format})
		if err != nil || strings.Contains(strings.Join(opened.Notes, ""), "--format flowshop") != warns {
			t.Errorf("as %q: got %+v, %v", format, opened, err)
		}
	}
}

func TestARawTabInJSONIsATab(t *testing.T) {
	for text, want := range map[string]string{"a\tb": "a\tb", "a\tb\\u0021": "a\tb!"} {
		opened, err := files.Read("plan", []byte(`{"name": "`+text+`", "task": [{"id": "t", "duration": 1}]}`), files.Options{})
		if err != nil || opened.Plan.Name != want {
			t.Errorf("%q: got %+v, %v", text, opened, err)
		}
	}
}
