package dialog

import (
	"cmp"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// A Question is answered with one key.
type Question struct {
	Title, Text string
	Answers     []Answer
	// Escape says what leaving it unanswered does. The default is "cancel".
	Escape string

	room Room
}

// An Answer is one way to go on.
type Answer struct {
	Key, Label string
	Do         func()
}

// AnswerTo returns what the answer with a key does, or nil.
func AnswerTo(key tea.KeyMsg, answers []Answer) func() {
	for _, answer := range answers {
		if answer.Key == key.String() {
			return answer.Do
		}
	}
	return nil
}

// Update implements Model.
func (q *Question) Update(msg tea.Msg) func() {
	switch msg := msg.(type) {
	case Room:
		q.room = msg
	case tea.KeyMsg:
		return AnswerTo(msg, q.Answers)
	case Click:
		if at := int(msg) - len(q.prose()); at >= 0 && at < len(q.Answers) {
			return q.Answers[at].Do
		}
	}
	return nil
}

// prose gives way to the answers where room is short.
func (q *Question) prose() []string {
	lines := q.room.wrap(q.Text, q.room.Theme.Plain)
	if len(lines) > 0 && len(q.Answers) > 0 {
		lines = append(lines, "")
	}
	switch room := q.room.Height - theme.Borders - len(q.Answers); {
	case room <= 0:
		return nil
	case room < len(lines):
		return append(lines[:room-1], "…")
	default:
		return lines
	}
}

// View implements Model.
func (q *Question) View() string {
	lines := q.prose()
	for _, answer := range q.Answers {
		lines = append(lines, q.room.Theme.Key.Render(answer.Key)+"  "+text.Cut(answer.Label, q.room.inside()-len(answer.Key)-2))
	}
	return q.room.sheet(q.Title, "", lines)
}

// Hints implements Model.
func (q *Question) Hints() []key.Binding {
	return []key.Binding{Hint("esc", cmp.Or(q.Escape, "cancel"))}
}
