package dialog

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/list"
	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/text"
	"example.com/swale/tui/internal/theme"
)

// A List offers items, narrowed down by typing.
type List struct {
	Title string
	// Note stands above the items, and Error, if any, in its place.
	Note, Error string
	// Tall makes the list fill its room, however few items it has.
	Tall bool
	// Shortcuts work while nothing is typed, and j and k then move. They replace escape on the hint line.
	Shortcuts []Answer

	search  func(text string) []Item
	line    *line
	items   list.Model
	columns columns
	most    int // items ever shown, so that the list keeps its height while typing
	room    Room
}

// NewList returns a list of fixed items.
func NewList(title string, items []Item) *List {
	return NewSearch(title, func(text string) []Item { return Matching(items, text) })
}

// NewSearch returns a list of what search finds for the text typed so far.
func NewSearch(title string, search func(text string) []Item) *List {
	l := &List{Title: title, search: search, line: newLine(""), items: list.New(nil, columns{}, 0, 0)}
	l.items.SetFilteringEnabled(false) // Its filter is a mode to enter, and cannot ask for more items.
	l.items.SetShowTitle(false)
	l.items.SetShowStatusBar(false)
	l.items.SetShowPagination(false)
	l.items.SetShowHelp(false)
	l.find()
	return l
}

func (l *List) find() {
	var items []list.Item
	l.columns.names, l.columns.keys = 0, 0
	for _, item := range l.search(l.line.text()) {
		items = append(items, item)
		l.columns.names, l.columns.keys = max(l.columns.names, text.Width(item.Name)), max(l.columns.keys, text.Width(item.Key))
	}
	l.items.ResetSelected()
	l.items.SetItems(items)
	l.most = max(l.most, len(items))
}

// Update implements Model.
func (l *List) Update(msg tea.Msg) func() {
	switch msg := msg.(type) {
	case Room:
		l.fit(msg)
	case tea.KeyMsg:
		return l.key(msg)
	case Click:
		if line := int(msg) - len(l.note()) - 1; line >= 0 && line < l.items.Height() {
			return l.action(l.top() + line)
		}
	}
	return nil
}

func (l *List) fit(room Room) {
	const mostShown = 14
	l.room, l.columns.theme = room, room.Theme
	l.line.fit(room)
	shown := room.Height - theme.Borders - len(l.note()) - 1
	if !l.Tall {
		shown = min(shown, l.most, mostShown)
	}
	l.items.SetDelegate(l.columns)
	l.items.SetSize(room.inside(), max(shown, 1))
}

func (l *List) top() int { return l.items.Paginator.Page * l.items.Paginator.PerPage }

func (l *List) action(index int) func() {
	if index >= len(l.items.Items()) {
		return nil
	}
	return l.items.Items()[index].(Item).Do
}

func (l *List) key(key tea.KeyMsg) func() {
	name, bare := key.String(), l.Shortcuts != nil && l.line.text() == ""
	switch {
	case key.Type == tea.KeyEnter:
		return l.action(l.items.Index())
	case name == "up" || name == "ctrl+p" || name == "shift+tab" || bare && name == "k":
		l.move(-1)
	case name == "down" || name == "ctrl+n" || name == "tab" || bare && name == "j":
		l.move(1)
	case name == "pgup":
		l.move(-l.items.Height())
	case name == "pgdown":
		l.move(l.items.Height())
	case bare && AnswerTo(key, l.Shortcuts) != nil:
		return AnswerTo(key, l.Shortcuts)
	default:
		before := l.line.text()
		l.line.key(key)
		if l.line.text() != before {
			l.find()
		}
	}
	return nil
}

func (l *List) move(by int) { l.items.Select(max(min(l.items.Index()+by, len(l.items.Items())-1), 0)) }

func (l *List) note() []string {
	note := l.room.wrap(l.Note, l.room.Theme.Plain)
	if l.Error != "" {
		note = l.room.wrap("✗ "+l.Error, l.room.Theme.Bad)
	}
	note = note[:min(len(note), l.room.Height/2)]
	if len(note) == 0 {
		return nil
	}
	return append(note, "")
}

// View implements Model.
func (l *List) View() string {
	items := l.items.View()
	if len(l.items.Items()) == 0 {
		items = l.room.Theme.Quiet.Render("  Nothing matches.") + strings.Repeat("\n", l.items.Height()-1)
	}
	extent := pane.Extent(l.top(), l.items.Height(), len(l.items.Items()))
	return l.room.sheet(l.Title, extent, slices.Concat(l.note(), []string{l.line.input.View()}, strings.Split(items, "\n")))
}

// Hints implements Model.
func (l *List) Hints() []key.Binding {
	hints := []key.Binding{Hint("type", "to narrow"), Hint("↑↓", "move"), Hint("enter", "choose")}
	if l.Shortcuts == nil {
		return append(hints, Hint("esc", "back"))
	}
	for _, shortcut := range l.Shortcuts {
		hints = append(hints, Hint(shortcut.Key, shortcut.Label))
	}
	return hints
}
