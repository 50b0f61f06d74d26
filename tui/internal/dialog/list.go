package dialog

import (
	"image"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/canvas"
	"example.com/swale/tui/internal/theme"
)

// An Item is one line of a list.
type Item struct {
	Name, About string
	Key         string // that does the same outside the list
	Dim         bool   // it cannot be used just now, and Do says why
	Do          func()
}

// A List offers items, narrowed down by typing.
type List struct {
	Title string
	// Note stands above the items, and Error, if any, in its place.
	Note, Error string
	// Tall makes the list fill its area, however few items it has.
	Tall bool

	search      func(text string)
	line        *line
	items       []Item
	cursor, top int
	most        int // items ever shown, so that the list keeps its height while typing
	rows        canvas.Area
}

// NewList returns a list of fixed items.
func NewList(title string, items []Item) *List {
	var l *List
	l = NewSearch(title, func(text string) { l.Show(Matching(items, text)) })
	l.Show(items)
	return l
}

// NewSearch returns an empty list that calls search whenever its text changes. search should lead to Show.
func NewSearch(title string, search func(text string)) *List {
	return &List{Title: title, search: search, line: newLine("")}
}

// Show replaces the items.
func (l *List) Show(items []Item) {
	l.items, l.cursor, l.most = items, 0, max(l.most, len(items))
}

// Text returns what is typed.
func (l *List) Text() string { return strings.TrimSpace(l.line.input.Value()) }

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

// Key implements Dialog.
func (l *List) Key(key tea.KeyMsg) func() {
	page := max(l.rows.H, 1)
	switch key.Type {
	case tea.KeyEnter:
		if len(l.items) > 0 {
			return l.items[l.cursor].Do
		}
	case tea.KeyUp, tea.KeyCtrlP, tea.KeyShiftTab:
		l.cursor--
	case tea.KeyDown, tea.KeyCtrlN, tea.KeyTab:
		l.cursor++
	case tea.KeyPgUp:
		l.cursor -= page
	case tea.KeyPgDown:
		l.cursor += page
	default:
		before := l.Text()
		if l.line.key(key); l.Text() != before {
			l.search(l.Text())
		}
	}
	l.cursor = max(min(l.cursor, len(l.items)-1), 0)
	return nil
}

// Click implements Dialog.
func (l *List) Click(at image.Point) func() {
	if p, inside := l.rows.Locate(at); inside && l.top+p.Y < len(l.items) {
		return l.items[l.top+p.Y].Do
	}
	return nil
}

// Draw implements Dialog.
func (l *List) Draw(a canvas.Area, th *theme.Theme) {
	note, style := wrap(l.Note, a), canvas.Style{}
	if l.Error != "" {
		note, style = wrap("✗ "+l.Error, a), th.Bad
	}
	if note = note[:min(len(note), a.H/2)]; len(note) > 0 {
		note = append(note, "")
	}
	lines := min(len(note)+1+max(min(l.most, 14), 1), a.H-2)
	if l.Tall {
		lines = a.H - 2
	}
	shown := lines - len(note) - 1
	l.top = canvas.Follow(l.top, l.cursor, max(shown, 1), len(l.items))
	inside := sheet(a, lines, th, []string{l.Title}, []string{canvas.Extent(l.top, shown, len(l.items))})
	for y, text := range note {
		inside.Text(0, y, text, style)
	}
	l.line.draw(inside.Row(len(note)), th)
	l.rows = inside.Part(0, len(note)+1, inside.W, shown)
	l.drawItems(th)
}

func (l *List) drawItems(th *theme.Theme) {
	if len(l.items) == 0 {
		l.rows.Text(2, 0, "Nothing matches.", th.Quiet)
	}
	items, names, keys := l.items[l.top:min(l.top+l.rows.H, len(l.items))], 0, 0
	for _, item := range items {
		names, keys = max(names, canvas.Width(item.Name)), max(keys, canvas.Width(item.Key))
	}
	names = min(names, l.rows.W/2)
	for y, item := range items {
		name, about, key := canvas.Style{}, th.Quiet, th.Accent
		if item.Dim {
			name = th.Quiet
		}
		if l.top+y == l.cursor {
			name, about, key = th.Selected, th.Selected, th.Selected
			l.rows.Repeat(0, l.rows.W, y, " ", name)
			l.rows.Text(0, y, "▸", name)
		}
		l.rows.Text(2, y, canvas.Abridge(item.Name, names), name)
		l.rows.Text(names+4, y, canvas.Cut(item.About, l.rows.W-names-keys-5), about)
		l.rows.Right(l.rows.W, y, item.Key, key)
	}
}

// Hints implements Dialog.
func (*List) Hints() [][2]string {
	return [][2]string{{"type", "to narrow"}, {"↑↓", "move"}, {"enter", "choose"}, {"esc", "back"}}
}
