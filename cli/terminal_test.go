//go:build unix

package cli_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"

	"example.com/swale/internal/testplan"
)

func swale(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	command := exec.CommandContext(t.Context(), "swale", args...)
	command.Dir = t.TempDir()
	command.Env = append(isolated(command.Dir), "TERM=xterm-256color")
	return command
}

// hardPlan returns the path of a plan on which a run goes on until it is stopped.
func hardPlan(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "hard.json")
	if err := os.WriteFile(path, []byte(testplan.Hard()), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// onTerminal starts a command on a terminal that answers no query.
func onTerminal(t *testing.T, command *exec.Cmd) *os.File {
	t.Helper()
	terminal, err := pty.StartWithSize(command, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = terminal.Close() })
	return terminal
}

func TestNothingIsAskedOfTheTerminal(t *testing.T) {
	command := swale(t, "solve", "sample:bakery", "--moves", "10")
	shown, _ := io.ReadAll(onTerminal(t, command)) // Linux ends a closed terminal with an error
	if err := command.Wait(); err != nil || !bytes.Contains(shown, []byte("hotel")) {
		t.Fatalf("%v:\n%s", err, shown)
	}
	if bytes.ContainsRune(shown, '\x1b') {
		t.Errorf("it sent an escape sequence: %q", shown)
	}
}

func TestCtrlCOnATerminalEndsWithTheBestSchedule(t *testing.T) {
	command := swale(t, "solve", hardPlan(t), "--time", "1h", "--workers", "1")
	terminal := onTerminal(t, command)
	screen := bufio.NewReader(terminal)
	for line := ""; !strings.Contains(line, "cost"); {
		var err error
		if line, err = screen.ReadString('\r'); err != nil || strings.Contains(line, "\n") {
			t.Fatalf("no progress on a line that is rewritten: %q, %v", line, err)
		}
	}
	if _, err := terminal.WriteString("\x03"); err != nil {
		t.Fatal(err)
	}
	rest, _ := io.ReadAll(screen)
	if err := command.Wait(); err != nil || !bytes.Contains(rest, []byte("\rBest found: cost")) {
		t.Errorf("%v: %q", err, rest)
	}
}

func TestASignalEndsARunWithoutALimit(t *testing.T) {
	command := swale(t, "solve", hardPlan(t), "--time", "none", "--workers", "1", "--json")
	var printed bytes.Buffer
	command.Stdout = &printed
	progress, err := command.StderrPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewScanner(progress)
	for lines.Scan() && !strings.Contains(lines.Text(), "cost") {
	}
	if err := command.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	if rest, _ := io.ReadAll(progress); bytes.ContainsRune(rest, '\r') {
		t.Errorf("a log has a line that is rewritten: %q", rest)
	}
	var schedule struct {
		Status string
		Tasks  []any
	}
	if err := command.Wait(); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(printed.Bytes(), &schedule); err != nil || schedule.Status != "feasible" || len(schedule.Tasks) == 0 {
		t.Errorf("status %q with %d tasks, %v", schedule.Status, len(schedule.Tasks), err)
	}
}
