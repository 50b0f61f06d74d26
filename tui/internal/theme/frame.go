package theme

import (
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/lipgloss"

	"example.com/swale/tui/internal/text"
)

// Borders is the cells that a frame takes, across and down.
const Borders = 2

// A Frame is the border of a pane or a dialog, with words set into its top and bottom.
type Frame struct {
	Width, Height int // with the border
	InUse         bool
	Title, Footer []string
	// Legend has styles of its own. It takes the footer's place if it fits.
	Legend string
}

// Framed returns a body in a frame of exactly the size asked for.
func (t *Theme) Framed(f Frame, body string) string {
	if f.Width <= Borders || f.Height < Borders {
		return t.Box(f.Width, f.Height, "")
	}
	sides, title := t.frame, t.Strong
	if f.InUse {
		sides, title = t.frameInUse, t.Key
	}
	border, line := sides.GetBorderStyle(), t.Plain.Foreground(sides.GetBorderLeftForeground())
	parts := []string{edge(f.Width, border.TopLeft, border.Top, border.TopRight, f.Title, line, title)}
	if f.Height > Borders {
		parts = append(parts, sides.Render(t.Box(f.Width-Borders, f.Height-Borders, body)))
	}
	bottom := edge(f.Width, border.BottomLeft, border.Bottom, border.BottomRight, f.Footer, line, t.Plain)
	if rest := f.Width - Borders - lipgloss.Width(f.Legend) - 2; f.Legend != "" && rest >= 0 {
		bottom = line.Render(border.BottomLeft) + " " + f.Legend + " " + line.Render(strings.Repeat(border.Bottom, rest)+border.BottomRight)
	}
	return strings.Join(append(parts, bottom), "\n")
}

// Box cuts and pads a block to a size.
func (t *Theme) Box(width, height int, block string) string {
	if width < 1 || height < 1 {
		return ""
	}
	return lipgloss.Place(width, height, lipgloss.Left, lipgloss.Top, t.Plain.MaxWidth(width).MaxHeight(height).Render(block))
}

// edge is a border's top or bottom, which Lip Gloss cannot set words into.
func edge(width int, left, along, right string, words []string, line, first lipgloss.Style) string {
	out := ""
	room, style := width-Borders, first
	for _, word := range words {
		if word != "" && room-2 >= min(text.Width(word), 8) {
			word = " " + text.Cut(word, room-2) + " "
			out += line.Render(left) + style.Render(word)
			room -= text.Width(word)
			left, style = strings.Repeat(along, min(room, 1)), first.UnsetForeground().UnsetBold()
			room -= min(room, 1)
		}
	}
	return out + line.Render(left+strings.Repeat(along, room)+right)
}

// Hints lists keys and what they do, as Bubbles' help.
func (t *Theme) Hints() help.Model {
	return help.Model{ShortSeparator: "  ", Styles: help.Styles{ShortKey: t.Key, ShortDesc: t.Plain, ShortSeparator: t.Plain}}
}
