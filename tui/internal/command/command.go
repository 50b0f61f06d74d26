// Package command describes the things that the user can do. One table of
// them feeds the keys, the hint line, help, the lists and the manual.
package command

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"

	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// A Command is one thing that the user can do.
type Command struct {
	Keys []string // none for one that only a list offers
	Name string
	Help string
	Pane pane.ID // if set, its keys work only there
	// Menu is the name of the command whose short list offers it, beside the list of all.
	Menu string
	// Opens is the title of its own short list, where %s is the selection. Such a command needs no Run.
	Opens string

	// Hint orders the hint line, where 0 has no place. HintIn keeps it to one pane.
	Hint   int
	HintIn pane.ID

	Needs Need // nil if it can always run
	Run   func(*session.Session)

	Group string
}

// Always is the Hint of the commands that end every hint line.
const Always = 99

// On lists a command's keys.
func On(keys ...string) []string { return keys }

// Group puts commands under a heading of help.
func Group(heading string, members []Command) []Command {
	for i := range members {
		members[i].Group = heading
	}
	return members
}

// Binding returns the command's keys, with the first of them and one word for the hint line.
func (c Command) Binding() key.Binding {
	if len(c.Keys) == 0 {
		return key.Binding{}
	}
	word, _, _ := strings.Cut(c.Name, " ")
	return key.NewBinding(key.WithKeys(c.Keys...), key.WithHelp(c.Keys[0], word))
}

// WhyNot says what stops the command just now, or "" if it can run.
func (c Command) WhyNot(s *session.Session) string {
	if c.Needs == nil {
		return ""
	}
	return c.Needs(s)
}

// Explanation is its help, with the pane that it belongs to.
func (c Command) Explanation() string {
	if c.Pane != "" {
		return "In " + string(c.Pane) + ": " + strings.ToLower(c.Help[:1]) + c.Help[1:]
	}
	return c.Help
}
