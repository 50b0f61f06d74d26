//go:build unix

package tui

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

const prompt = "ready> "

// underAShell starts the workbench as a job of an interactive shell, and returns its process id.
func underAShell(t *testing.T, settings ...string) (s *console, pid int) {
	t.Helper()
	home := homeWithShop(t)
	command := exec.Command("/bin/sh", "-i")
	command.Dir, command.Env = home, slices.Concat(environment(home), settings, []string{"PS1=" + prompt, "SWALE=" + binary(t)})
	s = start(t, command, 100, 30)
	s.sees(prompt)
	s.press(`sh -c 'echo $$ > pid; exec "$SWALE" shop.json'` + "\r")
	s.sees("Gantt")
	text, err := os.ReadFile(filepath.Join(home, "pid"))
	s.must(err)
	pid, err = strconv.Atoi(strings.TrimSpace(string(text)))
	s.must(err)
	t.Cleanup(func() { _ = syscall.Kill(pid, syscall.SIGKILL) })
	return s, pid
}

// hasTheTerminal waits until the workbench has taken the terminal some number of times, the mouse last of all.
func (s *console) hasTheTerminal(times int) {
	s.Helper()
	s.until("the terminal to be taken back", func() bool { return strings.Count(s.written(), "\x1b[?1002h") == times })
}

func TestItGoesToTheShellAndComesBack(t *testing.T) {
	for _, way := range []string{"ctrl+z", "SIGTSTP", "SIGSTOP"} {
		t.Run(way, func(t *testing.T) {
			s, pid := underAShell(t)
			switch way {
			case "ctrl+z":
				s.press("\x1a")
			case "SIGTSTP":
				s.must(syscall.Kill(pid, syscall.SIGTSTP))
			default:
				s.must(syscall.Kill(pid, syscall.SIGSTOP))
			}
			s.until("the shell's prompt", func() bool { return strings.Count(s.written(), prompt) == 2 })
			if way != "SIGSTOP" { // That one gives no warning.
				s.isRestored()
			}
			s.press("fg\n")
			s.hasTheTerminal(2)
			s.pinsATask()
		})
	}
}

func TestWithNoShellItStays(t *testing.T) {
	s := swale(t, homeWithShop(t), "shop.json")
	s.sees("Gantt")
	s.press("\x1a")
	s.sees("There is no shell to go back to")
}

func TestKeysThatSignalTheEditorLeaveTheWorkbenchAlone(t *testing.T) {
	s, _ := underAShell(t, `EDITOR=sh -c 'echo editing; exec cat' editor`)
	s.press("e")
	s.sees("editing")
	s.press("\x1a")
	s.until("the shell's prompt", func() bool { return strings.Count(s.written(), prompt) == 2 })
	s.press("fg\nhello\n")
	s.until("the editor to go on", func() bool { return strings.Count(s.written(), "hello") == 2 })
	s.press("\x03")
	s.hasTheTerminal(2)
	s.pinsATask()
}

func TestADumbTerminalIsPointedToSolve(t *testing.T) {
	home := t.TempDir()
	command := exec.Command(binary(t), "sample:bakery")
	command.Dir, command.Env = home, append(environment(home), "TERM=dumb")
	s := start(t, command, 200, 24)
	s.sees("swale solve FILE")
	if status := s.ends(); status != 2 || strings.Contains(s.written(), "\x1b") {
		t.Errorf("it ended with status %d, after %q", status, s.written())
	}
}
