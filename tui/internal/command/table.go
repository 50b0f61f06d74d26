package command

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"

	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// A Table is all the commands, in the order of help.
type Table []Command

// A keyName is a key as commands spell it.
type keyName string

func (k keyName) String() string { return string(k) }

// Press runs a key's command in the pane in use, or else the one that it has everywhere.
func (t Table) Press(s *session.Session, pressed string, inUse pane.ID) {
	for _, scope := range []pane.ID{inUse, ""} {
		for _, c := range t {
			if c.Pane == scope && key.Matches(keyName(pressed), c.Binding()) {
				t.Do(s, c)
				return
			}
		}
	}
	s.Say(pressed + " does nothing here. Press ? for the keys, or : for all commands.")
}

// Named returns the command of a name, which must be there.
func (t Table) Named(name string) Command {
	return t[slices.IndexFunc(t, func(c Command) bool { return c.Name == name })]
}

// Do runs a command, or says why it cannot.
func (t Table) Do(s *session.Session, c Command) {
	s.Message.Shown = false
	switch reason := c.WhyNot(s); {
	case reason != "":
		s.Warn(reason)
	case c.Opens != "":
		t.Offer(s, strings.Replace(c.Opens, "%s", s.Selection.Name(), 1), func(member Command) bool { return member.Menu == c.Name })
	default:
		c.Run(s)
	}
}

// Offer lists some of the commands to choose from.
func (t Table) Offer(s *session.Session, title string, wanted func(Command) bool) {
	var items []dialog.Item
	for _, c := range t {
		if wanted(c) {
			items = append(items, dialog.Item{Name: c.Name, About: c.Help, Key: c.Binding().Help().Key, Dim: c.WhyNot(s) != "", Do: func() {
				if c.Pane != "" && s.State != nil {
					s.Send(pane.Use(c.Pane))
				}
				t.Do(s, c)
			}})
		}
	}
	s.Dialogs.Show(dialog.NewList(title, items))
}

// Reach says how a command is reached: by its keys, or else through a list.
func (t Table) Reach(c Command) []string {
	switch {
	case len(c.Keys) > 0:
		return c.Keys
	case c.Menu != "":
		return t.Named(c.Menu).Keys
	default:
		return On(":")
	}
}

// Hints returns the commands that deserve a hint just now, the most useful first.
func (t Table) Hints(s *session.Session, inUse pane.ID) []Command {
	hinted := slices.DeleteFunc(slices.Clone(t), func(c Command) bool {
		return c.Hint == 0 || c.HintIn != "" && c.HintIn != inUse || c.WhyNot(s) != ""
	})
	slices.SortStableFunc(hinted, func(a, b Command) int { return a.Hint - b.Hint })
	return hinted
}
