package theme

import (
	"testing"

	"github.com/charmbracelet/lipgloss"
)

func TestTheEnvironmentDecidesWhatTheSettingsLeaveOpen(t *testing.T) {
	type environment = map[string]string
	for _, c := range []struct {
		glyphs, colours string
		environment     environment
		ascii           bool
		firstBar        lipgloss.TerminalColor
	}{
		{"auto", "auto", environment{"LANG": "de_DE.UTF-8", "TERM": "xterm-256color"}, false, lipgloss.Color("110")},
		{"auto", "16", environment{"LANG": "de_DE.UTF-8", "LC_ALL": "C"}, true, lipgloss.Color("6")},
		{"auto", "auto", environment{"LC_CTYPE": "C.utf8", "TERM": "xterm-256color", "NO_COLOR": "1"}, false, lipgloss.NoColor{}},
		{"ascii", "none", environment{"LANG": "C.UTF-8", "TERM": "xterm-256color"}, true, lipgloss.NoColor{}},
	} {
		th := New(c.glyphs, c.colours, func(name string) string { return c.environment[name] })
		bar, _ := th.Bar(0)
		if th.ASCII != c.ascii || bar.GetBackground() != c.firstBar {
			t.Errorf("%+v gave ASCII %v and a first bar of %v", c, th.ASCII, bar.GetBackground())
		}
	}
}
