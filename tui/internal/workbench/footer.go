package workbench

import (
	"cmp"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/cost"
	"example.com/swale/tui/internal/desk"
)

// A message is what the last action had to say. It is shown until the next key, and kept for M.
type message struct {
	shown, bad bool
	text       string
	changed    desk.Change
}

func (m *Model) say(text string)  { m.message = message{shown: true, text: text} }
func (m *Model) warn(text string) { m.message = message{shown: true, bad: true, text: "✗ " + text} }

func (m *Model) showMessage() {
	m.showReport("Last message", []string{strings.TrimSpace(m.message.text + "\n" + cmp.Or(m.message.changed.Full, m.message.changed.Brief))}, topic{})
}

func (m *Model) drawProgress(a canvas.Area) {
	if m.state == nil {
		return
	}
	s, th := m.state, m.settings.Theme
	line := cost.Sparkline(s.History, s.Board.Plan.Objective.Maximise, a.W/4)
	phrases := append([]phrase{{m.costWord() + " " + line, canvas.Style{}}}, m.restraints()...)
	if s.LastStep != nil {
		phrases = append(phrases, phrase{"last: " + desk.DescribeStep(s.LastStep), th.Quiet})
	}
	drawPhrases(a, 3, phrases)
}

func (m *Model) drawMessage(a canvas.Area) {
	th := m.settings.Theme
	first, second, style := m.message.text, m.message.changed.Brief, th.Strong
	switch {
	case m.orders.Doing() != "":
		first, second, style = m.orders.Doing()+"…", "", th.Accent
	case m.message.shown && m.message.bad:
		style = th.Bad
	case m.message.shown:
	case m.state != nil:
		first, second = m.describeSelection()
		a.Text(1, 0, canvas.Cut(first, a.W-1), canvas.Style{})
		a.Text(1, 1, canvas.Cut(second, a.W-1), th.Quiet)
		return
	default:
		return
	}
	lines := canvas.Wrap(strings.TrimSpace(first+"\n"+second), a.W-2)
	if len(lines) > a.H {
		lines = canvas.Wrap(strings.TrimSpace(first+" "+second), a.W-2)
	}
	// A long message grows upwards, over the sparkline.
	if len(lines) > a.H {
		a = a.Grown(min(len(lines)-a.H, m.areas.progress.Dy()))
		a.Clear()
	}
	if len(lines) > a.H && a.H > 0 {
		const more = " (M shows all)"
		lines[a.H-1] = canvas.Cut(lines[a.H-1]+" "+lines[a.H], a.W-2-len(more)) + more
	}
	emphasised := canvas.Width(first)
	for y, line := range lines {
		a.Text(1, y, line, canvas.Style{})
		a.Text(1, y, canvas.Head(line, emphasised), style)
		emphasised -= canvas.Width(line) + 1
	}
}

// describeSelection fills the message lines while there is no message.
func (m *Model) describeSelection() (first, second string) {
	b, s, clock := m.state.Board, m.selection, m.clock()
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
		parts = append(parts, clock.Length(span.To-span.From), strings.Join(names, "+"), b.Plan.Tasks[b.Task(s)].Family)
	} else {
		parts = append(parts, words.Count(len(b.Tasks(s)), "task"))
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
		about = append(about, row.Name+" is due "+clock.Instant(*row.Due))
		if row.Late() {
			about = append(about, clock.Length(row.To-*row.Due)+" late")
		}
		about = append(about, "costs "+words.Number(row.Cost))
	}
	return strings.Join(slices.DeleteFunc(parts, func(p string) bool { return p == "" }), " · "), strings.Join(about, " · ")
}

// drawHints lists the keys that matter most just now. Help and quit always have their place.
func (m *Model) drawHints(a canvas.Area) {
	hints, last := m.hints()
	room := a.W - 1
	for _, hint := range last {
		room -= hintWidth(hint)
	}
	hints = slices.DeleteFunc(hints, func(hint [2]string) bool {
		room -= hintWidth(hint)
		return room < -2
	})
	x := 1
	for _, hint := range append(hints, last...) {
		x = a.Text(x, 0, hint[0], m.settings.Theme.Accent.Strong())
		x = a.Text(x+1, 0, hint[1], canvas.Style{}) + 2
	}
}

func hintWidth(hint [2]string) int { return canvas.Width(hint[0]+hint[1]) + 3 }

func (m *Model) hints() (hints, last [][2]string) {
	switch {
	case m.dialog != nil:
		if hints = m.dialog.Hints(); m.atPicker() {
			return hints[:len(hints)-1], [][2]string{{"?", "help"}, {"q", "quit"}}
		}
		return hints, nil
	case m.orders.Doing() != "":
		hints = append(hints, [2]string{"esc", "cancel"})
	case m.report != nil:
		hints = append(hints, [2]string{"esc", "close"}, [2]string{"↑↓", "scroll"})
	case m.enlarged || m.comparing || m.state != nil && m.lit.on == m.state.Board:
		hints = append(hints, [2]string{"esc", "back"})
	}
	hinted := slices.DeleteFunc(slices.Clone(commands()), func(c command) bool {
		return c.hint == 0 || c.hintIn != anyPane && c.hintIn != m.focus || c.whyNot(m) != ""
	})
	slices.SortStableFunc(hinted, func(a, b command) int { return a.hint - b.hint })
	for _, c := range hinted {
		hint := [2]string{c.keys[0], c.word()}
		if c.keys[0] == "space" && m.run != nil {
			hint[1] = "pause"
		}
		if c.hint == always {
			last = append(last, hint)
		} else {
			hints = append(hints, hint)
		}
	}
	return hints, last
}
