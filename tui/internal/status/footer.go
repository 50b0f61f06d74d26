package status

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"

	"example.com/swale/internal/words"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/cost"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// Footer returns some lines: how the cost has gone, if there is room, and then the message.
func Footer(s *session.Session, width, height int) string {
	const usual = 2 // lines of a message
	lines := message(s, width, min(height, usual), height)
	if height <= usual || len(lines) == height {
		return strings.Join(lines, "\n")
	}
	return strings.Join(append([]string{progress(s, width)}, lines...), "\n")
}

func progress(s *session.Session, width int) string {
	state := s.State
	if state == nil {
		return ""
	}
	sparkline := cost.Sparkline(state.History, state.Board.Plan.Objective.Maximise, width/4)
	phrases := restraints(s)
	if sparkline != "" {
		phrases = slices.Insert(phrases, 0, phrase{costWord(s) + " " + sparkline, s.Theme.Plain})
	}
	if state.LastStep != nil {
		phrases = append(phrases, phrase{"last: " + desk.DescribeStep(state.LastStep), s.Theme.Quiet})
	}
	return line(width, 3, phrases)
}

// message takes the usual number of lines if it can, and never more than most.
func message(s *session.Session, width, usual, most int) []string {
	th := s.Theme
	first, second, style := s.Message.Text, s.Message.Changed.Brief, th.Strong
	switch {
	case most == 0:
		return nil
	case s.Orders.Doing() != "":
		first, second, style = s.Orders.Doing()+"…", "", th.Accent
	case s.Message.Shown && s.Message.Bad:
		style = th.Bad
	case s.Message.Shown:
	case s.State != nil:
		first, second = describe(s.State.Shown(), s.Selection)
		return []string{" " + text.Cut(first, width-1), " " + th.Quiet.Render(text.Cut(second, width-1))}[:usual]
	default:
		return nil
	}
	lines := text.Wrap(strings.TrimSpace(first+"\n"+second), width-2)
	if len(lines) > usual {
		lines = text.Wrap(strings.TrimSpace(first+" "+second), width-2)
	}
	if len(lines) > most {
		const more = " (M shows all)"
		lines = append(lines[:most-1], text.Cut(lines[most-1]+" "+lines[most], width-2-len(more))+more)
	}
	emphasised := text.Width(first)
	for y, line := range lines {
		head := text.Head(line, emphasised)
		lines[y], emphasised = " "+style.Render(head)+strings.TrimPrefix(line, head), emphasised-text.Width(line)-1
	}
	return lines
}

// describe fills the message lines while there is no message.
func describe(b *board.Board, s board.Selection) (first, second string) {
	clock := b.Clock()
	span, runs := b.SpanOf(s)
	if !runs {
		return s.Name(), ""
	}
	parts := []string{s.Name(), clock.Span(span)}
	if s.Task != "" {
		var names []string
		for _, lane := range b.LanesOf(b.Task(s)) {
			names = append(names, b.Lanes[lane].Name)
		}
		parts = append(parts, clock.Length(span.To-span.From), strings.Join(names, "+"), b.Plan.Tasks[b.Task(s)].Family, board.Tell(b.Plan.Tasks[b.Task(s)].Labels))
	} else {
		parts = append(parts, words.Count(len(b.Tasks(s)), "task"), board.Tell(b.Rows[b.Row(s)].Labels))
	}
	var about []string
	if row := &b.Rows[b.Row(s)]; row.Pinned {
		for _, pin := range b.Plan.Pins {
			if pin.Task != "" && pin.Task == s.Task || pin.Job != "" && pin.Job == s.Job {
				about = append(about, "⚑ pinned "+desk.PinTerms(b, pin))
			}
		}
	}
	if row := &b.Rows[b.Row(s)]; row.Due != nil {
		about = append(about, row.Name+" is due "+clock.Due(*row.Due))
		if row.Late() {
			about = append(about, clock.Length(row.To-*row.Due)+" late")
		}
		about = append(about, "costs "+words.Number(row.Cost))
	}
	return strings.Join(slices.DeleteFunc(parts, func(p string) bool { return p == "" }), " · "), strings.Join(about, " · ")
}

// Hints returns the line of keys: as many as fit, and the last ones in any case.
func Hints(th *theme.Theme, width int, hints, last []key.Binding) string {
	help, room := th.Hints(), width+1
	widthOf := func(hint key.Binding) int {
		return text.Width(hint.Help().Key + " " + hint.Help().Desc + help.ShortSeparator)
	}
	for _, hint := range last {
		room -= widthOf(hint)
	}
	hints = slices.DeleteFunc(hints, func(hint key.Binding) bool {
		room -= widthOf(hint)
		return room < 0
	})
	return " " + help.ShortHelpView(append(hints, last...))
}
