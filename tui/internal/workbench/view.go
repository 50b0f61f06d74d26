package workbench

import (
	"image"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/lipgloss"

	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/status"
	"example.com/swale/tui/internal/text"
)

// heights are the lines of the screen's bands, from the top.
type heights struct{ header, body, footer, hints int }

// heightsOf sets aside the lines above and below the panes, fewer of them on a low screen.
func heightsOf(screen int) heights {
	h := heights{header: min(1+min(screen/16, 1), screen), footer: min(screen/8, 2) + min(screen/20, 1), hints: min(screen/6, 1)}
	h.body = screen - h.header - h.footer - h.hints
	return h
}

func (m *Model) arrange() {
	h := heightsOf(m.size.Y)
	m.panes.Arrange(image.Rect(0, h.header, m.size.X, h.header+h.body))
	m.session.Dialogs.Update(dialog.Room{Width: m.size.X, Height: h.body + h.footer, Theme: m.session.Theme})
}

// View implements tea.Model.
func (m *Model) View() string {
	s, width, h := m.session, m.size.X, heightsOf(m.size.Y)
	if width < 1 {
		return ""
	}
	middle := stack(m.panes.View(), s.Theme.Box(width, h.footer, status.Footer(s, width, h.footer)))
	if open := s.Dialogs.Open(); open != nil && middle != "" {
		sheet, lines := open.View(), strings.Split(middle, "\n")
		middle = stack(append(lines[:max(len(lines)-lipgloss.Height(sheet), 0)], sheet)...)
	}
	hints, last := m.hints()
	frame := stack(s.Theme.Box(width, h.header, status.Header(s, width)), middle, s.Theme.Box(width, h.hints, status.Hints(s.Theme, width, hints, last)))
	if s.Theme.ASCII {
		return text.ASCII(frame)
	}
	return text.Anchor(frame)
}

// stack leaves out the bands that have no height.
func stack(bands ...string) string {
	return lipgloss.JoinVertical(lipgloss.Left, slices.DeleteFunc(bands, func(band string) bool { return band == "" })...)
}

var arrows = strings.NewReplacer("left", "←", "right", "→")

// hints returns the keys that matter most just now, and those that always have their place.
func (m *Model) hints() (hints, last []key.Binding) {
	s := m.session
	switch {
	case s.Dialogs.Open() != nil:
		return s.Dialogs.Open().Hints(), nil
	case s.Orders.Doing() != "":
		hints = append(hints, dialog.Hint("esc", "cancel"))
	case s.Report != nil:
		hints = append(hints, dialog.Hint("esc", "close"), dialog.Hint("↑↓", "scroll"))
		for _, own := range s.Report.Keys {
			if own.Label != "" {
				hints = append(hints, dialog.Hint(arrows.Replace(own.Key), own.Label))
			}
		}
	case m.panes.Enlarged() || s.Comparing || s.State != nil && s.Lit.On == s.State.Board:
		hints = append(hints, dialog.Hint("esc", "back"))
	}
	for _, c := range m.commands.Hints(s, m.panes.InUse()) {
		switch hint := c.Binding(); {
		case c.Hint >= command.Always:
			last = append(last, hint)
		case c.Name == "run" && s.Search.Running():
			hints = append(hints, dialog.Hint(hint.Help().Key, "pause"))
		default:
			hints = append(hints, hint)
		}
	}
	return hints, last
}
