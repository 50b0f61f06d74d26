package workbench

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"example.com/swale/internal/testplan"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/draft"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/source"
	"example.com/swale/tui/internal/theme"
)

// A planner presses keys and reads the screen. After each key all errands are let finish, so no story depends on the clock.
type planner struct {
	testing.TB
	*Model
	display *display
	left    bool
}

// shop can be worked out by hand: three orders want the saw at once, and only one can have it.
const shop = `
origin = 2027-01-11T08:00:00
resource = [
  { id = "saw" },
  { id = "drill", shifts = ["mon-fri 08:00-16:00"] },
  { id = "hand" },
]
job = [
  { id = "table", due = 2027-01-11T11:00:00, late = 5 },
  { id = "chair", due = 2027-01-11T12:00:00, late = 3 },
  { id = "stool", due = 2027-01-11T12:00:00, late = 1 },
]
task = [
  { id = "table/cut", job = "table", duration = "2h", resource = "saw" },
  { id = "table/bore", job = "table", duration = "1h", resource = "drill" },
  { id = "chair/cut", job = "chair", duration = "1h", resource = "saw" },
  { id = "chair/bore", job = "chair", duration = "1h", resource = "drill" },
  { id = "stool/cut", job = "stool", duration = "2h", resource = "saw" },
  { id = "stool/bore", job = "stool", mode = [{ duration = "1h", resource = "drill" }, { duration = "3h", resource = "hand" }] },
]
`

func inEmptyFolder(t testing.TB) { t.Chdir(t.TempDir()) }

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// openShop opens the shop at its best: the table, then the chair, then the stool, which is 2h late.
func openShop(t testing.TB) *planner {
	t.Helper()
	inEmptyFolder(t)
	write(t, "shop.toml", shop)
	p := open(t, "shop.toml")
	p.solve(2000)
	p.sees("cost 120")
	return p
}

// openHard opens a plan that no search finishes, for stories that need a run, a step or a gain.
func openHard(t testing.TB) *planner {
	t.Helper()
	inEmptyFolder(t)
	write(t, "hard.json", testplan.Hard())
	return open(t, "hard.json")
}

func openSample(t testing.TB, name string) *planner {
	t.Helper()
	inEmptyFolder(t)
	return open(t, "sample:"+name)
}

func open(t testing.TB, file string) *planner {
	t.Helper()
	return openWith(t, file, theme.New("unicode", "256", os.Getenv))
}

func openWith(t testing.TB, file string, th *theme.Theme) *planner {
	t.Helper()
	p := &planner{TB: t, display: newDisplay(t), Model: New(t.Context(), Settings{
		Source: source.Source{File: file}, Solver: solver.Options{Workers: 1, Seed: 1}, Frame: 100 * time.Millisecond, Steady: 0.1,
		Theme: th, Drafts: draft.NewStore("state"), Lazy: true, Rounds: 2,
	})}
	p.resize(80, 24)
	return p
}

func (p *planner) resize(width, height int) {
	p.send(tea.WindowSizeMsg{Width: width, Height: height})
	p.finish()
}

func (p *planner) send(msg tea.Msg) {
	p.Update(msg)
	if p.keyboard.decoder.Waiting() {
		p.Update(escapeMsg{})
	}
	p.View()
}

// catchUp shows the replies that have come, and reports whether there were any or will be more.
func (p *planner) catchUp() (busy bool) {
	replies, more := p.session.Runner.Take()
	if len(replies) == 0 && more {
		<-p.session.Runner.Arrived()
	}
	for _, reply := range replies {
		_, command := p.Update(session.Resume(reply))
		p.left = p.left || command != nil && command() == tea.Quit()
		p.View()
	}
	return more || len(replies) > 0
}

// finish waits for all errands. During an endless run it waits for all the others.
func (p *planner) finish() {
	endless := func() bool { return p.session.Search.Endless() && p.session.Orders.Doing() == "" }
	for !endless() && p.catchUp() {
	}
}

var namedKeys = map[string]tea.KeyType{
	"enter": tea.KeyEnter, "esc": tea.KeyEscape, "tab": tea.KeyTab, "shift+tab": tea.KeyShiftTab, "space": tea.KeySpace,
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight, "ctrl+r": tea.KeyCtrlR, "ctrl+u": tea.KeyCtrlU,
	"pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown, "home": tea.KeyHome, "end": tea.KeyEnd,
}

func keyOf(name string) tea.KeyMsg {
	switch key, named := namedKeys[name]; {
	case name == "space":
		return tea.KeyMsg{Type: key, Runes: []rune{' '}}
	case named:
		return tea.KeyMsg{Type: key}
	default:
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
	}
}

func (p *planner) press(names ...string) {
	for _, name := range names {
		p.send(keyOf(name))
		p.finish()
	}
}

// enter types each answer and accepts it.
func (p *planner) enter(answers ...string) {
	for _, answer := range answers {
		p.press(answer, "enter")
	}
}

func (p *planner) command(name string, answers ...string) {
	p.press(":")
	p.enter(name)
	p.enter(answers...)
}

func (p *planner) find(name string) {
	p.press("/")
	p.enter(name)
}

func (p *planner) solve(moves int) { p.command("run for", fmt.Sprint(moves)) }

// screen returns what a terminal shows once Bubble Tea has drawn the frame on it.
func (p *planner) screen() string { return p.display.show(p.size, p.View()) }

// table returns the commands, for tests that open no plan.
func table() command.Table { return New(context.Background(), Settings{}).commands }

func (p *planner) sees(texts ...string) {
	p.Helper()
	screen := p.screen()
	for _, text := range texts {
		if !strings.Contains(screen, text) {
			p.Fatalf("the screen does not show %q:\n%s", text, p.screen())
		}
	}
}

func (p *planner) seesNo(text string) {
	p.Helper()
	if strings.Contains(p.screen(), text) {
		p.Fatalf("the screen shows %q:\n%s", text, p.screen())
	}
}

// locate returns where a text first appears on the screen.
func (p *planner) locate(text string) (x, y int) {
	p.Helper()
	p.sees(text)
	before, _, _ := strings.Cut(p.screen(), text)
	return ansi.StringWidth(before[strings.LastIndex(before, "\n")+1:]), strings.Count(before, "\n")
}

// spanOf returns when a task or a job runs.
func (p *planner) spanOf(name string) plan.Span {
	p.Helper()
	span, runs := p.session.State.Board.SpanOf(board.Selection{Job: name, Task: name})
	if !runs {
		p.Fatalf("%s is not in the schedule:\n%s", name, p.screen())
	}
	return span
}

func (p *planner) seesAt(name, want string) {
	p.Helper()
	if got := p.session.Clock().Span(p.spanOf(name)); got != want {
		p.Fatalf("%s runs %s, want %s:\n%s", name, got, want, p.screen())
	}
}
