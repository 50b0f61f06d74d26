package workbench

import (
	"regexp"
	"strings"
	"testing"
)

// row returns the line of the Gantt that has a name, while the Gantt is in use.
func (p *planner) row(name string) string {
	return regexp.MustCompile(`┃[ ▸]` + name + ` .*`).FindString(p.screen())
}

// twoDays has one schedule: a day's work on each of two days, with the night between them.
const twoDays = `
origin = 2027-01-11T08:00:00
resource = [{ id = "saw", shifts = ["mon-fri 08:00-16:00"] }, { id = "kiln" }]
task = [{ id = "first", duration = "8h", resource = "saw" }, { id = "second", duration = "8h", resource = "saw", after = ["first"] }]
`

func TestNightsAreFoldedUntilAKeyShowsThem(t *testing.T) {
	inEmptyFolder(t)
	write(t, "days.toml", twoDays)
	p := open(t, "days.toml")
	if row := p.row("saw"); !regexp.MustCompile(`first +░[^░]*second`).MatchString(row) {
		t.Errorf("the night is not one column: %s", row)
	}
	p.sees("Tue 12", "Z unfolds")
	p.press("Z")
	if row := p.row("saw"); strings.Count(row, "░") < 30 || !strings.Contains(row, "second") {
		t.Errorf("the night is not half of the row: %s", row)
	}
}

func TestANightWithWorkInItIsNotFolded(t *testing.T) {
	inEmptyFolder(t)
	write(t, "days.toml", strings.Replace(twoDays, `task = [`, `pin = [{ task = "fire", start = 600 }]
task = [{ id = "fire", duration = "6h", resource = "kiln" }, `, 1))
	if row := open(t, "days.toml").row("kiln"); !strings.Contains(row, "fire") {
		t.Errorf("the night's work is hidden: %s", row)
	}
}

func TestWhereRowsDoNotFitTheSelectedJobsComeFirst(t *testing.T) {
	p := openHard(t)
	rows := func() string {
		return strings.Join(regexp.MustCompile(`(?m)^┃[ ▸]M\d+`).FindAllString(p.screen(), 3), "")
	}
	p.find("J7")
	if got := rows(); got != "┃ M19┃ M2┃ M5" {
		t.Errorf("J7 starts on M19, M2 and M5, and the rows are %s", got)
	}
	p.press("O")
	if got := rows(); got != "┃ M0┃ M1┃ M2" {
		t.Errorf("in the plan's order the rows are %s", got)
	}
}

func TestTheViewComesBackFromATinySize(t *testing.T) {
	for _, keys := range []string{"", "f", "+ + + + + + +", "- L"} {
		p := openHard(t)
		p.press(strings.Fields(keys)...)
		before := strings.Split(p.screen(), "\n")[3]
		for _, width := range []int{30, 3, 0, 250, 80} {
			p.resize(width, min(width, 24))
		}
		if after := strings.Split(p.screen(), "\n")[3]; after != before {
			t.Errorf("after %q the axis went from\n%s to\n%s", keys, before, after)
		}
	}
}

// The emulator gives every code point one cell, so it disagrees with Lip Gloss on all of these.
func TestNamesOfAnyScriptLeaveTheBordersInPlace(t *testing.T) {
	inEmptyFolder(t)
	sheet := "Job,Machine,Duration,Due\n"
	for _, name := range []string{"注文あいう", "Cafe\u0301", "👨‍👩‍👧 fam", "❤️ heart", "🇩🇪 de", "किताब हिन्दी", "กำลัง", "ﾊﾟﾝ"} {
		sheet += name + "," + name + ",60,50\n"
	}
	write(t, "names.csv", sheet)
	p := open(t, "names.csv")
	p.press("esc")
	p.resize(100, 32)
	p.sees("किताब", "Landscape")
	for line := range strings.Lines(p.screen()) {
		if cells := []rune(line); strings.ContainsRune("┃│", cells[0]) && (cells[99] != cells[0] || cells[0] == '│' && string(cells[39:41]) != "││") {
			t.Fatalf("a name moved a border in\n%s\n%s", line, p.screen())
		}
	}
}

func TestTheFirstScreenAndTheFirstPageOfHelpTellTheStory(t *testing.T) {
	p := openHard(t)
	p.sees("space run", "s step", "p pin", "r relax", "Landscape")
	p.press("?")
	p.sees("Load a plan", "Look at its landscape", "Pin what", "Relax what", "Step through", "Run the search")
}
