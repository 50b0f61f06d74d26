package theme

import (
	"testing"

	"example.com/swale/tui/internal/canvas"
)

func TestTheEnvironmentDecidesWhatTheSettingsLeaveOpen(t *testing.T) {
	type environment = map[string]string
	for _, c := range []struct {
		glyphs, colours string
		environment     environment
		ascii           bool
		firstBar        canvas.Colour
	}{
		{"auto", "auto", environment{"LANG": "de_DE.UTF-8", "TERM": "xterm-256color"}, false, canvas.Palette(110)},
		{"auto", "16", environment{"LANG": "de_DE.UTF-8", "LC_ALL": "C"}, true, canvas.Palette(6)},
		{"auto", "auto", environment{"LC_CTYPE": "C.utf8", "TERM": "xterm-256color", "NO_COLOR": "1"}, false, 0},
		{"ascii", "none", environment{"LANG": "C.UTF-8", "TERM": "xterm-256color"}, true, 0},
	} {
		th := New(c.glyphs, c.colours, func(name string) string { return c.environment[name] })
		if th.ASCII != c.ascii || th.Bar(0).Back != c.firstBar {
			t.Errorf("%+v gave ASCII %v and a first bar of %v", c, th.ASCII, th.Bar(0).Back)
		}
	}
}
