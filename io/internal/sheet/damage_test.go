package sheet_test

import (
	"math/rand/v2"
	"regexp"
	"testing"

	"example.com/swale/io/internal/sheet"
	"example.com/swale/io/internal/sheet/answers"
)

// Fuzzing by bytes seldom gets past a table's headers, so this one changes whole cells of an export.
func TestADamagedExportIsAPlanOrAnErrorWithItsPlace(t *testing.T) {
	const whole = "== O\nOrder,Item,Quantity,Due,Priority\nA,gate,10,2027-01-20,A\nB,bar,4,2027-01-19,B\n" +
		"== R\nItem,Step,Work centre,Setup,Time per piece,Alt machine,Transfer qty,Skill\ngate,10,SAW,20,3,WELD,2,\ngate,20,WELD,10,6,,,TIG\nbar,10,SAW,0,1,,,\n" +
		centres + "== P\nOperator,Skills,Shift\nAnn,TIG,DAY\nBob,SAW,DAY\n== H\nDate,Machine\n2027-01-19,SAW\n2027-01-21,\n" +
		"== B\nParent,Component,Qty per,Step\ngate,bar,2,10\n== K\nItem,On hand\nbar,1\n== D\nItem,Qty,Date\nbar,90,2027-01-19\n" + feedback + "A,10,Started,5,SAW-2\nB,10,Started,1,"
	odd := []string{"", "", "0", "-1", "1e9", "0.0001", "*", "any", "none", "x", "10", "24:00", "Mon", "(", "A + B", "Total", "Unit", "Name", "Start", "Predecessors", "Family", "Pieces per hour", "Capacity", "From", "To"}
	cells := regexp.MustCompile(`[^,\n]+`)
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		text := whole
		for range 1 + rng.IntN(4) {
			spans := cells.FindAllStringIndex(text, -1)
			at, other := spans[1+rng.IntN(len(spans)-1)], spans[rng.IntN(len(spans))]
			with := []string{odd[rng.IntN(len(odd))], text[other[0]:other[1]]}[rng.IntN(2)]
			text = text[:at[0]] + with + text[at[1]:]
		}
		options := atEight
		if rng.IntN(4) == 0 {
			options = told(t, "[[table]]\nshared-setup = true\n[[table]]\nname = '"+string("ORWSPHBKDF"[rng.IntN(10)])+"'\nholds = '"+answers.Kinds()[rng.IntN(len(answers.Kinds()))]+"'")
		}
		options.Today = today
		sheets, _ := sheetsOf(text, options)
		sheet.Describe(sheets, options)
		if reading, err := sheet.Read(sheets, options); err == nil {
			if _, err := reading.Plan.Index(); err != nil {
				t.Fatalf("%s\nleaves a mistake for the plan's own check, which cannot name its cell: %v", text, err)
			}
		}
	}
}
