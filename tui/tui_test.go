//go:build unix

package tui

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/io/files"
	"example.com/swale/samples"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/errand"
)

// homeWithBakery returns a new folder that holds bakery.toml.
func homeWithBakery(t testing.TB) string {
	t.Helper()
	home := t.TempDir()
	text, err := samples.Read("bakery")
	if err == nil {
		err = os.WriteFile(filepath.Join(home, "bakery.toml"), text, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return home
}

func (s *console) pinsHotelBake() {
	s.Helper()
	s.sees("paused")
	s.press("/hotel/bake\rp")
	s.sees("Pinned hotel/bake")
}

func TestOpenStepPinRunSaveQuit(t *testing.T) {
	home := homeWithBakery(t)
	s := swale(t, home)
	s.sees("Open a plan", "sample:factory")
	s.press("bakery.toml\r")
	s.sees("Gantt", "mixer", "Jobs", "Landscape", "0 moves")
	s.press("s")
	s.sees("Step: ")
	s.pinsHotelBake()
	s.press(" ")
	s.sees("running")
	s.until("moves to be made", func() bool { return regexp.MustCompile(`\d,\d{3} moves`).MatchString(s.screen()) })
	s.press(" ")
	s.sees("paused")
	s.press("w")
	s.sees("Saved bakery.swale.json")
	s.press("q")
	if status := s.ends(); status != 0 || len(drafts(home)) > 0 {
		t.Errorf("it ended with status %d, leaving %v", status, drafts(home))
	}
	s.isRestored()

	work, err := files.OpenSchedule(filepath.Join(home, "bakery.swale.json"))
	s.must(err)
	if len(work.Changes) != 1 || work.Changes[0].Pin.Task != "hotel/bake" {
		t.Fatalf("the saved changes are %+v", work.Changes)
	}
	for _, slot := range work.Schedule {
		if slot.Task == "hotel/bake" && plan.Exactly(slot.Start) != *work.Changes[0].Pin.Start {
			t.Errorf("hotel/bake starts at %d, off its pin", slot.Start)
		}
	}
	check := exec.Command(binary(t), "check", "bakery.toml", "bakery.swale.json")
	check.Dir, check.Env = home, environment(home)
	if out, err := check.CombinedOutput(); err != nil {
		t.Errorf("check refuses the saved work: %v\n%s", err, out)
	}
}

func TestTheTerminalIsAskedNothing(t *testing.T) {
	s := swale(t, t.TempDir(), "sample:bakery")
	s.sees("paused")
	for _, query := range []string{"\x1b]10;?", "\x1b]11;?", "\x1b[6n", "\x1b[c"} {
		if strings.Contains(s.written(), query) {
			t.Errorf("it sent %q, and would wait on a terminal that does not answer", query)
		}
	}
}

func TestWorkSurvivesEveryWayOfEnding(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGTERM, syscall.SIGINT, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			home := homeWithBakery(t)
			s := swale(t, home, "bakery.toml")
			s.pinsHotelBake()
			s.press(" ")
			s.sees("running")
			if signal == syscall.SIGKILL {
				s.until("a draft", func() bool { return len(drafts(home)) > 0 })
			}
			s.must(s.command.Process.Signal(signal))
			if s.ends(); signal != syscall.SIGKILL {
				s.isRestored()
			}
			swale(t, home, "bakery.toml").recovers()
		})
	}
}

func (s *console) recovers() {
	s.Helper()
	s.sees("was left unsaved")
	s.press("r")
	s.sees("Recovered", "1 pin")
}

// panicVariable makes the test binary a workbench that panics on the key "!", in the place that it names.
const panicVariable = "SWALE_TEST_PANIC"

type mined struct {
	tea.Model
	where string
}

func (m mined) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, ok := msg.(tea.KeyMsg); !ok || key.String() != "!" {
		return m.Model.Update(msg)
	}
	if m.where == "screen" {
		panic("a fault on the screen")
	}
	runner := errand.NewRunner(context.Background())
	runner.Go(func() { panic("a fault in an errand") })
	<-runner.Arrived()
	replies, _ := runner.Take()
	replies[0]()
	return m, nil
}

func runUntilPanic(where string) int {
	err := run(context.Background(), Options{File: "bakery.toml"}, func(model tea.Model) tea.Model { return mined{model, where} })
	fmt.Fprintln(os.Stderr, err)
	return 1
}

func TestAPanicRestoresTheTerminalAndKeepsTheWork(t *testing.T) {
	for where, report := range map[string]string{"screen": "a fault on the screen", "errand": "a fault in an errand"} {
		t.Run(where, func(t *testing.T) {
			home := homeWithBakery(t)
			self, err := os.Executable()
			if err != nil {
				t.Fatal(err)
			}
			command := exec.Command(self)
			// This binary lacks the commands' remedy for Bubble Tea's colour query, which it spares a "screen".
			command.Dir, command.Env = home, append(environment(home), panicVariable+"="+where, "TERM=screen")
			s := start(t, command, 100, 100)
			s.pinsHotelBake()
			s.press("!")
			s.ends()
			s.isRestored()
			s.sees(report, "tui_test.go")
			swale(t, home, "bakery.toml").recovers()
		})
	}
}

func TestTheEditorAndAnyOtherChangeOnDiskReloadThePlan(t *testing.T) {
	home := homeWithBakery(t)
	script := "#!/bin/sh\nsed \"s/$1/$2/g\" \"$3\" > edited && mv edited \"$3\"\n"
	if err := os.WriteFile(filepath.Join(home, "replace"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	command := exec.Command(binary(t), "bakery.toml")
	command.Dir, command.Env = home, append(environment(home), "EDITOR=./replace mixer kneader")
	s := start(t, command, 100, 30)
	s.pinsHotelBake()
	s.press("e")
	s.sees("Reloaded bakery.toml", "kneader", "1 pin")
	s.until("the mouse to be taken back", func() bool { return strings.Count(s.written(), "\x1b[?1002h") == 2 })

	s.must(os.WriteFile(filepath.Join(home, "bakery.toml"), []byte("[[task"), 0o600))
	s.sees("bakery.toml:1", "The last good plan stays open", "kneader")
}

func TestAPlanFromStandardInputStillTakesKeys(t *testing.T) {
	home := homeWithBakery(t)
	command := exec.Command("/bin/sh", "-c", `cat bakery.toml | "$0" -`, binary(t))
	command.Dir, command.Env = home, environment(home)
	s := start(t, command, 80, 24)
	s.sees("standard input")
	s.press("q")
	if status := s.ends(); status != 0 {
		t.Errorf("it ended with status %d", status)
	}
}

func TestABadFileIsShownAndIsTheErrorOnLeaving(t *testing.T) {
	s := swale(t, t.TempDir(), "missing.toml")
	s.sees("missing.toml", "Open a plan")
	s.press("?")
	s.sees("Help")
	s.press("q")
	if status := s.ends(); status != 2 {
		t.Errorf("it ended with status %d", status)
	}
	s.isRestored()
}
