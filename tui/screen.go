package tui

import (
	"context"
	"errors"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/errand"
)

// repaints is how often Bubble Tea looks for a new frame, which bounds how soon a key is seen to answer.
const repaints = 40

// show runs a model on the terminal, and has restored the terminal when it returns.
func show(ctx context.Context, model tea.Model, mouse bool) error {
	options := []tea.ProgramOption{tea.WithAltScreen(), tea.WithFPS(repaints), tea.WithContext(ctx)}
	if mouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	guarded := &guard{Model: model}
	_, err := tea.NewProgram(guarded, options...).Run()
	switch {
	case guarded.crash != nil:
		return guarded.crash
	case ctx.Err() != nil || errors.Is(err, tea.ErrInterrupted) || errors.Is(err, syscall.EIO):
		return nil // Told to end, or the terminal has gone.
	default:
		return err
	}
}

// A guard turns a panic into an orderly end, so that its report is printed where it can be read.
type guard struct {
	tea.Model
	frame string
	crash *errand.Crash
}

func (g *guard) Update(msg tea.Msg) (model tea.Model, command tea.Cmd) {
	if g.crash != nil {
		return g, nil
	}
	defer func() {
		if value := recover(); value != nil {
			g.crash, model, command = errand.Caught(value), g, tea.Quit
		}
	}()
	_, command = g.Model.Update(msg)
	g.frame = g.Model.View()
	return g, command
}

func (g *guard) View() string { return g.frame }
