package dialog

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/list"
	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// MostItems keeps a list quick at any size of plan. Typing more reaches the rest.
const MostItems = 200

// An Item is one line of a list.
type Item struct {
	Name, About string
	Key         string // that does the same outside the list
	Dim         bool   // it cannot be used just now, and Do says why
	Do          func()
}

// FilterValue implements list.Item.
func (i Item) FilterValue() string { return i.Name }

// columns draws items in line with each other. It implements list.ItemDelegate.
type columns struct {
	theme       *theme.Theme
	names, keys int
}

func (columns) Height() int                         { return 1 }
func (columns) Spacing() int                        { return 0 }
func (columns) Update(tea.Msg, *list.Model) tea.Cmd { return nil }

func (c columns) Render(w io.Writer, l list.Model, index int, listed list.Item) {
	item, names := listed.(Item), min(c.names, l.Width()/2)
	name := text.Left(text.Abridge(item.Name, names), names+2)
	about, key := text.Left(item.About, l.Width()-names-c.keys-5)+" ", text.Right(item.Key, c.keys)
	line := "  " + name + c.theme.Quiet.Render(about) + c.theme.Accent.Render(key)
	switch {
	case index == l.Index():
		line = c.theme.Selected.Render("▸ " + name + about + key)
	case item.Dim:
		line = c.theme.Quiet.Render("  " + name + about + key)
	}
	_, _ = fmt.Fprint(w, line) // It writes to memory.
}

// Matching returns the items that hold every word of a text, the closest names first.
func Matching(items []Item, text string) []Item {
	text = strings.ToLower(text)
	var ranks [4][]Item
	for _, item := range items {
		name := strings.ToLower(item.Name)
		switch {
		case name == text:
			ranks[0] = append(ranks[0], item)
		case strings.HasPrefix(name, text):
			ranks[1] = append(ranks[1], item)
		case holdsAll(name, text):
			ranks[2] = append(ranks[2], item)
		case holdsAll(name+" "+strings.ToLower(item.About), text):
			ranks[3] = append(ranks[3], item)
		}
	}
	return slices.Concat(ranks[:]...)
}

func holdsAll(text, words string) bool {
	return !slices.ContainsFunc(strings.Fields(words), func(word string) bool { return !strings.Contains(text, word) })
}
