package keys

import (
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

func TestKeysAreRecoveredHoweverTheLinkCutsThem(t *testing.T) {
	runes := func(text string) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)} }
	alt := func(text string) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Alt: true} }
	escape, pause := tea.KeyMsg{Type: tea.KeyEscape}, tea.KeyMsg{}
	for _, c := range []struct {
		arrive []tea.KeyMsg
		want   string
	}{
		{[]tea.KeyMsg{runes("jjp")}, "j j p"},
		{[]tea.KeyMsg{escape, runes("[Aj")}, "up j"},
		{[]tea.KeyMsg{escape, runes("["), runes("6"), runes("~")}, "pgdown"},
		{[]tea.KeyMsg{alt("["), runes("B")}, "down"},
		{[]tea.KeyMsg{escape, runes("OC")}, "right"},
		{[]tea.KeyMsg{escape, pause, runes("[D")}, "esc left"},
		{[]tea.KeyMsg{escape, runes("[<0;10;5Mq")}, "q"},
		{[]tea.KeyMsg{alt("q")}, "esc q"},
		{[]tea.KeyMsg{escape, escape, {Type: tea.KeyEnter}}, "esc esc enter"},
		{[]tea.KeyMsg{{Type: tea.KeyEnter}, {Type: tea.KeyCtrlJ}, {Type: tea.KeyCtrlJ}}, "enter enter"},
		{[]tea.KeyMsg{runes("[A")}, "[ A"},
	} {
		var d Decoder
		var pressed []tea.KeyMsg
		for _, msg := range c.arrive {
			if msg.Type == pause.Type {
				pressed = append(pressed, d.Flush()...)
			} else {
				pressed = append(pressed, d.Feed(msg, time.Unix(100, 0))...)
			}
		}
		var names []string
		for _, key := range pressed {
			names = append(names, key.String())
		}
		if got := strings.Join(names, " "); got != c.want {
			t.Errorf("%v gave %q, want %q", c.arrive, got, c.want)
		}
	}
}
