// Package dialog asks the user things: a line of text, one of a list, or one of a few keys.
package dialog

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// A Model is one dialog. It takes all keys but escape, which closes it.
type Model interface {
	// Update takes a Room, a key or a Click. When the dialog is done it returns what to do once it has closed.
	Update(msg tea.Msg) (then func())
	// View fills the room's width, and as much of its height as it needs.
	View() string
	// Hints returns the keys for the hint line.
	Hints() []key.Binding
}

// A Room is the most of the screen that a dialog may cover.
type Room struct {
	Width, Height int
	Theme         *theme.Theme
}

// A Click is a press of the mouse on a line inside the dialog's frame, counted from 0.
type Click int

// widest keeps a dialog's lines short enough to read on a wide screen.
const widest = 100

// inside is the width that the frame and a margin leave.
func (r Room) inside() int { return max(r.Width-theme.Borders-2, 0) }

func (r Room) sheet(title, footer string, lines []string) string {
	frame := theme.Frame{Width: r.Width, Height: min(len(lines)+theme.Borders, r.Height), InUse: true, Title: []string{title}, Footer: []string{footer}}
	return r.Theme.Framed(frame, r.Theme.Plain.PaddingLeft(1).Render(strings.Join(lines, "\n")))
}

func (r Room) wrap(prose string, style lipgloss.Style) []string {
	if prose == "" {
		return nil
	}
	lines := text.Wrap(prose, min(r.inside(), widest))
	for i, line := range lines {
		lines[i] = style.Render(line)
	}
	return lines
}

// Hint returns a key and what it does, for the hint line.
func Hint(name, does string) key.Binding {
	return key.NewBinding(key.WithKeys(name), key.WithHelp(name, does))
}
