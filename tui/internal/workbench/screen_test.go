package workbench

import (
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"example.com/swale/samples"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/theme"
)

func (p *planner) fits() {
	p.Helper()
	lines := strings.Split(p.View(), "\n")
	for _, line := range lines {
		if ansi.StringWidth(line) > p.size.X || p.size.X > 0 && len(lines) != max(p.size.Y, 1) {
			p.Fatalf("the screen overflows %d×%d:\n%s", p.size.X, p.size.Y, p.View())
		}
	}
}

// tour visits every pane and kind of dialog.
func (p *planner) tour(look func()) {
	for _, key := range strings.Fields("v v tab tab tab tab tab i esc y esc ? esc : esc / esc n esc q esc o esc C C") {
		p.press(key)
		look()
	}
}

func TestEveryScreenSurvivesAnySize(t *testing.T) {
	p := openShop(t)
	p.press("B", "p")
	p.tour(func() {
		for _, width := range []int{0, 1, 2, 5, 11, 30, 56, 80, 170} {
			for _, height := range []int{0, 1, 2, 3, 5, 8, 16, 24, 50} {
				p.send(tea.WindowSizeMsg{Width: width, Height: height})
				p.fits()
			}
		}
		p.resize(80, 24)
	})
}

func TestALargeScreenShowsAllFivePanes(t *testing.T) {
	p := openSample(t, "bakery")
	p.resize(120, 40)
	p.sees("Gantt", "Jobs", "Landscape", "Cost", "Search")
}

func TestASCIIAloneReachesATerminalWithoutUnicode(t *testing.T) {
	p := openShop(t)
	*p.session.Theme = *theme.New("", "", func(name string) string { return map[string]string{"LANG": "C"}[name] })
	p.press("B", ">")
	p.tour(func() {
		body, _, _ := strings.Cut(p.screen(), "esc ")
		if strings.ContainsFunc(p.screen(), func(r rune) bool { return r > unicode.MaxASCII }) || strings.Contains(body, "??") {
			t.Fatalf("a sign has no stand-in:\n%s", p.screen())
		}
	})
}

func TestWithNoColourEveryStateStillHasASign(t *testing.T) {
	p := openShop(t)
	*p.session.Theme = *theme.New("unicode", "", func(name string) string { return map[string]string{"NO_COLOR": "1"}[name] })
	p.find("table/cut")
	p.press("p")
	p.sees("[▸⚑table═", "[chair ", "!]", "▸⚑ table", "┏ Gantt")
	for _, code := range []string{"[3", ";3", "[4", ";4", "[9"} {
		if _, after, found := strings.Cut(p.View(), code); found && unicode.IsDigit(rune(after[0])) {
			t.Errorf("a colour was sent: %q", p.View())
		}
	}
}

func TestNamesStayText(t *testing.T) {
	inEmptyFolder(t)
	name := "\x1b]0;x\a\x1b[2J.toml"
	if os.WriteFile(name, []byte(strings.NewReplacer(`"stool`, `"凳子🪑e\u0301`, `"saw"`, `"鋸鋸鋸鋸鋸鋸鋸鋸鋸"`).Replace(shop)), 0o600) != nil {
		t.Skip("this system refuses such a file name")
	}
	p := open(t, name)
	p.press("B", "p")
	p.tour(func() {
		if p.fits(); strings.ContainsAny(p.View(), "\a") || strings.Contains(p.View(), "\x1b[2J") {
			t.Fatalf("a name steered the terminal: %q", p.View())
		}
		for line := range strings.SplitSeq(ansi.Strip(p.View()), "\n") {
			if strings.HasSuffix(line, "┃") && ansi.StringWidth(line) != p.size.X {
				t.Fatalf("a wide character moved a border:\n%s", p.screen())
			}
		}
	})
}

func TestKeysThatArriveTogetherOrInPiecesAreStillKeys(t *testing.T) {
	p := openShop(t)
	p.find("table/cut")
	p.press("llp")
	p.sees("Pinned stool/cut")
	p.Update(tea.KeyMsg{Type: tea.KeyEscape})
	p.press("[D")
	p.sees("chair/cut · ")
}

func TestCountersDoNotTickOnTheGanttsLines(t *testing.T) {
	p := openShop(t)
	before := strings.Split(p.View(), "\n")
	later := *p.session.State
	later.Moves, later.Searched = later.Moves+12345, later.Searched+1e11
	p.send(session.Resume(func() { p.session.See(&later) }))
	for y, line := range strings.Split(p.View(), "\n") {
		if (line != before[y]) != (y == 0) {
			t.Errorf("line %d went from %q to %q", y, before[y], line)
		}
	}
}

// pinnedBakery has one schedule.
const pinnedBakery = `
resource = [
  { id = "mixer", setup = [{ from = "rye", to = "*", time = 20 }] },
  { id = "oven", kind = "batch", capacity = 2 },
  { id = "bakers", capacity = 2, closed = [[150, 170]] },
]
task = [
  { id = "a", family = "rye", duration = 10, resource = "mixer", uses = { bakers = 1 } },
  { id = "b", family = "rye", duration = 10, resource = "mixer" },
  { id = "c", family = "rye", duration = 10, resource = "mixer" },
  { id = "d", family = "white", duration = 10, resource = "mixer" },
  { id = "e", family = "white", duration = 10, resource = "mixer" },
  { id = "f", family = "rye", duration = 140, resource = "oven" },
  { id = "g", family = "rye", duration = 140, resource = "oven" },
]
pin = [
  { task = "a", start = 0 }, { task = "b", start = 10 }, { task = "c", start = 20 }, { task = "d", start = 50 },
  { task = "e", start = 60 }, { task = "f", start = 70 }, { task = "g", start = 70 },
]`

func TestTheGanttShowsSetupsBatchesClosedTimesAndLoad(t *testing.T) {
	inEmptyFolder(t)
	write(t, "bakery.toml", pinnedBakery)
	p := open(t, "bakery.toml")
	p.resize(200, 24)
	for name, sign := range map[string]string{"mixer": "·", "oven": "+", "bakers": "░"} {
		if !strings.Contains(p.row(name), sign) {
			t.Errorf("the %s's row has no %s:\n%s", name, sign, p.screen())
		}
	}
	p = openHard(t)
	p.press("O", "-", "-", "-")
	if !strings.ContainsAny(p.row("M3"), "▅▆▇█") {
		t.Errorf("zoomed far out, a machine shows no load:\n%s", p.screen())
	}
}

// A cat on the keyboard finds what stories do not.
func TestRandomKeysNeverBreakTheScreen(t *testing.T) {
	pressable := strings.Fields("enter enter enter esc esc down down tab tab 5 +1h left right l d")
	for _, c := range table() {
		if len(c.Keys) > 0 && !slices.Contains(command.On("run", "step until better", "edit", "open", "quit", "redraw", "now", "export"), c.Name) {
			pressable = append(pressable, c.Keys[0])
		}
	}
	plans := map[string]string{
		"works.toml": works, "late.toml": regexp.MustCompile(`due (= \S+), late = \d`).ReplaceAllString(shop, "deadline $1"),
		"shop.toml": shop, "empty.toml": `name = "nothing"`, "bare.toml": `task = [{ id = "a", duration = 0 }]`,
	}
	for _, name := range []string{"semiconductor", "npv"} {
		text, _ := samples.Read(name)
		plans[name+".toml"] = string(text)
	}
	for name, text := range plans {
		t.Run(name, func(t *testing.T) {
			inEmptyFolder(t)
			write(t, name, text)
			p, rng := open(t, name), rand.New(rand.NewPCG(uint64(len(name)), 1))
			for range 100 {
				// Errands are left to overlap with the keys, as they do for a quick typist.
				p.send(keyOf(pressable[rng.IntN(len(pressable))]))
				p.send(tea.MouseMsg{X: rng.IntN(80), Y: rng.IntN(24), Action: tea.MouseAction(rng.IntN(3)), Button: tea.MouseButton(rng.IntN(12))})
				if rng.IntN(2) == 0 {
					p.catchUp()
				}
				p.fits()
			}
			p.session.Cancel()
		})
	}
}
