package dialog

import (
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/internal/words"
)

// A line is text being typed. It starts as a suggestion, which typing replaces and any other key keeps.
type line struct {
	input     textinput.Model
	suggested bool
}

func newLine(suggestion string) *line {
	l := &line{input: textinput.New(), suggested: suggestion != ""}
	l.input.CharLimit = 1000
	l.input.Cursor.SetMode(cursor.CursorStatic)
	l.input.Focus()
	l.input.SetValue(words.Safe(suggestion))
	return l
}

func (l *line) text() string { return strings.TrimSpace(l.input.Value()) }

func (l *line) fit(r Room) {
	l.input.PromptStyle, l.input.TextStyle, l.input.Cursor.Style = r.Theme.Accent, r.Theme.Strong, r.Theme.Plain
	if l.suggested {
		l.input.TextStyle = r.Theme.Selected
	}
	l.input.Width = max(r.inside()-len(l.input.Prompt)-1, 1)
	l.input.SetCursor(l.input.Position()) // It scrolls to the new width.
	if len(l.input.Value()) < l.input.Width {
		l.input.Width = 0 // Or its padding would look selected too.
	}
}

func (l *line) key(key tea.KeyMsg) {
	if l.suggested && key.Type == tea.KeyRunes {
		l.input.Reset()
	}
	l.suggested, key.Runes = false, []rune(words.Safe(string(key.Runes)))
	l.input, _ = l.input.Update(key) // Its only commands blink the cursor and read the clipboard.
}
