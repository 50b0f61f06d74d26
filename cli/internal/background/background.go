// Package background keeps Bubble Tea from asking the terminal for its colour.
//
// Bubble Tea asks while it is initialised, and waits five seconds on a terminal that does
// not answer, whatever the command. Go initialises ready packages in the order of their import
// paths, and example.com sorts before github.com. So this package goes first, as long as it
// imports nothing that Bubble Tea does not.
package background

import "github.com/charmbracelet/lipgloss"

// The answer does not matter: swale's colours suit light and dark backgrounds alike.
func init() { lipgloss.SetHasDarkBackground(true) }
