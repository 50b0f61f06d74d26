package sheet_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/sheet"
)

const (
	head     = "job,task,machine,duration\n"
	body     = "A,cut,saw,30\nA,mill,cnc,90\nB,cut,saw,15\n"
	twoJobs  = "A: A/cut saw 30, A/mill cnc 90; B: B/cut saw 15"
	dueDates = "job,machine,duration,release,due\n"
)

func TestUntidySheetsReadLikeCleanOnes(t *testing.T) {
	stories := []story{
		{name: "clean", file: head + body},
		{name: "title and remarks", file: "Plan, week 3\nPrinted:,2027-01-15\nOrder:,all,Due date:,any\n\n" + head + body, notes: []string{"header in row 5"}},
		{name: "separator line", file: "sep=;\njob;task;machine;duration\nA;cut;saw;30\nA;mill;cnc;90\nB;cut;saw;15"},
		{name: "job on its first row", file: head + "A,cut,saw,30\n,mill,cnc,90\n,,,\nB,cut,saw,15\n"},
		{name: "job on a row of its own", file: head + "A,,,\n,cut,saw,30\n,mill,cnc,90\nB,,,\n,cut,saw,15\n"},
		{name: "jobs interleaved", file: head + "A,cut,saw,30\nB,cut,saw,15\nA,mill,cnc,90\n"},
		{name: "spaces and case", file: " JOB , Task ,MACHINE\u00a0,Duration \nA ,cut, saw,30\u00a0\na,mill,cnc,90\nB,cut,Saw,15\n", notes: []string{"Saw = saw"}},
		{name: "totals", file: head + "A,cut,saw,30\nA,mill,cnc,90\nA Total,,,120\nB,cut,saw,15\nGrand total:,,,135\n", notes: []string{"total: row 4, row 6"}},
		{name: "total without a label", file: head + body + ",,,135\n", notes: []string{"total: row 5"}},
		{name: "header on each page", file: head + "A,cut,saw,30\nA,mill,cnc,90\n\n" + head + "B,cut,saw,15\n", notes: []string{"header again: row 5"}},
		{name: "rule and footer", file: head + "---,---,---,---\n" + body + "Page 1 of 1\n", notes: []string{"remark: row 6"}},
		{name: "row of units", file: "job,task,machine,time\n,,,[h]\nA,cut,saw,0.5\nA,mill,cnc,1.5\nB,cut,saw,0.25\n", notes: []string{"in hours"}},
		{name: "header in two rows", file: "Work,,Work,Run\nOrder,Operation,Center,Hours\nA,cut,saw,0.5\nA,mill,cnc,1.5\nB,cut,saw,0.25\n"},
		{name: "header under groups", file: "What,,Where,Hours\njob,task,machine,run\nA,cut,saw,0.5\nA,mill,cnc,1.5\nB,cut,saw,0.25\n"},
		{name: "side table", file: "job,task,machine,duration,,machine,rate\nA,cut,saw,30,,cnc,80\nA,mill,cnc,90,,saw,20\nB,cut,saw,15,,x,1\n,,,,,y,2\n", notes: []string{"side table"}},
		{name: "empty column inside", file: "job,task,,machine,duration\nA,cut,,saw,30\nA,mill,,cnc,90\nB,cut,,saw,15\n"},
		{name: "index column", file: ",job,task,machine,duration\n0,A,cut,saw,30\n1,A,mill,cnc,90\n2,B,cut,saw,15\n", notes: []string{"ignored: column A"}},
		{name: "steps by number", file: "job,seq,task,machine,duration\nA,100,mill,cnc,90\nA,0020,cut,saw,30\nB,10,cut,saw,15\n"},
		{name: "units in cells", file: "job,task,machine,time (h)\nA,cut,saw,30 min\nA,mill,cnc,1:30\nB,cut,saw,0.25\n"},
		{name: "quantity and setup", file: "job,task,machine,qty,setup time,run time per piece (s)\nA,cut,saw,10,10,120\nA,mill,cnc,,,540\nB,cut,saw,3,0,300\n", notes: []string{"quantity × the cycle", "is added"}},
		{name: "duration is not multiplied", file: "job,task,machine,qty,duration\nA,cut,saw,5,30\nA,mill,cnc,5,90\nB,cut,saw,2,15\n", notes: []string{`ignored: "qty"`}},
		{name: "decoy headers", file: "job,task,machine,lead time,actual hours,planned time,net weight,priority\nA,cut,saw,1,2,30,4,1\nA,mill,cnc,1,2,90,4,1\nB,cut,saw,1,2,15,4,2\n", notes: []string{`"late=priority"`}},
		{name: "named columns", file: "Commande,task,Poste,Temps\nA,cut,saw,0.5\nA,mill,cnc,1.5\nB,cut,saw,0.25\n", options: columns("job", "commande", "resource", "@C", "duration", "Temps (h)")},
		{name: "a stray separator", file: head + "A,cut,saw,30\nA,mill,cnc,90,\nB,cut,saw,15\n"},
		{name: "time for one piece", file: "job,task,machine,qty,run time,hours\nA,cut,saw,5,6,9\nA,mill,cnc,5,18,9\nB,cut,saw,3,5,9\n", options: columns("cycle", "run time")},
		{name: "column turned off", file: "job,task,machine,duration,setup\nA,cut,saw,30,5\nA,mill,cnc,90,5\nB,cut,saw,15,5\n", options: columns("setup", "")},
	}
	for i := range stories {
		stories[i].plan = twoJobs
	}
	tell(t, stories)
}

func TestValues(t *testing.T) {
	tell(t, []story{
		{name: "rounding", file: "job,machine,hours\nA,M,0.1\nA,M,0.666667\nA,M,0.105\n", plan: "A: A/1 M 6, A/2 M 40, A/3 M 7", notes: []string{"minutes: row 4 (6.3 to 7)."}},
		{name: "thousands point", file: "job;machine;duration\nA;M;5.315,46\nA;M;1.200\n", plan: "A: A/1 M 5316, A/2 M 1200"},
		{name: "three decimals", file: "job;machine;hours\nA;M;1,250\n", plan: "A: A/1 M 75", notes: []string{"decimal comma"}},
		{name: "unclear thousands", file: "job;machine;duration\nA;M;1.200\n", error: []string{"row 2", "decimals or thousands"}},
		{name: "numeric ids", file: "job,machine,duration\n1001.0,7.0,5\n1001,7,6\n", plan: "1001: 1001/1 7 5, 1001/2 7 6"},
		{name: "customer called Total", file: head + "Total Oil,cut,saw,30\n", plan: "Total Oil: Total Oil/cut saw 30"},
		{name: "choices", file: "job;machine;duration\nA;M1, M2;1\nA;M1 / M2;1\nA;M1|M2;1\nA;M1，M2;1\nA;M3/M4;1\nA;W/C 9;1\nA;M1 + Ann;1\nA;none;1\n",
			plan: "A: A/1 M1|M2 1, A/2 M1|M2 1, A/3 M1|M2 1, A/4 M1|M2 1, A/5 M3|M4 1, A/6 W/C 9 1, A/7 M1+Ann 1, A/8  1"},
		{name: "an operation twice", file: "job,step,task,machine,duration\nA,10,check,M,1\nA,20,check,M,2\n", plan: "A: A/check 10 M 1, A/check 20 M 2"},
		{name: "cost by the hour", file: "job,machine,duration,due,late cost (€/h),early cost\nA,M,5,60,€120,0.5\n", plan: "A due=60 late=2 early=0.5: A/1 M 5"},
		{name: "priority on request", file: "job,machine,duration,due,priority\nA,M,5,60,3\n", options: columns("late", "Priority"), plan: "A due=60 late=3: A/1 M 5"},
		{name: "lookalikes", file: "job,machine,duration\nA,CNC 1,5\nA,CNC1.,6\n", plan: "A: A/1 CNC 1 5, A/2 CNC1. 6", notes: []string{`alike: "CNC 1" and "CNC1."`}},
		{name: "one machine", file: "Job,Processing time,Due\n1,5,9\n2,6,7\n", plan: "1 due=9: 1/1 machine 5; 2 due=7: 2/1 machine 6", notes: []string{"share one machine"}},
		{name: "a job a row", file: "task,machine,duration\ncut,M,5\nmill,M,6\n", plan: "cut: cut M 5; mill: mill M 6", notes: []string{"job of its own"}},
	})
}

func TestDates(t *testing.T) {
	tell(t, []story{
		{name: "bare", file: dueDates + "A,M,5,2027-01-19,2027-01-19\n", plan: "A due=1440: A/1 M 5", notes: []string{"Tue 2027-01-19 at 00:00, the earliest release"}},
		{name: "today", file: "job,machine,duration,due\nA,M,5,18 Jan 2027 2:30 PM\n", plan: "A due=870: A/1 M 5", notes: []string{"start of today"}},
		{name: "given origin", file: dueDates + "A,M,5,2027-01-18,2027-01-18 09:00\n", options: sheet.Options{Origin: today.Add(-101 * time.Minute)}, plan: "A due=60: A/1 M 5"},
		{name: "settled by the column", file: dueDates + "A,M,5,01/02/2027,01/02/2027\nB,M,5,01/02/2027,13/02/2027\n", plan: "A due=1440: A/1 M 5; B due=18720: B/1 M 5", notes: []string{"day first"}},
		{name: "settled by the flag", file: dueDates + "A,M,5,01/02/2027,01/03/2027\n", options: sheet.Options{Dates: "mdy"}, plan: "A due=2880: A/1 M 5"},
		{name: "not settled", file: dueDates + "A,M,5,01/02/2027,01/03/2027\n", error: []string{"--dates"}},
		{name: "against the flag", file: dueDates + "A,M,5,,13/02/2027\n", options: sheet.Options{Dates: "mdy"}, error: []string{"row 2", "has the day first"}},
		{name: "both orders", file: dueDates + "A,M,5,,13/02/2027\nB,M,5,,02/14/2027\n", error: []string{"row 3", "has the month first"}},
		{name: "serial", file: dueDates + "A,M,5,46405.25,46405\nB,M,5,46405.29167,46405.5\n", plan: "A due=1080: A/1 M 5; B release=60 due=360: B/1 M 5"},
		{name: "numbers", file: "job,machine,time (h),release,due\nA,M,1,0,8\nB,M,1,2,90 min\n", plan: "A due=480: A/1 M 60; B release=120 due=90: B/1 M 60", notes: []string{"from the origin"}},
		{name: "a number among dates", file: dueDates + "A,M,5,,2027-01-19\nB,M,5,,12\n", error: []string{"row 3", "not a date"}},
		{name: "no year", file: dueDates + "A,M,5,,19 Jan\n", error: []string{"with a year"}},
		{name: "split", file: "job,machine,duration,Due date,Due time\nA,M,5,2027-01-18,14:00\nB,M,5,2027-01-18,\n", plan: "A due=840: A/1 M 5; B due=1440: B/1 M 5"},
		{name: "time alone", file: dueDates + "A,M,5,2027-01-20 06:00,07:30\n", plan: "A due=90: A/1 M 5"},
		{name: "deadline alone", file: "job,machine,duration,deadline\nA,M,5,2027-01-18\n", plan: "A due=1440: A/1 M 5"},
		{name: "deadline as well", file: "job,machine,duration,due,deadline\nA,M,5,2027-01-18,2027-01-19\n", plan: "A due=1440 deadline=2880: A/1 M 5"},
		{name: "a task's own release", file: dueDates + "A,M,5,2027-01-18 06:00,\nA,M,5,2027-01-18 08:00,\n", plan: "A: A/1 M 5, A/2 M 5 release=120"},
		{name: "overdue already", file: dueDates + "A,M,5,2027-01-18,2027-01-16\n", plan: "A due=-1440: A/1 M 5", notes: []string{"before the plan starts"}},
	})
}

func TestPredecessors(t *testing.T) {
	const head = "job;task;machine;duration;predecessors\n"
	tell(t, []story{
		{name: "replace row order", file: head + "A;top;M;1;\nA;legs;M;1;\nA;join;M;1;top，legs\n", plan: "A order=links: A/top M 1, A/legs M 1, A/join M 1 after=A/top&A/legs"},
		{name: "in another job", file: head + "A;cut;M;1;\nA;glue;M;1;\nB;cut;M;1;A/cut\nC;pack;M;1;glue, B\n",
			plan: "A order=links: A/cut M 1, A/glue M 1; B order=links: B/cut M 1 after=A/cut; C order=links: C/pack M 1 after=A/glue&B/cut"},
		{name: "empty column", file: head + "A;a;M;1;\nA;b;M;1;\n", plan: "A: A/a M 1, A/b M 1"},
		{name: "steps stay", file: "job,step,machine,duration,after\nA,10,M,1,\nB,10,M,1,A-10\nB,20,M,1,\n", plan: "A: A/10 M 1; B: B/10 M 1 after=A/10, B/20 M 1"},
		{name: "a project", file: "ID,Task Name,Duration,Predecessors\n1,dig,2h,\n2,pour,1h,1SS+30m\n3,dry,1h,pour\n",
			plan: "dig order=links: dig  120; pour order=links: pour  60; dry order=links: dry  60 after=pour; dig SS+30 pour"},
		{name: "unknown", file: head + "A;glue;M;1;\nA;b;M;1;gleu\n", error: []string{"row 3", `did you mean "glue"`}},
		{name: "unclear", file: head + "A;cut;M;1;\nB;cut;M;1;\nC;x;M;1;cut\n", error: []string{"row 2 or in row 3"}},
	})
}

func TestBadCellsAreNamedTogether(t *testing.T) {
	tell(t, []story{
		{name: "several", file: head + "A,a,M,soon\nA,b,,5\nA,c,M,-5\nA,d,M,\nA,e,#N/A,5\n", error: []string{
			`row 2, column D (duration): "soon"`, "row 3, column C (machine): the machine is missing", "row 4", "below 0", "row 5", "#N/A",
		}},
		{name: "comma in a cell", file: head + "A,a,M,5\nA,b,M,2,5\n", error: []string{"row 3", "5 cells and the header 4"}},
		{name: "comma hidden by a blank", file: "job,machine,duration,note\nA,M,5,\nA,M,2,5,\nA,M,5,\n", error: []string{"row 3", "5 cells"}},
		{name: "task twice", file: head + "A,cut,M1,5\nA,cut,M1,6\n", error: []string{"row 3", "row 2 too"}},
		{name: "step twice", file: "job,step,machine,duration\nA,10,M1,5\nA,10,M1,6\n", error: []string{`"A/10" is in row 2 too`}},
		{name: "two due dates", file: dueDates + "A,M,5,,2027-01-19\nA,M,5,,2027-01-20\n", error: []string{"row 3", "another value in row 2"}},
		{name: "not filled in", file: dueDates + "A,,,,2027-01-19\nB,M,5,,2027-01-20\n", error: []string{"row 2", "no machine and no duration"}},
		{name: "no first job", file: head + ",a,M,5\n", error: []string{"row 2", "no job"}},
		{name: "shortened id", file: head + "4.50012E+11,a,M,5\n", error: []string{"shortened"}},
		{name: "huge", file: head + "A,a,M,1e300\n", error: []string{"too large"}},
		{name: "only a header", file: head, error: []string{"no rows"}},
		{name: "two durations", file: "job,machine,hours,minutes\nA,M,1,30\n", error: []string{`both "hours" and "minutes"`}},
		{name: "no such header", file: head + body, options: columns("due", "Termin"), error: []string{`no column "Termin"`}},
		{name: "no such role", file: head + body, options: columns("duraton", "x"), error: []string{`"duration"`}},
	})
}

func TestAMissingColumnIsAskedForWithTheUnknownHeadersFirst(t *testing.T) {
	sheets, _ := sheetsOf("job,task,machine,Aika\n"+body, sheet.Options{})
	_, err := sheet.Read(sheets, sheet.Options{})
	q, ok := errors.AsType[*fault.Question](err)
	if !ok || q.Topic != fault.WhichColumn || q.Column != "duration" || !slices.Equal(q.Choices, []string{"Aika", "job", "task", "machine"}) {
		t.Fatalf("got %#v", err)
	}
}

func TestFlowShops(t *testing.T) {
	const two = "A: A/Cut Cut 30, A/Weld Weld 90; B: B/Cut Cut 15"
	tell(t, []story{
		{name: "plain", file: "Job,Cut,Weld\nA,30,90\nB,15,\n", plan: two, notes: []string{"B on Weld"}},
		{name: "with totals", file: "Order,Customer,Cut,Weld,Total,Priority\nA,Ann,30,90,120,1\nB,Bob,15,-,15,2\nTotal,,45,90,135,\n", plan: two},
		{name: "units in headers", file: "Job,Cut time (h),Weld minutes\nA,0.5,90\nB,0.25,0\n", plan: two},
		{name: "unit in the title", file: "Times in hours\n\nBook,Cut,Weld\nA,0.5,1.5\nB,0.25,\n", plan: two},
		{name: "row of units", file: "Job,Cut,Weld\n-,-,h\nA,30,1.5\nB,15,\n", plan: two},
		{name: "lettered", file: "Job,Machine C,Machine D,Due\nA,1,2,9\n", plan: "A due=9: A/Machine C Machine C 1, A/Machine D Machine D 2"},
		{name: "numbered", file: "Job,1,2\nA,5,6\n", plan: "A: A/1 1 5, A/2 2 6"},
		{name: "machines and times in pairs", file: "Job,Machine 1,Time 1,Machine 2,Time 2\nA,1,5,2,6\nB,2,4,1,3\n", error: []string{"a row of its own"}},
		{name: "bad cell", file: "Job,Cut,Weld\nA,30,90\nB,15,tbd\n", error: []string{"row 3, column C (Weld)"}},
		{name: "tasks under unknown headers", file: "job,Kone,Aika\nA,1,30\nA,2,90\nB,1,15\nB,2,5\nB,3,5\n", error: []string{"no machine column"}},
	})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		head + body, dueDates + "A,M1|M2,1h30,01/02/2027 6:00 AM,46405\n", "Job,Cut,Weld\nA,30,90\nB,15,\n", workshop + shopMachines + shopChangeovers,
		"ID;Task Name;Duration;Predecessors\n1;dig;2,5;\n2;pour;1h;1SS+30m\n", workshop + "\n== Setups\nfrom,oak,ash\noak,,5\nash,6,\n",
		"== Orders\njob,product,qty\nA,oak,2\n== Routing\nproduct,step,machine,cycle time\noak,1,M,3\n",
		export + centres + "== P\nOperator,Skills,Shift\nAnn,SAW,DAY\n== H\nDate\n2027-01-19\n" + feedback + "A,10,Started,5,SAW-2",
		export + "== B\nParent,Component,Qty per\ngate,bar,2\n== S\nItem,Stock\nbar,1\n== D\nItem,Qty,Date\nbar,9,2027-01-19",
		"== R\nJob,Op1,Op2\nA,1,2\nB,2,1\n== T\nJob,Op1,Op2\nA,30,20\nB,10,40", "job,machine,duration,unit\nA,(M1 / any) + [1 2],2,h\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		sheets, err := sheetsOf(text, sheet.Options{})
		if err != nil {
			return
		}
		sheet.Resembles(sheets[0], sheet.Options{})
		reading, err := sheet.Read(sheets, sheet.Options{Today: today})
		if err != nil {
			if err.Error() == "" {
				t.Fatal("an error without words")
			}
			return
		}
		if _, err := reading.Plan.Index(); err != nil {
			t.Fatalf("a mistake was left for the plan's own check, which cannot name its cell: %v", err)
		}
	})
}
