package sheet_test

import (
	"testing"

	"example.com/swale/io/internal/sheet"
)

func TestATimeIsReadWithItsUnitAndItsPieces(t *testing.T) {
	const one = "A: A/1 M 150"
	stories := []story{
		{name: "one column for all", file: "job,machine,setup,duration,unit\nA,M,0.5,2,hours\n"},
		{name: "a column for each", file: "job,machine,setup,unit,duration,unit\nA,M,30,MIN,2,H\n"},
		{name: "columns that are headed", file: "job,machine,setup,run time,run time unit,setup unit\nA,M,30,2,hr,min\n"},
		{name: "an unknown header", file: "job,machine,duration,ZE\nA,M,2.5,Std\n"},
		{name: "beside a header's own", file: "job,machine,setup (min),duration,UoM\nA,M,30,2,h\n"},
		{name: "metres", file: "job,machine,qty,unit,cycle time (h)\nA,M,5,m,0.5\n"},
		{name: "pieces and hours", file: "job,machine,qty,unit,cycle time,time unit\nA,M,5,pcs,0.5,h\n"},
		{name: "for one piece", file: "job,machine,qty,run time,unit\nA,M,5,0.5,h/pc\n"},
		{name: "loads", file: "job,machine,qty,cavities,cycle time\nA,M,9,4,50\n"},
		{name: "any words for a load", file: "job,machine,qty,output per shot,cycle time\nA,M,9,4,50\n"},
		{name: "units that are no pieces", file: "job,machine,duration,units\nA,M,2.5,hrs\n"},
		{name: "perhaps a load", file: "job,machine,qty,batch size,cycle time\nA,M,3,20,50\n", notes: []string{`"load=batch size"`}},
		{name: "a base quantity", file: "job,machine,qty,machine time,base quantity\nA,M,250,60,100\n"},
		{name: "a hundred pieces", file: "job,machine,qty,min/100 pcs\nA,M,250,60\n"},
		{name: "a rate", file: "job,machine,qty,pieces per hour\nA,M,250,100\n"},
		{name: "French", file: "N° OF;Poste de charge;Quantité;Temps unitaire (min);Temps de réglage\nA;M;4;30;30\n"},
		{name: "Spanish", file: "Orden de fabricación;Máquina;Duración (horas)\nA;M;2,5\n"},
		{name: "Italian", file: "Commessa;Centro di lavoro;Durata (ore)\nA;M;2,5\n"},
		{name: "Portuguese", file: "Ordem;Recurso;Duração\nA;M;150\n"},
		{name: "Dutch", file: "Werkorder;Werkplek;Bewerkingstijd (uur)\nA;M;2,5\n"},
		{name: "Polish", file: "Nr zlecenia;Maszyna;Ilość;Czas jednostkowy [min]\nA;M;5;30\n"},
	}
	for i := range stories {
		stories[i].plan = one
	}
	tell(t, append(stories,
		story{name: "a unit for each row", file: "job,machine,duration,unit\nA,M,2,h\nA,M,5,min\nA,M,1,d\n", plan: "A: A/1 M 120, A/2 M 5, A/3 M 1440"},
		story{name: "no unit of time", file: "job,machine,duration,unit\nA,M,2,h\nA,M,5,shifts\n", error: []string{"row 3", "not a unit of time"}},
		story{name: "an empty load", file: "job,machine,qty,pieces per cycle,cycle time\nA,M,9,0,50\n", error: []string{"above 0"}},
		story{name: "errors in other languages", file: head + "A,a,#¡VALOR!,5\nA,b,#N/D,5\nA,c,#ZAHL!,5\n", error: []string{"#¡VALOR!", "#N/D", "#ZAHL!"}},
		story{name: "a name with a hash", file: head + "#1,a,#A,5\n", plan: "#1: #1/a #A 5"},
		story{name: "thousands in an id", file: "job;machine;duration\n1,000;M;5\n1;M;6\n", plan: "1,000: 1,000/1 M 5; 1: 1/1 M 6"},
	))
}

func TestWeekdaysInEachLanguage(t *testing.T) {
	const tasks, hours = "== T\njob,machine,duration\nA,M,5\n== C\nmachine,", "\nM,08:00-16:00,08:00-16:00,08:00-16:00"
	var stories []story
	for _, days := range []string{
		"Mo,Di,Mi", "lundi,mardi,mercredi", "Lun.,Mar.,Mer.", "Lunes,Martes,Miércoles", "Lunedì,Martedì,Mercoledì",
		"Segunda-feira,Terça-feira,Quarta-feira", "seg,ter,qua", "ma,di,wo", "Poniedziałek,Wtorek,Środa", "Pn,Wt,Śr",
	} {
		stories = append(stories, story{name: days, file: tasks + days + hours, plan: "[M mon-wed 08:00-16:00]; A: A/1 M 5 pause=true"})
	}
	tell(t, append(stories,
		story{name: "a range", file: tasks + "Mo-Fr\nM,08:00-16:00", plan: "[M mon-fri 08:00-16:00]; A: A/1 M 5 pause=true"},
		story{name: "in the cell", file: tasks + "working hours\nM,Mon-Fri 08:00-16:00", plan: "[M mon-fri 08:00-16:00]; A: A/1 M 5 pause=true"},
		story{name: "another language", file: tasks + "Pondělí,Úterý,Středa" + hours, error: []string{"open times", "no weekday"}},
	))
}

func TestOnlyAFlowShopIsReadAsOne(t *testing.T) {
	const both = "A: A/1 Saw 30, A/2 Mill 20; B: B/1 Mill 40, B/2 Saw 10"
	const routes = "== R\nJob,Step 1,Step 2\nA,Saw,Mill\nB,Mill,Saw\n== T\n"
	refused := []string{"there is no"}
	tell(t, []story{
		{name: "a guess", file: "Job,Load,Weld\nA,30,90\n", plan: "A: A/Load Load 30, A/Weld Weld 90", notes: []string{"a guess"}},
		{name: "a price list", file: "Part,Price,Discount\nbolt,30,9\nnut,4,2\n", error: refused},
		{name: "sizes", file: "Order,Width,Height\nA,300,900\nB,400,200\n", error: refused},
		{name: "a forecast", file: "Product,Jan,Feb,Mar\nA,30,9,4\nB,4,2,7\n", error: refused},
		{name: "suppliers", file: "Supplier,Bolts,Nuts\nAcme,30,9\nBest,4,2\n", error: refused},
		{name: "quotes", file: "Item,Vendor A,Vendor B\nbolt,30,9\nnut,4,2\n", error: refused},
		{name: "any names", file: "Name,X,Y\nA,30,90\n", plan: "A: A/X X 30, A/Y Y 90", notes: []string{"Warning: no column is headed as a job"}},
		{name: "ticks", file: "Job,Cut,Weld\nA,1,0\nB,1,1\n", error: refused},
		{name: "routes alone", file: "Job,Op1,Op2,Op3\nA,1,2,3\nB,2,1,3\nC,3,1,2\n", error: refused},
		{name: "a weight beside", file: "Job,Cut,Weld,Length\nA,30,90,7\n", plan: "A: A/Cut Cut 30, A/Weld Weld 90", notes: []string{"Warning", `"Length"`}},
		{name: "times by step", file: routes + "Job,Step 1,Step 2\nB,40,10\nA,30,20", plan: "B: B/1 Mill 40, B/2 Saw 10; A: A/1 Saw 30, A/2 Mill 20"},
		{name: "times by machine", file: routes + "Job,Saw,Mill\nA,30,20\nB,10,40", plan: both},
		{name: "places or machines", file: "== R\nJob,M1,M2\nA,1,2\nB,2,1\n== T\nJob,M1,M2\nA,30,20\nB,10,40", error: []string{"its place in the route"}},
		{name: "each table's lack", file: "== A\nItem,Vendor,Pack size\nx,y,2\n== B\nMachine,Capacity\nM,2\n== C\nOrder,Colour\n1,red",
			error: []string{`"A"`, `"B" holds work centres`, `"C" has no machine or duration column`}},
	})
}

func TestMachineCells(t *testing.T) {
	var stories []story
	for text, want := range map[string]string{
		"(M1 / M2) + Ann": "M1+Ann|M2+Ann", "M1 / M2 + Ann": "M1|M2+Ann", "(M1|M2)+(Ann or Bob)": "M1+Ann|M1+Bob|M2+Ann|M2+Bob", "M1+Ann": "M1+Ann",
		"any": "M1|M2", "any + Bob": "M1+Bob|M2+Bob", "[M1 M2]": "M1|M2", "['M1', 'M2']": "M1|M2", "{3 4}": "3|4", "[Big saw]": "Big saw",
		"Saw (old, slow)": "Saw (old, slow)", "C++": "C++",
	} {
		stories = append(stories, story{name: text, file: "job;machine;duration\nA;" + text + ";1\nB;M1 + Ann;1\nB;M1;1\nB;M2;1\n",
			plan: "A: A/1 " + want + " 1; B: B/1 M1+Ann 1, B/2 M1 1, B/3 M2 1"})
	}
	tell(t, append(stories,
		story{name: "how it was read", file: "job,machine,duration\nA,M1 / M2 + Ann,1\n", plan: "A: A/1 M1|M2+Ann 1", notes: []string{"is M1, or M2 with Ann"}},
		story{name: "two of a group", file: "job,machine,duration\nA,W + W,1\n\nmachine,group\nW1,W\nW2,W\n", plan: "A: A/1 W1+W2|W2+W1 1"},
		story{name: "people", file: "Task,Assigned to,Duration,Predecessors\ndig,Mia[50%]; Tom,1 day?,\nwait,,1h,dig\n",
			plan: "dig order=links: dig Mia+Tom 1440; wait order=links: wait  60 after=dig"},
		story{name: "a project by numbers", file: "No;Activity;Duration;Depends on;Resources;Budget\n1;dig;5;;Mia, Tom;9\n2;pour;6;1;Mia;9\n",
			plan: "dig order=links: dig Mia+Tom 5; pour order=links: pour Mia 6 after=dig"},
		story{name: "numbers and spaces", file: "job,machine,duration\nA,1 2,5\nB,2,5\n", plan: "A: A/1 1|2 5; B: B/1 2 5"},
		story{name: "a time for each", file: head + "A,cut,M1,5\nA,cut,M2,6\nA,pack,M1,1\n", plan: "A: A/cut M1|M2:6 5, A/pack M1 1", notes: []string{"its own time: row 3"}},
		story{name: "side by side", file: "job,step,description,machine,duration\nA,1,legs,L,5\nA,1,top,S,6\nA,2,join,B,1\n",
			plan: "A order=links: A/legs 1 L 5, A/top 1 S 6, A/2 B 1 after=A/legs 1&A/top 1"},
		story{name: "steps that only look different", file: "job,step,machine,duration\nA,1.1,L,5\nA,1.10,S,6\n", error: []string{"the same number"}},
	))
}

func TestWhatMayMatterIsAWarning(t *testing.T) {
	const one = "A: A/1 saw 5"
	tell(t, []story{
		{name: "names", file: "== T\njob,machine,duration\nA,saw,5\n== X\nwhat,why\nsaw,broken", plan: one, notes: []string{`Warning: sheet "X" is left alone`}},
		{name: "times", file: "== T\njob,machine,duration\nA,saw,5\n== X\nwhat,when\nlunch,12:00-12:30", plan: one, notes: []string{`"when" holds times`}},
		{name: "one release", file: dueDates + "A,M,5,2027-03-01,\nB,M,5,,\n", plan: "A: A/1 M 5; B: B/1 M 5", notes: []string{`Warning: the release of "A"`}},
		{name: "an old release", file: dueDates + "A,M,5,2027-01-01,\nB,M,5,2027-01-11,\n", plan: "A: A/1 M 5; B release=14400: B/1 M 5", notes: []string{"10 days before"}},
		{name: "points settle a date", file: dueDates + "A,M,5,,01.02.2027\n", options: sheet.Options{Origin: today.AddDate(0, 0, 14)}, plan: "A due=859: A/1 M 5"},
	})
}
