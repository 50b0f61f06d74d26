// Package dialog asks the user things: a line of text, one of a list, or one of a few keys.
package dialog

import (
	"image"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

// A Dialog takes all keys but escape, which closes it.
type Dialog interface {
	// Key takes a key. When the dialog is done it returns what to do once it has closed.
	Key(key tea.KeyMsg) (then func())
	// Click is Key for a press of the mouse at a point of the screen.
	Click(at image.Point) (then func())
	// Draw draws over the lower part of an area.
	Draw(a canvas.Area, th *theme.Theme)
	// Hints returns pairs of a key and what it does.
	Hints() [][2]string
}

// widest keeps a dialog's lines short enough to read on a wide screen.
const widest = 100

// sheet frames a dialog of some lines at the bottom of an area.
func sheet(a canvas.Area, lines int, th *theme.Theme, title, footer []string) canvas.Area {
	height := min(lines+2, a.H)
	box := a.Part(0, a.H-height, a.W, height)
	inside := box.Frame(th.Frame(true, title, footer))
	return inside.Part(1, 0, inside.W-2, inside.H)
}

func wrap(text string, a canvas.Area) []string {
	if text == "" {
		return nil
	}
	return canvas.Wrap(text, min(a.W-4, widest))
}
