//go:build unix

package tui

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/creack/pty"
	"github.com/hinshun/vt10x"
	"golang.org/x/term"
)

var buildFolder string

func TestMain(m *testing.M) {
	if where := os.Getenv(panicVariable); where != "" {
		os.Exit(runUntilPanic(where))
	}
	code := m.Run()
	if buildFolder != "" {
		_ = os.RemoveAll(buildFolder)
	}
	os.Exit(code)
}

var build = sync.OnceValues(func() (path string, err error) {
	if buildFolder, err = os.MkdirTemp("", "swale-test"); err != nil {
		return "", err
	}
	path = filepath.Join(buildFolder, "swale")
	if out, err := exec.Command("go", "build", "-o", path, "example.com/swale").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, out)
	}
	return path, nil
})

func binary(t testing.TB) string {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// patience only bounds a failure: a test goes on as soon as the screen shows what it waits for.
const patience = 60 * time.Second

// A console runs a program in a pseudo-terminal that, like many, answers no query.
type console struct {
	testing.TB
	command     *exec.Cmd
	master, tty *os.File
	modes       *term.State // before the program ran
	emulator    vt10x.Terminal
	wrote       chan struct{}
	exited      chan struct{}

	mu     sync.Mutex
	output bytes.Buffer
}

func environment(home string) []string {
	return []string{"HOME=" + home, "PATH=" + os.Getenv("PATH"), "TERM=xterm-256color", "LANG=C.UTF-8"}
}

// swale starts the real binary in a folder that is also its home.
func swale(t testing.TB, home string, arguments ...string) *console {
	t.Helper()
	command := exec.Command(binary(t), arguments...)
	command.Dir, command.Env = home, environment(home)
	return start(t, command, 100, 30)
}

func start(t testing.TB, command *exec.Cmd, width, height int) *console {
	t.Helper()
	master, tty, err := pty.Open()
	if err != nil {
		t.Skip("this system has no pseudo-terminals:", err)
	}
	s := &console{TB: t, command: command, master: master, tty: tty, emulator: vt10x.New(), wrote: make(chan struct{}, 1), exited: make(chan struct{})}
	s.resize(width, height)
	s.modes, err = term.GetState(int(tty.Fd()))
	s.must(err)
	command.Stdin, command.Stdout, command.Stderr = tty, tty, tty
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	s.must(command.Start())
	go s.listen()
	go func() {
		_ = command.Wait() // Tests read the outcome from ProcessState.
		close(s.exited)
	}()
	t.Cleanup(func() {
		_ = command.Process.Kill()
		<-s.exited
		_, _ = tty.Close(), master.Close()
	})
	return s
}

func (s *console) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *console) listen() {
	buffer, shown := make([]byte, 1<<16), 0
	for {
		n, err := s.master.Read(buffer)
		if err != nil {
			return
		}
		s.mu.Lock()
		s.output.Write(buffer[:n])
		// The emulator cannot take half a character.
		whole := s.output.Bytes()[shown:]
		for last, _ := utf8.DecodeLastRune(whole); len(whole) > 0 && last == utf8.RuneError; last, _ = utf8.DecodeLastRune(whole) {
			whole = whole[:len(whole)-1]
		}
		_, _ = s.emulator.Write(whole)
		shown += len(whole)
		s.mu.Unlock()
		select {
		case s.wrote <- struct{}{}:
		default:
		}
	}
}

func (s *console) resize(width, height int) {
	s.emulator.Resize(width, height)
	s.must(pty.Setsize(s.tty, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}))
}

func (s *console) press(keys string) {
	_, err := s.master.WriteString(keys)
	s.must(err)
}

func (s *console) screen() string { return s.emulator.String() }

func (s *console) written() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.output.String()
}

func (s *console) until(what string, holds func() bool) {
	s.Helper()
	for limit := time.After(patience); !holds(); {
		select {
		case <-s.wrote:
		case <-time.After(20 * time.Millisecond): // What is waited for may be a file.
		case <-limit:
			s.Fatalf("waited in vain for %s:\n%s", what, s.screen())
		}
	}
}

func (s *console) sees(texts ...string) {
	s.Helper()
	for _, text := range texts {
		s.until(fmt.Sprintf("%q", text), func() bool { return strings.Contains(s.screen(), text) })
	}
}

// ends waits for the program to end, and returns its exit status.
func (s *console) ends() int {
	s.Helper()
	select {
	case <-s.exited:
	case <-time.After(patience):
		s.Fatalf("the program did not end:\n%s", s.screen())
	}
	return s.command.ProcessState.ExitCode()
}

func (s *console) isRestored() {
	s.Helper()
	s.until("the cursor, the mouse and the normal screen", func() bool {
		s.emulator.Lock()
		defer s.emulator.Unlock()
		return s.emulator.CursorVisible() && s.emulator.Mode()&(vt10x.ModeAltScreen|vt10x.ModeMouseMask) == 0
	})
	// Some systems revoke the terminal when its session ends, and then it has no modes to read.
	if modes, err := term.GetState(int(s.tty.Fd())); err == nil && !reflect.DeepEqual(modes, s.modes) {
		s.Errorf("the terminal's modes went from %v to %v", s.modes, modes)
	}
}

// drafts returns the copies of unsaved work under a home folder.
func drafts(home string) []string {
	found, _ := filepath.Glob(filepath.Join(home, ".local/state/swale/unsaved/*/[0-9]*.swale.json"))
	return found
}
