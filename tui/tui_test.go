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

	"example.com/swale/internal/testplan"
	"example.com/swale/io/files"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/errand"
)

// homeWithShop returns a new folder that holds shop.json, on which a run goes on until it is stopped.
func homeWithShop(t testing.TB) string {
	t.Helper()
	home := t.TempDir()
	if err := os.WriteFile(filepath.Join(home, "shop.json"), []byte(testplan.Hard()), 0o600); err != nil {
		t.Fatal(err)
	}
	return home
}

func (s *console) pinsATask() {
	s.Helper()
	s.sees("paused")
	s.press("/J7/3\rp")
	s.sees("Pinned J7/3")
}

func TestOpenStepPinRunSaveQuit(t *testing.T) {
	home := homeWithShop(t)
	s := swale(t, home)
	s.sees("Open a plan", "sample:factory")
	s.press("shop.json\r")
	s.sees("Gantt", "M1", "Jobs", "Landscape", "0 moves")
	s.press("s")
	s.sees("Step: ")
	s.pinsATask()
	s.press(" ")
	s.sees("running")
	s.until("moves to be made", func() bool { return regexp.MustCompile(`\d\d moves`).MatchString(s.screen()) })
	s.press(" ")
	s.sees("paused")
	s.press("w")
	s.sees("Saved shop.swale.json")
	s.press("q")
	if status := s.ends(); status != 0 || len(drafts(home)) > 0 {
		t.Errorf("it ended with status %d, leaving %v", status, drafts(home))
	}
	s.isRestored()

	work, err := files.OpenSchedule(filepath.Join(home, "shop.swale.json"))
	s.must(err)
	if len(work.Changes) != 1 || work.Changes[0].Pin.Task != "J7/3" {
		t.Fatalf("the saved changes are %+v", work.Changes)
	}
	for _, slot := range work.Schedule {
		if slot.Task == "J7/3" && plan.Exactly(slot.Start) != *work.Changes[0].Pin.Start {
			t.Errorf("J7/3 starts at %d, off its pin", slot.Start)
		}
	}
	check := exec.Command(binary(t), "check", "shop.json", "shop.swale.json")
	check.Dir, check.Env = home, environment(home)
	if out, err := check.CombinedOutput(); err != nil {
		t.Errorf("check refuses the saved work: %v\n%s", err, out)
	}
}

func TestTheTerminalIsAskedNothing(t *testing.T) {
	s := swale(t, t.TempDir(), "sample:bakery")
	s.sees("Gantt")
	for _, query := range []string{"\x1b]10;?", "\x1b]11;?", "\x1b[6n", "\x1b[c"} {
		if strings.Contains(s.written(), query) {
			t.Errorf("it sent %q, and would wait on a terminal that does not answer", query)
		}
	}
}

func TestWorkSurvivesEveryWayOfEnding(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGTERM, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			home := homeWithShop(t)
			s := swale(t, home, "shop.json")
			s.pinsATask()
			s.press(" ")
			s.sees("running")
			if signal == syscall.SIGKILL {
				s.until("a draft", func() bool { return len(drafts(home)) > 0 })
			}
			s.must(s.command.Process.Signal(signal))
			if s.ends(); signal != syscall.SIGKILL {
				s.isRestored()
			}
			swale(t, home, "shop.json").recovers()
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
	err := run(context.Background(), Options{File: "shop.json"}, func(model tea.Model) tea.Model { return mined{model, where} })
	fmt.Fprintln(os.Stderr, err)
	return 1
}

func TestAPanicRestoresTheTerminalAndKeepsTheWork(t *testing.T) {
	for where, report := range map[string]string{"screen": "a fault on the screen", "errand": "a fault in an errand"} {
		t.Run(where, func(t *testing.T) {
			home := homeWithShop(t)
			self, err := os.Executable()
			if err != nil {
				t.Fatal(err)
			}
			command := exec.Command(self)
			// This binary lacks the commands' remedy for Bubble Tea's colour query, which it spares a "screen".
			command.Dir, command.Env = home, append(environment(home), panicVariable+"="+where, "TERM=screen")
			s := start(t, command, 100, 100)
			s.pinsATask()
			s.press("!")
			s.ends()
			s.isRestored()
			s.sees(report, "tui_test.go")
			swale(t, home, "shop.json").recovers()
		})
	}
}

func TestTheEditorAndAnyOtherChangeOnDiskReloadThePlan(t *testing.T) {
	home := homeWithShop(t)
	script := "#!/bin/sh\nsed \"s/$1/$2/g\" \"$3\" > edited && mv edited \"$3\"\n"
	if err := os.WriteFile(filepath.Join(home, "replace"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	command := exec.Command(binary(t), "shop.json")
	command.Dir, command.Env = home, append(environment(home), "EDITOR=./replace M1 lathe")
	s := start(t, command, 100, 30)
	s.pinsATask()
	s.press("e")
	s.sees("Reloaded shop.json", "lathe", "1 pin")
	s.hasTheTerminal(2)

	s.must(os.WriteFile(filepath.Join(home, "shop.json"), []byte(`{"task": [`), 0o600))
	s.sees("shop.json:1", "The last good plan stays open", "lathe")
}

func TestAPlanFromStandardInputStillTakesKeys(t *testing.T) {
	home := homeWithShop(t)
	command := exec.Command("/bin/sh", "-c", `cat shop.json | "$0" -`, binary(t))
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
