package dialog

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

// A line is text being typed. It starts as a suggestion, which typing replaces and any other key keeps.
type line struct {
	input     textinput.Model
	suggested bool
}

func newLine(text string) *line {
	l := &line{input: textinput.New(), suggested: text != ""}
	l.input.CharLimit = 1000
	l.input.Cursor.SetMode(cursor.CursorStatic)
	l.input.Focus()
	l.input.SetValue(text)
	return l
}

func (l *line) key(key tea.KeyMsg) {
	if l.suggested && key.Type == tea.KeyRunes {
		l.input.Reset()
	}
	l.suggested = false
	l.input, _ = l.input.Update(key) // Its only commands blink the cursor and read the clipboard.
}

func (l *line) draw(a canvas.Area, th *theme.Theme) {
	runes, style := []rune(l.input.Value()), th.Strong
	style.Underline = l.suggested
	x := a.Text(0, 0, "> ", th.Accent)
	x = a.Text(x, 0, canvas.Tail(string(runes[:l.input.Position()]), a.W-x-2), style)
	x = a.Text(x, 0, "▏", th.Accent)
	a.Text(x, 0, string(runes[l.input.Position():]), style)
}
