// Package pane says what a pane of the screen is, and what it may be told.
package pane

import (
	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/theme"
)

// A Model is one pane. It reads the session, and keeps to itself how it shows that.
type Model interface {
	// Update takes the messages of this package and of the session, and the mouse, counted from
	// the first cell inside the frame. It reports whether it had a use for a key's message.
	Update(msg tea.Msg) (used bool)
	// View fills the last Place exactly, frame included.
	View() string
}

// An ID is a pane's name.
type ID string

// The panes.
const (
	Gantt     ID = "Gantt"
	Jobs      ID = "Jobs"
	Landscape ID = "Landscape"
	Cost      ID = "Cost"
	Search    ID = "Search"
	Report    ID = "Report"
)

// A Place is a pane's part of the screen. It is sent after every change, and is zero while the pane is out of sight.
type Place struct {
	Width, Height int
	InUse         bool // it has the keys
}

// Shown reports whether the pane is in sight.
func (p Place) Shown() bool { return p.Width > 0 && p.Height > 0 }

// Inside returns the size that the frame leaves.
func (p Place) Inside() (width, height int) {
	return max(p.Width-theme.Borders, 0), max(p.Height-theme.Borders, 0)
}

// Frame returns the border of the place.
func (p Place) Frame(title, footer []string) theme.Frame {
	return theme.Frame{Width: p.Width, Height: p.Height, InUse: p.InUse, Title: title, Footer: footer}
}

// The keys that move about reach the pane in use as these messages. What it has no use for goes to the Gantt.
type (
	// Down moves by rows, and up when negative.
	Down int
	// Along moves by tasks or columns, and left when negative.
	Along int
	// Pan moves the view a stride, in the direction of its sign.
	Pan int
	// Zoom multiplies the time in sight.
	Zoom float64
	// Fit returns to the view of all that matters.
	Fit struct{}
	// Back asks a pane to give up one thing that it is in the middle of.
	Back struct{}
)

// Sent through the session, these change the layout.
type (
	// Use gives a pane the keys.
	Use ID
	// Enlarge gives the pane in use the whole screen, or shares it again.
	Enlarge bool
)

// Pressed reports whether the mouse's left button has just gone down.
func Pressed(event tea.MouseMsg) bool {
	return event.Action == tea.MouseActionPress && event.Button == tea.MouseButtonLeft
}

// Wheel returns -1 for a turn up or left, 1 for one down or right, and else 0.
func Wheel(event tea.MouseMsg) int {
	switch event.Button {
	case tea.MouseButtonWheelUp, tea.MouseButtonWheelLeft:
		return -1
	case tea.MouseButtonWheelDown, tea.MouseButtonWheelRight:
		return 1
	default:
		return 0
	}
}
