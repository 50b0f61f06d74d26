// Package terminal runs a model under Bubble Tea, and sees to what that leaves open:
// signals, job control, a panic's report, and how much a busy screen may send.
package terminal

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"strings"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/errand"
)

// Lend gives the terminal to a program, and then sends the model what Back returns.
type Lend struct {
	To   *exec.Cmd
	Back func(error) tea.Msg
}

// A Notice tells the model why something asked of the terminal was not done.
type Notice string

type (
	suspendMsg   struct{}
	continuedMsg struct{} // someone else stopped the process, and the shell has had the terminal meanwhile
	takenBackMsg struct{ then tea.Msg }
)

// Suspend is the command that stops the process until the shell's fg.
// Bubble Tea's own waits for ever without a shell, and cannot work once SIGTSTP is caught.
func Suspend() tea.Msg { return suspendMsg{} }

// looksASecond is how often the renderer looks for a new frame, so a key's answer waits at most 10 ms for it.
const looksASecond = 100

// Run shows a model until it quits, the context ends or the process is told to end.
// It has restored the terminal when it returns. Signals do not end the process until release is called.
func Run(ctx context.Context, model tea.Model, mouse bool) (release func(), err error) {
	ctx, end := context.WithCancel(ctx)
	defer end()
	s := &screen{model: model, mouse: mouse}
	// Bubble Tea's own handler knows no hang-up, and can deadlock when the context ends as well.
	options := []tea.ProgramOption{tea.WithAltScreen(), tea.WithFPS(looksASecond), tea.WithoutSignalHandler(), tea.WithContext(ctx), tea.WithFilter(usualSize)}
	if mouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	program := tea.NewProgram(s, options...)
	s.signals = watchSignals(end, program.Send)
	_, err = program.Run()
	switch {
	case s.crash != nil:
		err = s.crash
	case ctx.Err() != nil || errors.Is(err, syscall.EIO):
		err = nil // Told to end, or the terminal has gone.
	}
	return s.signals.release, err
}

// usualSize stands in for a terminal that does not say its size.
func usualSize(_ tea.Model, msg tea.Msg) tea.Msg {
	if size, ok := msg.(tea.WindowSizeMsg); ok && (size.Width == 0 || size.Height == 0) {
		return tea.WindowSizeMsg{Width: 80, Height: 24}
	}
	return msg
}

// A screen stands between Bubble Tea and the model.
type screen struct {
	model   tea.Model
	mouse   bool
	signals *signals
	pace    pace
	crash   *errand.Crash
}

func (s *screen) Init() tea.Cmd { return s.model.Init() }

// Update turns a panic into an orderly end, so that its report is printed where it can be read.
// It draws the frame too, since a panic in View would be out of its reach.
func (s *screen) Update(msg tea.Msg) (model tea.Model, command tea.Cmd) {
	if s.crash != nil {
		return s, nil
	}
	defer func() {
		if value := recover(); value != nil {
			s.crash, model, command = errand.Caught(value), s, tea.Quit
		}
	}()
	switch msg := msg.(type) {
	case Lend:
		return s, s.lend(guest{msg.To, s.signals}, msg.Back)
	case suspendMsg:
		if canSuspend() {
			return s, s.lend(pause(s.signals.stop), nil)
		}
		return s, func() tea.Msg { return Notice("There is no shell to go back to.") }
	case continuedMsg:
		return s, s.lend(pause(func() {}), nil)
	case takenBackMsg:
		return s, s.takenBack(msg.then)
	case dueMsg:
		return s, s.pace.due(time.Now())
	case tea.KeyMsg, tea.MouseMsg, tea.WindowSizeMsg:
		s.pace.input = time.Now()
	}
	_, command = s.model.Update(msg)
	return s, tea.Batch(command, s.pace.offer(s.model.View(), time.Now()))
}

func (s *screen) View() string { return strings.Join(s.pace.shown, "\n") }

func (s *screen) lend(to tea.ExecCommand, back func(error) tea.Msg) tea.Cmd {
	return tea.Exec(to, func(err error) tea.Msg {
		if back == nil {
			return takenBackMsg{}
		}
		return takenBackMsg{back(err)}
	})
}

// takenBack asks for the mouse again, which Bubble Tea does not.
func (s *screen) takenBack(then tea.Msg) tea.Cmd {
	tell := func() tea.Msg { return then }
	if s.mouse {
		return tea.Batch(tea.EnableMouseCellMotion, tell)
	}
	return tell
}

// A guest is a program that has the terminal for a while. It implements tea.ExecCommand.
type guest struct {
	command *exec.Cmd
	signals *signals
}

func (g guest) Run() error {
	defer g.signals.lend()()
	return g.command.Run()
}

func (g guest) SetStdin(r io.Reader)  { g.command.Stdin = r }
func (g guest) SetStdout(w io.Writer) { g.command.Stdout = w }
func (g guest) SetStderr(w io.Writer) { g.command.Stderr = w }

// A pause is a function that runs while the terminal is given up. It implements tea.ExecCommand.
type pause func()

func (p pause) Run() error {
	p()
	return nil
}

func (pause) SetStdin(io.Reader)  {}
func (pause) SetStdout(io.Writer) {}
func (pause) SetStderr(io.Writer) {}
