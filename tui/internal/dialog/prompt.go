package dialog

import (
	"image"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

// A Reading is what a prompt's text was taken to mean.
type Reading struct {
	// Means is shown while typing, so that "thu" is seen to be the Thursday meant.
	Means  string
	Accept func()
}

// A Prompt asks for a line of text, and stays open until it makes sense.
type Prompt struct {
	question, help string
	read           func(text string) (Reading, error)
	line           *line
	refusal        error
}

// NewPrompt returns a prompt. read is called at each key, so it must be quick and change nothing.
func NewPrompt(question, help, suggestion string, read func(text string) (Reading, error)) *Prompt {
	return &Prompt{question: question, help: help, read: read, line: newLine(suggestion)}
}

func (p *Prompt) reading() (Reading, error) { return p.read(strings.TrimSpace(p.line.input.Value())) }

// Key implements Dialog.
func (p *Prompt) Key(key tea.KeyMsg) func() {
	if key.Type != tea.KeyEnter {
		p.refusal = nil
		p.line.key(key)
		return nil
	}
	reading, err := p.reading()
	if p.refusal = err; err != nil {
		return nil
	}
	return reading.Accept
}

// Click implements Dialog.
func (*Prompt) Click(image.Point) func() { return nil }

// Draw implements Dialog.
func (p *Prompt) Draw(a canvas.Area, th *theme.Theme) {
	lines, style := wrap(p.help, a), th.Quiet
	if p.refusal != nil {
		lines, style = wrap("✗ "+p.refusal.Error(), a), th.Bad
	}
	reading, _ := p.reading()
	inside := sheet(a, 1+len(lines), th, []string{p.question}, []string{reading.Means})
	p.line.draw(inside.Row(0), th)
	for i, text := range lines {
		inside.Text(0, 1+i, text, style)
	}
}

// Hints implements Dialog.
func (*Prompt) Hints() [][2]string { return [][2]string{{"enter", "accept"}, {"esc", "cancel"}} }
