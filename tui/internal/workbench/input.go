package workbench

import (
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/keys"
)

func (m *Model) receive(msg tea.KeyMsg) {
	m.pressAll(m.decoder.Feed(msg, time.Now()))
	if m.decoder.Waiting() {
		m.ask(tea.Tick(keys.Patience, func(time.Time) tea.Msg { return escapeMsg{} }))
	}
}

func (m *Model) pressAll(pressed []tea.KeyMsg) {
	for _, key := range pressed {
		m.press(key)
		m.arrange()
	}
}

func (m *Model) press(key tea.KeyMsg) {
	m.interrupted = m.interrupted && key.Type == tea.KeyCtrlC
	switch {
	case key.Type == tea.KeyCtrlC:
		m.interrupt()
	case key.Type == tea.KeyEscape:
		m.back()
	case m.atPicker() && m.picker.Text() == "" && slices.Contains(on("q", "?", "j", "k"), key.String()):
		m.pressAtPicker(key.String())
	case m.dialog != nil:
		m.answered(m.dialog.Key(key))
	case key.Paste: // Pasted text is no series of commands.
	case m.opening && key.String() != "q":
		m.typedAhead = append(m.typedAhead, key)
	default:
		m.pressCommand(keyName(key))
	}
}

func keyName(key tea.KeyMsg) string {
	if key.String() == " " {
		return "space"
	}
	return key.String()
}

// pressCommand runs the key's command in the pane in use, or else the one that it has everywhere.
func (m *Model) pressCommand(key string) {
	for _, scope := range []pane{m.focus, anyPane} {
		for _, c := range commands() {
			if c.pane == scope && slices.Contains(c.keys, key) {
				m.do(c)
				return
			}
		}
	}
	m.say(key + " does nothing here. Press ? for the keys, or : for all commands.")
}

func (m *Model) do(c command) {
	m.message.shown = false
	if reason := c.whyNot(m); reason != "" {
		m.warn(reason)
		return
	}
	c.run(m)
}

// show opens a dialog, or has it wait until the open one is answered.
func (m *Model) show(d dialog.Dialog) {
	if m.dialog != nil {
		m.unasked = append(m.unasked, d)
		return
	}
	m.dialog = d
}

// answered closes the dialog if it has given something to do.
func (m *Model) answered(then func()) {
	if then == nil {
		return
	}
	m.dialog = nil
	then()
	if m.dialog == nil && len(m.unasked) > 0 {
		m.dialog, m.unasked = m.unasked[0], m.unasked[1:]
	}
}

// back undoes one layer of what the screen is in the middle of. It never quits.
func (m *Model) back() {
	defer func() {
		if m.state == nil && m.dialog == nil && m.report == nil && !m.opening {
			m.pick(".", "") // With no plan, there is nothing behind the picker.
		}
	}()
	m.message.shown = false
	_, hasCursor := m.price.Cursor()
	switch {
	case m.dialog != nil:
		m.answered(func() {})
	case m.orders.Doing() != "":
		m.cancelOrders()
	case m.drag != nil:
		m.drag = nil
	case m.report != nil:
		m.closeReport()
	case m.state == nil:
	case hasCursor && m.focus == pricePane:
		m.price.DropCursor()
	case m.enlarged:
		m.enlarged, m.price.Details = false, false
	case m.lit.on == m.state.Board:
		m.lit = spotlight{}
	case m.comparing:
		m.compare()
	case m.query.Filter != "":
		m.query.Filter = ""
	case m.selection.Job != "":
		m.selection.Task = ""
	}
}
