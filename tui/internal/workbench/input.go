package workbench

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/keys"
	"example.com/swale/tui/internal/layout"
	"example.com/swale/tui/internal/pane"
	"example.com/swale/tui/internal/session"
)

// A keyboard is what is remembered from one key to the next.
type keyboard struct {
	decoder     keys.Decoder
	typedAhead  []tea.KeyMsg // while a plan is being opened
	interrupted bool         // ctrl+c was the last key
}

type escapeMsg struct{}

func (m *Model) receive(msg tea.KeyMsg) {
	m.pressAll(m.keyboard.decoder.Feed(msg, time.Now()))
	if m.keyboard.decoder.Waiting() {
		m.asked = append(m.asked, tea.Tick(keys.Patience, func(time.Time) tea.Msg { return escapeMsg{} }))
	}
}

func (m *Model) pressAll(pressed []tea.KeyMsg) {
	for _, key := range pressed {
		m.press(key)
		m.settle()
	}
}

func (m *Model) press(key tea.KeyMsg) {
	s, k := m.session, &m.keyboard
	k.interrupted = k.interrupted && key.Type == tea.KeyCtrlC
	switch {
	case key.Type == tea.KeyCtrlC:
		m.interrupt()
	case key.Type == tea.KeyEscape:
		k.typedAhead = nil
		back(s, m.panes)
	case key.Type == tea.KeyCtrlZ:
		s.Send(session.Invoke("suspend"))
	case s.Dialogs.Open() != nil:
		s.Dialogs.Update(key)
	case key.Paste: // Pasted text is no series of commands.
	case s.Opening && key.String() != "q":
		k.typedAhead = append(k.typedAhead, key)
	case m.reportKey(key) != nil:
		m.reportKey(key)()
	case key.String() == " ":
		m.commands.Press(s, "space", m.panes.InUse())
	default:
		m.commands.Press(s, key.String(), m.panes.InUse())
	}
}

// reportKey returns what a key does in the report, if that is in use and has a use for it.
func (m *Model) reportKey(key tea.KeyMsg) func() {
	if m.panes.InUse() != pane.Report {
		return nil
	}
	return dialog.AnswerTo(key, m.session.Report.Keys)
}

// replay presses what was typed while a plan was being opened. Keys typed before a question was seen are no answer to it.
func (m *Model) replay() {
	if m.session.Opening {
		return
	}
	typed := m.keyboard.typedAhead
	m.keyboard.typedAhead = nil
	if m.session.Dialogs.Open() == nil {
		m.pressAll(typed)
	}
}

// interrupt is quit that waits for nothing. Pressed at a question it leaves at once, and unsaved work is offered back next time.
func (m *Model) interrupt() {
	s := m.session
	if _, asking := s.Dialogs.Open().(*dialog.Question); asking || m.keyboard.interrupted && !s.Orders.Idle() {
		m.asked = append(m.asked, tea.Quit)
		return
	}
	s.Cancel()
	s.Dialogs, m.keyboard.typedAhead, m.keyboard.interrupted = dialog.Queue{}, nil, true
	s.Send(session.Invoke("quit"))
}

func (m *Model) mouse(event tea.MouseMsg) {
	dialogs := &m.session.Dialogs
	switch {
	case dialogs.Open() == nil:
		m.panes.Mouse(event)
	case pane.Wheel(event) < 0:
		dialogs.Update(tea.KeyMsg{Type: tea.KeyUp})
	case pane.Wheel(event) > 0:
		dialogs.Update(tea.KeyMsg{Type: tea.KeyDown})
	case pane.Pressed(event):
		top := m.size.Y - heightsOf(m.size.Y).hints - lipgloss.Height(dialogs.Open().View())
		dialogs.Update(dialog.Click(event.Y - top - 1))
	}
}

// back undoes one layer of what the screen is in the middle of. It never quits.
func back(s *session.Session, panes *layout.Model) {
	s.Message.Shown = false
	switch {
	case s.Dialogs.Open() != nil:
		s.Dialogs.Dismiss()
	case s.Orders.Doing() != "":
		s.Cancel()
	case s.Report != nil:
		s.CloseReport()
	case s.State == nil || panes.Tell(panes.InUse(), pane.Back{}):
	case panes.Enlarged():
		s.Send(pane.Enlarge(false))
	case s.Lit.On == s.State.Board:
		s.Lit = session.Spotlight{}
	case s.Comparing:
		s.Comparing = false
	case panes.Tell(pane.Jobs, pane.Back{}):
	case s.Selection.Job != "":
		s.Selection.Task = ""
	}
}
