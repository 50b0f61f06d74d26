// Package terminal takes over the screen and paints frames on it.
//
// Bubble Tea reads the keys and runs the loop, but its renderer wakes at a
// fixed rate for ever. This one sleeps until there is a new frame, so an idle
// workbench uses no processor and a key is answered without waiting for a tick.
package terminal

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"sync"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
	"golang.org/x/term"
)

const (
	// Without wrapping, a character that the terminal thinks wider than we do spoils its own line and no other.
	enterScreen = ansi.SetModeAltScreenSaveCursor + ansi.HideCursor + ansi.SetModeBracketedPaste + ansi.ResetModeAutoWrap
	enterMouse  = ansi.SetModeMouseButtonEvent + ansi.SetModeMouseExtSgr
	leaveAll    = ansi.ResetModeMouseButtonEvent + ansi.ResetModeMouseExtSgr + ansi.SetModeAutoWrap +
		ansi.ResetModeBracketedPaste + ansi.ResetStyle + ansi.ShowCursor + ansi.ResetModeAltScreenSaveCursor
)

// A Terminal is the process's terminal, in the workbench's hands.
type Terminal struct {
	keyboard, screen *os.File
	mouse            bool
	frames           chan frame // holds the latest
	closed           chan struct{}

	mu      sync.Mutex // for the rest, and for writing to the screen
	restore func()     // nil while someone else has the terminal
	shown   []string
}

// Open takes over the terminal. period is the usual time between frames that no key has asked for.
func Open(mouse bool, period time.Duration) (*Terminal, error) {
	t := &Terminal{keyboard: os.Stdin, screen: os.Stdout, mouse: mouse, frames: make(chan frame, 1), closed: make(chan struct{})}
	if !term.IsTerminal(int(t.keyboard.Fd())) {
		t.keyboard = t.screen // The plan is piped in, and keys come from the terminal itself.
	}
	if err := t.enter(); err != nil {
		return nil, err
	}
	go t.paintFrames(period)
	return t, nil
}

func (t *Terminal) enter() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	modes, err := term.MakeRaw(int(t.keyboard.Fd()))
	if err != nil {
		return err
	}
	// Only a Windows console needs this, and one too old for it cannot be helped.
	restoreConsole, _ := termenv.EnableVirtualTerminalProcessing(termenv.NewOutput(t.screen))
	t.shown, t.restore = nil, func() {
		// After a hang-up these fail, and there is nobody left to tell.
		t.write(leaveAll)
		_ = term.Restore(int(t.keyboard.Fd()), modes)
		_ = restoreConsole()
	}
	if t.write(enterScreen); t.mouse {
		t.write(enterMouse)
	}
	return nil
}

func (t *Terminal) leave() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.restore != nil {
		t.restore()
		t.restore = nil
	}
}

// write ignores failure, since a terminal that has gone ends the program by its hang-up.
func (t *Terminal) write(text string) { _, _ = t.screen.WriteString(text) }

// Close gives the terminal back as it was.
func (t *Terminal) Close() {
	close(t.closed)
	t.leave()
}

// Size returns the screen's columns and lines, or the usual ones if it does not say.
func (t *Terminal) Size() (width, height int) {
	width, height, err := term.GetSize(int(t.screen.Fd()))
	if err != nil || width == 0 || height == 0 {
		return 80, 24
	}
	return width, height
}

// A Guest is a program that has the terminal for a while. It implements tea.ExecCommand.
type Guest struct {
	terminal *Terminal
	command  *exec.Cmd
}

// Host returns a program as a guest.
func (t *Terminal) Host(command *exec.Cmd) Guest { return Guest{t, command} }

// Run lends the terminal, and takes it back.
func (g Guest) Run() error {
	g.terminal.leave()
	err := g.command.Run()
	return errors.Join(err, g.terminal.enter())
}

// SetStdin implements tea.ExecCommand.
func (g Guest) SetStdin(r io.Reader) { g.command.Stdin = r }

// SetStdout implements tea.ExecCommand.
func (g Guest) SetStdout(w io.Writer) { g.command.Stdout = w }

// SetStderr implements tea.ExecCommand.
func (g Guest) SetStderr(w io.Writer) { g.command.Stderr = w }
