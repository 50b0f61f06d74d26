package sheet_test

import (
	"cmp"
	"strings"
	"testing"
	"time"

	"example.com/swale/io/internal/sheet"
	"example.com/swale/io/internal/sheet/answers"
)

const (
	orders   = "== O\nOrder,Item,Quantity\nA,gate,10\n"
	routings = "== R\nItem,Step,Work centre,Setup,Time per piece\ngate,10,SAW,20,3\ngate,20,WELD,10,6\n"
	export   = orders + routings
	centres  = "== W\nWork centre,No of machines,Shift pattern\nSAW,2,DAY\nWELD,1,DAY\n== S\nPattern,Days,From,To\nDAY,Mon-Fri,06:00,14:00\n"
	shop     = "[SAW-1 mon-fri 06:00-14:00]; [SAW-2 mon-fri 06:00-14:00]; [WELD-1 mon-fri 06:00-14:00]; "
	groups   = "SAW=SAW-1&SAW-2; WELD=WELD-1; "
	saw      = "A/10 SAW 50 family=gate"
	weld     = "A/20 WELD 70 family=gate"
	gate     = "A: " + saw + ", " + weld
	paused   = "A: " + saw + " pause=true, " + weld + " pause=true"
	feedback = "== F\nOrder,Step,Status,Quantity done,Machine\n"
)

var atEight = sheet.Options{Now: time.Date(2027, 1, 18, 8, 0, 0, 0, time.UTC)}

// tellAtEight is tell on Monday at 08:00.
func tellAtEight(t *testing.T, stories []story) {
	t.Helper()
	for i := range stories {
		stories[i].options.Now = cmp.Or(stories[i].options.Now, atEight.Now)
	}
	tell(t, stories)
}

func TestOtherERPsHeadTheSameTablesDifferently(t *testing.T) {
	const want = shop + "[Ann mon-fri 06:00-14:00]; " + groups + "WELD operators=Ann; bar=5+[{960 20}]; " +
		"A: A/10 SAW 21 family=gate pause=true, A/20 WELD+WELD operators 70 family=gate pause=true takes=[{bar 15}]; A/10@0"
	tellAtEight(t, []story{
		{name: "capitals", plan: want, file: "== 1\nWORK_ORDER,PART_NO,QTY\nA,gate,10\n== 2\nPART_NO,OPER_SEQ,WORK_CENTER,SETUP_MINS,RUN_HRS_PER_UNIT\ngate,0010,SAW,20,0.05\ngate,0020,WELD,10,0.1\n" +
			"== 3\nWORK_CENTER,NUM_MACHINES,CALENDAR_ID\nSAW,2,DAY\nWELD,1,DAY\n== 4\nCALENDAR_ID,WEEKDAYS,START_TIME,END_TIME\nDAY,1-5,6:00 AM,2:00 PM\n" +
			"== 5\nEMPLOYEE_ID,QUALIFICATION,CALENDAR_ID\nAnn,WELD,DAY\n== 6\nPARENT_PART,COMPONENT_PART,QTY_PER,OPER_SEQ\ngate,bar,1.5,20\n" +
			"== 7\nPART_NO,BIN,QTY_ON_HAND\nbar,x,2\nbar,y,3\n== 8\nPURCHASE_ORDER,PART_NO,QTY,DUE_DATE\nP1,bar,20,2027-01-19\n== 9\nWORK_ORDER,OPER_SEQ,QTY_COMPLETE\nA,0010,3"},
		{name: "German", plan: want, file: "== 1\nAuftrag;Artikelnummer;Menge\nA;gate;10\n== 2\nArtikel;Vorgang;Arbeitsplatz;Rüstzeit;Stückzeit\ngate;10;SAW;20;3\n;20;WELD;10;6\n" +
			"== 3\nArbeitsplatz;Anzahl Maschinen;Schichtmodell\nSAW;2;DAY\nWELD;1;DAY\n== 4\nSchichtmodell;Tage;Von;Bis\nDAY;Mo-Do;06:00;14:00\nDAY;Fr;06:00;14:00\n" +
			"== 5\nMitarbeiter;Qualifikation;Schichtmodell\nAnn;WELD;DAY\n== 6\nBaugruppe;Komponente;Menge;Vorgang\ngate;bar;1,5;20\n" +
			"== 7\nArtikel;Bestand\nbar;5\n== 8\nArtikel;Menge;Liefertermin\nbar;20;19.01.2027\n== 9\nAuftrag;Vorgang;Status;Gutmenge\nA;10;in Arbeit;3"},
		{name: "one file", plan: want, file: "Order,Item,Quantity\nA,gate,10\n\nItem,Step,Machine,Setup,Cycle time\ngate,10,SAW,20,3\ngate,20,WELD,10,6\n\n" +
			"Machine,Number of machines,Shift\nSAW,2,DAY\nWELD,1,DAY\n\nShift,Start,End,Mon,Tue,Wed,Thu,Fri,Sat\nDAY,06:00,14:00,x,x,x,x,x,\n\nOperator,Shift,SAW,WELD\nAnn,DAY,,x\n\n" +
			"Item,Material,Qty per,Step\ngate,bar,1.5,20\n\nItem,Quantity\nbar,5\n\nItem,Quantity,Date\nbar,20,2027-01-19\n\nOrder,Step,Status,Quantity\nA,10,running,3"},
	})
}

func TestCalendars(t *testing.T) {
	tellAtEight(t, []story{
		{name: "none", file: export, plan: gate, notes: []string{"Warning: no table gives shifts"}},
		{name: "work centres", file: export + centres, plan: shop + groups + paused},
		{name: "by machine", file: export + "== S\nMachine,Day,Hours\nSAW,Sat,22:00-06:00\nWELD,Monday,08:00-12:00", plan: "[SAW sat 22:00-06:00]; [WELD mon 08:00-12:00]; " + paused},
		{name: "unknown pattern", file: export + strings.Replace(centres, "1,DAY", "1,DYA", 1), error: []string{`row 3`, `no shift pattern "DYA"`}},
		{name: "bad days", file: export + centres + "DAY,Sat,06:00,10:00\nDAY,soon,06:00,10:00", error: []string{"row 4", "days of the week"}},
		{name: "holidays", file: export + "== H\nDate,Work centre,Reason\n2027-01-19,,fair\n2027-01-21,SAW,repair\n2026-12-25,,past",
			plan: "[SAW closed=[{960 2400} {3840 5280}]]; [WELD closed=[{960 2400}]]; " + paused},
		{name: "dates alone", file: export + "== H\nDate\n2027-01-19", plan: "[SAW closed=[{960 2400}]]; [WELD closed=[{960 2400}]]; " + paused},
		{name: "a slip in a pattern", file: export + centres + "DAY.,Sat,06:00,10:00", plan: shop + groups + paused, notes: []string{"nearly the same name"}},
		{name: "a range", file: export + "== H\nHoliday,From,To,Machine\nrepair,2027-01-18,2027-01-19,WELD", plan: "[WELD closed=[{0 2400}]]; A: " + saw + ", " + weld + " pause=true"},
		{name: "some hours", file: export + "== H\nHoliday,Date,From,To,Machine\nrepair,2027-01-18,09:00,10:00,WELD", plan: "[WELD closed=[{60 120}]]; A: " + saw + ", " + weld + " pause=true"},
	})
}

func TestFeedbackIsFact(t *testing.T) {
	const two = "== O\nOrder,Item,Quantity\nA,gate,10\nB,gate,10\n" + routings
	evening := sheet.Options{Now: atEight.Now.Add(10 * time.Hour)}
	tellAtEight(t, []story{
		{name: "finished", file: two + feedback + "A,10,Done,9\nB,10,,10\nB,20,closed", plan: "A: " + weld},
		{name: "all finished", file: export + feedback + "A,10,Done\nA,20,Done", error: []string{"nothing to plan"}},
		{name: "a finished order", file: "== O\nOrder,Item,Quantity,Status\nA,gate,10,Released\nB,gate,1,Closed\n" + routings, plan: gate},
		{name: "bookings add up", file: export + feedback + "A,10,,2\nA,10,,3", plan: "A: A/10 SAW 15 family=gate, " + weld + "; A/10@0"},
		{name: "out of hours", file: export + centres + feedback + "A,10,Started,5,SAW-2", options: evening,
			plan: shop + groups + "A: A/10 SAW-2 15 family=gate pause=true, " + weld + " pause=true; A/10@720"},
		{name: "more than the machine holds", file: two + feedback + "A,10,Started,5\nB,10,Started,0", notes: []string{"in turn"},
			plan: "A: A/10 SAW 15 family=gate, " + weld + "; B: B/10 SAW 30 family=gate, B/20 WELD 70 family=gate; A/10@0; B/10@15"},
		{name: "a queue names its machines", file: two + centres + feedback + "A,10,Done\nB,10,Done\nA,20,Started,5\nB,20,Started,9",
			plan: shop + groups + "A: A/20 WELD 30 family=gate pause=true; B: B/20 WELD 6 family=gate pause=true; A/20@0; A/20 on=WELD-1; B/20@30; B/20 on=WELD-1"},
		{name: "on another machine", file: export + feedback + "A,10,Started,5,WELD", plan: "A: A/10 WELD 15 family=gate, " + weld + "; A/10@0"},
		{name: "out of order", file: export + "gate,30,SAW,0,1\n" + feedback + "A,20,Started,5", notes: []string{"Warning: reported ahead"},
			plan: "A order=links: " + saw + ", A/20 WELD 30 family=gate, A/30 SAW 10 family=gate after=A/10&A/20; A/20@0"},
		{name: "no such step", file: export + feedback + "A,15,Done", error: []string{`sheet "F", row 2`, `no step "15"`}},
		{name: "an old order", file: export + feedback + "Z,10,Done", plan: gate, notes: []string{`not listed: "Z"`}},
		{name: "among the tasks", file: "job,task,machine,duration,qty,qty done,status\nA,cut,M,30,10,10,done\nA,mill,M,50,10,4,\nA,pack,M,5,10,,\n", plan: "A: A/mill M 30, A/pack M 5; A/mill@0"},
		{name: "in percent", file: "task,owner,days,% complete\ndig,Mia,2,100\npour,Mia,1,25\ndry,Tom,1,1\n", plan: "pour: pour Mia 1080; dry: dry Tom 1426; pour@0; dry@0"},
	})
	tell(t, []story{
		{name: "its own time", file: "== O\nExported 2027-01-19 06:00\nOrder,Item,Quantity\nA,gate,10\n" + routings, plan: gate, notes: []string{"2027-01-19 at 06:00, when the export"}},
		{name: "no time", file: export + feedback + "A,10,Done", plan: "A: " + weld, notes: []string{"at 09:41", "Warning: the export has feedback"}},
	})
}

func TestRoutingsAndMaterials(t *testing.T) {
	const bill = "== B\nParent,Component,Qty per\ngate,bar,2\n"
	tellAtEight(t, []story{
		{name: "a transfer quantity", file: orders + "== R\nItem,Step,Machine,Setup,Cycle time,Transfer qty\ngate,10,SAW,20,3,2\ngate,20,WELD,10,6,",
			plan: "A order=links: " + saw + ", " + weld + "; A/10 SS+26 A/20; A/10 FF+12 A/20"},
		{name: "a run time", file: orders + "== R\nItem,Step,Machine,Setup,Run time\ngate,10,SAW,20,3\ngate,20,WELD,10,6", plan: gate, notes: []string{"Warning", "for one piece"}},
		{name: "a skill", file: orders + "== R\nItem,Step,Machine,Cycle time,Skill,Alt machine,Family\ngate,10,SAW,3,TIG,CNC,steel\n== P\nOperator,Skills\nAnn,\"TIG, MIG\"",
			plan: "TIG operators=Ann; A: A/10 SAW+TIG operators|CNC+TIG operators 30 family=steel", notes: []string{`no step needs: "MIG"`}},
		{name: "nobody supplies it", file: export + bill, plan: gate, notes: []string{`bind nothing: "bar"`}},
		{name: "too little", file: export + bill + "== S\nItem,On hand\nbar,12", plan: "bar=12+[]; A: " + saw + " takes=[{bar 20}], " + weld, notes: []string{`"bar" is short by 8`}},
		{name: "taken already", file: export + bill + "== S\nItem,On hand\nbar,0\n" + feedback + "A,10,Started", plan: "bar=0+[]; A: A/10 SAW 30 family=gate, " + weld + "; A/10@0"},
		{name: "made here", file: orders + "B,bar,20\n" + routings + "bar,10,SAW,0,1\n" + bill,
			plan: "bar=0+[]; A: " + saw + " takes=[{bar 20}], " + weld + "; B: B/10 SAW 20 family=bar gives=[{bar 20}]"},
	})
}

func told(t *testing.T, text string) sheet.Options {
	t.Helper()
	file, err := answers.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return sheet.Options{Answers: file}
}

func TestAPlannersAnswers(t *testing.T) {
	const ranked = "== O\nOrder,Item,Quantity,Due,Priority\nA,gate,10,90,a\n" + routings
	const weights = "[[table]]\nname = 'O'\nweights = { A = 10, B = 3 }"
	tellAtEight(t, []story{
		{name: "weights", file: ranked, options: told(t, weights), plan: "A due=90 late=10: " + saw + ", " + weld},
		{name: "a priority without one", file: strings.Replace(ranked, ",a\n", ",C\n", 1), options: told(t, weights), error: []string{`"C" has no weight`}},
		{name: "a table, though it has a column more", file: "== O\nK1,K2,K3,K4\nA,gate,10,x\n" + routings, plan: gate,
			options: told(t, "[[table]]\nheaders = ['K1', 'K2', 'K3']\nholds = 'orders'\ncolumns = { job = 'K1', item = 'K2', quantity = 'K3' }")},
		{name: "not a holiday", file: export + "== H\nDate,Note\n2027-01-19,printed", options: told(t, "[[table]]\nname = 'H'\nholds = 'nothing'"), plan: gate},
		{name: "a flow shop after all", file: "Job,Cut,Weld\nA,1,1\n", options: told(t, "[[table]]\nheaders = ['Job', 'Cut', 'Weld']\nholds = 'flow shop'"), plan: "A: A/Cut Cut 1, A/Weld Weld 1"},
		{name: "one setup for a run of orders", file: export, options: told(t, "[[table]]\nshared-setup = true"),
			plan: "[SAW *>gate/10=20]; [WELD *>gate/20=10]; A: A/10 SAW 30 family=gate/10, A/20 WELD 60 family=gate/20"},
	})
	for text, want := range map[string]string{
		"[[table]]\nhold = 'orders'": `did you mean "holds"`, "[[table]]\nname = 'O'\nholds = 'order'": `"orders"`,
		"[[table]]\nweights = { A = -1 }": "from 0", "[[table]]\ncolumns = { duraton = 'x' }": `"duration"`, "[[table]]\nname =": "line 2",
	} {
		if _, err := answers.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
