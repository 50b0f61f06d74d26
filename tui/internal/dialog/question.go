package dialog

import (
	"image"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

// A Question is answered with one key.
type Question struct {
	Title, Text string
	Answers     []Answer
	// Escape says what leaving it unanswered does. The default is "cancel".
	Escape string

	answers canvas.Area
}

// An Answer is one way to go on.
type Answer struct {
	Key, Label string
	Do         func()
}

// Key implements Dialog.
func (q *Question) Key(key tea.KeyMsg) func() {
	for _, answer := range q.Answers {
		if answer.Key == key.String() {
			return answer.Do
		}
	}
	return nil
}

// Click implements Dialog.
func (q *Question) Click(at image.Point) func() {
	if p, inside := q.answers.Locate(at); inside && p.Y < len(q.Answers) {
		return q.Answers[p.Y].Do
	}
	return nil
}

// Draw implements Dialog. Where room is short, the text gives way to the answers.
func (q *Question) Draw(a canvas.Area, th *theme.Theme) {
	lines := wrap(q.Text, a)
	if len(lines) > 0 && len(q.Answers) > 0 {
		lines = append(lines, "")
	}
	inside := sheet(a, len(lines)+len(q.Answers), th, []string{q.Title}, nil)
	if room := max(inside.H-len(q.Answers), 0); room < len(lines) {
		if lines = lines[:room]; room > 0 {
			lines[room-1] = "…"
		}
	}
	for y, text := range lines {
		inside.Text(0, y, text, canvas.Style{})
	}
	q.answers = inside.Part(0, len(lines), inside.W, len(q.Answers))
	for y, answer := range q.Answers {
		x := q.answers.Text(0, y, answer.Key, th.Accent.Strong())
		q.answers.Text(x+2, y, answer.Label, canvas.Style{})
	}
}

// Hints implements Dialog.
func (q *Question) Hints() [][2]string {
	if q.Escape == "" {
		return [][2]string{{"esc", "cancel"}}
	}
	return [][2]string{{"esc", q.Escape}}
}
