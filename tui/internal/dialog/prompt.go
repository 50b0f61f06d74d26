package dialog

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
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
	room           Room
}

// NewPrompt returns a prompt. read is called at each key, so it must be quick and change nothing.
func NewPrompt(question, help, suggestion string, read func(text string) (Reading, error)) *Prompt {
	return &Prompt{question: question, help: help, read: read, line: newLine(suggestion)}
}

// Update implements Model.
func (p *Prompt) Update(msg tea.Msg) func() {
	switch msg := msg.(type) {
	case Room:
		p.room = msg
		p.line.fit(msg)
	case tea.KeyMsg:
		return p.key(msg)
	}
	return nil
}

func (p *Prompt) key(key tea.KeyMsg) func() {
	if key.Type != tea.KeyEnter {
		p.refusal = nil
		p.line.key(key)
		return nil
	}
	var reading Reading
	reading, p.refusal = p.read(p.line.text())
	if p.refusal != nil {
		return nil
	}
	return reading.Accept
}

// View implements Model.
func (p *Prompt) View() string {
	below := p.room.wrap(p.help, p.room.Theme.Quiet)
	if p.refusal != nil {
		below = p.room.wrap("✗ "+p.refusal.Error(), p.room.Theme.Bad)
	}
	reading, _ := p.read(p.line.text())
	return p.room.sheet(p.question, reading.Means, append([]string{p.line.input.View()}, below...))
}

// Hints implements Model.
func (*Prompt) Hints() []key.Binding {
	return []key.Binding{Hint("enter", "accept"), Hint("esc", "cancel")}
}
