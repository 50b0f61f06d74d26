package tui

import (
	"context"
	"errors"
	"fmt"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/terminal"
	"example.com/swale/tui/internal/workbench"
)

// show runs a model on the terminal, and has restored the terminal when it returns.
func show(ctx context.Context, model tea.Model, settings workbench.Settings, mouse bool) error {
	tty, err := terminal.Open(mouse, settings.Frame)
	if err != nil {
		return fmt.Errorf("the workbench needs a terminal: %w", err)
	}
	defer tty.Close()
	// Signals end the context. Bubble Tea's own handler knows no hang-up, and can deadlock when both see a signal.
	options := []tea.ProgramOption{tea.WithoutRenderer(), tea.WithoutSignalHandler(), tea.WithContext(ctx)}
	if mouse {
		options = append(options, tea.WithMouseCellMotion()) // On Windows this is what lets the mouse be read.
	}
	s := &screen{model: model, tty: tty}
	program := tea.NewProgram(s, options...)
	tty.OnResize(func() { program.Send(workbench.Redraw{}) })
	switch _, err = program.Run(); {
	case s.crash != nil:
		return s.crash
	case ctx.Err() != nil || errors.Is(err, syscall.EIO):
		return nil // Told to end, or the terminal has gone.
	default:
		return err
	}
}

// A screen stands between Bubble Tea and the model. It paints the frames, and
// turns a panic into an orderly end, so that its report is printed where it can be read.
type screen struct {
	model tea.Model
	tty   *terminal.Terminal
	input time.Time // when the user last did anything
	crash *errand.Crash
}

// echo is how long after a key new frames still count as its answer.
const echo = 300 * time.Millisecond

func (s *screen) Init() tea.Cmd {
	return tea.Batch(s.model.Init(), func() tea.Msg { return workbench.Redraw{} })
}

func (s *screen) Update(msg tea.Msg) (model tea.Model, command tea.Cmd) {
	if s.crash != nil {
		return s, nil
	}
	defer func() {
		if value := recover(); value != nil {
			s.crash, model, command = errand.Caught(value), s, tea.Quit
		}
	}()
	switch event := msg.(type) {
	case workbench.Lend:
		return s, tea.Exec(s.tty.Host(event.To), func(err error) tea.Msg {
			return tea.BatchMsg{func() tea.Msg { return workbench.Redraw{} }, func() tea.Msg { return event.Back(err) }}
		})
	case workbench.Redraw, tea.WindowSizeMsg:
		width, height := s.tty.Size()
		msg, s.input = tea.WindowSizeMsg{Width: width, Height: height}, time.Now()
		s.tty.Forget()
	case tea.KeyMsg, tea.MouseMsg:
		s.input = time.Now()
	}
	_, command = s.model.Update(msg)
	s.tty.Show(s.model.View(), time.Since(s.input) < echo)
	return s, command
}

// View has nothing for Bubble Tea, whose renderer is off.
func (*screen) View() string { return "" }
